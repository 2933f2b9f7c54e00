"""The work to be covered: shifts, demand and flights."""
