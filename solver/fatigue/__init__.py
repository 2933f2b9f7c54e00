"""Fatigue models, one to a file. They are planning aids, not validated safety models."""
