"""Reading the description of a structure, from a YAML file or from Python, into a `Layout`."""

import math
import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, suppress
from itertools import pairwise
from string import ascii_uppercase
from typing import Any, cast, get_args

from marker.errors import did_you_mean
from marker.notation.errors import NotationError
from marker.notation.formulas.dimensions import dimension_of
from marker.notation.formulas.expr import Expr, UnitOf, lift
from marker.notation.parsing.formula import parse_formula
from marker.notation.quantities.reference import reference_quantity
from marker.notation.units.parsing import parse_unit
from marker.questions.authoring.loaded import Code
from marker.questions.derived.layout import AXES, ZERO, Hold, Layout, Load, Member, Point, Way
from marker.questions.derived.lengths import Length
from marker.questions.derived.samples import Samples
from marker.questions.graph.model import AuthorError, Graph

At = Callable[..., AbstractContextManager[None]]
MOST_JOINTS = 24
_KEYS = ("beam", "joints", "bars", "members", "supports", "hinges", "EI", "EA", "loads")
_WAYS = get_args(Way)
_HOLDS: dict[str, Hold] = {hold: hold for hold in get_args(Hold)} | {
    "pinned": "pin", "built-in": "fixed", "built in": "fixed", "clamped": "fixed",
}  # fmt: skip
_KINDS = {
    "m": "a length, as 4 m",
    "kN": "a force, as 20 kN",
    "kN/m": "a load per unit length, as 5 kN/m",
    "kN*m": "a moment, as 30 kN*m",
    "kN*m^2": "a bending stiffness, as 9000 kN*m^2",
}


