"""What every route of the API has in common."""
