from django.urls import path

from rosterweb.crew import views

urlpatterns = [path("me/roster/", views.MyMonthView.as_view())]
