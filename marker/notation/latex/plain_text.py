"""An author's LaTeX as plain text, for a spreadsheet cell or a terminal."""

import re
import unicodedata
from functools import lru_cache
from html import unescape
from xml.etree.ElementTree import Element

_RAISED = str.maketrans("0123456789−-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻")


@lru_cache(maxsize=20_000)
def plain_math(latex: str) -> str:
    from latex2mathml.converter import convert_to_element

    text = unescape(_flatten(convert_to_element(latex))).replace("\xa0", " ")
    text = re.sub(r"([(⟨]) *([−-]) ", r"\1\2", " ".join(text.split()))
    return re.sub(r"(^|[=<>≤≥,] )([−-]) ", r"\1\2", text).replace("^∘", "°")


def _flatten(node: Element) -> str:
    parts = [_flatten(child) for child in node]
    match node.tag, parts:
        case "mfrac", [top, bottom]:
            return f"{_grouped(top, r'[+−-]')}/{_grouped(bottom, r'[+−/ -]|^[0-9.]+[^0-9.]')}"
        case "msqrt", _:
            return "√" + _grouped("".join(parts), r"\D.|.\D")
        case "msup", [base, power]:
            return base + _power(power)
        case "msub", [base, index]:
            return f"{base}_{index.strip()}"
        case (("msubsup" | "munderover"), [base, index, power]):
            return f"{base}_{index.strip()}{_power(power)}"
        case "mspace", _:
            return " "
        case "mtr", _:
            return " ".join(parts) + "; "
    text = unescape(node.text or "")
    if node.tag == "mo" and (text in tuple("=+−-×<>≤≥≈⇒") or text.isalpha()):
        return f" {text} "
    if node.tag == "mi":
        text = unicodedata.normalize("NFKC", text)  # letters of the mathematical alphabets
    return (", " if text == "," else text) + "".join(parts)


def _grouped(text: str, needs_brackets: str) -> str:
    text = text.strip()
    return f"({text})" if re.search(needs_brackets, text) else text


def _power(text: str) -> str:
    text = text.replace(" ", "")
    if re.fullmatch(r"[−-]?\d+", text):
        return text.translate(_RAISED)
    return text if set(text) <= set("′″") else "^" + _grouped(text, r"..")
