"""A paper's families, each replaced by the problems that its seed draws."""

from collections.abc import Sequence

from marker.questions.course.folder import Course
from marker.questions.course.paper import DrawnSetting, Paper, Setting
from marker.questions.families.catalogue import FAMILIES, Family, member_of
from marker.questions.yaml_file import YamlFile

_USUAL_LEVEL = 2


def family_set(setting: Setting, course: Course) -> tuple[Family, int] | None:
    """The family and level, if that is what this entry of a paper names."""
    if course.has(setting.id) or setting.id not in FAMILIES:
        return None
    return FAMILIES[setting.id], setting.level or _USUAL_LEVEL


def with_shapes(
    file: YamlFile, paper: Paper, course: Course, seed: str, kept: Sequence[str] = ()
) -> Paper:
    """`kept` are the problems that a sitting has drawn already, which are used before any other."""
    settings: list[Setting] = []
    taken = [each.id for each in paper.questions]
    for index, setting in enumerate(paper.questions):
        ids = []
        if kind := family_set(setting, course):
            for _ in range(setting.count):
                ids.append(next_problem(*kind, seed, taken, kept))
                taken.append(ids[-1])
        elif not course.has(setting.id):
            raise file.error(("questions", index), course.unknown(setting.id))
        elif setting.level or setting.count > 1:
            message = f"{setting.id} is one question. Only a family takes 'level' and 'count'."
            raise file.error(("questions", index), message)
        settings += [
            DrawnSetting(id=id, parts=setting.parts, marks=setting.marks, index=index)
            for id in ids or [setting.id]
        ]
    return paper.model_copy(update={"questions": settings})


def next_problem(
    family: Family, level: int, seed: str, taken: Sequence[str], kept: Sequence[str] = ()
) -> str:
    """The id of a problem that is unlike all that are `taken`."""

    def shapes(ids: Sequence[str]) -> list[int]:
        found = filter(None, map(member_of, ids))
        return [shape for *kind, shape in found if kind == [family, level]]

    used = shapes(taken)
    spare = [shape for shape in shapes(kept) if shape not in used]
    return family.question_id(level, spare[0] if spare else family.another(level, seed, used))
