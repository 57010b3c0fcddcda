"""TLS, logins and servers that cannot be used."""

import socket

import pytest

import marker
from marker.workflows.send import smtp
from marker.workflows.send.addresses import is_local

pytestmark = pytest.mark.filterwarnings("ignore:Session.login_data", "ignore:Requiring AUTH")
LINKS = ("send", "sitting", "links")


@pytest.fixture(autouse=True)
def sitting(enrol):
    enrol(("s1", "", "s1@example.org"))


@pytest.fixture(params=["start", "implicit"])
def with_tls(request, post_office, monkeypatch):
    def start(**options):
        office = post_office(request.param, **options)
        if request.param == "implicit":
            monkeypatch.setattr(smtp, "IMPLICIT_TLS_PORT", office.port)
        monkeypatch.setenv("MARKER_SMTP_PASSWORD", "right horse")
        return office

    return start


def test_tls_and_a_login(lecturer, with_tls):
    office = with_tls()
    result = lecturer.run(*LINKS, *office.options, "--ca-file", "ca.pem")
    assert (office.secure, office.logins) == ([True], [("tutor@example.org", "right horse")])
    files = [path for path in (lecturer.folder / "sitting").rglob("*") if path.is_file()]
    assert "horse" not in result.output and not any(b"horse" in f.read_bytes() for f in files)


@pytest.mark.parametrize(
    ("name", "options"), [("127.0.0.1", ()), ("other.example.org", ("--ca-file", "ca.pem"))]
)
def test_a_certificate_that_is_unknown_or_anothers(lecturer, with_tls, name, options):
    office = with_tls(name=name)
    error = lecturer.run(*LINKS, *office.options, *options, status=1).stderr
    assert "certificate that cannot be trusted" in error
    assert office.envelopes == office.logins == [] and marker.sent("sitting").empty


def test_another_host_gets_nothing_in_the_clear(lecturer, office, monkeypatch):
    monkeypatch.setenv("MARKER_SMTP_PASSWORD", "right horse")
    monkeypatch.setattr(smtp, "is_local", lambda host: False)
    assert "offers no TLS" in lecturer.run(*LINKS, *office.options, status=1).stderr
    assert office.envelopes == office.logins == []


def test_what_is_local():
    assert all(map(is_local, ["127.0.0.1", "127.8.0.1", "::1", "localhost"]))
    assert not any(map(is_local, ["192.0.2.1", "localhost.example.org", "127.0.0.1.example.org"]))


def test_a_login_that_is_missing_or_wrong(lecturer, post_office, monkeypatch):
    office = post_office("start", auth_required=True)
    command = (*LINKS, *office.options, "--ca-file", "ca.pem")
    assert "wants a login" in lecturer.run(*command, status=1).stderr
    assert "Set MARKER_SMTP_PASSWORD" in lecturer.run(*command, "--user", "t", status=1).stderr
    monkeypatch.setenv("MARKER_SMTP_PASSWORD", "wrong horse")
    error = lecturer.run(*command, "--user", "t", status=1).stderr
    assert "refused the login of 't'" in error and "horse" not in error
    monkeypatch.setenv("MARKER_SMTP_PASSWORD", "right horse")
    lecturer.run(*command, "--user", "t")
    assert office.recipients == [["s1@example.org"]]


def test_a_server_that_is_not_listening(lecturer):
    with socket.socket() as ours:
        ours.bind(("127.0.0.1", 0))
        place = f"127.0.0.1:{ours.getsockname()[1]}"
        options = ("--smtp", place, "--from", "tutor@example.org", "--yes")
        assert f"{place}: could not be used" in lecturer.run(*LINKS, *options, status=1).stderr


def test_a_file_that_holds_no_certificates(lecturer, office):
    error = lecturer.run(*LINKS, *office.options, "--ca-file", "class.csv", status=1).stderr
    assert "class.csv: cannot be read as certificates" in error


@pytest.mark.parametrize("text", ["host", "host:0", "host:99999", "me:secret@host:25", "a..b:25"])
def test_a_server_that_is_mistyped(text):
    with pytest.raises(marker.InputError, match="HOST:PORT") as caught:
        smtp.host_and_port(text)
    assert "secret" not in str(caught.value)
