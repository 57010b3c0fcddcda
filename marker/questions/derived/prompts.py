"""What the sheet asks for each thing that can be found, with its sign convention and a hint."""

from marker.questions.derived import wording
from marker.questions.derived.bodies import Unknown
from marker.questions.derived.layout import Layout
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
    "H": ("right", "to the right", _WHOLE),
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
_METHODS = {
    "joints": "the method of joints",
    "sections": "the method of sections",
    "unit load": "virtual work",
    "macaulay": "Macaulay's method",
}


def item_for(case: Case, id: str, wanted: Wanted, method: str) -> Item:
    layout, first = case.equilibrium.layout, next(iter(case.equilibrium.layout.joints))
    sense, tail = None, ""
    if isinstance(wanted, Diagram):
        name = "bending moment diagram" if wanted.kind == "M" else "shear force diagram"
        rule = (
            "drawn on the tension side"
            if wanted.kind == "M"
            else f"with {_shear_sense(layout)} positive"
        )
        hint = "Find the value at each joint, and then ask what shape joins each to the next."
        return Item(id, (), "diagram", f"Identify the {name}, {rule}.", name=name, hint=hint)
    if isinstance(wanted, Unknown):
        name, (sense, words, hint) = wording.noun(layout, wanted), _FORCES[wanted.kind]
        along = case.equilibrium.geometry.along(wanted.member) if wanted.member else None
        tail = f", taking {words or _shear_sense(layout)} as positive"
        if wanted.kind == "M" and wanted.member and along and not along.x.sign:
            level = [
                m
                for m in layout.beams_at(wanted.joint)
                if case.equilibrium.geometry.along(m).x.sign
            ]
            face = "right" if along.y.sign > 0 else "left"
            tail = f", taking tension on the {face} of {wanted.member.name} as positive"
            sense = sense if level and name.endswith(f"moment at {wanted.joint}") else None
    elif isinstance(wanted, Movement):
        what = {"down": "deflection", "right": "horizontal deflection", "clockwise": "rotation"}[
            wanted.way
        ]
        what = "vertical " * (wanted.way == "down" and layout.kind != "beam") + what
        name, sense = f"{what} of {wanted.joint}", wanted.way
        tail = (
            ", taking "
            f"{ {'down': 'downwards', 'right': 'to the right'}.get(wanted.way, wanted.way) } "
            "as positive"
        )
        hint = (
            "Integrate the curvature $M/EI$, or use a standard case."
            if layout.kind == "beam"
            else f"Put a unit load at {wanted.joint}, and use virtual work."
        )
    elif isinstance(wanted, Greatest):
        word = {1: "sagging ", -1: "hogging ", 0: ""}[wanted.sign]
        effect = "moment" if word else "bending moment" if wanted.kind == "M" else "shear force"
        name = f"greatest {word}{effect}"
        sense, tail = word.strip() or None, ", as a positive number"
        hint = "Sketch the shear force diagram, and see where it is largest or changes sign."
        if wanted.is_position:
            name, sense, tail = f"position of the {name}", None, f", as a distance from {first}"
    else:
        assert isinstance(wanted, Contraflexure)
        ends = f" in {wanted.members[0].start}{wanted.members[-1].end}" * (
            wanted.members != layout.members
        )
        name, tail = (
            f"point of contraflexure{ends}",
            f" that is nearest to {first}, as a distance from {first}",
        )
        tail += ", leaving aside any hinge" * bool(layout.hinges)
        hint = "Write the bending moment as a function of distance, and set it to zero."
    lead = f"Use {_METHODS.get(method, method)} to find" if method else "Find"
    return Item(id, (), "number", f"{lead} the {name}{tail}.", positive=sense, name=name, hint=hint)


def _shear_sense(layout: Layout) -> str:
    return (
        "an upward force to the left of the cut"
        if layout.kind == "beam"
        else "shear that turns the member clockwise"
    )


def stiffness_sentence(writer: Writer, layout: Layout) -> str:
    sentences = []
    for members, noun, unit in (
        (layout.beams, "bending stiffness", (1, 2)),
        (layout.bars, "axial stiffness", (1, 0)),
    ):
        is_lettered = any(
            m.stiffness is not None and writer.has_letters(m.stiffness) for m in members
        )
        noun += "" if is_lettered else " $EI$" if unit[1] else " $EA$"
        groups: dict[object, list[str]] = {}
        for member in members:
            groups.setdefault(member.stiffness, []).append(member.name)
        values = {
            m.stiffness: "the same" if m.stiffness is None else writer.datum(m.stiffness, unit)
            for m in members
        }
        if len(groups) == 1:
            (value,) = values.values()
            sentences.append(
                f"The {noun} is {value} {'for every bar' if members[0].is_bar else 'throughout'}."
            )
        elif groups:
            sentences.append(
                f"The {noun} is "
                f"{'; '.join(f'{values[k]} for {listed(v)}' for k, v in groups.items())}."
            )  # type: ignore[index]
    return " ".join(sentences) + " Ignore axial and shear strain in the members that bend." * (
        layout.kind == "frame"
    )
