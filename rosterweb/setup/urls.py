from django.urls import path

import rosterweb.api.converters  # noqa: F401
from rosterweb.setup import views

urlpatterns = [
    path("templates/", views.TemplatesView.as_view()),
    path("periods/<id:pk>/next/", views.NextPeriodView.as_view()),
    path("periods/<id:pk>/setup/", views.SetupView.as_view()),
    path("periods/<id:pk>/objectives/", views.ObjectivesView.as_view()),
    path("periods/<id:pk>/tables/<str:table>/", views.SheetView.as_view()),
]
