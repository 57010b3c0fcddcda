"""From what a spreadsheet stores in a cell to what its author meant."""

import math
import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass, replace
from datetime import datetime, timedelta
from functools import lru_cache
from itertools import groupby

from marker.spreadsheets.formats.sheet import MAX_CELL_LENGTH, Cell, quoted

_INVISIBLE = "\u200b\u200e\u200f\u2060\ufeff"
_PADDING = "\x00 \t\r\n\u00a0\u202f\u3000" + _INVISIBLE
_MONTH = (
    "(?:jan|feb|f[eé]v|m[aä]r|mrz|apr|avr|abr|ma[yi]|jun|juin|jul|juil|aug|ago|sep|o[ck]t|nov"
    r"|de[cz]|d[eéi]c|ene)[a-z]?\.?"
)
# In a text file, a date or an error can be recognised only by how it looks.
_DATE = re.compile(
    rf"\d\d?(?:[-/]|\. ?){_MONTH}(?:[-/ ]\d{{2,4}})?|{_MONTH}-\d\d"
    r"|(?:\d\d?([-/.])\d\d?\1(?:19|20)\d\d|(?:19|20)\d\d([-/])\d\d?\2\d\d?|0\d/\d\d/\d\d)"
    r"(?:[ T]\d\d?:\d\d.*)?",
    re.IGNORECASE,
)
_ERROR = re.compile(r"#[A-ZÀ-Ý/0_¡¿]{3,}[!?]|#N/[AD]|#NV|#{3,}|Err:\d{3}")
_GUARDED = re.compile(r"'+\s*[-=+@＝＋－＠]")


@lru_cache(maxsize=256)  # a long table repeats its ids and labels, which can then share a cell
def text_cell(text: str) -> Cell:
    text = text.strip(_PADDING).replace("\u00a0", " ")
    if len(text) > MAX_CELL_LENGTH:
        return Cell(text[:MAX_CELL_LENGTH], "The cell is too long to read in full.")
    if _GUARDED.match(text):
        return Cell(text[1:].strip(_PADDING))
    if _ERROR.fullmatch(text):
        return error_cell(text)
    if _DATE.fullmatch(text):
        return date_cell(text)
    if "\ufffd" in text:
        return Cell(text, "A character was lost when the file was saved.")
    return Cell(text)


def error_cell(code: str) -> Cell:
    return Cell(code, f"The cell holds the spreadsheet error {quoted(code)}.")


def date_cell(text: str) -> Cell:
    return Cell(
        text, "The cell holds a date or time; a spreadsheet makes one of an entry such as 1/2."
    )


def join_runs(runs: Iterable[tuple[str, bool]]) -> str:
    """Join pieces of rich text, each given as (text, raised). A raised piece becomes a power."""
    pieces = [
        ("".join(text for text, _ in group), raised)
        for raised, group in groupby((run for run in runs if run[0]), key=lambda run: run[1])
    ]
    written: list[str] = []
    for index, (text, raised) in enumerate(pieces):
        power = text.strip()
        if not (raised and power and written):
            written.append(text)
            continue
        before = written[-1] = written[-1].rstrip().removesuffix("^")
        after = pieces[index + 1][0][:1] if index + 1 < len(pieces) else ""
        if power in ("o", "°", "º") or (power == "0" and re.search(r"\d(?<!\b10)$", before[-4:])):
            written.append("°")
        elif re.fullmatch(r"[-−]?[0-9]+", power) and not after.isdigit():
            written.append(f"^{power}")
        elif set(power) <= set("⁰¹²³⁴⁵⁶⁷⁸⁹⁻"):
            written.append(power)
        else:
            written.append(f"^({power})")
        written.append(text[len(text.rstrip()) :])
    return "".join(written)


@dataclass(frozen=True)
class Look:
    """What a number format adds to the meaning of a number."""

    date: bool = False
    before: str = ""
    after: str = ""
    scale: float = 1.0
    digits: int = 0


