"""Why a drawn diagram is wrong: the rule that it breaks, and where. No reason gives a value."""

from collections.abc import Iterator

from marker.marking.sketches.outline import Frame, Outline, Stretch, Target
from marker.wording import listed

_WRONG_SIDE = {
    "shear": "the sign is wrong: shear is the net upward force to the left of the cut",
    "moment": "the line is on the wrong side: hogging goes above the beam and sagging below",
}
_WRONG_SIZE = {
    "shear": "the value is out: cut the beam there and add up the forces to the left",
    "moment": "the value is out: cut the beam there and take moments for one side",
}
_NO_STEP = {
    "shear": "no force is concentrated, so the shear has no step",
    "moment": "no couple acts, so the moment has no step",
}
_STEP = {
    "shear": "the shear steps by the size of the force there, and in its direction",
    "moment": "the moment steps by the size of the couple: towards hogging, if it is anticlockwise",
}


def reasons(frame: Frame, target: Target, drawn: Outline) -> tuple[str, ...]:
    """A sentence for each rule that is broken, in the order met from the left."""
    places: dict[str, list[str]] = {}
    for place, rule in _faults(frame, target, drawn):
        if rule:
            places.setdefault(rule, []).append(place)
    sentences = (f"{_listed(where)}, {rule}." for rule, where in places.items())
    return tuple(sentence[0].upper() + sentence[1:] for sentence in sentences)


def unclosed(frame: Frame, right: Target, drawn: Outline) -> str:
    """A warning, after a space, for a diagram that follows from wrong answers but cannot be."""
    for station in (len(drawn), 0):
        (own,), (wanted,) = _sides(drawn, station), _sides(right.outline, station)
        if right.is_zero(wanted) and not right.is_zero(own) and (rule := _why_zero(frame, station)):
            return (
                f" But the diagram must close at {frame.name(station)}: {rule}. "
                "Yours does not, which shows that an earlier answer is wrong."
            )
    return ""


def _listed(places: list[str]) -> str:
    if all(place.startswith("at ") for place in places):
        places = [places[0], *(place.removeprefix("at ") for place in places[1:])]
    return listed(places)


def _faults(frame: Frame, target: Target, drawn: Outline) -> Iterator[tuple[str, str]]:
    for station in range(len(drawn) + 1):
        here = frame.name(station)
        yield f"at {here}", _station_fault(frame, target, drawn, station)
        if station < len(drawn):
            fault = _stretch_fault(frame, target, drawn[station], target.outline[station])
            yield f"from {here} to {frame.name(station + 1)}", fault


def _sides(outline: Outline, station: int) -> list[float]:
    """The values to the left and right of a station; an end has only one."""
    left = [outline[station - 1].end] if station else []
    return left + ([outline[station].start] if station < len(outline) else [])


def _station_fault(frame: Frame, target: Target, drawn: Outline, station: int) -> str:
    kind = frame.plot.kind
    own, wanted = _sides(drawn, station), _sides(target.outline, station)
    wrong = [(a, b) for a, b in zip(own, wanted, strict=True) if not target.accepts(a, b)]
    if not wrong:
        return ""
    if all(target.is_zero(b) for _, b in wrong) and (rule := _why_zero(frame, station)):
        return rule
    step, wanted_step = own[-1] - own[0], wanted[-1] - wanted[0]
    if not target.is_near(step, wanted_step):
        return (_NO_STEP if target.is_zero(wanted_step) else _STEP)[kind]
    if kind == "moment" and len(own) == 2 and _is_supported(frame, station) and not any(own):
        return "the beam runs on over the support, so the moment there is not zero"
    if all(a * b < 0 and not target.is_zero(b) for a, b in wrong):
        return _WRONG_SIDE[kind]
    return _WRONG_SIZE[kind]


def _is_supported(frame: Frame, station: int) -> bool:
    return any(each.joint == frame.joint_at(station) for each in frame.plot.structure.supports)


def _why_zero(frame: Frame, station: int) -> str:
    """The boundary condition that makes a value zero, if one does."""
    kind = frame.plot.kind
    is_end = station in (0, len(frame.stations) - 1)
    if is_end and not _is_supported(frame, station):
        return f"the {kind} is zero at a free end, with nothing beyond it to balance"
    if kind == "moment" and (is_end or frame.joint_at(station) in frame.plot.structure.hinges):
        return "the moment is zero at a pin, which cannot resist turning"
    return ""


def _stretch_fault(frame: Frame, target: Target, own: Stretch, wanted: Stretch) -> str:
    if frame.plot.kind == "moment":
        if own.shape == wanted.shape:
            return ""
        if wanted.shape == "straight":
            return "there is no load, so the line is straight"
        if own.shape == "straight":
            return "the load is distributed, so the line is curved"
        return "the curve bulges the wrong way: on the tension side it follows the load"
    is_level = target.is_zero(wanted.end - wanted.start)
    ends_are_right = target.accepts(own.start, wanted.start) and target.accepts(own.end, wanted.end)
    slope_is_right = ends_are_right or target.is_near(
        own.end - own.start, wanted.end - wanted.start
    )
    if own.shape == wanted.shape and slope_is_right:
        return ""
    if wanted.shape != "straight":
        return "the load varies, so the shear is curved, and steepest where the load is heaviest"
    if is_level:
        return "there is no load, so the line is straight and level"
    return "the load is uniform, so the shear changes in a straight line, by the whole of that load"
