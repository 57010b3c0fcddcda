"""What may serve as a student's id, whether it comes in a class list or beside their answers."""

import re
import unicodedata

from marker.spreadsheets.formats.sheet import Cell, quoted

MAX_ID_LENGTH = 120
_ROUNDED = re.compile(r"\d(?:[.,]\d+)?e\+\d+")
_SUMMARY_WORDS = frozenset(
    """average averages avg mean median mode total totals subtotal sum count max maximum min minimum
    highest lowest stdev stddev sd deviation variance possible summary
    durchschnitt gesamtdurchschnitt mittelwert summe gesamt moyenne somme media medio promedio
    suma totale somma média soma gemiddelde totaal medel medelvärde summa totalt""".split()
)
_QUALIFIERS = frozenset(
    """overall class group grand course column standard std points marks mark score
    générale globale general generale geral globaal algemeen""".split()
)


def match_key(text: str) -> str:
    """An id or address without the differences that do not make it somebody else's."""
    plain = unicodedata.normalize("NFKC", text[: 4 * MAX_ID_LENGTH]).casefold()
    return "".join(c for c in plain if c.isprintable() and c != " ").lstrip("'")


def is_summary(text: str) -> bool:
    """Whether this heads a row of totals or averages, or is a filler such as a dash."""
    words = set(re.findall(r"[^\W_]+", text[:MAX_ID_LENGTH].casefold()))
    if not words or match_key(text) in ("n/a", "#n/a"):
        return bool(match_key(text))
    return words <= _SUMMARY_WORDS | _QUALIFIERS and not words.isdisjoint(_SUMMARY_WORDS)


def id_fault(cell: Cell) -> str:
    """Why this cell cannot be trusted as an id, with the mend; or nothing."""
    key = match_key(cell.text)
    if not key:
        return "the student's id is empty. Fill it in, or remove the row."
    if cell.doubt:
        return f"the id {quoted(cell.text)} cannot be trusted. {cell.doubt}"
    if _ROUNDED.fullmatch(key):
        return (
            f"a spreadsheet has rounded the id to {quoted(cell.text)}. "
            "Format the column as text, and enter the ids again."
        )
    if len(cell.text) > MAX_ID_LENGTH:
        return f"the id {quoted(cell.text)} is over {MAX_ID_LENGTH} characters long. Shorten it."
    return ""
