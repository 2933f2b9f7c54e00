import pytest
from rest_framework.test import APIClient

from rosterweb.accounts.models import Token, User
from rosterweb.accounts.services import add_user
from tests.rosterweb.tower import client, refusal

pytestmark = pytest.mark.django_db

LOGIN = {"username": "amy", "password": " correct horse "}


@pytest.fixture
def browser(settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
    add_user("amy", role="crew", password=LOGIN["password"])
    api = APIClient(enforce_csrf_checks=True)
    assert api.get("/api/session/").json() == {"user": None}
    return api


def csrf(browser):
    return {"HTTP_X_CSRFTOKEN": browser.cookies["csrftoken"].value}


def test_logging_in_choosing_a_language_and_logging_out(browser):
    assert browser.post("/api/session/", LOGIN, **csrf(browser)).json()["user"]["role"] == "crew"
    browser.patch("/api/me/", {"language": "zh-Hant", "role": "admin"}, **csrf(browser))

    me = browser.get("/api/session/").json()["user"]
    assert (me["language"], me["role"], me["can_waive"]) == ("zh-Hant", "crew", False)

    assert browser.delete("/api/session/", **csrf(browser)).status_code == 204
    assert refusal(browser.get("/api/me/")) == (401, "not_authenticated")


def test_the_login_and_every_later_change_need_the_csrf_token(browser):
    assert refusal(browser.post("/api/session/", LOGIN)) == (403, "csrf_failed")
    browser.post("/api/session/", LOGIN, **csrf(browser))
    assert refusal(browser.post("/api/tokens/")) == (403, "csrf_failed")


@pytest.mark.parametrize("change", [{"password": "correct horse"}, {"username": "nobody"}])
def test_a_wrong_login_is_refused_in_the_readers_language(browser, change):
    response = browser.post("/api/session/", LOGIN | change, HTTP_ACCEPT_LANGUAGE="zh-TW", **csrf(browser))
    assert response.json() == {"code": "invalid_credentials", "detail": "使用者名稱或密碼錯誤。"}


def test_a_token_is_shown_once_stored_hashed_and_revocable():
    owner, script = client("crew"), APIClient()
    made = owner.post("/api/tokens/", {"name": "payroll"}).json()
    script.credentials(HTTP_AUTHORIZATION=f"Token {made['token']}")

    assert script.get("/api/me/").json()["username"] == owner.user.username
    assert made["token"] not in owner.get("/api/tokens/").content.decode() + str(list(Token.objects.values()))
    assert client("admin").delete(f"/api/tokens/{made['id']}/").status_code == 404
    assert owner.delete(f"/api/tokens/{made['id']}/").status_code == 204
    assert refusal(script.get("/api/me/")) == (401, "authentication_failed")


def test_a_deactivated_users_token_stops_working():
    api = client()
    User.objects.update(is_active=False)
    assert api.get("/api/me/").status_code == 401
