"""Sharing work evenly: the one mechanism behind the fairness rule and the fairness objectives."""
