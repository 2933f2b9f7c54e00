"""Simulated annealing over the primitives, compiled with numba."""
