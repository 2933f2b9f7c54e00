from django.urls import path

from rosterweb.regulations import views

urlpatterns = [path("catalogue/", views.CatalogueView.as_view())]
