"""Periods and their rosters, from draft to publication."""
