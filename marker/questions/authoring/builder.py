"""`Question`: what a question file prints and asks, in order."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, nullcontext
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from marker.errors import did_you_mean
from marker.notation.formulas.expr import Expr, Name, Number, Operand, call
from marker.notation.formulas.printing import to_text
from marker.notation.quantities.sense import SENSES
from marker.notation.units.model import Dimension
from marker.questions.authoring.loaded import Drawer, LoadedQuestion
from marker.questions.authoring.operators import Choice
from marker.questions.authoring.solution import Solution, require_drawer
from marker.questions.authoring.structure_model import Model
from marker.questions.graph.model import AuthorError, Graph, Item, Kind, Node
from marker.questions.graph.text import mentioned

if TYPE_CHECKING:
    from marker.drawing import Units
    from marker.questions.derived.worked import Worked
    from marker.solver import Structure


class Question(Solution):
    """A question. In any text, $...$ is LaTeX, [[L]] is L's value and [[L=]] is "L = value".

    A name may give its printed symbol too, as "m_hog as M_B".
    Each `say` explains a step in the worked solution.
    """

    def __init__(
        self,
        title: str,
        *,
        topics: Sequence[str] = (),
        keywords: Sequence[str] = (),
        level: int | None = None,
        after: Sequence[str] = (),
    ) -> None:
        """`keywords` are more words for a search to find, such as the name of the method.

        `level` runs from 1, one idea, to 3, examination standard. `after` are the families that
        lead up to the question.
        """
        super().__init__()
        if level not in (None, 1, 2, 3):
            raise AuthorError(f"the level must be 1, 2 or 3, not {level!r}.")
        self._code.level = level
        self._code.after = (after,) if isinstance(after, str) else tuple(after)
        self._code.keywords = (keywords,) if isinstance(keywords, str) else tuple(keywords)
        self._title, self._topics = title, (topics,) if isinstance(topics, str) else tuple(topics)
        self._terms: Sequence[Name] | None = None

    def terms(self, *terms: Name) -> None:
        """The letters in which the formulas and equations that follow are to be given."""
        self._terms = terms

    def text(self, text: str) -> None:
        """Paragraphs on the sheet."""
        self._print("text", text=text)

    def table(self, *rows: Sequence[str]) -> None:
        """A table on the sheet. The first row holds the headings."""
        if len({len(row) for row in rows}) != 1:
            raise AuthorError("every row of a table needs the same number of cells.")
        self._print("table", rows=tuple(tuple(row) for row in rows))

    def figure(self, draw: Drawer) -> None:
        """A figure on the sheet. `draw` takes the variant's values."""
        self._print("figure", name=self._keep_figure(draw))

    def model(
        self,
        build: "Callable[..., Structure]",
        units: "Units",
        *,
        figure: "Drawer | None" = None,
        **options: Any,
    ) -> Model:
        """The structure that `build(v)` makes. Its figure is printed here, on the sheet.

        The options are those of `drawing.structure`. `figure` draws it in a way of your own.
        """
        if not callable(build):
            raise AuthorError("give model() the function that builds the structure, uncalled.")
        if figure and options:
            raise AuthorError(f"figure= draws the whole figure, so leave out {', '.join(options)}.")
        model = Model(self, build, units)
        self.figure(figure or model.layout(**options))
        return model

    def structure(self, *, words: bool = True, **description: Any) -> "Worked":
        """A structure, described as in a YAML question. Its figure is printed here, after `words`.

        Its `find` then asks for a force or a movement, and derives the working and the marks.
        """
        from marker.questions.derived.worked import Worked

        worked = Worked(self, description, lambda *_: nullcontext())
        worked.introduce(words)
        return worked

    @contextmanager
    def part(self, label: str, text: str = "") -> Iterator[None]:
        """A lettered part. Parts nest: `part("b")` holds `part("i")`."""
        if not label.isalnum():
            raise AuthorError(f"label a part with letters alone, as 'b' or 'ii', not '{label}'.")
        self._part = (*self._part, label)
        if text:
            self.text(text)
        yield
        self._part = self._part[:-1]

    def prompt(self, text: str, name: str = "") -> None:
        """What the sheet asks in the next item, and its answer box's `name` in a few words.

        With no name, one is taken from the prompt: "tension in AB" from "Find the tension in AB."
        """
        self._keep_for_next("prompt", text)
        self._waiting["name"] = name

    def ask(
        self,
        name: str,
        formula: Operand,
        prompt: str | None = None,
        say: str = "",
        *,
        unit: str = "",
        latex: str | None = None,
        positive: str | None = None,
        working: bool = True,
    ) -> Name:
        """Ask for a number in `unit`. `positive` names the positive sense, as "tension"."""
        node = self._defined(self._node(name, "step", unit, latex), formula, None)
        if node.terms is not None and node.dimension not in (None, Dimension()):
            raise AuthorError(f"{name} depends on a symbol: use ask_formula, or give its unit=.")
        item = self._item(node.name, "number", prompt, positive=positive)
        return self._ask(item, replace(node, terms=None), say, working)

    def ask_formula(
        self,
        name: str,
        formula: Operand,
        prompt: str | None = None,
        say: str = "",
        *,
        terms: Sequence[Name] | None = None,
        unit: str = "",
        latex: str | None = None,
        positive: str | None = None,
        working: bool = True,
    ) -> Name:
        """Ask for a formula in `terms`: symbols, or givens that are to stay letters here."""
        node = self._defined(self._node(name, "step", unit, latex), formula, self._letters(terms))
        item = self._item(node.name, "expression", prompt, positive=positive)
        if node.unit.factor != 1:
            raise AuthorError(f"a formula's unit must be SI, as m or rad, not {unit}.")
        return self._ask(item, node, say, working)

    def ask_equation(
        self,
        name: str,
        vanishing: Expr,
        prompt: str | None = None,
        say: str = "",
        *,
        terms: Sequence[Name] | None = None,
        working: bool = True,
    ) -> Name:
        """Ask for the equation `vanishing = 0`, in any arrangement."""
        node = self._defined(self._node(name, "step", "", "f"), vanishing, self._letters(terms))
        item = self._item(node.name, "expression", prompt, equation=True)
        return self._ask(item, node, say, working)

    def ask_choice(
        self,
        name: str,
        answer: str | Mapping[str, Expr | None],
        prompt: str | None = None,
        say: str = "",
        *,
        options: Sequence[str],
    ) -> Choice:
        """Ask for one of `options`, which are plain words.

        Where the answer depends on the data, map options to conditions: the first that holds is
        right, and None always holds, as in `{"yes": tau > limit, "no": None}`.
        """
        options = tuple(options)
        if len(set(options)) != len(options) or len(options) < 2:
            raise AuthorError(f"{name} needs two or more different options.")
        formula: Expr = Number(-1)
        cases = {answer: None} if isinstance(answer, str) else answer
        for option, condition in reversed(list(cases.items())):
            if option not in options:
                hint = did_you_mean(option, options)
                raise AuthorError(f"'{option}' is not one of the options of {name}.{hint}")
            index = Number(options.index(option))
            formula = index if condition is None else call("select", condition, formula, index)
        node = self._defined(self._node(name, "step", "", None), formula, None)
        item = self._item(name, "choice", prompt)
        self._ask(item, replace(node, options=options, terms=None), say, False)
        return Choice(name, options)

    def ask_diagram(
        self,
        name: str,
        draw: Drawer,
        prompt: str | None = None,
        say: str = "",
        *,
        wrong: Mapping[str, Drawer] | None = None,
    ) -> None:
        """Ask which of some lettered diagrams is right. None of them may show a value.

        The others come from the rubric's mistakes: `draw` with wrong values, or one of `wrong`.
        """
        self._claim(name)
        for each in (draw, *(wrong or {}).values()):
            require_drawer(each)
        self._code.figures[name] = draw
        self._code.figures.update({f"{name}.{key}": each for key, each in (wrong or {}).items()})
        item = self._item(name, "diagram", prompt, sketches=tuple(wrong or ()))
        self._ask(item, None, say, False)

    def ask_written(self, name: str, prompt: str | None = None, say: str = "") -> None:
        """Ask for prose. The marking points and the model answer go in the rubric."""
        self._claim(name)
        self._ask(self._item(name, "written", prompt), None, say, False)

    def marking(
        self, item: Name | str, marks: float, **mistakes: tuple[Expr, str, str, str]
    ) -> None:
        """An item's entry in the mark scheme, in place of one in the rubric's file.

        Each mistake is its formula, its credit, a sentence for the student and one for the report.
        """
        fields = ("formula", "credit", "student", "examiner")
        self._code.rubric[item if isinstance(item, str) else item.name] = {
            "marks": str(marks),
            "mistakes": {
                name: dict(zip(fields, (to_text(formula), *words), strict=True))
                for name, (formula, *words) in mistakes.items()
            },
        }

    def _item(self, id: str, kind: Kind, prompt: str | None, **details: Any) -> Item:
        if prompt is None and "prompt" not in self._waiting:
            raise AuthorError(f'{id} has no prompt. Put question.prompt("Find ...") before it.')
        asked, name = self._words("prompt", prompt or ""), self._words("name", "")
        return Item(id, self._part, kind, asked, name=name, hint=self._words("hint", ""), **details)

    def _letters(self, terms: Sequence[Name] | None) -> Sequence[Name]:
        terms = self._terms if terms is None else terms
        if terms is None:
            raise AuthorError("say which letters the answer is in: question.terms(W, L).")
        return terms

    def _ask(self, item: Item, node: Node | None, say: str, working: bool) -> Name:
        if item.positive is not None and item.positive not in SENSES:
            raise AuthorError(f"positive must be one of {', '.join(SENSES)}.")
        self._items[item.id] = item
        self._print("item", name=item.id, text=item.prompt)
        self._print("step", name=item.id, text=self._words("say", say), working=working)
        return Name(item.id) if node is None else self._add(node)

    def build(self, id: str, path: Path) -> LoadedQuestion:
        """The finished question, as the loader takes it."""
        if not self._items:
            raise AuthorError("the question asks nothing. Add an item with question.ask(...).")
        self._require_used("prompt", "say", "hint")
        texts = [text for entry in self._entries for text in entry.texts]
        for name in mentioned(" ".join([*texts, *(item.hint for item in self._items.values())])):
            if name not in self._nodes and name not in self._asides:
                hint = did_you_mean(name, self._nodes)
                raise AuthorError(f"[[{name}]] is not a given or a step.{hint}")
        graph = Graph(
            id,
            self._title,
            self._topics,
            self._nodes,
            self._items,
            tuple(self._entries),
            self._functions,
            self._asides,
        )
        return LoadedQuestion(graph, self._code, path)
