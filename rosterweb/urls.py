from django.urls import include, path, re_path
from drf_spectacular.views import SpectacularAPIView, SpectacularSwaggerSplitView

from rosterweb import views

API_APPS = (
    *("accounts", "crew", "desk", "editing", "jobs"),
    *("regulations", "repairs", "rosters", "setup", "versions"),
)

urlpatterns = [
    path("healthz", views.health),
    path("api/schema/", SpectacularAPIView.as_view(), name="schema"),
    # The split view has no inline script, which the content security policy would block.
    path("api/docs/", SpectacularSwaggerSplitView.as_view(url_name="schema")),
    *(path("api/", include(f"rosterweb.{app}.urls")) for app in API_APPS),
    re_path(r"^(?!api/|static/)", views.front_end),
]

handler400 = views.bad_request
handler404 = views.not_found
handler500 = views.server_error
