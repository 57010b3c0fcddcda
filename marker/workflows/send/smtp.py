"""Handing messages to a mail server: over verified TLS, unless it is on this computer."""

import re
import smtplib
import ssl
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from marker.errors import InputError, printable
from marker.workflows.send.addresses import is_local

PASSWORD_VARIABLE = "MARKER_SMTP_PASSWORD"
IMPLICIT_TLS_PORT = 465
_TIMEOUT_SECONDS = 60
_CLOSING = 421  # as when a server has had its fill of messages on one connection
_LOG_IN_FIRST = 530
_PLACE = re.compile(
    r"(?:\[([0-9A-Fa-f:.]+)\]|((?:[\w-]{1,63}\.)*[\w-]{1,63}\.?)):([0-9]{1,5})", re.ASCII
)


class RefusedError(Exception):
    """The server would not take this message, but may take the next."""


class StoppedError(Exception):
    """This message did not go, and nor would the next."""


class UnansweredError(Exception):
    """The connection was lost with the message on its way, so it may have gone."""


@dataclass(frozen=True)
class Server:
    """`ca_file` has the authorities to trust, in place of the usual ones."""

    host: str
    port: int
    user: str = ""
    password: str = field(default="", repr=False)
    ca_file: Path | None = None

    def __str__(self) -> str:
        return f"[{self.host}]:{self.port}" if ":" in self.host else f"{self.host}:{self.port}"


def host_and_port(text: str) -> tuple[str, int]:
    found = _PLACE.fullmatch(text.strip())
    if found is None or not 0 < int(found[3]) < 2**16:
        # What was typed is not repeated, since it may hold a password.
        raise InputError("write the mail server as HOST:PORT, such as smtp.example.edu:587.")
    return found[1] or found[2], int(found[3])


class Connection:
    """Raises `InputError` if the server cannot be reached, trusted or logged in to."""

    def __init__(self, server: Server) -> None:
        self._server = server
        self._smtp = _open(server)

    def close(self) -> None:
        with suppress(OSError):
            self._smtp.quit()
        self._smtp.close()

    def deliver(self, sender: str, recipient: str, message: bytes) -> None:
        """The envelope has one recipient, whatever the message's headers say."""
        try:
            self._address(sender, recipient)
        except OSError:  # nothing of the message has gone, so it is safe to start again
            self._smtp.close()
            try:
                self._smtp = _open(self._server)
                self._address(sender, recipient)
            except InputError as error:
                raise StoppedError(error.problem.message) from None
            except OSError as error:
                raise StoppedError(f"the connection was lost ({_why(error)}).") from None
        try:
            code, words = self._smtp.data(message)
        except smtplib.SMTPDataError as error:
            raise self._refusal("the message", _why(error)) from None
        except OSError as error:
            raise UnansweredError(f"the connection was lost ({_why(error)}).") from None
        if 400 <= code < 600:
            raise self._refusal("the message", _reply(code, words))
        if code // 100 != 2:
            raise UnansweredError(f"the server's answer made no sense ({_reply(code, words)}).")

    def _address(self, sender: str, recipient: str) -> None:
        code, words = self._smtp.mail(sender)
        is_sender_taken = code == 250
        if is_sender_taken:
            code, words = self._smtp.rcpt(recipient)
        if code == _CLOSING:
            raise smtplib.SMTPResponseException(code, words)
        if code == _LOG_IN_FIRST:
            raise StoppedError(f"the server wants a login ({_reply(code, words)}). Give --user.")
        if not is_sender_taken:
            mend = "Try again later." if code < 500 else "Check --from and --user."
            raise StoppedError(
                f"the server refused mail from {sender} ({_reply(code, words)}). {mend}"
            )
        if code not in (250, 251):
            raise self._refusal(recipient, _reply(code, words))

    def _refusal(self, what: str, reply: str) -> RefusedError:
        with suppress(OSError):
            self._smtp.rset()
        later = " Try again later." * reply.startswith("4")
        return RefusedError(f"the server refused {what} ({reply}).{later}")


def _open(server: Server) -> smtplib.SMTP:
    context = _trust(server.ca_file)
    smtp: smtplib.SMTP | None = None
    try:
        if server.port == IMPLICIT_TLS_PORT:
            smtp = smtplib.SMTP_SSL(
                server.host, server.port, timeout=_TIMEOUT_SECONDS, context=context
            )
        else:
            smtp = smtplib.SMTP(server.host, server.port, timeout=_TIMEOUT_SECONDS)
            _secure(smtp, server, context)
        smtp.ehlo_or_helo_if_needed()
        if server.user:
            _log_in(smtp, server)
    except (OSError, InputError) as error:
        if smtp:
            smtp.close()
        raise _explained(error, server) from None
    return smtp


def _trust(ca_file: Path | None) -> ssl.SSLContext:
    try:
        return ssl.create_default_context(cafile=ca_file)
    except OSError as error:
        message = f"cannot be read as certificates ({_why(error)}). Give a PEM file."
        raise InputError(message, ca_file or "") from None


def _secure(smtp: smtplib.SMTP, server: Server, context: ssl.SSLContext) -> None:
    smtp.ehlo_or_helo_if_needed()
    if smtp.has_extn("starttls"):
        smtp.starttls(context=context)
    elif not (smtp.sock and is_local(smtp.sock.getpeername()[0])):
        message = "offers no TLS, so neither mail nor a password was sent. Try port 587 or 465."
        raise InputError(message, str(server))


def _log_in(smtp: smtplib.SMTP, server: Server) -> None:
    if not (server.user + server.password).isascii():
        raise InputError("the user name and password must be ASCII. Use an app password.")
    if not smtp.has_extn("auth"):
        message = f"takes no login. Leave out --user, and unset {PASSWORD_VARIABLE}."
        raise InputError(message, str(server))
    smtp.login(server.user, server.password)


def _explained(error: OSError | InputError, server: Server) -> InputError:
    if isinstance(error, InputError):
        return error
    if isinstance(error, ssl.SSLCertVerificationError):
        message = (
            f"has a certificate that cannot be trusted ({error.verify_message}). Check the "
            "server's name. If your institution signs its own, give its certificate with --ca-file."
        )
    elif isinstance(error, smtplib.SMTPAuthenticationError):
        message = (
            f"refused the login of '{printable(server.user)}' ({_why(error)}). Check --user and "
            "the password. Some servers need an app password."
        )
    else:
        message = f"could not be used ({_why(error)}). Check the name, the port and the network."
    return InputError(message, str(server))


def _why(error: OSError) -> str:
    if isinstance(error, smtplib.SMTPResponseException):
        return _reply(error.smtp_code, error.smtp_error)
    return printable(error.strerror or str(error)).rstrip(".")


def _reply(code: int, words: bytes | str) -> str:
    text = words.decode(errors="replace") if isinstance(words, bytes) else words
    return printable(f"{code} {text}")[:300]
