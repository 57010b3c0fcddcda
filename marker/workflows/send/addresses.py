"""Which addresses can be written to. One that might reach anybody else is never used."""

import re
from collections.abc import Sequence
from email.headerregistry import Address
from ipaddress import ip_address

from marker.errors import InputError, printable
from marker.questions.course.student import Student
from marker.wording import listed

# Narrower than the standard: a server may take % or ! for a route, and =? for encoded text.
_WORD = r"[A-Za-z0-9#$&'*+/=^_`{|}~-]+"
_LABEL = r"[A-Za-z0-9](?:[A-Za-z0-9-]*[A-Za-z0-9])?"
_ADDRESS = re.compile(rf"{_WORD}(?:\.{_WORD})*@{_LABEL}(?:\.{_LABEL})+")
_NAMED = re.compile(r"([^<>@]*)<([^<>]*)>")
_LONGEST = 254
_MEND = "Correct the class list, and run 'marker generate' again."


def is_address(text: str) -> bool:
    return len(text) <= _LONGEST and _ADDRESS.fullmatch(text) is not None


def header_text(text: str) -> str:
    """On one line, and with nothing that the email package would decode into a second."""
    return " ".join(printable(text).split()).replace("=?", "= ?")


def sender_of(text: str) -> Address:
    named = _NAMED.fullmatch(text.strip())
    name, address = named.groups() if named else ("", text)
    if not is_address(address.strip()) or printable(text) != text:
        raise InputError(
            f"'{printable(text)}' is not one e-mail address. Write --from as you@example.edu, or "
            "as 'Your Name <you@example.edu>'."
        )
    return Address(header_text(name).strip('"'), addr_spec=address.strip())


def address_faults(students: Sequence[Student]) -> dict[str, str]:
    """Why a student cannot be written to, by id. Give the whole class, to find shared addresses."""
    holders: dict[str, list[str]] = {}
    for student in students:
        holders.setdefault(student.email.casefold(), []).append(student.id)
    faults = {}
    for student in students:
        others = [f"'{id}'" for id in holders[student.email.casefold()][:6] if id != student.id]
        if not student.email:
            faults[student.id] = f"they have no e-mail address. {_MEND}"
        elif not is_address(student.email):
            faults[student.id] = f"'{student.email}' is not one plain e-mail address. {_MEND}"
        elif others:
            faults[student.id] = f"they share {student.email} with {listed(others)}. {_MEND}"
    return faults


def is_local(host: str) -> bool:
    """Whether this name or number leads only to the computer on which it is used."""
    try:
        address = ip_address(host)
    except ValueError:
        return host.rstrip(".").rpartition(".")[2] == "localhost"
    return address.is_loopback or address.is_unspecified
