import json
import sys

from django.conf import settings

settings.configure(
    SECRET_KEY="only-for-tests",
    ALLOWED_HOSTS=["127.0.0.1"],
    ROOT_URLCONF=__name__,
    SESSION_ENGINE="django.contrib.sessions.backends.cache",
    MIDDLEWARE=[
        "django.contrib.sessions.middleware.SessionMiddleware",
        "django.middleware.csrf.CsrfViewMiddleware",
    ],
)

from django.core.management import execute_from_command_line
from django.http import HttpResponse, JsonResponse
from django.middleware.csrf import rotate_token
from django.urls import path
from django.views.decorators.csrf import ensure_csrf_cookie


def session_user(request):
    if request.session.get("age") == request.headers["X-Session-Age"]:
        return request.session.get("user")


def user_of(request):
    if request.headers["X-Mode"] == "cookie":
        return session_user(request)
    name, _, age = request.headers.get("Authorization", "")[len("Bearer "):].partition(":")
    return name if age == request.headers["X-Token-Age"] else None


def grant(request, name):
    token = {"accessToken": f"{name}:{request.headers['X-Token-Age']}"}
    return JsonResponse({"name": name, **(token if request.headers["X-Mode"] == "bearer" else {})})


@ensure_csrf_cookie
def session(request):
    if request.method == "POST":
        given = json.loads(request.body)
        if given["password"] != "secret":
            return HttpResponse(status=401)
        request.session.flush()
        request.session.update({"user": given["username"], "age": request.headers["X-Session-Age"]})
        rotate_token(request)
        return grant(request, given["username"])
    name = user_of(request)
    if not name:
        return HttpResponse(status=401)
    if request.method == "DELETE":
        request.session.flush()
        return HttpResponse(status=204)
    return JsonResponse({"name": name})


def refresh(request):
    name = session_user(request)
    return grant(request, name) if name else HttpResponse(status=401)


def tasks(request):
    name = user_of(request)
    if not name:
        return HttpResponse(status=401)
    if request.method == "POST":
        return JsonResponse({"id": "2", "name": f"Added by {name}"})
    return JsonResponse([{"id": "1", "name": f"Task of {name}"}], safe=False)


def flaky(request):
    if "X-Outage" in request.headers:
        rotate_token(request)
        return HttpResponse(status=503)
    return HttpResponse(status=204)


urlpatterns = [
    path("api/session", session),
    path("api/auth/refresh", refresh),
    path("api/tasks", tasks),
    path("api/flaky", flaky),
]

execute_from_command_line(["django", "runserver", "--noreload", f"127.0.0.1:{sys.argv[1]}"])
