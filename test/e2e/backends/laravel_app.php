<?php

use Illuminate\Contracts\Debug\ExceptionHandler;
use Illuminate\Foundation\Application;
use Illuminate\Foundation\Bootstrap;
use Illuminate\Http\Request;

error_reporting(E_ALL & ~E_DEPRECATED);
require 'Illuminate/autoload.php';

class Kernel extends Illuminate\Foundation\Http\Kernel
{
    protected $bootstrappers = [Bootstrap\RegisterFacades::class, Bootstrap\BootProviders::class];

    // Laravel's `web` group.
    protected $middleware = [
        Illuminate\Cookie\Middleware\EncryptCookies::class,
        Illuminate\Cookie\Middleware\AddQueuedCookiesToResponse::class,
        Illuminate\Session\Middleware\StartSession::class,
        ExpireSession::class,
        Illuminate\Foundation\Http\Middleware\VerifyCsrfToken::class,
    ];
}

class ExpireSession
{
    public function handle(Request $request, Closure $next)
    {
        $session = $request->session();
        if ($session->has('user') && $session->get('age') !== $request->header('X-Session-Age')) {
            $session->invalidate();
            $session->regenerateToken();
        }
        return $next($request);
    }
}

function userOf(Request $request): ?string
{
    if ($request->header('X-Mode') === 'cookie') {
        return $request->session()->get('user');
    }
    [$name, $age] = explode(':', $request->bearerToken() . ':');
    return $age === $request->header('X-Token-Age') ? $name : null;
}

function grant(Request $request): array
{
    $name = $request->session()->get('user');
    $isBearer = $request->header('X-Mode') === 'bearer';
    return ['name' => $name] + ($isBearer ? ['accessToken' => "$name:" . $request->header('X-Token-Age')] : []);
}

is_dir('bootstrap/cache') || mkdir('bootstrap/cache', 0777, true);
$app = new Application(getcwd());
$app['env'] = 'production';
$app->instance('config', new Illuminate\Config\Repository([
    'app' => ['key' => str_repeat('k', 32), 'cipher' => 'AES-256-CBC', 'debug' => false],
    'logging' => ['default' => 'stderr', 'channels' => ['stderr' => ['driver' => 'errorlog']]],
    'view' => ['paths' => [], 'compiled' => getcwd()],
    'session' => [
        'driver' => 'file', 'files' => getcwd(), 'lifetime' => 120, 'expire_on_close' => false,
        'encrypt' => false, 'lottery' => [0, 1], 'cookie' => 'shop', 'path' => '/', 'domain' => null,
        'secure' => false, 'http_only' => true, 'same_site' => 'lax',
    ],
]));
$app->singleton(ExceptionHandler::class, Illuminate\Foundation\Exceptions\Handler::class);
foreach (['Filesystem', 'Cookie', 'Encryption', 'Session', 'View'] as $part) {
    $app->register("Illuminate\\$part\\{$part}ServiceProvider");
}

$router = $app['router'];
$router->get('api/session', fn (Request $request) => ['name' => userOf($request) ?? abort(401)]);
$router->post('api/session', function (Request $request) {
    abort_unless($request->input('password') === 'secret', 401);
    $request->session()->regenerate();
    $request->session()->put(['user' => $request->input('username'), 'age' => $request->header('X-Session-Age')]);
    return grant($request);
});
$router->delete('api/session', function (Request $request) {
    abort_unless(userOf($request), 401);
    $request->session()->invalidate();
    $request->session()->regenerateToken();
    return response()->noContent();
});
$router->post('api/auth/refresh', fn (Request $request) => $request->session()->has('user') ? grant($request) : abort(401));
$router->match(['get', 'post'], 'api/tasks', function (Request $request) {
    $name = userOf($request) ?? abort(401);
    return $request->isMethod('post') ? ['id' => '2', 'name' => "Added by $name"] : [['id' => '1', 'name' => "Task of $name"]];
});
$router->put('api/flaky', function (Request $request) {
    if ($request->hasHeader('X-Outage')) {
        $request->session()->regenerateToken();
        abort(503);
    }
    return response()->noContent();
});

(new Kernel($app, $router))->handle(Request::capture())->send();
