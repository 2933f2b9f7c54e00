"""How many random cases the tests draw: a quarter of them, or with `--thorough` all."""

import os

THOROUGH = "TESTS_THOROUGH"


def step():
    return 1 if os.environ.get(THOROUGH) else 4


def examples(most):
    return -(-most // step())
