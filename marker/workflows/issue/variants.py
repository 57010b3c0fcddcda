"""Drawing a fair variant of a question, and proving it before it is issued."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from marker.errors import InputError
from marker.notation.formulas.expr import names_in
from marker.notation.formulas.printing import to_text
from marker.notation.quantities.rounding import number_text
from marker.questions.authoring.diagram_options import Candidates, candidates
from marker.questions.authoring.draws import chance
from marker.questions.authoring.loaded import LoadedQuestion, errors_located_in
from marker.questions.authoring.set_by_hand import with_settings
from marker.questions.graph.state import Draws, State
from marker.questions.graph.variant import Values, Variant, figure_values
from marker.questions.rubrics.scheme import Scheme
from marker.workflows.issue.fairness import broken_relations, ties, unfairness, unsound_methods

MOST_ATTEMPTS = 2000
PATIENCE = 25  # draws of a derived question, after which any sound one will do
FAIR_DRAWS_COMPARED = 5  # in search of one that tells every mistake from every other


class _Draft(NamedTuple):
    """A fair variant whose diagrams are yet to be chosen."""

    variant: Variant
    diagrams: dict[str, Candidates]


@dataclass(frozen=True)
class Generator:
    """`scheme` is the whole question under the default policy, so no paper alters a draw."""

    loaded: LoadedQuestion
    scheme: Scheme
    rejections: Counter[str] = field(default_factory=Counter)

    def original(self, *keys: str, settings: Iterable[str] = ()) -> Variant:
        """The original exam's data, which are exempt from the fairness rules."""
        return self.from_draws(
            with_settings(self.loaded, self.loaded.code.originals, settings), *keys
        )

    def practice(self, seed: int, settings: Iterable[str] = ()) -> Variant:
        """The variant for a public seed. No sitting's keys begin with this word."""
        variant = self.draw("practice", str(seed))
        if settings:
            draws = with_settings(self.loaded, variant.draws, settings)
            return self.from_draws(draws, "practice", str(seed))
        return variant

    def draw(self, *keys: str) -> Variant:
        """The variant for `keys`: a sitting's seed and a student, say."""
        fair: list[tuple[int, _Draft]] = []
        with errors_located_in(self.loaded.path):
            for draft in self._fair_drafts(keys):
                fair.append((ties(self.scheme, draft.variant), draft))
                if (
                    fair[-1][0] == 0
                    or not self.loaded.code.draws
                    or len(fair) == FAIR_DRAWS_COMPARED
                ):
                    break
            if fair:
                variant, diagrams = min(fair, key=lambda pair: pair[0])[1]
                options = {item: each.choose(keys) for item, each in diagrams.items()}
                return self._proven(replace(variant, options=options))
        cause = self.rejections.most_common(1)[0][0]
        raise InputError(
            f"no fair variant was found in {MOST_ATTEMPTS} draws; most often, {cause}. Widen the "
            "draws, or mend that condition, mistake or tolerance.",
            self.loaded.path,
            next((line for words, line in self.loaded.code.places.items() if words in cause), ""),
        )

    def from_draws(self, draws: Draws, *keys: str, issued: Variant | None = None) -> Variant:
        """The variant for data that are already fixed. Diagrams stay as they were `issued`."""
        with errors_located_in(self.loaded.path):
            state = State(self.loaded.graph, draws)
            for condition in self.loaded.code.conditions:
                if condition.why and state.value(condition.formula) != 1:
                    raise ValueError(
                        f"these data cannot be used: it is assumed that {condition.why}."
                    )
            variant = Variant.of(self.loaded.graph, draws)
            if missing := _without_value(variant):
                raise ValueError(f"with these data {missing} has no value.")
            kept = dict(issued.options) if issued else {}
            options = {
                item: kept[item] if item in kept else each.choose(keys)
                for item, each in candidates(self.loaded, self.scheme, variant).items()
            }
            for item, names in options.items():
                if len(names) < 2:
                    raise ValueError(
                        f"with these data no wrong diagram for {item} looks different."
                    )
            return self._proven(replace(variant, options=options))

    def _fair_drafts(self, keys: tuple[str, ...]) -> Iterator[_Draft]:
        for attempt in range(MOST_ATTEMPTS):
            outcome = self._attempt(keys, attempt)
            if isinstance(outcome, _Draft):
                yield outcome
            else:
                self.rejections[outcome] += 1

    def _attempt(self, keys: tuple[str, ...], attempt: int) -> _Draft | str:
        """A fair variant, or why this draw is not one."""
        graph, code = self.loaded.graph, self.loaded.code
        draws = dict(code.originals)
        for name, draw in code.draws.items():
            node = graph.nodes[name]
            value = draw.value(
                chance(*keys, graph.id, attempt, name), State(graph, draws), node.unit
            )
            if math.isnan(value):
                return f"the earlier draws left no value for {name}"
            draws[name] = node.options[int(value)] if node.options else value
        state = State(graph, draws)
        for condition in code.conditions:
            if state.value(condition.formula) != 1:
                return f"the condition {to_text(condition.formula)} failed"
        variant = Variant.of(graph, draws)
        if missing := _without_value(variant):
            return f"{missing} had no value"
        if any(veto(figure_values(variant)) for veto in code.vetoes):
            return "the greatest value or the zero fell where the working does not look for it"
        diagrams = candidates(self.loaded, self.scheme, variant)
        # Nobody tunes a derived question's mistakes, so they must not leave it with no variant.
        if code.is_derived and (attempt >= PATIENCE or not code.draws):
            return _Draft(variant, diagrams)
        for item, flaw in unfairness(self.scheme, variant, code.draws):
            return f"in {item} {flaw}"
        for item, each in diagrams.items():
            if not each.are_enough():
                return f"in {item} too few diagrams looked different"
        return _Draft(variant, diagrams)

    def _proven(self, variant: Variant) -> Variant:
        """The variant with its formulas tidied, once the general solver agrees with it."""
        for analyse, tolerance in self.loaded.code.analyses:
            found = dict(analyse(Values(variant, {})))
            for name, value in found.items():
                _require_agreement(variant, name, value, tolerance)
        formulas = {item: variant.tidied(item) for item in variant.formulas}
        for item, formula in formulas.items():
            stray = set(names_in(formula)) - set(variant.graph.nodes[item].terms or ())
            if stray:
                field = "its 'symbols'" if self.loaded.source else "terms="
                raise ValueError(f"the answer to {item} holds {min(stray)}: add it to {field}.")
        variant = replace(variant, formulas=formulas)
        for relation in broken_relations(variant):
            raise ValueError(f"the relation {relation} does not hold.")
        for item, method in unsound_methods(self.scheme, variant):
            raise ValueError(
                f"the rubric's other method for {item}, {method}, gives another answer."
            )
        return variant


def _without_value(variant: Variant) -> str:
    """The first numerical node that is not finite. A formula may have poles of its own."""
    for name, value in variant.values.items():
        node = variant.graph.nodes[name]
        if node.terms is None and (not math.isfinite(value) or (node.options and value < 0)):
            return name
    return ""


def _require_agreement(variant: Variant, name: str, found: float, tolerance: float) -> None:
    nodes = variant.graph.nodes
    if name not in nodes:
        raise ValueError(f"cross_check returns '{name}', which is not a step.")
    by_hand = variant.values[name]
    # An analysis gives rounding noise for a zero, so that is judged beside its like.
    like = (v for n, v in variant.values.items() if nodes[n].dimension == nodes[name].dimension)
    noise = 1e-9 * max((abs(v) for v in like if math.isfinite(v)), default=0)
    if not abs(found - by_hand) <= tolerance * abs(by_hand) + (noise if by_hand else noise or 1e-9):
        unit = nodes[name].unit
        hand, analysis = (number_text(v / unit.factor) for v in (by_hand, found))
        raise ValueError(
            f"{name} is {hand} {unit.pretty} by the hand steps, but {analysis} by analysis. "
            "The formula is wrong, or does not hold for these data."
        )
