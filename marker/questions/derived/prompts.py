"""What the sheet asks for each thing that can be found, with its sign convention and a hint."""

from collections.abc import Sequence
from typing import NamedTuple

from marker.notation.formulas.expr import Expr
from marker.questions.derived import wording
from marker.questions.derived.bodies import Unknown
from marker.questions.derived.layout import Layout, Member
from marker.questions.derived.movements import Movement
from marker.questions.derived.phrases import Contraflexure, Diagram, Greatest, Wanted
from marker.questions.derived.statics import Case
from marker.questions.derived.writer import Writer
from marker.questions.graph.model import Item
from marker.wording import listed

_CUT = "Cut the structure there, keep the side with fewer forces on it, and "
_WHOLE = "Draw a free body. Look for one equation that leaves out the other unknown reactions."
# The positive sense, that in words, and a hint.
_FORCES = {
    "V": ("up", "upwards", _WHOLE),
    "H": ("right", "rightwards", _WHOLE),
    "C": ("anticlockwise", "anticlockwise", "Take moments about the support."),
    "T": (
        "tension",
        "tension",
        "Look for a joint or a cut where this is the only force that you cannot leave out.",
    ),
    "N": ("tension", "tension", _CUT + "resolve along the member."),
    "S": (None, "", _CUT + "resolve across the member."),
    "M": ("sagging", "sagging", _CUT + "take moments about the cut."),
}
_MOVEMENTS = {
    "down": ("vertical deflection", "downwards"),
    "right": ("horizontal deflection", "rightwards"),
    "clockwise": ("rotation", "clockwise"),
}
_METHODS = {
    "joints": "the method of joints",
    "sections": "the method of sections",
    "unit load": "virtual work",
    "macaulay": "Macaulay's method",
}


class _Asked(NamedTuple):
    name: str
    tail: str  # what follows the name in the prompt
    hint: str
    positive: str | None = None


def item_for(case: Case, id: str, wanted: Wanted, method: str) -> Item:
    layout = case.equilibrium.layout
    if isinstance(wanted, Diagram):
        name, tail, hint, _ = _diagram(layout, wanted)
        return Item(id, (), "diagram", f"Identify the {name}{tail}.", name=name, hint=hint)
    if isinstance(wanted, Unknown):
        name, tail, hint, sense = _force(case, wanted)
    elif isinstance(wanted, Movement):
        name, tail, hint, sense = _movement(layout, wanted)
    elif isinstance(wanted, Greatest):
        name, tail, hint, sense = _greatest(layout, wanted)
    else:
        name, tail, hint, sense = _contraflexure(layout, wanted)
    lead = f"Use {_METHODS.get(method, method)} to find" if method else "Find"
    return Item(id, (), "number", f"{lead} the {name}{tail}.", positive=sense, name=name, hint=hint)


def _diagram(layout: Layout, wanted: Diagram) -> _Asked:
    hint = "Find the value at each joint, and then ask what shape joins each to the next."
    if wanted.kind == "M":
        return _Asked("bending moment diagram", ", drawn on the tension side", hint)
    return _Asked("shear force diagram", f", taking {_shear_sense(layout)} as positive", hint)


def _force(case: Case, wanted: Unknown) -> _Asked:
    layout, along = case.equilibrium.layout, case.equilibrium.geometry.along
    name, (sense, words, hint) = wording.noun(layout, wanted), _FORCES[wanted.kind]
    if wanted.kind == "M" and wanted.member and not along(wanted.member).x.sign:
        face = "right" if along(wanted.member).y.sign > 0 else "left"
        words = f"tension on the {face} of {wanted.member.name}"
        beams = [each for each in layout.beams_at(wanted.joint) if along(each).x.sign]
        if beams and name.endswith(f"moment at {wanted.joint}"):  # it runs on round a corner
            words = f"sagging in {beams[0].name}"
        else:
            sense = None
    return _Asked(name, f", taking {words or _shear_sense(layout)} as positive", hint, sense)


def _movement(layout: Layout, wanted: Movement) -> _Asked:
    what, way = _MOVEMENTS[wanted.way]
    unit = "couple" if wanted.is_turn else "load"
    hint = f"Put a unit {unit} at {wanted.joint}, and use virtual work."
    if layout.kind == "beam":
        what = what.removeprefix("vertical ")
        hint = "Integrate the curvature $M/EI$, or use a standard case."
    return _Asked(f"{what} of {wanted.joint}", f", taking {way} as positive", hint, wanted.way)


def _greatest(layout: Layout, wanted: Greatest) -> _Asked:
    sense = {1: "sagging", -1: "hogging", 0: None}[wanted.sign]
    effect = f"{sense or 'bending'} moment" if wanted.kind == "M" else "shear force"
    hint = "Sketch the shear force diagram, and see where it is largest or changes sign."
    if wanted.is_position:
        tail = f", as a distance from {next(iter(layout.joints))}"
        return _Asked(f"position of the greatest {effect}", tail, hint)
    return _Asked(f"greatest {effect}", ", as a positive number", hint, sense)


def _contraflexure(layout: Layout, wanted: Contraflexure) -> _Asked:
    first, name = next(iter(layout.joints)), "point of contraflexure"
    if wanted.members != layout.members:
        name += f" in {wanted.members[0].start}{wanted.members[-1].end}"
    tail = f" that is nearest to {first}, as a distance from {first}"
    aside = ["any hinge"] * bool(layout.hinges)
    aside += ["any step at a couple"] * any(load.is_couple for load in layout.loads)
    tail += f", leaving aside {listed(aside)}" if aside else ""
    hint = "Write the bending moment as a function of distance, and set it to zero."
    return _Asked(name, tail, hint)


def _shear_sense(layout: Layout) -> str:
    if layout.kind == "beam":
        return "an upward force to the left of the cut"
    return "shear that turns the member clockwise"


def stiffness_sentence(writer: Writer, layout: Layout) -> str:
    sentences = [_stiffness(writer, members) for members in (layout.beams, layout.bars) if members]
    if layout.kind == "frame":
        where = " in the members that bend" if layout.bars else ""
        sentences.append(f"Ignore axial and shear strain{where}.")
    return " ".join(sentences)


def _stiffness(writer: Writer, members: Sequence[Member]) -> str:
    is_bar = members[0].is_bar
    noun, letters = ("axial stiffness", "$EA$") if is_bar else ("bending stiffness", "$EI$")
    groups: dict[Expr | None, list[str]] = {}
    for member in members:
        groups.setdefault(member.stiffness, []).append(member.name)
    if not any(each is not None and writer.has_letters(each) for each in groups):
        noun += f" {letters}"
    unit = (1, 0) if is_bar else (1, 2)
    values = ["the same" if each is None else writer.datum(each, unit) for each in groups]
    if len(groups) == 1:
        bars = members[0].name if len(members) == 1 else "every bar"
        return f"The {noun} is {values[0]} {f'for {bars}' if is_bar else 'throughout'}."
    parts = (f"{v} for {listed(names)}" for v, names in zip(values, groups.values(), strict=True))
    return f"The {noun} is {'; '.join(parts)}."
