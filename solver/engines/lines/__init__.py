"""Choosing whole lines for pools of interchangeable people, by column generation."""
