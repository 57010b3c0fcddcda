"""A real mail server on loopback, and a class to write to."""

import asyncio
import ssl
import threading
from email import message_from_bytes, policy

import pytest
import trustme
from aiosmtpd.smtp import SMTP, AuthResult


class PostOffice:
    """`at` maps a stage and a recipient to the reply to give once, or to "drop"."""

    def __init__(self):
        self.envelopes, self.logins, self.at, self.secure = [], [], {}, []

    @property
    def recipients(self):
        return [each.rcpt_tos for each in self.envelopes]

    @property
    def messages(self):
        return [message_from_bytes(each.content, policy=policy.default) for each in self.envelopes]

    def _reply(self, server, stage, address):
        reply = self.at.pop((stage, address), "250 OK")
        if reply == "drop":
            server.transport.abort()
        return reply

    async def handle_RCPT(self, server, session, envelope, address, options):
        envelope.rcpt_tos.append(address)
        return self._reply(server, "RCPT", address)

    async def handle_DATA(self, server, session, envelope):
        self.secure.append(server.transport.get_extra_info("ssl_object") is not None)
        reply = self._reply(server, "DATA", envelope.rcpt_tos[0])
        if reply in ("250 OK", "drop"):
            self.envelopes.append(envelope)
        return reply

    def authenticate(self, server, session, envelope, mechanism, data):
        self.logins.append((data.login.decode(), data.password.decode()))
        return AuthResult(success=data.password == b"right horse", handled=False)


@pytest.fixture
def post_office(tmp_path, monkeypatch):
    """Starts a server. With `tls`, "start" or "implicit", ca.pem has signed its certificate."""
    monkeypatch.delenv("MARKER_SMTP_PASSWORD", raising=False)
    monkeypatch.setattr("socket.getfqdn", lambda: "lecturer.example.org")
    loop, servers = asyncio.new_event_loop(), []
    thread = threading.Thread(target=loop.run_forever)
    thread.start()

    def start(tls=None, name="127.0.0.1", **options):
        office, context = PostOffice(), None
        if tls:
            authority, context = trustme.CA(), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
            authority.issue_cert(name).configure_cert(context)
            authority.cert_pem.write_to_path(tmp_path / "ca.pem")
        options |= {"tls_context": context} if tls == "start" else {"auth_require_tls": False}
        serving = loop.create_server(
            lambda: SMTP(
                office, hostname="test", authenticator=office.authenticate, loop=loop, **options
            ),
            "127.0.0.1",
            0,
            ssl=context if tls == "implicit" else None,
        )
        servers.append(asyncio.run_coroutine_threadsafe(serving, loop).result())
        office.port = servers[-1].sockets[0].getsockname()[1]
        office.address = f"127.0.0.1:{office.port}"
        office.options = ("--smtp", office.address, "--from", "tutor@example.org", "--yes")
        return office

    async def stop():
        for server in servers:
            server.close()
        tasks = asyncio.all_tasks() - {asyncio.current_task()}
        for task in tasks:
            task.cancel()
        await asyncio.gather(*tasks, return_exceptions=True)

    yield start
    asyncio.run_coroutine_threadsafe(stop(), loop).result()
    loop.call_soon_threadsafe(loop.stop)
    thread.join()
    loop.close()


@pytest.fixture
def office(post_office):
    return post_office()


@pytest.fixture
def enrol(lecturer):
    """Issues the simple span to s1, s2 and s3, or to the students given as (id, name, email)."""

    def issue(*students, paper=""):
        students = students or [(f"s{n}", f"Simulated {n}", f"s{n}@example.org") for n in (1, 2, 3)]
        rows = [dict(zip(("student", "name", "email"), each, strict=True)) for each in students]
        if not (lecturer.folder / "sitting").exists():
            lecturer.set_span(paper, [students[0][0]], written=False)
        lecturer.table("class.csv", rows)
        lecturer.run("generate", "paper.yaml", "sitting", "--class", "class.csv", "--no-documents")

    return issue
