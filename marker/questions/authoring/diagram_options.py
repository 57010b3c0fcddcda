"""The lettered options of a diagram item: the right one, and those that mistakes would give.

If each wrong option were the right one with one change, the right one would be the most like the
rest. So the options are the corners of a square: no mistake, one, another, and both.
"""

from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import combinations
from typing import TYPE_CHECKING

from marker.errors import InputError
from marker.questions.authoring.draws import shuffled
from marker.questions.authoring.kept_figures import drawn
from marker.questions.authoring.loaded import LoadedQuestion, errors_located_in
from marker.questions.authoring.wrong_sketches import with_both_faults
from marker.questions.graph.variant import RIGHT, Variant, figure_values
from marker.questions.rubrics.rubric import BOTH
from marker.questions.rubrics.scheme import Scheme

if TYPE_CHECKING:
    from marker.drawing import Figure


def option_figure(
    loaded: LoadedQuestion, scheme: Scheme, variant: Variant, item: str, name: str
) -> "Figure":
    """The right diagram, or the one that the named mistake or pair of mistakes gives."""
    mistake = scheme.mistake(item, name)
    if mistake is None and name != RIGHT:
        message = f"{item} was issued with a diagram for the mistake '{name}'. Put that back in."
        raise InputError(message, f"the rubric of {loaded.graph.id}")
    if mistake is None:
        return loaded.figure(item, figure_values(variant))
    values = figure_values(variant, mistake.changes)
    sketches = [f"{item}.{part.sketch}" for part in mistake.parts or [mistake] if part.sketch]
    if len(sketches) < 2:
        return loaded.figure(sketches[0] if sketches else item, values)
    with errors_located_in(loaded.path):
        both = with_both_faults(*(loaded.code.figures[each] for each in (item, *sketches)))
        return drawn(loaded.code.doubly_wrong.setdefault(tuple(sketches), both), values)


@dataclass(frozen=True)
class Candidates:
    """The diagrams that one item could offer in one variant, each drawn when first wanted."""

    loaded: LoadedQuestion
    scheme: Scheme
    variant: Variant
    item: str
    _figures: "dict[str, Figure]" = field(default_factory=dict)
    _differences: dict[frozenset[str], bool] = field(default_factory=dict)

    def figure(self, name: str) -> "Figure":
        if name not in self._figures:
            figure = option_figure(self.loaded, self.scheme, self.variant, self.item, name)
            self._figures[name] = figure
        return self._figures[name]

    def differ(self, *names: str) -> bool:
        """Whether each can be told from every other, both in the picture and in words."""
        from marker.drawing import visibly_different

        for pair in combinations(names, 2):
            if frozenset(pair) not in self._differences:
                a, b = map(self.figure, pair)
                different = a.description != b.description and visibly_different(a, b)
                self._differences[frozenset(pair)] = different
            if not self._differences[frozenset(pair)]:
                return False
        return True

    def are_enough(self) -> bool:
        """Whether two mistakes, or the only one, give diagrams of their own.

        This decides which draws are kept, so to change it is to change students' numbers.
        """
        found, wanted = [RIGHT], min(3, 1 + len(self._mistakes))
        for name in self._mistakes:
            if len(found) < wanted and self.differ(*found, name):
                found.append(name)
        return len(found) == wanted

    def choose(self, keys: tuple[str, ...]) -> tuple[str, ...]:
        """A square picked and ordered by `keys`; failing that two options, or only the right."""
        keys = (*keys, self.loaded.graph.id, self.item)
        if not self.figure(RIGHT).marks:  # a lecturer's own pictures, which are all offered
            return tuple(shuffled((RIGHT, *self._mistakes), *keys))
        pairs = (
            (RIGHT, n) for n in shuffled(self._mistakes, *keys, "one") if self.differ(RIGHT, n)
        )
        chosen = next(self.squares(keys), None) or next(pairs, (RIGHT,))
        return tuple(shuffled(chosen, *keys))

    def squares(self, keys: tuple[str, ...] = ()) -> Iterator[tuple[str, ...]]:
        """Each set of four that all look different, in an order fixed by `keys`."""
        for first, second in shuffled(list(combinations(self._mistakes, 2)), *keys, "two"):
            both = first + BOTH + second
            if not (self.scheme.mistake(self.item, both) and self.differ(RIGHT, first, second)):
                continue
            try:
                self.figure(both)
            except InputError:  # the author's code need not cope with two mistakes at once
                continue
            if self.differ(RIGHT, first, second, both):
                yield RIGHT, first, second, self._own_name(both, (first, second))

    def _own_name(self, both: str, parts: Collection[str]) -> str:
        """The rubric may list the double mistake itself, with its own words and credit."""
        others = (name for name in self._mistakes if name not in parts)
        return next((name for name in others if self.figure(name) == self.figure(both)), both)

    @property
    def _mistakes(self) -> list[str]:
        return [mistake.name for mistake in self.scheme.rules[self.item].mistakes]


def candidates(loaded: LoadedQuestion, scheme: Scheme, variant: Variant) -> dict[str, Candidates]:
    """For each diagram item."""
    items = (item.id for item in loaded.graph.items.values() if item.kind == "diagram")
    return {item: Candidates(loaded, scheme, variant, item) for item in items}
