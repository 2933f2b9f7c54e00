from django.urls import path

from rosterweb.api import converters  # noqa: F401 - registers <id:...>
from rosterweb.repairs import views

urlpatterns = [
    path("periods/<id:pk>/repair/", views.RepairView.as_view()),
    path("jobs/<id:pk>/apply/", views.ApplyView.as_view()),
]
