"""The routes by which a student may have reached an answer: which of their own values they used."""

from collections.abc import Iterator, Set
from itertools import islice
from typing import Any, NamedTuple, TypeAlias

from marker.marking.judges.base import Judge
from marker.questions.graph.model import inputs_of
from marker.questions.graph.state import Change, Changes, State
from marker.questions.graph.variant import Variant
from marker.questions.rubrics.scheme import Scheme

MOST_ROUTES = 4096

Subset: TypeAlias = tuple[int, ...]
Targets: TypeAlias = tuple[tuple[str, ...], ...]


class Carry(NamedTuple):
    """Something of the student's own that later working may rest on."""

    changes: Changes
    wrong: bool  # False for an accepted answer
    words: str  # "your 80 kN in (a)"
    matters: bool = True  # False if using it or not is only a matter of rounding
    is_guess: bool = False  # a wrong answer that nothing explains
    is_copied: bool = False  # a guess that is merely one of the data
    slack: float = 0.0  # how far the number in their calculator may be from the one that they typed


class Route(NamedTuple):
    state: State
    carries: tuple[Carry, ...]

    @property
    def wrong(self) -> list[Carry]:
        return [carry for carry in self.carries if carry.wrong]

    @property
    def basis(self) -> str:
        return " and ".join(dict.fromkeys(carry.words for carry in self.wrong))

    @property
    def allowed_for(self) -> str:
        """A sentence, with a leading space, for a mistake on top of earlier errors; or nothing."""
        return f" This allows for {self.basis}." if self.wrong else ""


class Error(NamedTuple):
    """An answer that lost marks, and from which a hidden value may be inferred."""

    judge: Judge[Any, Any]
    typed: Any
    where: str  # "in (a)"
    own: Changes  # the student's wrong values before it
    factors: dict[str, float]  # those found so far, by node


class Family(NamedTuple):
    """Routes that carry the same things that matter, and so differ only by rounding.

    The `main` ones carry no roundings, and all of them. The `others` are worth trying only for an
    answer that is near to one of those.
    """

    main: tuple[Subset, ...]
    others: tuple[Subset, ...]


class TooManyRoutesError(Exception):
    """More combinations of earlier answers than can be tried."""


class Routes:
    """What one student has carried so far in one question."""

    def __init__(self, scheme: Scheme, variant: Variant) -> None:
        self.scheme, self.variant = scheme, variant
        self.carries: list[Carry] = []
        self.errors: list[Error] = []
        self.dropped: dict[str, str] = {}  # answers that are not carried, and why
        self.guesses = 0  # wrong answers that nothing explains
        self.answered: set[str] = set()  # the items whose answers could be read
        self._states: dict[object, State] = {}
        self._routes: dict[Subset, Route] = {}
        self._useful: list[int] = []

    def families(self, sources: tuple[str, ...]) -> Iterator[Family]:
        """Every distinct way to reach the nodes in `sources`, those that carry less first."""
        reach, carries = self.scheme.graph.behind(sources), self.carries
        self._useful = [i for i, carry in enumerate(carries) if not reach.isdisjoint(carry.changes)]
        shape = tuple([(tuple(carries[i].changes), carries[i].matters) for i in self._useful])
        cache = self.scheme.route_cache
        if (sources, shape) not in cache:
            cache[sources, shape] = _families(self.scheme, sources, shape)
        families, complete = cache[sources, shape]
        yield from families
        if not complete:
            raise TooManyRoutesError

    def route(self, subset: Subset) -> Route:
        """One route of the families last asked for."""
        return self._route(tuple([self._useful[i] for i in subset]))

    def own(self, within: Set[str] | None = None) -> Route:
        """The route that uses all of the student's own values, or all of those `within` a set."""
        carries = enumerate(self.carries)
        return self._route(
            tuple([i for i, c in carries if within is None or not within.isdisjoint(c.changes)])
        )

    def wrong_values(self) -> Changes:
        return {
            name: to for each in self.carries if each.wrong for name, to in each.changes.items()
        }

    def state(self, changes: Changes) -> State:
        """Shared by all who ask for the same changes, so that nothing is worked out twice."""
        key = tuple([(n, id(to) if isinstance(to, Change) else to) for n, to in changes.items()])
        if key not in self._states:
            self._states[key] = self.variant.state(changes)
        return self._states[key]

    def _route(self, key: Subset) -> Route:
        route = self._routes.get(key)
        if route is None:
            carries = tuple([self.carries[i] for i in key])
            changes: dict[str, float | Change] = {}
            for carry in carries:
                changes.update(carry.changes)
            route = self._routes[key] = Route(self.variant.state(changes), carries)
        return route


def _families(
    scheme: Scheme, sources: tuple[str, ...], shape: tuple[tuple[tuple[str, ...], bool], ...]
) -> tuple[list[Family], bool]:
    targets = tuple(names for names, _ in shape)
    if (sources, targets, None) not in scheme.route_cache:
        found = islice(_subsets(scheme, sources, targets), MOST_ROUTES + 1)
        scheme.route_cache[sources, targets, None] = list(found)
    subsets = scheme.route_cache[sources, targets, None]
    by_substance: dict[Subset, list[Subset]] = {}
    for subset in subsets:
        by_substance.setdefault(tuple(i for i in subset if shape[i][1]), []).append(subset)
    families = []
    for substance in sorted(by_substance, key=len):
        members = by_substance[substance]
        latest_roundings = max(members, key=lambda subset: subset[::-1])
        main = tuple(dict.fromkeys((min(members, key=len), latest_roundings)))
        families.append(Family(main, tuple(each for each in members if each not in main)))
    return families, len(subsets) <= MOST_ROUTES


def _subsets(scheme: Scheme, sources: tuple[str, ...], targets: Targets) -> Iterator[Subset]:
    """The subsets of carries, less any in which a later one hides an earlier from the sources.

    In a chain of n answers this leaves n + 1 routes, not 2^n.
    """
    nodes = scheme.graph.nodes
    order = {name: place for place, name in enumerate(nodes)}
    latest_first = sorted(
        range(len(targets)), key=lambda i: -max(map(order.__getitem__, targets[i]))
    )

    def reached(cut: set[str]) -> set[str]:
        seen, stack = set(), list(sources)
        while stack:
            name = stack.pop()
            if name not in seen:
                seen.add(name)
                stack += () if name in cut else inputs_of(nodes[name])
        return seen

    def extend(position: int, chosen: Subset) -> Iterator[Subset]:
        yield tuple(sorted(chosen))
        cut = {name for i in chosen for name in targets[i]}
        visible = reached(cut) - cut
        for later in range(position, len(latest_first)):
            if not visible.isdisjoint(targets[latest_first[later]]):
                yield from extend(later + 1, (*chosen, latest_first[later]))

    return extend(0, ())
