"""Comparing, keeping, restoring and discarding a period's versions."""
