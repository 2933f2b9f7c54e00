"""The commands behind every published figure. See docs/benchmarks.md."""


class BenchmarkError(Exception):
    """Input that the benchmarks cannot use. The message names the place and the cause."""
