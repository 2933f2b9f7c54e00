"""What a crew member sees: their own published duties."""
