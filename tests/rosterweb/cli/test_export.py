from tests.rosterweb.cli.running import run


def test_a_missing_period_names_the_database_that_was_searched(tmp_path):
    result = run(tmp_path, "export", 99, "out", env={"DATABASE_URL": ""})

    assert result.returncode == 2
    assert str(tmp_path / "data" / "rosterweb.sqlite3") in result.stderr
