"""Telling a file's format from its bytes, because its name may say anything."""

import re
from dataclasses import replace

from marker.files import decode
from marker.spreadsheets.formats.archive import (
    PROTECTED,
    Package,
    is_zip,
    open_zip,
    refusing_damage,
)
from marker.spreadsheets.formats.delimited import read_delimited
from marker.spreadsheets.formats.ods import read_ods
from marker.spreadsheets.formats.sheet import Sheet, Unreadable
from marker.spreadsheets.formats.xlsx import read_xlsx

_COMPOUND_FILE = b"\xd0\xcf\x11\xe0"
_NOT_A_TABLE = re.compile(r"\s*(%PDF|\{\\rtf|<\?xml|<!doctype|<html|<table)", re.IGNORECASE)
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_NOT_A_SPREADSHEET = "is not a spreadsheet. Save it as xlsx, xls, ods or csv."


def is_zip_of_files(data: bytes) -> bool:
    """Whether this is an ordinary zip, and not a document that is stored as one."""
    if not is_zip(data):
        return False
    package = Package(open_zip(data))
    return not any(part in package for part in ("_rels/.rels", "content.xml", "encrypted-package"))


def is_workbook(data: bytes) -> bool:
    return is_zip(data) or data.startswith(_COMPOUND_FILE)


def read_sheets(data: bytes) -> list[Sheet]:
    """The sheets that hold anything. Raises `Unreadable`."""
    sheets = _workbook_sheets(data) if is_workbook(data) else [_text_sheet(data)]
    filled = [sheet for sheet in sheets if sheet.rows]
    if not filled:
        raise Unreadable("is empty. Check that it is the right file, and that it was saved.")
    return [replace(filled[0], name="")] if len(filled) == 1 else filled


def _workbook_sheets(data: bytes) -> list[Sheet]:
    if not is_zip(data):
        from marker.spreadsheets.formats.xls import read_xls

        return read_xls(data)
    package = Package(open_zip(data))
    with refusing_damage():
        if "_rels/.rels" in package:
            return read_xlsx(package)
        if package.mentions("META-INF/manifest.xml", b"encryption-data"):
            raise Unreadable(PROTECTED)
        if "content.xml" in package:
            return read_ods(package)
    raise Unreadable(_NOT_A_SPREADSHEET)


def _text_sheet(data: bytes) -> Sheet:
    text = decode(data)
    head = text[:2000]
    if _NOT_A_TABLE.match(head) or len(_CONTROL.findall(head)) > max(8, len(head) // 40):
        raise Unreadable(_NOT_A_SPREADSHEET)
    return read_delimited(text)
