"""Mending a roster after a disruption, with as few people disturbed as can be. See docs/repair.md."""
