"""Solves and trials that run in the background: their rows, their routes and what runs them."""