class Description:
    """`at` gives a context in which an error is put down to a field. `order` must hold of
    a draw.
    """

    def __init__(self, data: Mapping[str, Any], graph: Graph, code: Code, at: At) -> None:
        self._data, self._graph, self._code, self._at = data, graph, code, at
        self._joints: dict[str, Point] = {}
        self.order: list[Expr] = []
        for key in data:
            with at(key):
                _require_known(key, _KEYS, "part of a structure")
        with at():
            if ("beam" in data) == ("joints" in data):
                raise AuthorError("give either 'beam', or 'joints' with 'bars' or 'members'.")
        self._is_beam = "beam" in data
        self._read_joints("beam" if self._is_beam else "joints")
        listed = _sequence(data.get("loads", ()), at, "loads")
        places = [self._places(index, each) for index, each in enumerate(listed)]
        if self._is_beam:
            self._settle_order()
        self._members = self._read_members()
        loads = [self._load(n, each, *places[n]) for n, each in enumerate(listed)]
        with at("loads"):
            if not loads:
                raise AuthorError("the structure has no loads. Add one, as {down: 20 kN, at: B}.")
        kind = "truss" if all(each.is_bar for each in self._members) else "frame"
        ys = {
            self.samples.sign(y - next(iter(self._joints.values()))[1])
            for _, y in self._joints.values()
        }
        is_level = ys == {0} and not any(each.is_bar for each in self._members)
        if is_level:
            self._joints = dict(
                sorted(self._joints.items(), key=lambda j: self.samples.size(j[1][0]))
            )
            self._members.sort(key=lambda member: list(self._joints).index(member.start))
        self.layout = Layout(
            self._joints,
            tuple(self._members),
            self._supports(),
            self._hinges(loads),
            tuple(loads),
            "beam" if is_level else cast(Any, kind),
        )

    def quantity(self, value: Any, unit: str) -> Expr:
        wanted = parse_unit(unit).dimension
        readings, fault = [], None
        if isinstance(value, Expr | int | float):
            readings.append(lift(value))
        elif isinstance(value, str):
            try:
                readings.append(parse_formula(value.lstrip("= "), self._graph.nodes))
            except NotationError as error:
                fault = error
            with suppress(NotationError):
                number, own = reference_quantity(value, None)
                number = int(number) if float(number).is_integer() else number
                readings += [lift(number) * UnitOf(own) if number else ZERO] if own.text else []
        for formula in readings:
            found = dimension_of(formula, lambda name: self._graph.nodes[name].dimension, {})
            if found in (None, wanted):
                return formula
        if fault and not readings:
            raise fault
        shown = f"'{value}'" if isinstance(value, str) else "this"
        raise AuthorError(f"{shown} should be {_KINDS[unit]}, or a formula in the givens for one.")

    def joint(self, name: Any) -> str:
        _require_known(name, self._joints, "joint")
        return str(name)

    def _read_joints(self, key: str) -> None:
        with self._at(key):
            listed = self._data[key]
            if not isinstance(listed, Mapping) or not 2 <= len(listed) <= MOST_JOINTS:
                example = "{A: 0 m, B: 6 m}" if self._is_beam else "{A: [0 m, 0 m], B: [4 m, 3 m]}"
                raise AuthorError(f"list from 2 to {MOST_JOINTS} joints, as {example}.")
        for name, place in listed.items():
            with self._at(key, name):
                if not re.fullmatch(r"[A-Z]\d?", name):
                    raise AuthorError(f"name a joint by a capital letter, not '{name}'.")
                place = (place, 0) if self._is_beam else place
                if not isinstance(place, list | tuple) or len(place) != 2:
                    raise AuthorError(f"give {name} its x and y, as [4 m, 3 m].")
                x, y = (Length.of(self.quantity(each, "m")) for each in place)
                self._joints[name] = x, y
        with self._at(key):
            self.samples = Samples(self._graph, self._code)
            if self._is_beam:
                self._keep_in_order()
            self._require_apart()

    def _require_apart(self) -> None:
        seen: dict[tuple[float, ...], str] = {}
        for name, point in self._joints.items():
            place = tuple(round(self.samples.size(each)[0], 9) for each in point)
            if not all(map(math.isfinite, place)):
                raise AuthorError(f"the position of {name} has no value.")
            if seen.setdefault(place, name) != name:
                raise AuthorError(f"{seen[place]} and {name} are at the same place. Move one.")

    def _keep_in_order(self) -> None:
        pairs = list(pairwise(self._joints.items()))
        tests = [(b[0] - a[0]).formula > 0 for (_, a), (_, b) in pairs]
        try:
            self.samples = Samples(self._graph, self._code, tests)
        except AuthorError:
            wrong = [(p, q) for (p, a), (q, b) in pairs if self.samples.sign(b[0] - a[0]) <= 0]
            left, right = (wrong or [(pairs[0][0][0], pairs[0][1][0])])[0]
            raise AuthorError(
                f"{right} must lie to the right of {left}. List the joints from left to "
                "right, each "
                "at its distance from the left end. Give a symbol a typical value, as a: 2 m."
            ) from None
        self.order = tests

    def _settle_order(self) -> None:
        self._joints = dict(sorted(self._joints.items(), key=lambda j: self.samples.size(j[1][0])))
        with self._at("loads"):
            self._keep_in_order()

    def _places(self, index: int, load: Any) -> tuple[str, ...]:
        with self._at("loads", index):
            if not isinstance(load, Mapping):
                raise AuthorError("write a load as {down: 20 kN, at: B}.")
            for key in load:
                _require_known(key, (*_WAYS, "at", "from", "to", "on_plan"), "field of a load")
            keys = [key for key in ("at", "from", "to") if key in load]
            if keys not in (["at"], ["from", "to"]):
                raise AuthorError("say where the load acts, with 'at', or with 'from' and 'to'.")
            return tuple(self._place(load[key]) for key in keys)

    def _place(self, place: Any) -> str:
        """A joint. On a beam, a distance from the left end is given a letter of its own."""
        is_name = isinstance(place, str) and re.fullmatch(r"[A-Z]\d?", place)
        if not self._is_beam or (
            is_name and (place in self._joints or place not in self._graph.nodes)
        ):
            return self.joint(place)
        x = Length.of(self.quantity(place, "m"))
        sides = {name: self.samples.sign(x - point[0]) for name, point in self._joints.items()}
        if same := [name for name, side in sides.items() if not side]:
            return same[0]
        if len(set(sides.values())) == 1:
            raise AuthorError("the load is off the end of the beam.")
        free = [
            n for n in ascii_uppercase if n not in (*self._joints, *self._graph.nodes, *"IMOSV")
        ]
        if not free or len(self._joints) >= MOST_JOINTS:
            raise AuthorError("the beam has too many points. Take some loads off it.")
        self._joints[free[0]] = x, Length()
        return free[0]

    def _read_members(self) -> list[Member]:
        listed = [(*ends, False) for ends in pairwise(self._joints) if self._is_beam]
        for key in ("bars", "members"):
            for index, text in enumerate(_sequence(self._data.get(key, ()), self._at, key)):
                with self._at(key, index):
                    if self._is_beam:
                        raise AuthorError(f"a 'beam' has no '{key}'. Use 'joints' for a frame.")
                    listed += [(*ends, key == "bars") for ends in pairwise(self._chain(text))]
        with self._at():
            if not listed:
                raise AuthorError("add 'bars', which are pinned, or 'members', which bend.")
            if same := [a for a, b, _ in listed if a == b]:
                raise AuthorError(f"a member joins {same[0]} to itself.")
        members = list(self._oriented([Member(*each) for each in listed]))
        stiff = {key: self._stiffnesses(key, members) for key in ("EI", "EA")}
        return [m._replace(stiffness=stiff["EA" if m.is_bar else "EI"].get(m)) for m in members]

    def _chain(self, text: Any) -> list[str]:
        names = re.findall(r"[A-Za-z]\d?", text) if isinstance(text, str) else []
        if len(names) < 2:
            raise AuthorError("name a member by its two joints, as AB.")
        return list(map(self.joint, names))

    def _oriented(self, members: list[Member]) -> Iterator[Member]:
        """From left to right. A post runs on from the member that it meets, or else upwards."""

        def run(member: Member, axis: int) -> int:
            ends = self._joints[member.start], self._joints[member.end]
            return self.samples.sign(ends[1][axis] - ends[0][axis])

        def turned(member: Member) -> Member:
            return member._replace(start=member.end, end=member.start)

        members = [turned(m) if (run(m, 0) or run(m, 1)) < 0 else m for m in members]
        level = [m for m in members if run(m, 0) and not m.is_bar]
        for member in members:
            x = self._joints[member.start][0]
            line = [j for j, point in self._joints.items() if not self.samples.sign(point[0] - x)]
            height = {j: self.samples.size(self._joints[j][1])[0] for j in line}
            leads = [
                (m.start in line)
                == (height[m.start if m.start in line else m.end] > height[member.start])
                for m in level
                if m.start in line or m.end in line
            ]
            yield turned(member) if not run(member, 0) and leads and not any(leads) else member

    def _stiffnesses(self, key: str, members: list[Member]) -> dict[Member, Expr]:
        """One for all; or by stretch, as {AB: 2*EI, others: EI}."""
        given, found = self._data.get(key), dict[Member, Expr]()
        own = [member for member in members if member.is_bar == (key == "EA")]
        table = {} if given is None else given if isinstance(given, Mapping) else {"others": given}
        for name, value in sorted(table.items(), key=lambda pair: pair[0] != "others"):
            with self._at(key, name):
                if not own:
                    kind = "bars" if key == "EA" else "members that bend"
                    raise AuthorError(f"{key} is for {kind}, and this structure has none.")
                formula = self.quantity(value, "kN" if key == "EA" else "kN*m^2")
                if not self.samples.values(formula)[0] > 0:
                    raise AuthorError(f"{key} must be positive.")
                ends = [] if name == "others" else self._chain(name)
                path = [j for pair in pairwise(ends) for j in self._path(*pair, members)]
                pairs = list(map(set, pairwise(path)))
                found |= {m: formula for m in own if not ends or {m.start, m.end} in pairs}
        with self._at(key):
            if found and (missing := [member.name for member in own if member not in found]):
                raise AuthorError(f"{missing[0]} has no {key}. Add it, or 'others'.")
        return found

    def _path(self, start: str, end: str, members: list[Member]) -> list[str]:
        """The joints on the straight line from one to the other, each joined to the next."""
        size = self.samples.size
        places = {j: complex(size(x)[0], size(y)[0]) for j, (x, y) in self._joints.items()}
        if start == end:
            raise AuthorError(f"'from' and 'to' are both {start}.")
        shares = {j: (z - places[start]) / (places[end] - places[start]) for j, z in places.items()}
        on = (j for j, z in shares.items() if abs(z.imag) < 1e-9 and -1e-9 < z.real < 1 + 1e-9)
        path, joined = sorted(on, key=lambda j: shares[j].real), [{m.start, m.end} for m in members]
        if {start, end} in joined:
            return [start, end]
        if not all(set(pair) in joined for pair in pairwise(path)):
            raise AuthorError(f"no straight member runs from {start} to {end}. Take each in turn.")
        return path

    def _load(self, index: int, fields: Mapping[str, Any], *places: str) -> Load:
        with self._at("loads", index):
            ways = [way for way in _WAYS if way in fields]
            if len(ways) != 1:
                raise AuthorError(f"give the load just one of {', '.join(_WAYS)}.")
            way, size = ways[0], fields[ways[0]]
            if len(places) == 1:
                if way not in AXES and all(m.is_bar for m in self._members if places[0] in m[:2]):
                    raise AuthorError(f"a couple cannot act on the pin at {places[0]}.")
                return Load(places, way, self.quantity(size, "kN" if way in AXES else "kN*m"))
            path = self._path(places[0], places[1], self._members)
            if way not in AXES:
                raise AuthorError("a couple acts at one joint. Use 'at'.")
            if any(
                m.is_bar and {m.start, m.end} in map(set, pairwise(path)) for m in self._members
            ):
                raise AuthorError("a bar is loaded only at its ends. Put the load on the joints.")
            sizes = size if isinstance(size, list | tuple) else [size]
            if len(sizes) > 2 or not sizes:
                raise AuthorError("a load that varies has two values, as [0, 12 kN/m].")
            first, *last = (self.quantity(each, "kN/m") for each in sizes)
            on_plan = str(fields.get("on_plan", "")).lower() in ("true", "yes")
            return Load(
                tuple(path), way, first, last[0] if last not in ([], [first]) else None, on_plan
            )

    def _supports(self) -> dict[str, Hold]:
        with self._at("supports"):
            listed = self._data.get("supports")
            if not isinstance(listed, Mapping) or not listed:
                raise AuthorError("list the supports, as {A: pin, B: roller}.")
        found: dict[str, Hold] = {}
        for name, hold in listed.items():
            with self._at("supports", name):
                _require_known(hold, _HOLDS, "kind of support")
                found[self.joint(name)] = _HOLDS[hold]
                bends = any(name in m[:2] and not m.is_bar for m in self._members)
                found[name] = "pin" if found[name] == "fixed" and not bends else found[name]
        return {joint: found[joint] for joint in self._joints if joint in found}

    def _hinges(self, loads: list[Load]) -> tuple[str, ...]:
        listed = _sequence(self._data.get("hinges", ()), self._at, "hinges")
        with self._at("hinges"):
            for joint in map(self.joint, listed):
                if any(load.is_couple and load.path == (joint,) for load in loads):
                    raise AuthorError(f"a couple cannot act on the hinge at {joint}. Move it.")
                if _HOLDS.get(self._data["supports"].get(joint)) == "fixed":
                    raise AuthorError(f"{joint} is both fixed and hinged. Make it a pin.")
        return tuple(
            j for j in listed if sum(j in m[:2] and not m.is_bar for m in self._members) > 1
        )


def _sequence(value: Any, at: At, key: str) -> list[Any]:
    if isinstance(value, str):
        return re.findall(r"[^\s,]+", value)
    with at(key):
        if not isinstance(value, list | tuple):
            raise AuthorError(f"{key} should be a list. Write it as [a, b], or as lines of '- a'.")
    return list(value)


def _require_known(word: Any, known: Any, what: str) -> None:
    if not isinstance(word, str) or word not in known:
        hint = did_you_mean(str(word), known) or f" Use one of: {', '.join(known)}."
        raise AuthorError(f"'{word}' is not a {what}.{hint}")
