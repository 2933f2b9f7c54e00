import pytest

from benchmarks.page import percent_over
from rosterweb.cli.figures import percentage
from solver.explain.gaps import gap


@pytest.mark.parametrize(
    ("value", "bound", "shown"), [(75_495, 74_510, "1.3"), (1005, 1000, "0.50"), (17, 16, "6.2")]
)
def test_a_gap_reads_as_in_the_benchmarks(value, bound, shown):
    assert f"{percentage(gap(value, bound))} %" == percent_over(value, bound) == f"{shown} %"


def test_a_small_gap_never_reads_as_none():
    assert percentage(gap(1_000_001, 1_000_000)) == "0.01"


def test_a_bound_of_zero_gives_no_gap_unless_it_is_reached():
    assert (gap(5, 0), gap(0, 0)) == (None, 0)
