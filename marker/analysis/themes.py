"""The misunderstanding behind a mistake, as one of a small set of themes.

A rubric's mistake is placed by the words of its `examiner` line, so a lecturer's own questions
need nothing added. A mistake whose words fit no theme is given none.
"""

import re
from dataclasses import dataclass

from marker.marking.judges import slips
from marker.marking.result import DIAGNOSED


@dataclass(frozen=True)
class Theme:
    """`name` completes "The common weakness is ...", and `lesson` "Go over ..."."""

    key: str
    name: str
    lesson: str
    words: str = ""


# The first whose words fit is taken: "gave the product of area the wrong sign" is about signs.
THEMES = (
    Theme(
        "units",
        "units",
        "putting all the data in one set of units before calculating",
        r"units|(no|wrong) unit|radians|powers? of ten"
        r"|convert\w*|left .* in (days|hours|minutes|degrees|[cm]m|millimetres|kN|[GM]Pa)"
        r"|mass .* as .*weight",
    ),
    Theme(
        "signs",
        "signs",
        "fixing a sign convention at the start, and keeping to it",
        r"(?<!change of )signs?|as (positive|negative)|wrong (side|sense|direction)"
        r"|(compression|tension) side|reversed the|instead of (adding|subtracting)",
    ),
    Theme(
        "factors",
        "design factors",
        "which loads and strengths are factored, and for which check",
        r"(material|modification|load|safety|partial|moment) factors?|(un)?factored"
        r"|factor of safety|design strength",
    ),
    Theme(
        "section",
        "the geometry of the section",
        "finding a section's centroid, axes and properties",
        r"second moment|centroid|neutral axis|parallel axis|(section|plastic) modulus|fibre"
        r"|radius of gyration|(major|minor).axis|(torsion|warping) constant|product of area"
        r"|thickness|effective depth|enclosed area|own centres|distance to the top|shape factor"
        r"|(un)?cracked section|(plate|flange|web|slab)['’]s",
    ),
    Theme(
        "stress",
        "the state of stress",
        "stresses on different planes, and the yield criteria",
        r"Mohr|principal (stress\w*|direction)|hoop|Poisson|plane stress|Tresca|Mises",
    ),
    Theme(
        "supports",
        "supports and restraint",
        "what each kind of support or joint holds, and what it leaves free",
        r"as (an? )?(\w+ )?(fixed|pinned|rigid|clamped|simply supported|cantilever|built-in)"
        r"|effective length|continuity|restraint|(couples?|moment) at (every|the) pin\w*",
    ),
    Theme(
        "collapse",
        "plastic collapse",
        "choosing a mechanism and writing its work equation",
        r"plastic (moment|hinge)s?|yield lines?|collapse (load|equation)|mechanism",
    ),
    Theme(
        "buckling",
        "buckling",
        "critical loads, and what an imperfection does to them",
        r"buckl\w+|Euler|imperfect\w*|bifurcation|Perry|(initial|sinusoidal) bow|squash load",
    ),
    Theme(
        "diagrams",
        "the shape of diagrams",
        "sketching a diagram, and checking its shape against the loads and supports",
        r"(moment|shear|force) diagram|(curved|stepped) the|straight lines",
    ),
    Theme(
        "deflections",
        "deflections",
        "building a deflection from the movement of each part",
        r"flexibility|rigid rotation|carry the rotation|displacement diagram|compatibility"
        r"|(the|principal|mean) deflections?(?!['’])|virtual work",
    ),
    Theme(
        "free_body",
        "the free body",
        "drawing a free body with every force on it, each in its right place",
        r"free.body|equilibrium|reactions?|lever arm|two-force|pin forces?|moment equation"
        r"|shared the load|load['’]s|(put|started) the .*(load|weight)|resolved"
        r"|left (out )?the (couple|load|weight|thrust|axial force)",
    ),
    Theme(
        "formula",
        "the powers and factors in formulas",
        "writing a formula out in symbols before the numbers go in",
        r"square root|squared?|cubed?|factor of (two|\d+)|dropped the half|inverted the"
        r"|left (the \d+|pi|π) out",
    ),
    Theme("data", "reading the data", "listing the data, with what each measures, before starting"),
    Theme("terms", "missing terms", "listing every contribution before adding them up"),
    Theme("arithmetic", "arithmetic", "keeping four figures, and checking the last line"),
)
_BY_KEY = {theme.key: theme for theme in THEMES}
_SLIPS = {
    slips.SIGN.name: "signs",
    slips.ANGLE.name: "units",
    slips.NO_UNIT.name: "units",
    slips.POWER_OF_TEN.name: "units",
    slips.ROUNDING.name: "arithmetic",
    slips.ARITHMETIC.name: "arithmetic",
}
_DIAGNOSES = {
    "units": "unconverted",
    "signs": "subtracted|added|minus_left_out",
    "data": "diameter|radius|doubled|halved|swapped|exchanged",
    "terms": "term_left_out",
    "formula": "term_doubled|term_halved|factor_left_out|divisor_left_out|multiplied|divided"
    "|upside_down|squared|constant|root_left_out|power|times|over",
}


def theme_of_words(examiner: str, is_diagram: bool = False) -> Theme | None:
    """For a rubric's mistake."""
    for theme in THEMES:
        if theme.words and re.search(rf"\b({theme.words})(?!\w)", examiner, re.IGNORECASE):
            return theme
    return _BY_KEY["diagrams"] if is_diagram and re.search("diagram|shear", examiner) else None


def theme_of_slip(name: str) -> Theme | None:
    """For a general slip, or one that was diagnosed from the answer."""
    for key, kinds in _DIAGNOSES.items():
        if re.match(rf"{DIAGNOSED}({kinds})(_|$)", name):
            return _BY_KEY[key]
    return _BY_KEY[_SLIPS[name]] if name in _SLIPS else None
