"""Disruptions, and the ways out of them."""
