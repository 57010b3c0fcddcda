"""An edit's stable name, and what it is in the question's own words."""

import re

from marker.marking.diagnosis.edits import Edit
from marker.marking.result import DIAGNOSED
from marker.notation.formulas.expr import Expr, Name, Number, names_in
from marker.notation.formulas.printing import to_text
from marker.questions.graph.model import Graph
from marker.questions.graph.naming import called, in_symbols

# These are slips in reading a quantity, and so are the same slip wherever they are made.
_MISREADINGS = {
    "diameter": "the diameter is used in place of {0}",
    "radius": "the radius is used in place of {0}",
    "doubled": "{0} is doubled",
    "halved": "{0} is halved",
    "unconverted": "{0} is left in {unit}, and not converted to match the other units",
    "swapped": "{1} is used in place of {0}",
    "exchanged": "{0} and {1} are exchanged",
}
_IN_WORKING = {
    "term_left_out": "{term} is left out",
    "subtracted": "{term} is subtracted instead of added",
    "added": "{term} is added instead of subtracted",
    "term_doubled": "{term} is doubled",
    "term_halved": "{term} is halved",
    "factor_left_out": "{factor} is left out",
    "divisor_left_out": "the division by {0} is left out",
    "multiplied": "{0} multiplies instead of dividing",
    "divided": "{0} divides instead of multiplying",
    "upside_down": "{ratio} is turned upside down",
    "squared": "{0} is squared",
    "constant": "the {0} in the formula is taken as {1}",
    "minus_left_out": "the minus sign before {0} is lost",
    "root_left_out": "the square root is left out",
    "power": "{0} is raised to the power {2} instead of {1}",
    "power_left_out": "{0} is not raised to the power {1}",
    "times": "the result is multiplied by {0} as well",
    "over": "the result is divided by {0} as well",
    "function": "{1} is used in place of {0}",
}
_NOT_RAISED = {2: "{0} is not squared", 3: "{0} is not cubed"}
_LONGEST_FORMULA = 30


def name_of(edit: Edit, step: str) -> str:
    """The same for every student who makes this slip, whatever their data.

    A slip with a named quantity is one slip in whichever step it is made, and so is charged once.
    """
    subjects = (re.sub(r"\W+", "_", to_text(each)).strip("_")[:24] for each in edit.subjects)
    is_general = edit.kind != "function" and names_in(edit.subjects[0])
    place = [] if is_general else ["in", re.sub(r"\W+", "_", step)]
    return DIAGNOSED + "_".join([edit.kind, *subjects, *place])


def cause_of(edit: Edit, graph: Graph, step: str, item: str) -> str:
    """Words that complete "This is what you get if"."""
    first = edit.subjects[0]
    if edit.kind == "function":
        names = [to_text(each) for each in edit.subjects]
    else:
        names = [_named(graph, each) for each in edit.subjects]
    template = (_MISREADINGS | _IN_WORKING)[edit.kind]
    if edit.kind == "power" and edit.subjects[2] == Number(1):
        assert isinstance(edit.subjects[1], Number)
        template = _NOT_RAISED.get(int(edit.subjects[1].value), template)
    is_named = names[0].startswith("the ")
    words = template.format(
        *(name or "part of the formula" for name in names),
        term=names[0] if is_named else f"the term {names[0]}" if names[0] else "one term",
        factor=names[0] if is_named else f"the factor {names[0]}" if names[0] else "one factor",
        ratio=f"the ratio {names[0]}".strip(),
        unit=graph.nodes[first.name].unit.pretty
        if edit.kind == "unconverted" and isinstance(first, Name)
        else "",
    )
    if isinstance(first, Number) and edit.kind != "constant" and names[1:] and names[1]:
        words = f"{words} in {names[1]}".replace(" out in ", " out of ")
    is_shown = any(entry.kind == "step" and entry.name == step for entry in graph.entries)
    if step != item and is_shown and edit.kind not in _MISREADINGS:
        return f"{words} when finding {called(graph, step)}"
    return words


def _named(graph: Graph, subject: Expr) -> str:
    """Nothing, for a formula too long to quote."""
    if isinstance(subject, Name):
        return called(graph, subject.name)
    text = in_symbols(graph, subject)
    return text if len(text) <= _LONGEST_FORMULA else ""
