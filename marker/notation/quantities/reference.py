"""The right answer as a lecturer writes it, with perhaps a label or a sense word."""

import re

from marker.notation.characters import normalise
from marker.notation.errors import NotationError
from marker.notation.parsing.formula import parse_formula
from marker.notation.quantities.quantity import parse_quantity
from marker.notation.quantities.sense import split_sense
from marker.notation.units.model import Unit

_LABELLED = re.compile(r"\s*([^\W\d]\w*)(?:\(\w+\))?\s*=(?!=)(?!\s*0\s*$)(.*)")


def reference_quantity(reference: str, positive: str | None) -> tuple[float, Unit]:
    """The number and its unit. A sense may stand for the sign, as in "18.4 kN compression"."""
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
