"""Zip files and the XML inside them, read within limits."""

import zipfile
import zlib
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache
from io import BytesIO
from xml.etree.ElementTree import Element, ParseError, TreeBuilder, XMLParser
from xml.parsers import expat

from marker.spreadsheets.formats.sheet import Unreadable

MAX_UNPACKED_BYTES = 500 * 1024 * 1024

_MEGABYTE = 1024 * 1024
_CHUNK_BYTES = 16 * 1024
_MAX_PACKING_RATIO = 250
_MAX_ELEMENT_BYTES = 8 * _MEGABYTE
_MAX_TAGS = 16_000_000
_MAX_DEPTH = 100
_BOMB = "unpacks to far more than a spreadsheet needs. Copy the cells into a new file."

PROTECTED = "has a password. Save it without one."
DAMAGED = "is damaged or incomplete. Save or download it again."


def is_zip(data: bytes) -> bool:
    return data.startswith((b"PK\x03\x04", b"PK\x05\x06"))


@contextmanager
def refusing_damage() -> Iterator[None]:
    """Turn whatever a broken file makes a parser raise into one clear refusal."""
    try:
        yield
    except (
        zipfile.BadZipFile,
        zlib.error,
        ParseError,
        expat.ExpatError,
        EOFError,
        OSError,
        LookupError,
        ValueError,
        OverflowError,
        RecursionError,
        NotImplementedError,
    ):
        raise Unreadable(DAMAGED) from None


def open_zip(data: bytes) -> zipfile.ZipFile:
    with refusing_damage():
        return zipfile.ZipFile(BytesIO(data))


def check_member(member: zipfile.ZipInfo) -> None:
    """Refuse an unsafe member. Its stated size can be trusted, as `zipfile` unpacks no more."""
    if member.flag_bits & 1:
        raise Unreadable(PROTECTED)
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise Unreadable("is packed by an unusual method. Unpack it, and give the folder.")
    if member.file_size > max(4 * _MEGABYTE, _MAX_PACKING_RATIO * member.compress_size):
        raise Unreadable(_BOMB)


@lru_cache(maxsize=512)
def local(name: str) -> str:
    """A tag or attribute without its namespace, which differs between dialects."""
    return name.rpartition("}")[2]


def attributes(element: Element) -> dict[str, str]:
    return {local(name): value for name, value in element.items()}


class Package:
    """A workbook that is a zip of XML parts."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._members = {_part_name(member.filename): member for member in archive.infolist()}
        self._bytes = 0
        self._tags = 0

    def __contains__(self, part: str) -> bool:
        return _part_name(part) in self._members

    def mentions(self, part: str, tag: bytes) -> bool:
        """Whether a small part holds this tag. The part need not exist, or be safe to parse."""
        if part not in self:
            return False
        member = self._members[_part_name(part)]
        check_member(member)
        with self._archive.open(member) as stream:
            return tag in stream.read(_MEGABYTE)

    def elements(self, part: str, whole: Collection[str] = ()) -> Iterator[Element]:
        """Each element as it closes. Only those named in `whole` keep their children."""
        builder = TreeBuilder()
        # Wrapping the document in our own element lets us empty the tree while it is parsed.
        document = builder.start("document", {})
        parser = XMLParser(target=builder)
        held = 0
        for chunk in self._chunks(part):
            parser.feed(chunk)
            held += len(chunk)
            self._tags += chunk.count(b"<") + chunk.count(b"/>")
            if held > _MAX_ELEMENT_BYTES or self._tags > _MAX_TAGS:
                raise Unreadable(_BOMB)
            for element in _take_closed(document, whole, last_is_open=True):
                held = 0
                yield element
        parser.close()
        yield from _take_closed(document, whole, last_is_open=False)

    def _chunks(self, part: str) -> Iterator[bytes]:
        member = self._members[_part_name(part)]
        self._bytes += member.file_size
        if self._bytes > MAX_UNPACKED_BYTES:
            raise Unreadable("unpacks to more than the limit of 500 MB. Split it.")
        check_member(member)
        with self._archive.open(member) as stream:
            chunk = stream.read(_CHUNK_BYTES)
            _refuse_entities(chunk)
            while chunk:
                yield chunk
                chunk = stream.read(_CHUNK_BYTES)


def _take_closed(
    parent: Element, whole: Collection[str], *, last_is_open: bool, depth: int = 0
) -> Iterator[Element]:
    if depth > _MAX_DEPTH:
        raise Unreadable(_BOMB)
    closed = parent[:-1] if last_is_open else parent[:]
    del parent[: len(closed)]
    for child in closed:
        if len(child) and local(child.tag) not in whole:
            yield from _take_closed(child, whole, last_is_open=False, depth=depth + 1)
        yield child
    if len(parent) and local(parent[0].tag) not in whole:
        yield from _take_closed(parent[0], whole, last_is_open=True, depth=depth + 1)


def _part_name(name: str) -> str:
    return name.replace("\\", "/").lstrip("/").lower()


class _ReachedRoot(Exception):
    """The root element has started. Entities can be declared only before it."""


def _refuse_entities(head: bytes) -> None:
    def at_root(*_: object) -> None:
        raise _ReachedRoot

    def at_document_type(*_: object) -> None:
        raise Unreadable("declares XML entities, as no spreadsheet does. Save it again.")

    probe = expat.ParserCreate()
    probe.StartElementHandler = at_root
    probe.StartDoctypeDeclHandler = at_document_type
    with suppress(_ReachedRoot):
        probe.Parse(head)
        raise Unreadable(DAMAGED)
