"""A baseline for flight plans: the day-by-day heuristic of Fang's 2018 thesis on cabin crew.

Written from a description of its steps. docs/benchmarks.md lists where it departs from them.
"""
