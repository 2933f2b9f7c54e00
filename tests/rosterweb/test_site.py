"""Settings, the data folder, and the routes around the API."""

import os
import re
import sqlite3
import stat
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import pytest
from django.core.management import call_command

import solver
from rosterweb.datafolder import secret_key
from tests.rosterweb.tower import refusal, week


def start(*arguments, **settings):
    inherited = {name: value for name, value in os.environ.items() if name != "DATABASE_URL"}
    options = {
        "env": inherited | settings,
        "stdout": subprocess.PIPE,
        "stderr": subprocess.PIPE,
        "text": True,
    }
    return subprocess.Popen([sys.executable, "-m", "rosterweb", *arguments], **options)


def test_a_command_that_needs_no_data_writes_nothing(tmp_path):
    process = start("spectacular", HOME=str(tmp_path), ROSTERWEB_DATA="", XDG_DATA_HOME="")
    assert process.communicate()[0].startswith("openapi: 3")
    assert list(tmp_path.iterdir()) == []


def test_first_commands_started_together_share_one_new_database(tmp_path):
    solver.write_plan(week(), tmp_path / "plan")
    data = tmp_path / "new" / "data"

    processes = [start("import", str(tmp_path / "plan"), ROSTERWEB_DATA=str(data)) for _ in range(2)]

    assert [process.communicate()[0].splitlines()[-1:] for process in processes] == [["1"], ["1"]]
    assert stat.S_IMODE(data.stat().st_mode) == 0o700
    with closing(sqlite3.connect(data / "rosterweb.sqlite3")) as database:
        assert database.execute("PRAGMA journal_mode").fetchone() == ("wal",)


def test_racers_for_a_new_secret_key_get_the_same_private_one(tmp_path):
    with ThreadPoolExecutor(8) as pool:
        [key] = set(pool.map(secret_key, [tmp_path / "a"] * 8))

    assert len(key) >= 50
    assert key != secret_key(tmp_path / "b")
    assert stat.S_IMODE((tmp_path / "a" / "secret-key").stat().st_mode) == 0o600


@pytest.mark.django_db
def test_the_migrations_match_the_models():
    call_command("makemigrations", "--check", "--dry-run")


@pytest.mark.django_db
def test_health(client):
    assert client.get("/healthz").json() == {"status": "ok"}


def test_any_other_page_is_the_front_end(client, settings, tmp_path):
    settings.FRONT_END_INDEX = tmp_path / "index.html"
    assert client.get("/").status_code == 503
    settings.FRONT_END_INDEX.write_text("<p>app")

    page = client.get("/periods/3")

    assert page.content == b"<p>app"
    assert "default-src 'self';" in page["Content-Security-Policy"]
    for path in ("/api/nothing/", "/static/app/assets/gone.js"):
        assert refusal(client.get(path)) == (404, "not_found")


def test_an_unknown_host_is_told_the_setting(client):
    assert "ROSTERWEB_ALLOWED_HOSTS" in client.get("/healthz", HTTP_HOST="other.test").json()["detail"]


def test_the_api_docs_load_only_what_this_server_has(client):
    addresses = re.findall(r'(?:src|href)="([^"]+)"', client.get("/api/docs/").content.decode())

    assert any("swagger-ui-bundle" in address for address in addresses)
    for address in addresses:
        assert re.match("/[a-z]", address)
        assert client.head(address).status_code == 200
