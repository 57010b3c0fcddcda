"""Greatest moments and shears, and points of contraflexure.

Where these fall depends on the data. The working covers the places that the sample draws show,
and any other draw is turned away.
"""

from collections.abc import Callable, Sequence
from functools import partial

from marker.notation.formulas.chains import Signed
from marker.notation.formulas.expr import Expr, Name, Number, call
from marker.questions.derived import wording
from marker.questions.derived.bodies import Unknown, moment_at, reactions
from marker.questions.derived.geometry import Factor, total
from marker.questions.derived.layout import ZERO, Member
from marker.questions.derived.mistakes import Wrong, distinct
from marker.questions.derived.places import CLEAR, Place
from marker.questions.derived.sides import Sides
from marker.questions.derived.statics import Case
from marker.questions.derived.writer import FORCE, LENGTH, MOMENT
from marker.questions.graph.model import AuthorError

_SENSES = {1: "sagging", -1: "hogging", 0: ""}


class Peaks:
    def __init__(self, case: Case) -> None:
        self._case, self._writer = case, case.writer
        self._layout, self._geometry = case.equilibrium.layout, case.equilibrium.geometry
        self._zero_shear: dict[Place, Expr] = {}

    def greatest(self, places: Sequence[Place], kind: str, sign: int, latex: str) -> Name:
        writer, word = self._writer, _SENSES[sign]
        if not places:
            return writer.step(latex, ZERO, MOMENT, f"The moment is nowhere {word}.", 0.3)
        where = " or ".join(dict.fromkeys(self._words(place, kind) for place in places))
        if kind == "S":
            why = "The shear force steps at each point force, and between them follows the load."
            writer.q.explain(f"{why} It is greatest {where}.")
        else:
            self._locate(word, where)
        if len(places) == 1 and not places[0].joint and sign == 1:
            return self._within(places[0], latex, clamped=False)
        values = [self._value(place, kind, len(places) > 1) for place in places]
        sizes = [
            total([((sign or (-1 if place.rising else 1)) * own, value)])
            for place, (own, value) in zip(places, values, strict=True)
        ]
        unit = MOMENT if kind == "M" else FORCE
        if len(sizes) > 1:
            return writer.step(latex, call("max", *sizes), unit, "Take the larger.", 0.5)
        size = sizes[0]
        if isinstance(size, Name) and writer.is_last(size):
            return size
        return writer.step(latex, size, unit, "", 0.3)

    def _locate(self, word: str, where: str) -> None:
        layout = self._layout
        others = ["at a wall"] * ("fixed" in layout.supports.values())
        others += ["at a couple"] * any(load.is_couple for load in layout.loads)
        others += ["at a corner"] * (layout.kind == "frame")
        why = ", or ".join(["The moment peaks where the shear force changes sign", *others])
        sentences = f"{why}.", f"The {word or 'largest'} peak is {where}."
        if new := [each for each in sentences if self._writer.is_new(each)]:
            self._writer.q.explain(" ".join(new))

    def _words(self, place: Place, kind: str) -> str:
        if not place.joint:
            return f"within {place.member.name}"
        return wording.place_of(self._layout, Unknown(kind, place.joint, place.member))

    def rename(self, step: Name, item: Name) -> None:
        self._zero_shear.update({place: item for place, s in self._zero_shear.items() if s == step})

    def position(self, place: Place, sign: int) -> Name:
        self._locate(_SENSES[sign], self._words(place, "M"))
        along = ZERO if place.joint else self._zero_shear.get(place)
        if along is None:
            along = self._where_shear_is_zero(place, clamped=False)
        return self._from_left(place.joint or place.member.start, along, r"x_\mathrm{max}")

    def contraflexure(self, place: Place) -> Name:
        writer, member = self._writer, place.member
        M, S, w, k = self._start(member)
        s = writer.letter("s")
        writer.q.explain(
            f"The moment changes sign within {member.name}. At a distance $s$ from {member.start}:"
        )
        writer.equation("M", _moment(M, S, w, k, s), "0")
        if k != ZERO:
            x, L = writer.variable(), self._geometry.length(member)
            along = call("root", _moment(M, S, w, k, x), x, CLEAR * L, (1 - CLEAR) * L)
        else:
            along = _zero_moment(M, S, w, place.rising)
        ways = self._other_ways(member, partial(_zero_moment, w=w, is_rising=place.rising))
        is_straight = w == ZERO and k == ZERO
        say = "" if is_straight else f"Take the root that lies within {member.name}."
        step = writer.show(writer.hidden("s", along, LENGTH), say, k == ZERO, 1.5)
        writer.other_ways[step.name] = ways if k == ZERO else {}
        return self._from_left(member.start, step, "x_0")

    def _other_ways(
        self, member: Member, formula: Callable[[Expr, Expr], Expr]
    ) -> dict[object, Expr]:
        """The formula, in the moment and shear at the member's start as each side gives them."""
        others = Sides(self._case).at_end(member, member.start)
        return {choice: formula(*forces) for choice, forces in others.items()}

    def _from_left(self, joint: str, along: Expr, latex: str) -> Name:
        first = next(iter(self._layout.joints))
        if joint == first and isinstance(along, Name):
            return along
        before = ZERO if joint == first else self._geometry.distance(first, joint)
        return self._writer.step(
            latex, total([(1, before), (1, along)]), LENGTH, f"Measured from {first}:", 0.3
        )

    def _value(self, place: Place, kind: str, clamped: bool) -> Signed:
        fixing = self._case.known.get(Unknown("C", place.joint))
        if kind == "M" and fixing is not None and self._is_bare_end(place.joint):
            return 1 if place.joint == place.member.end else -1, fixing
        reaction = Unknown("V", place.joint)
        if kind == "S" and place.joint and self._is_reaction(reaction):
            return 1 if place.joint == place.member.start else -1, self._case.find(reaction)
        if place.joint:
            own = moment_at(self._layout, place.member, place.joint)
            own = own if kind == "M" else Unknown(kind, place.joint, place.member)
            others = Sides(self._case).at_end(place.member, place.joint)
            if isinstance(found := self._case.find(own), Name):
                ways = {choice: forces[kind == "S"] for choice, forces in others.items()}
                self._writer.other_ways[found.name] = ways
            return 1, found
        if kind == "S":
            raise AuthorError(
                "the shear is greatest within a load that changes sign. Add a joint there."
            )
        return 1, self._within(place, rf"M_\mathrm{{{place.member.name}}}", clamped)

    def _start(self, member: Member) -> tuple[Expr, Expr, Expr, Expr]:
        """The moment, shear and load at a member's start, and the rate at which the load grows."""
        case, joint = self._case, member.start
        S, moment = self._shear(member), moment_at(self._layout, member, joint)
        case.note_zeros([] if joint in self._layout.hinges else [moment])
        M = ZERO if joint in self._layout.hinges else case.find(moment)
        w1, w2 = (self._geometry.pressure(member, end, case.loads) for end in member[:2])
        rate = ZERO if w1 == w2 else total([(1, w2), (-1, w1)]) / self._geometry.length(member)
        if rate != ZERO and self._writer.is_new(f"the load along {member.name}"):
            self._writer.q.explain(f"At a distance $s$ from {joint}, the load on {member.name} is:")
            self._writer.equation("w(s)", total([(1, w1), (1, rate * self._writer.letter("s"))]))
        return M, S, w1, rate

    def _shear(self, member: Member) -> Expr:
        """Just within the member. At the beam's first support that is the reaction itself."""
        case, joint = self._case, member.start
        shear, reaction = Unknown("S", joint, member), Unknown("V", joint)
        is_reaction = self._is_reaction(reaction) and shear not in case.known
        return case.find(reaction if is_reaction else shear)

    def _is_reaction(self, force: Unknown) -> bool:
        """Whether it is one, and the only force at its end of the beam."""
        return self._is_bare_end(force.joint) and force in reactions(self._layout)

    def _is_bare_end(self, joint: str) -> bool:
        """An end of a beam, with no point load or couple on it."""
        is_end = self._layout.kind == "beam" and len(self._layout.meeting[joint]) == 1
        return is_end and all(load.path != (joint,) for load in self._case.loads)

    def _where_shear_is_zero(self, place: Place, clamped: bool) -> Expr:
        writer, member, (_, S, w, k) = self._writer, place.member, self._start(place.member)
        say = f"The shear force falls to zero at a distance $s$ from {member.start}."
        if k != ZERO:
            s = writer.letter("s")
            growth = Factor(-1, (s**2,), (Number(2),)).of(k)
            writer.q.explain(say)
            writer.equation("S", total([(1, S), Factor(-1).of(w, s), growth]), "0")
            say = f"Take the root that lies within {member.name}."

        def along(S: Expr) -> Expr:
            s = _zero_shear(S, w, k, place.rising, clamped)
            return call("min", call("max", s, 0), self._geometry.length(member)) if clamped else s

        ways = self._other_ways(member, lambda _, shear: along(shear))
        found = writer.show(writer.hidden("s", along(S), LENGTH), say, k == ZERO, 1 + (k != ZERO))
        writer.other_ways[found.name] = ways
        self._zero_shear[place] = found
        return found

    def _within(self, place: Place, latex: str, clamped: bool) -> Name:
        if place not in self._zero_shear:
            self._where_shear_is_zero(place, clamped)
        s = self._zero_shear[place]
        (M, S, w, k), writer = self._start(place.member), self._writer
        ways = self._other_ways(place.member, partial(_moment, w=w, k=k, s=s))
        name = writer.step(
            latex, _moment(M, S, w, k, s), MOMENT, "Take moments about the point of zero shear."
        )
        writer.other_ways[name.name] = ways
        middle = _moment(M, S, w, k, self._geometry.length(place.member) / 2)
        wrong = [
            Wrong(
                "peak_at_middle",
                middle,
                "0",
                f"That is the moment halfway along {place.member.name}. The peak is where "
                "the shear force is zero.",
                "took the peak moment at midspan, and not where the shear is zero",
            ),
            Wrong(
                "load_left_out",
                _moment(M, S, ZERO, ZERO, s),
                "0",
                "You have left the spread load out of the free body.",
                "left the spread load out of the free body",
            ),
        ]
        writer.mistakes[name.name] = distinct(writer.samples, name, wrong)
        return name


def _moment(M: Expr, S: Expr, w: Expr, k: Expr, s: Expr) -> Expr:
    curved = (
        Factor(-1, (s**n,), (Number(over),)).of(size) for size, n, over in ((w, 2, 2), (k, 3, 6))
    )
    return total([(1, M), Factor(1).of(S, s), *curved])


def _zero_shear(S: Expr, w: Expr, k: Expr, is_rising: bool, clamped: bool) -> Expr:
    if k == ZERO:
        return S / w
    if w == ZERO:
        return call("sqrt", abs(2 * S / k) if clamped else 2 * S / k)
    inside = w**2 + 2 * k * S  # in the form that holds even where a draw makes the load uniform
    root = call("sqrt", abs(inside) if clamped else inside)
    return 2 * S / total([(1, w), (-1 if is_rising else 1, root)])


def _zero_moment(M: Expr, S: Expr, w: Expr, is_rising: bool) -> Expr:
    if w == ZERO:
        return -(M / S)
    if M == ZERO:
        return 2 * S / w
    root = call("sqrt", total([Factor(1).of(S**2 if S != ZERO else ZERO), (1, 2 * (w * M))]))
    return total([(1, S), (-1 if is_rising else 1, root)]) / w
