"""Reactions: a simple span or cantilever; then overhangs and couples; then a hinged beam."""

from string import ascii_uppercase
from typing import Any

from marker.questions.families.luck import Luck
from marker.questions.families.problem import Problem, Range, write

__all__ = ["design", "write"]

_FORCE, _SPREAD = Range("kN", 12, 48, 2), Range("kN/m", 4, 18, 1)


def design(level: int, luck: Luck) -> Problem:
    names = ascii_uppercase[: level + 2]
    places = [0.0]
    for _ in names[1:]:
        places.append(places[-1] + luck.pick((1.5, 2, 2.5, 3, 4)))
    hinges: list[str] = []
    if level == 1:
        supports = luck.pick(({"A": "pin", "C": "roller"},) * 2 + ({"A": "fixed"},))
    elif level == 2:
        supports = dict(zip(luck.pick(("AC", "BD", "AD")), ("pin", "roller"), strict=True))
    else:
        supports, hinges = luck.pick(
            (
                ({"A": "fixed", "E": "roller"}, ["C"]),
                ({"A": "fixed", "D": "roller"}, ["B"]),
                ({"A": "pin", "B": "roller", "E": "roller"}, ["C"]),
            )
        )
    free = [name for name in names if name not in (*supports, *hinges)]
    given = {"P": _FORCE, "w": _SPREAD}
    loads: list[dict[str, Any]] = [{"down": "P", "at": free[-1]}]
    start, end = luck.some(names, 2)
    spread = luck.pick(("w", "w", [0, "w"], ["w", 0])) if level == 3 else "w"
    loads.append({"down": spread, "from": start, "to": end})
    if level > 1 and len(free) > 1:
        way = luck.pick(("clockwise", "anticlockwise", "down"))
        name, values = ("Q", _FORCE) if way == "down" else ("M0", Range("kN*m", 15, 60, 5))
        given[name] = values
        loads.append({way: name, "at": free[0]})
    find = {f"v_{joint.lower()}": f"vertical reaction at {joint}" for joint in reversed(supports)}
    find |= {"m_a": "fixing moment at A"} if supports.get("A") == "fixed" else {}
    beam = {name: f"{place:g} m" for name, place in zip(names, places, strict=True)}
    return Problem(
        given, {"beam": beam, "supports": supports, "hinges": hinges, "loads": loads}, find
    )
