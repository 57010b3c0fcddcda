"""The symbols and sentences of a derived question."""

from collections import Counter
from collections.abc import Collection, Iterable

from marker.questions.derived.bodies import Body, Unknown, cuts, moment_at, reactions, varies
from marker.questions.derived.equations import Equation, Term
from marker.questions.derived.layout import Layout, Member
from marker.wording import listed

_REACTIONS = {"V": "vertical reaction", "H": "horizontal reaction", "C": "fixing moment"}
_INTERNAL = {"N": "axial force", "S": "shear force", "M": "bending moment"}
_HELD = {
    "pin": "is pinned at {joints}",
    "fixed": "is built in at {joints}",
    "roller": "rests on {rollers} at {joints}",
    "wall roller": "bears against a wall on {rollers} at {joints}",
}


def _is_alone(layout: Layout, unknown: Unknown) -> bool:
    """Whether its joint is enough to say where it acts."""
    meeting = layout.beams_at(unknown.joint)
    shared = (
        unknown.kind == "M" and len({moment_at(layout, m, unknown.joint) for m in meeting}) == 1
    )
    runs_on = layout.kind == "beam" and unknown.kind != "M" and _is_bare(layout, unknown.joint)
    return len(meeting) == 1 or shared or runs_on


def symbol(
    layout: Layout,
    unknown: Unknown,
    mark: str = "",
    is_unit: bool = False,
    asked: Collection[object] = (),
) -> str:
    """At a wall M_A is the fixing moment, unless a wall's bending moment is `asked` for."""
    letter, place, member = unknown
    is_wall = layout.supports.get(place) == "fixed" and letter in "CM"
    walls = [joint for joint, hold in layout.supports.items() if hold == "fixed"]
    is_taken = any(moment_at(layout, m, j) in asked for j in walls for m in layout.beams_at(j))
    is_taken |= bool(mark)  # a released structure shows only its bending moments
    if member is None:
        letter = "M" if is_wall and not is_taken else letter
    elif letter == "T":
        place = member.name
    elif not _is_alone(layout, unknown) or (is_wall and not is_taken):
        place += member.other(place)
    return f"{letter.lower() if is_unit else letter}_{{{place}}}" + (f"^{{{mark}}}" if mark else "")


def noun(layout: Layout, unknown: Unknown) -> str:
    kind, joint, member = unknown
    if member is None:
        return f"{_REACTIONS[kind]} at {joint}"
    if kind == "T":
        return f"force in {member.name}"
    if layout.kind != "beam" and not varies(layout, kind, member):
        return f"{_INTERNAL[kind]} in {member.name}"
    return f"{_INTERNAL[kind]} {place_of(layout, unknown)}"


def _is_bare(layout: Layout, joint: str) -> bool:
    return joint not in layout.supports and all(load.path != (joint,) for load in layout.loads)


def _beside(member: Member, joint: str) -> str:
    return f"just {'left' if joint == member.end else 'right'} of {joint}"


def place_of(layout: Layout, unknown: Unknown) -> str:
    _, joint, member = unknown
    if member is None or _is_alone(layout, unknown):
        return f"at {joint}"
    if layout.kind == "beam":
        return _beside(member, joint)
    return f"in {member.name} at {joint}"


def _part(layout: Layout, body: Body) -> str:
    if body.kind == "whole":
        return f"the whole {layout.kind}"
    if body.kind == "joint":
        return f"joint {min(body.joints)}"
    if body.kind == "member":
        ends = (joint for _, joint, _ in cuts(layout, body))
        return f"{''.join(ends)} alone"
    if layout.kind == "beam":
        _, joint, is_left = next(cuts(layout, body))
        if joint in body.joints and not _is_bare(layout, joint):
            end = list(layout.joints)[0 if is_left else -1]
            return f"the part from {end} to just beyond {joint}"
        return f"the part to the {'left' if is_left else 'right'} of {joint}"
    joints = [j for j in layout.joints if j in body.joints or any(j in m[:2] for m in body.beams)]
    return f"the part {''.join(joints)}"


