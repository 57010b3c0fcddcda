"""Reviewing one item across the class: like answers together, and one decision for a group."""

from collections import Counter
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace

from marker.errors import InputError
from marker.marking.cohort import MarkedScript
from marker.marking.prose.ticks import split_ticks, with_ticks
from marker.marking.result import Decision, Result
from marker.questions.rubrics.rubric import Rule
from marker.sitting.outputs import digest
from marker.workflows.desk.sitting import MarkedSitting
from marker.workflows.mark.decisions import Decider, marker_name
from marker.workflows.mark.queries import Reply, StudentQuery, send_replies
from marker.workflows.mark.records import StudentRecord
from marker.workflows.mark.second_marks import Pair

CHANGED = (
    "This answer or its mark has changed since it was shown, so nothing was saved. "
    "Reload the page, and look again."
)


@dataclass(frozen=True)
class Group:
    """Identical answers to the same reference, which the marker and the examiner treat alike.

    `key` changes with anything that a decision on them would rest on. An answer that has
    `queries` or `disagreements` is in a group by itself.
    """

    label: str
    key: str
    scripts: Sequence[MarkedScript]
    result: Result
    decision: Decision | None
    queries: Sequence[StudentQuery] = ()
    disagreements: Sequence[Pair] = ()

    @property
    def unmarked(self) -> bool:
        return self.result.status == "review"

    @property
    def waiting(self) -> bool:
        return bool(self.unmarked or self.queries or self.disagreements)

    @property
    def rank(self) -> int:
        return self.result.advice.rank if self.result.advice else -1

    @property
    def students(self) -> list[str]:
        return [script.student.id for script in self.scripts]


def position(marked: MarkedSitting, label: str) -> tuple[int, int]:
    """The index of an item's question in the paper, and of the item in that question."""
    question, item = marked.exam.items[label]
    return marked.exam.questions.index(question), list(question.labels).index(item)


def earlier_errors(marked: MarkedSitting, script: MarkedScript, label: str) -> list[Result]:
    """The student's answers that this one may follow from, where they are not simply right."""
    question, item = marked.exam.items[label]
    needed = question.scheme.graph.ancestors.get(item, frozenset())
    results = script.results[position(marked, label)[0]]
    return [r for r in results if r.item in needed and r.status not in ("correct", "blank")]


def groups(marked: MarkedSitting, label: str, everyone: bool = False) -> list[Group]:
    """The answers in review or decided, or with `everyone` all. Deciding keeps their order."""
    question, item = marked.exam.items[label]
    written, (q, i) = question.scheme.rules[item].written, position(marked, label)
    members: dict[str, list[MarkedScript]] = {}
    asked: dict[str, list[StudentQuery]] = {}
    differing: dict[str, list[Pair]] = {}
    for query in marked.queries:
        if query.label == label:
            asked.setdefault(query.student, []).append(query)
    for pair in marked.pairs:
        if pair.label == label and pair.status == "differs":
            differing.setdefault(pair.student, []).append(pair)
    for script in marked.cohort.scripts:
        result = script.results[q][i]
        raised = [*asked.get(script.student.id, ()), *differing.get(script.student.id, ())]
        decision = marked.records[script.student.id].decisions.get(label)
        if not (everyone or result.status == "review" or decision or raised):
            continue
        typed, reference = (
            _spaced(result.typed),
            "" if written else script.variants[q].reference(item),
        )
        # The same value may follow from one student's earlier error and not from another's.
        carried = earlier_errors(marked, script, label) if result.read_as else []
        # Prose left untyped may have been answered on paper, where no two are alike.
        alone = script.student.id if written and not typed else ""
        likeness = (
            (label, typed, reference, alone, [each.typed for each in carried]),
            # One letter stands for different diagrams on different sheets, so the mistake counts.
            result.mistake,
            (result.status, result.marks, result.out_of, result.read_as),
            None if written else result.proposed,  # which each decision on prose renews
            decision and (decision.marks, decision.read_as, decision.comment, decision.bulk),
            decision and decision.by,
            raised,
        )
        members.setdefault(digest(repr(likeness).encode()), []).append(script)
    for scripts in members.values():  # a group ranks as its most instructive member does
        scripts.sort(key=lambda s: advice.rank if (advice := s.results[q][i].advice) else -1)
    found = [
        Group(
            label,
            key,
            scripts,
            scripts[0].results[q][i],
            marked.records[scripts[0].student.id].decisions.get(label),
            asked.get(scripts[0].student.id, ()),
            differing.get(scripts[0].student.id, ()),
        )
        for key, scripts in members.items()
    ]
    counts = Counter(_spaced(g.result.typed).casefold() for g in found for _ in g.scripts)

    def rank(group: Group) -> tuple[bool, list[int], int, str]:
        typed = _spaced(group.result.typed).casefold()
        return not typed, [each.point for each in group.result.evidence], -counts[typed], typed

    return sorted(found, key=rank)


