"""The symbols and sentences of a derived question."""

from marker.questions.derived.bodies import Body, Unknown, cuts, moment_at
from marker.questions.derived.equations import Equation
from marker.questions.derived.layout import Layout
from marker.wording import listed

_REACTIONS = {"V": "vertical reaction", "H": "horizontal reaction", "C": "fixing moment"}
_INTERNAL = {"N": "axial force", "S": "shear force", "M": "bending moment"}
_HELD = {
    "pin": "is pinned at {}",
    "fixed": "is built in at {}",
    "roller": "rests on {}",
    "wall roller": "bears on {} against a wall",
}


def _is_alone(layout: Layout, unknown: Unknown) -> bool:
    """Whether its joint is enough to say where it acts."""
    meeting = layout.beams_at(unknown.joint)
    shared = (
        unknown.kind == "M" and len({moment_at(layout, m, unknown.joint) for m in meeting}) == 1
    )
    return len(meeting) == 1 or shared


def symbol(layout: Layout, unknown: Unknown, mark: str = "", is_unit: bool = False) -> str:
    letter, place = unknown.kind, unknown.joint
    if unknown.member is not None and (letter == "T" or not _is_alone(layout, unknown)):
        place = unknown.member.name if letter == "T" else place + unknown.member.other(place)
    return f"{letter.lower() if is_unit else letter}_{{{place}}}" + (f"^{{{mark}}}" if mark else "")


def noun(layout: Layout, unknown: Unknown) -> str:
    kind, joint, member = unknown
    if member is None:
        return f"{_REACTIONS[kind]} at {joint}"
    if kind == "T":
        return f"force in {member.name}"
    if _is_alone(layout, unknown):
        return f"{_INTERNAL[kind]} at {joint}"
    if layout.kind == "beam":
        return f"{_INTERNAL[kind]} just {'left' if joint == member.end else 'right'} of {joint}"
    return f"{_INTERNAL[kind]} in {member.name} at {joint}"


def _part(layout: Layout, body: Body) -> str:
    if body.kind == "whole":
        return f"the whole {layout.kind}"
    if body.kind == "joint":
        return f"joint {min(body.joints)}"
    if body.kind == "member":
        return f"{min(body.beams).name} alone"
    if layout.kind == "beam":
        _, joint, is_left = next(cuts(layout, body))
        return f"the part to the {'left' if is_left else 'right'} of {joint}"
    joints = [j for j in layout.joints if j in body.joints or any(j in m[:2] for m in body.beams)]
    return f"the part {''.join(joints)}"


def free_body(layout: Layout, body: Body) -> str:
    cut = list(cuts(layout, body))
    if body.kind == "whole":
        return f"Draw the whole {layout.kind} as a free body, with its reactions."
    if body.kind == "joint":
        return f"Isolate joint {min(body.joints)}, with every bar drawn in tension."
    places = [m.name if m.is_bar else j if j in layout.hinges else "" for m, j, _ in cut]
    if body.kind == "section":
        return f"Cut through {listed(places)}, and keep {_part(layout, body)}."
    if len(cut) == 1 and cut[0][1] in layout.hinges:
        return (
            f"The hinge at {cut[0][1]} carries no moment. Part the {layout.kind} there, and "
            f"keep {_part(layout, body)}."
        )
    where = listed(dict.fromkeys(f"through {m.name}" if m.is_bar else f"at {j}" for m, j, _ in cut))
    return f"Cut the {layout.kind} {where}, and keep {_part(layout, body)}."


def how(layout: Layout, equation: Equation) -> str:
    if equation.way is None:
        return f"Take moments about {equation.centre}."
    if equation.member is None:
        return f"Resolve {'vertically' if equation.way.y.sign else 'horizontally'}."
    return (
        f"Resolve {'along' if equation.is_along else 'at right angles to'} {equation.member.name}."
    )


def where_and_how(layout: Layout, equation: Equation) -> str:
    body, words = equation.body, how(layout, equation)
    lead = f"{'At' if body.kind == 'joint' else 'For'} {_part(layout, body)}"
    if body.kind == "section":
        lead += f", cut off through {listed(member.name for member, _, _ in cuts(layout, body))}"
    return f"{lead}, {words[0].lower()}{words[1:]}"


def nothing(layout: Layout, equation: Equation, unknown: Unknown) -> str:
    what = (
        f"{unknown.member.name} carries no force"
        if unknown.kind == "T" and unknown.member
        else f"there is no {noun(layout, unknown)}"
    )
    return f"{where_and_how(layout, equation)} Nothing is left to balance, so {what}."


def introduction(layout: Layout) -> str:
    by_hold: dict[str, list[str]] = {}
    for joint, hold in layout.supports.items():
        by_hold.setdefault(hold, []).append(joint)
    held = [
        _HELD[hold].format(
            ("a roller at " if len(joints) == 1 else "rollers at ") * ("roller" in hold)
            + listed(joints)
        )
        for hold, joints in by_hold.items()
    ]
    subject = {
        "beam": f"beam {''.join(layout.joints)}",
        "truss": "pin-jointed truss",
        "frame": "frame",
    }
    text = (
        f"The light {subject[layout.kind]} "
        f"{', and '.join(held) if ' and ' in ''.join(held) else listed(held)}."
    )
    if layout.hinges:
        text += (
            f" It has {'a hinge' if len(layout.hinges) == 1 else 'hinges'} at "
            f"{listed(layout.hinges)}."
        )
    if layout.bars and layout.beams:
        names = listed(bar.name for bar in layout.bars)
        text += (
            f" {names} {'is a pin-ended bar' if len(layout.bars) == 1 else 'are pin-ended bars'}."
        )
    return f"{text} It carries the load{'s' * (len(layout.loads) > 1)} shown."
