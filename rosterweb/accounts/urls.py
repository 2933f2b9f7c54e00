from django.urls import path

import rosterweb.api.converters  # noqa: F401
from rosterweb.accounts import views

urlpatterns = [
    path("session/", views.SessionView.as_view()),
    path("me/", views.MeView.as_view()),
    path("tokens/", views.TokensView.as_view()),
    path("tokens/<id:pk>/", views.TokenView.as_view()),
]