_FORMAT_TOKEN = re.compile(
    r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|e[-+]|(?<=[?#0]) ?/ ?[\d?#]+|.', re.I | re.S
)
_DENOMINATOR = re.compile(r" ?/ ?[\d?#]+")
_MAY_BE_UNIT = re.compile(r"[^\W\d_]|[%‰°℃℉'\"′″←-⇿]|[×*·] ?10")
_THOUSANDS = re.compile(r"(?:[kKMB]|bn|mn|mio|mrd|tsd|mil|mln|тыс|млн)\.?|Mio\.?|Mrd\.?|Tsd\.?")


def without_ornament(literal: str) -> str:
    """What is left of a format's fixed text without currency signs and accountants' brackets."""
    kept = "".join(c for c in literal if unicodedata.category(c) != "Sc").strip()
    if re.fullmatch(r"[-−+()\s]*", kept):
        return ""
    return kept.rstrip(")") if "(" not in kept else kept


def _section_look(tokens: list[str]) -> Look:
    pattern, literals = "", ["", ""]
    for token in tokens:
        if re.fullmatch(r"[dmyhs]|\[(h+|m+|s+)\]", token, re.IGNORECASE):
            return Look(date=True)
        if token[0] in "[_*":
            continue
        if _DENOMINATOR.fullmatch(token):
            pattern, literals[1] = f"{pattern}/", ""
        elif token.lower() in ("general", "e+", "e-") or token in "0#?.,%@":
            pattern += token
            if token in "0#?":
                literals[1] = ""
        else:
            text = token[1:-1] if token[0] == '"' else token.removeprefix("\\")
            literals[bool(pattern)] += text
    if not pattern:
        return Look()
    before, after = map(without_ornament, literals)
    if "%" in pattern:
        return Look(before=before, after=f"% {after}".strip(), scale=100.0)
    thousands = len(pattern) - len(pattern.rstrip(",")) if after else 0
    digits = len(pattern) if set(pattern) == {"0"} else 0
    return Look(before=before, after=after, scale=0.001**thousands, digits=digits)


@lru_cache(maxsize=1024)
def _looks(number_format: str) -> tuple[Look, ...]:
    tokens = _FORMAT_TOKEN.findall(number_format[:255])
    sections = [list(group) for gap, group in groupby(tokens, lambda t: t == ";") if not gap]
    return tuple(_section_look(section) for section in sections[:2]) or (Look(),)


def _without_false_unit(look: Look) -> Look:
    """The /10 of 7/10 and the K of 12.5K are ways to show a number, and add nothing to it."""
    in_millions = look.after == "m" and math.isclose(look.scale, 1e-6)
    abbreviates = in_millions or (look.scale < 1 and _THOUSANDS.fullmatch(look.after))
    if look.after and (abbreviates or not _MAY_BE_UNIT.search(look.after)):
        return replace(look, after="", scale=1.0)
    return look


def shown_as(value: float, look: Look) -> Cell:
    """The number in full, not rounded as it is displayed, with the unit that its format gives."""
    if not math.isfinite(value):
        return error_cell("#NUM!")
    look = _without_false_unit(look)
    number = f"{value * look.scale + 0.0:.15g}"
    if number.isdigit():
        number = number.zfill(look.digits)
    gap = "" if look.after[:1] in ("", "%", "°") else " "
    return Cell(f"{look.before}{number}{gap}{look.after}", decimal=".")


def number_cell(value: float, number_format: str, from_1904: bool) -> Cell:
    looks = _looks(number_format)
    if looks[0].date:
        return date_cell(_date_text(value, from_1904))
    if value >= 0 or looks[-1] == looks[0]:
        return shown_as(value, looks[0])
    cell = shown_as(value, looks[-1])
    if looks[-1].after == looks[0].after:
        return cell
    return Cell(cell.text, "The cell's format shows negative numbers in words of its own.", ".")


def _date_text(days: float, from_1904: bool) -> str:
    epoch = datetime(1904, 1, 1) if from_1904 else datetime(1899, 12, 30)
    try:
        moment = epoch + timedelta(seconds=round(days * 86400))
    except (OverflowError, ValueError):
        return f"{days:.15g}"
    if 0 <= days < 1:
        return moment.time().isoformat()
    return moment.isoformat(" ").removesuffix(" 00:00:00")
