from django.urls import path

import rosterweb.api.converters  # noqa: F401
from rosterweb.versions import views

urlpatterns = [
    path("periods/<id:pk>/rosters/", views.VersionsView.as_view()),
    path("rosters/<id:pk>/difference/", views.DifferenceView.as_view()),
    path("rosters/<id:pk>/retimed/", views.RetimedView.as_view()),
    path("rosters/<id:pk>/keep/", views.KeepView.as_view()),
    path("rosters/<id:pk>/discard/", views.DiscardView.as_view()),
    path("rosters/<id:pk>/restore/", views.RestoreView.as_view()),
]