def free_body(layout: Layout, body: Body) -> str:
    cut = list(cuts(layout, body))
    if body.kind == "whole":
        return f"Draw the whole {layout.kind} as a free body.{_no_thrust(layout)}"
    if body.kind == "joint":
        return f"Isolate joint {min(body.joints)}, with every bar drawn in tension."
    keep = f"and keep {_part(layout, body)}."
    bars = [member.name for member, _, _ in cut if member.is_bar]
    joints = list(dict.fromkeys(joint for member, joint, _ in cut if not member.is_bar))
    if not joints:
        return f"Cut through {listed(bars)}, {keep}"
    if not bars and len(joints) == 1 and joints[0] in layout.hinges:
        return f"The hinge at {joints[0]} carries no moment. Part the {layout.kind} there, {keep}"
    if len(cut) == 1:
        return _one_cut(layout, body, *cut[0])
    places = [f"at {'the hinge ' * (joint in layout.hinges)}{joint}" for joint in joints]
    places += [f"through {listed(bars)}"] if bars else []
    return f"Cut the {layout.kind} {listed(places)}, {keep}"


def _one_cut(layout: Layout, body: Body, member: Member, joint: str, is_left: bool) -> str:
    if layout.kind != "beam":
        return f"Cut {member.name} at {joint}, and keep {_part(layout, body)}."
    where = f"at {joint}" if _is_bare(layout, joint) else _beside(member, joint)
    return f"Cut the beam {where}, and keep the part to the {'left' if is_left else 'right'}."


def varying_load(terms: Iterable[Term]) -> str:
    """How the equation treats a load that varies, if it has one."""
    shapes = Counter(
        t.action.load for t in terms if t.action.load and t.action.load.last is not None
    )
    if not shapes:
        return ""
    if max(shapes.values()) > 1:
        return "Split the varying load into two triangles, one for its value at each end."
    return "A triangle of load acts a third of the way from its heavy end."


def _no_thrust(layout: Layout) -> str:
    thrusts = [each.joint for each in reactions(layout) if each.kind == "H"]
    is_pushed = any(load.way in ("left", "right") for load in layout.loads)
    if is_pushed or len(thrusts) != 1 or layout.kind == "beam":
        return ""
    return f" No load is horizontal, so the reaction at {thrusts[0]} is vertical."


def how(layout: Layout, equation: Equation) -> str:
    if equation.way is None and equation.body.kind == "joint":
        return "Balance the moments."
    if equation.way is None:
        return f"Take moments about {equation.centre}."
    if equation.member is None:
        return f"Resolve {'vertically' if equation.way.y.sign else 'horizontally'}."
    return (
        f"Resolve {'along' if equation.is_along else 'at right angles to'} {equation.member.name}."
    )


def where_and_how(layout: Layout, equation: Equation, is_drawn: bool = False) -> str:
    body, words = equation.body, how(layout, equation)
    lead = f"{'At' if body.kind == 'joint' else 'For'} {_part(layout, body)}"
    if body.kind == "section" and not is_drawn:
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
    held = [_held(hold, joints) for hold, joints in by_hold.items()]
    supported = ", and ".join(held) if " and " in "".join(held) else listed(held)
    sentences = [f"The light {_subject(layout)} {supported}."]
    if layout.hinges:
        hinges = "a hinge" if len(layout.hinges) == 1 else "hinges"
        sentences.append(f"It has {hinges} at {listed(layout.hinges)}.")
    sentences.append(f"It carries the load{'s' * (len(layout.loads) > 1)} shown.")
    if layout.bars and layout.beams:
        are = "is a pin-ended bar" if len(layout.bars) == 1 else "are pin-ended bars"
        sentences.append(f"{listed(bar.name for bar in layout.bars)} {are}.")
    return " ".join(sentences)


def _subject(layout: Layout) -> str:
    joints = list(layout.joints)
    if layout.kind != "beam":
        return "pin-jointed truss" if layout.kind == "truss" else "frame"
    is_spelt = joints == sorted(joints) and len(joints) <= 5
    return f"beam {''.join(joints) if is_spelt else joints[0] + joints[-1]}"


def _held(hold: str, joints: list[str]) -> str:
    rollers = "a roller" if len(joints) == 1 else "rollers"
    return _HELD[hold].format(rollers=rollers, joints=listed(joints))
