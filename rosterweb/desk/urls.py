from django.urls import path

import rosterweb.api.converters  # noqa: F401
from rosterweb.desk import views

urlpatterns = [
    path("units/", views.UnitsView.as_view()),
    path("periods/<id:pk>/", views.PeriodView.as_view()),
    path("rosters/<id:pk>/publish/", views.PublishView.as_view()),
]
