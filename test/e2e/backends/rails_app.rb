require "rails"
require "action_controller/railtie"
require "action_view/railtie"

class Shop < Rails::Application
  config.root = Dir.pwd
  config.eager_load = false
  config.secret_key_base = "only-for-tests"
  config.logger = Logger.new($stdout)
  config.session_store :cookie_store, key: "_shop"

  routes.append do
    get "api/session", to: "api#show"
    post "api/session", to: "api#sign_in"
    delete "api/session", to: "api#sign_out"
    post "api/auth/refresh", to: "api#refresh"
    match "api/tasks", to: "api#tasks", via: %i[get post]
    put "api/flaky", to: "api#flaky"
    get "(*path)", to: "api#page"
  end
end

Shop.initialize!

class ApiController < ActionController::Base
  protect_from_forgery with: :exception
  prepend_before_action { reset_session if session[:user] && session[:age] != request.headers["X-Session-Age"] }
  before_action(only: %i[show sign_out tasks]) { head :unauthorized unless user }

  def page
    tags = render_to_string(inline: "<%= csrf_meta_tags %>")
    render html: File.read(ARGV[1]).sub("</head>", "#{tags}</head>").html_safe
  end

  def show
    render json: { name: user }
  end

  def sign_in
    return head :unauthorized unless params[:password] == "secret"

    reset_session
    session.update(user: params[:username], age: request.headers["X-Session-Age"])
    grant
  end

  def sign_out
    reset_session
    head :no_content
  end

  def refresh
    session[:user] ? grant : head(:unauthorized)
  end

  def tasks
    render json: request.post? ? { id: "2", name: "Added by #{user}" } : [{ id: "1", name: "Task of #{user}" }]
  end

  # The one answer that brings the new token along. After the others, the app must read the page.
  def flaky
    return head :no_content unless request.headers["X-Outage"]

    session.delete(:_csrf_token)
    response.set_header("X-CSRF-Token", form_authenticity_token)
    head :service_unavailable
  end

  private

  def bearer?
    request.headers["X-Mode"] == "bearer"
  end

  def user
    return session[:user] unless bearer?

    name, age = request.authorization.to_s.delete_prefix("Bearer ").split(":")
    name if age == request.headers["X-Token-Age"]
  end

  def grant
    token = bearer? ? { accessToken: "#{session[:user]}:#{request.headers['X-Token-Age']}" } : {}
    render json: { name: session[:user], **token }
  end
end

Rack::Handler::WEBrick.run(Shop, Host: "127.0.0.1", Port: Integer(ARGV[0]))
