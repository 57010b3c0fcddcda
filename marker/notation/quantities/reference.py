"""The right answer as a lecturer writes it, with perhaps a label or a sense word."""

import re
from functools import lru_cache
from itertools import islice

from marker.notation.characters import normalise
from marker.notation.errors import NotationError
from marker.notation.latex.quantity_text import without_latex
from marker.notation.parsing.formula import parse_formula
from marker.notation.quantities.numerals import read_numeral
from marker.notation.quantities.quantity import parse_quantity
from marker.notation.quantities.sense import split_sense
from marker.notation.quantities.surroundings import number_and_unit, split_working, without_remarks
from marker.notation.units.model import Unit
from marker.notation.units.names import MONEY, MONEY_MEND
from marker.notation.units.parsing import is_mechanical
from marker.notation.units.spellings import spellings

_LABELLED = re.compile(r"\s*([^\W\d]\w*)(?:\(\w+\))?\s*=(?!=)(?!\s*0\s*$)(.*)")
_NUMBER = r"(?:\d+(?:[.,]\d+)*\.?|\.\d+)(?:[eE][-+]?\d+)?"
_BARE_SUM = re.compile(rf"[-+]?{_NUMBER}(?: ?(?:[-+] ?-?|\+/-) ?{_NUMBER})+|-?\d+-\d+/\d+")
_DATE_OR_TIME = re.compile(r"\d\d?/\d\d?/(?:19|20)\d\d|\d\d?:\d\d:\d\d")
_COMPLEX = re.compile(r"(?:.*[\d.)]\*?[ij]|.*[-+] ?(?:[\d.]+ ?\*? ?)?[ij] ?\*?[\d.]*)\)?|.*∠.*")
_PLAIN = re.compile(r"-?[0-9]+(?:\.[0-9]+)?( [A-Za-z][A-Za-z*/]*(?:\^[2-4])?)?")
_MOST_CUTS = 6


def reference_quantity(reference: str, positive: str | None) -> tuple[float, Unit]:
    """The number and its unit. A sense may stand for the sign, as in "18.4 kN compression"."""
    plain = _PLAIN.fullmatch(reference)
    if not (plain and _is_sound_unit(plain[1] or "", positive)):
        check_reference(reference, positive)
    try:
        return parse_quantity(reference)
    except NotationError as error:
        sensed = split_sense(normalise(reference), positive)
        if sensed.sign and not sensed.text.startswith("-"):
            number, unit = parse_quantity(sensed.text)
            return sensed.sign * number, unit
        if not sensed.sense and not re.match(r"[-+\d.,]+ ", reference):
            raise NotationError(
                f"{error}; a formula needs `symbols`, and a word `choices`"
            ) from None
        raise


@lru_cache(maxsize=256)
def _is_sound_unit(unit: str, positive: str | None) -> bool:
    """After a plain number, only the unit can be at fault."""
    try:
        check_reference(f"2.5{unit}", positive)
    except NotationError:
        return False
    return True


def check_reference(reference: str, positive: str | None) -> None:
    """Refuse a quantity that can be read only by a guess, which would mark a whole class."""
    plain = normalise(reference)
    # A pair of dollar signs is LaTeX, and a lone one beside the number leaves its value alone.
    if MONEY.search(plain.replace("$", "")) or (plain.count("$") == 1 and "/" in plain):
        raise NotationError(f"'{reference}' is an amount of money. {MONEY_MEND}")
    text = without_remarks(without_latex(plain))
    text = without_remarks(split_sense((split_working(text) or [text])[-1], positive).text)
    if _COMPLEX.fullmatch(text):
        raise NotationError(
            f"'{reference}' seems to be a complex number. Ask for its two parts as separate "
            "items. For joules, write J"
        )
    for number, unit in islice(number_and_unit(text), _MOST_CUTS):
        if unit and not spellings(unit):
            continue
        if _BARE_SUM.fullmatch(number) or _DATE_OR_TIME.fullmatch(number):
            raise NotationError(
                f"'{reference}' may be a range, a date or a mixed number. Give one number, and "
                "any tolerance separately; or if it is arithmetic, put it in brackets"
            )
        if unit and read_numeral(number, "."):
            _check_capitals(unit)
            return


def _check_capitals(unit: str) -> None:
    """KN can only be kN. But 2k need not be in kelvins, nor 5 mw in megawatts."""
    found = spellings(unit)
    if found[0].exact:
        return
    mechanical = {each.unit.factor for each in found if is_mechanical(each)}
    if len(unit) > 1 and len(mechanical) == 1:
        return
    if not spellings(unit, pint=True)[0].exact:
        guesses = " or ".join(dict.fromkeys(each.unit.pretty for each in found[:3]))
        raise NotationError(f"cannot read the unit '{unit}'. Write {guesses}, minding the capitals")


def without_label(reference: str, symbols: tuple[str, ...]) -> str:
    """In "M = w*L^2/8", M is only a label unless it is made of `symbols`."""
    labelled = _LABELLED.fullmatch(reference) if "=" in reference else None
    if labelled and not _is_formula(labelled[1], symbols):
        reference = labelled[2]
    return reference.lstrip("= ")


def _is_formula(text: str, symbols: tuple[str, ...]) -> bool:
    try:
        parse_formula(text, symbols)
    except NotationError:
        return False
    return True
