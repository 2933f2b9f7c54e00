"""A pytest plugin that prepares the environment before Django reads its settings from it."""

import gc
import os
import tempfile
from contextlib import ExitStack
from pathlib import Path

import pytest

from tests.support import sampling

SOLVER_TESTS = Path(__file__).parents[1] / "solver"


def pytest_addoption(parser):
    parser.addoption("--postgres", action="store_true", help="run only the database tests, on PostgreSQL")
    parser.addoption("--thorough", action="store_true", help="draw four times as many random cases")


@pytest.hookimpl(tryfirst=True)
def pytest_load_initial_conftests(early_config):
    options = early_config.known_args_namespace
    cleanup = ExitStack()
    early_config.add_cleanup(cleanup.close)

    # Tests never touch the developer's own data or servers.
    for name in list(os.environ):
        if name.startswith("ROSTERWEB_") or name in ("DATABASE_URL", "REDIS_URL"):
            del os.environ[name]
    os.environ["ROSTERWEB_DATA"] = cleanup.enter_context(tempfile.TemporaryDirectory(prefix="rosterweb-"))

    if options.thorough:
        os.environ[sampling.THOROUGH] = "1"
    if options.postgres:
        from tests.support.services import postgres

        os.environ["DATABASE_URL"] = cleanup.enter_context(postgres())

    # The solver is a plain library, so its tests run alone without Django.
    paths = [Path(argument.partition("::")[0]).resolve() for argument in options.file_or_dir]
    if not paths or not all(path.is_relative_to(SOLVER_TESTS) for path in paths):
        os.environ["DJANGO_SETTINGS_MODULE"] = "rosterweb.settings"


def pytest_collection_modifyitems(config, items):
    def is_wanted(item):
        return _is_sampled(item) and (not config.getoption("postgres") or _uses_the_database(item))

    config.hook.pytest_deselected(items=[item for item in items if not is_wanted(item)])
    items[:] = filter(is_wanted, items)


def pytest_collection_finish():
    gc.freeze()  # Or every full collection would walk all the modules and tests again.


def _is_sampled(item):
    return not hasattr(item, "callspec") or item.callspec.params.get("seed", 0) % sampling.step() == 0


def _uses_the_database(item):
    return item.get_closest_marker("django_db") or {"db", "transactional_db"} & set(item.fixturenames)
