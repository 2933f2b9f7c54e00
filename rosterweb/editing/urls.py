from django.urls import path

import rosterweb.api.converters  # noqa: F401
from rosterweb.editing import views

urlpatterns = [
    path("periods/<id:pk>/draft/", views.DraftView.as_view()),
    path("periods/<id:pk>/changes/", views.HistoryView.as_view()),
    path("rosters/<id:pk>/edits/", views.EditsView.as_view()),
    path("rosters/<id:pk>/undo/", views.UndoView.as_view()),
    path("rosters/<id:pk>/redo/", views.RedoView.as_view()),
    path("rosters/<id:pk>/trials/", views.TrialsView.as_view()),
    path("rosters/<id:pk>/candidates/", views.CandidatesView.as_view()),
]
