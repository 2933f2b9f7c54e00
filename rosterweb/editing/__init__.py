"""Changing a roster by hand: edits, undo, trials and candidates."""
