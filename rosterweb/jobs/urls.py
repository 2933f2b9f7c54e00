from django.urls import path

from rosterweb.api import converters  # noqa: F401 - registers <id:...>
from rosterweb.jobs import views

urlpatterns = [
    path("periods/<id:pk>/solve/", views.SolveView.as_view()),
    path("rosters/<id:pk>/advice/", views.AdviceView.as_view()),
    path("jobs/<id:pk>/", views.JobView.as_view()),
    path("jobs/<id:pk>/cancel/", views.CancelView.as_view()),
]
