"""Rule sets, versioned by effective date."""