def _spaced(typed: str) -> str:
    return " ".join(typed.split())


def waiting_counts(marked: MarkedSitting) -> dict[str, int]:
    """For each item with anything waiting or decided, how many answers wait."""
    cohort = marked.cohort
    unmarked = {
        (script.student.id, label)
        for script in cohort.scripts
        if script.pending
        for label, result in cohort.labelled(script)
        if result.status == "review"
    }
    counts = Counter(label for _, label in unmarked | marked.raised)
    decided = {label for record in marked.records.values() for label in record.decisions}
    return {label: counts[label] for label in cohort.labels if counts[label] or label in decided}


def first_waiting(among: Sequence[Group]) -> Group | None:
    """Of prose, the answer that will teach most."""
    waiting = (group for group in among if group.waiting)
    return min(waiting, key=lambda group: group.rank, default=None)


def next_waiting(marked: MarkedSitting, label: str, student: str) -> Group | None:
    """The next group to review: in this item, then in later items, then from the start."""
    here = groups(marked, label)
    at = next((n for n, group in enumerate(here) if student in group.students), 0)
    if found := first_waiting(here[at:] + here[:at]):
        return found
    counts, labels = waiting_counts(marked), marked.cohort.labels
    at = labels.index(label)
    later = next((each for each in labels[at:] + labels[:at] if counts.get(each)), None)
    return first_waiting(groups(marked, later)) if later else None


def decide_group(
    marked: MarkedSitting,
    label: str,
    key: str,
    students: Collection[str],
    *,
    marks: float | None = None,
    read_as: str | None = None,
    comment: str = "",
    points: Collection[int] = (),
    alike: Collection[str] = (),
    reply: str = "",
    by: str | None = None,
) -> None:
    """Decide for all the students or for none. Refused if an answer changed since it was shown.

    `alike` are the keys of other groups, whose students may be among them. A queried answer needs
    a `reply`, which may come without a decision.
    """
    if not students:
        raise InputError("Tick at least one student.")
    known = {each.key: each for each in groups(marked, label, True)}
    if not {key, *alike} <= known.keys():
        raise InputError(CHANGED)
    if not set(students) <= {id for each in (key, *alike) for id in known[each].students}:
        raise InputError(CHANGED)
    question, item = marked.exam.items[label]
    comment = with_ticks(comment.strip(), question.scheme.rules[item], points, marks)
    decider, asked = Decider(marked.exam, marked.records), known[key].queries
    if asked and not reply.strip():
        raise InputError("The student has asked about this answer. Write a reply first.")
    if not asked or marks is not None or read_as is not None:
        for student in students:
            decider.decide(student, label, marks, read_as, comment, by=by)
        marked.exam.store.commit()
    if asked:
        answer = Reply(asked[-1].student, label, asked[-1].number, reply.strip(), marker_name(by))
        send_replies(marked.exam.store.folder, [answer])


def comment_and_ticks(group: Group, rule: Rule) -> tuple[str, list[int]]:
    """The examiner's own words and ticks; before a decision, the points that seem to be made."""
    comment, ticks = split_ticks(group.decision.comment if group.decision else "", rule)
    if group.decision is not None and not group.unmarked:
        return comment, ticks
    if (advice := group.result.advice) and advice.points is not None:
        return comment, sorted(advice.points)
    return comment, [each.point for each in group.result.evidence]


def undo_group(
    marked: MarkedSitting, label: str, students: Collection[str], by: str | None = None
) -> None:
    """Go back one step: to the decision before, or else to the marker."""
    decider = Decider(marked.exam, marked.records)
    for student in {decider.student(each).id for each in students}:
        if before := _previous(marked.records[student], label):
            marked.exam.store.add_decision(student, label, replace(before, by=marker_name(by)))
        else:
            decider.undo(student, label, by=by)
    marked.exam.store.commit()


def _previous(record: StudentRecord, label: str) -> Decision | None:
    stack: list[Decision] = []
    for decision in (
        replace(each.decision, by="") for each in record.history if each.item == label
    ):
        if decision.marks is None and decision.read_as is None:
            stack.clear()
        elif stack[-2:-1] == [decision]:  # itself a step back
            stack.pop()
        else:
            stack.append(decision)
    return stack[-2] if len(stack) > 1 else None
