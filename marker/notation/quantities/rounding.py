"""Numbers as an engineer writes them."""

import math

_NUDGE = 1 + 1e-13  # a half that binary has left a hair short still rounds up


def round_to(value: float, figures: int) -> float:
    """`value` to so many significant figures, halves going away from zero as they do by hand."""
    return float(f"{value * _NUDGE:.{figures - 1}e}") if math.isfinite(value) else value


def split_number(value: float, figures: int) -> tuple[str, int]:
    """The digits, without trailing zeros, and the power of ten: 0 for numbers of ordinary size."""
    value = round_to(value, figures) + 0.0  # adding zero clears the sign of -0.0
    if value == 0 or not math.isfinite(value):
        return f"{value:g}", 0
    digits, _, power = f"{value:.{figures - 1}e}".partition("e")
    exponent = int(power)
    if -4 < exponent < 6:
        digits, exponent = f"{value:.{max(0, figures - 1 - exponent)}f}", 0
    return (digits.rstrip("0").rstrip(".") if "." in digits else digits), exponent


def number_text(value: float, figures: int = 6) -> str:
    if 1e-3 <= abs(value) < 99_999 and "e" not in (text := f"{value * _NUDGE:.{figures}g}"):
        return text  # the usual case, and several times faster
    digits, exponent = split_number(value, figures)
    return f"{digits}e{exponent}" if exponent else digits


def number_latex(value: float, figures: int = 6) -> str:
    digits, exponent = split_number(value, figures)
    return rf"{digits} \times 10^{{{exponent}}}" if exponent else digits


def plain_number(value: float) -> float:
    """Without the noise of binary fractions, and whole if it is whole."""
    value = round_to(value, 12)
    return int(value) if float(value).is_integer() and abs(value) < 1e15 else value
