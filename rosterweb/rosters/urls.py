from django.urls import path

import rosterweb.api.converters  # noqa: F401
from rosterweb.rosters import views

urlpatterns = [
    path("periods/<id:pk>/capacity/", views.CapacityView.as_view()),
    path("rosters/<id:pk>/", views.SummaryView.as_view()),
    path("rosters/<id:pk>/calendar/", views.CalendarView.as_view()),
    path("rosters/<id:pk>/fairness/", views.FairnessView.as_view()),
    path("rosters/<id:pk>/roster.csv", views.CsvView.as_view()),
    path("rosters/<id:pk>/reasons/", views.ReasonsView.as_view()),
    path("rosters/<id:pk>/waivers/", views.WaiversView.as_view()),
]
