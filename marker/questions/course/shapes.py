"""A paper's families, each replaced by the problems that its seed draws."""

from marker.questions.course.folder import Course
from marker.questions.course.paper import DrawnSetting, Paper, Setting
from marker.questions.families.catalogue import FAMILIES, member_of
from marker.questions.yaml_file import YamlFile

_USUAL_LEVEL = 2


def with_shapes(file: YamlFile, paper: Paper, course: Course, seed: str) -> Paper:
    """A higher `count`, or another entry at the end, leaves the earlier problems as they were."""
    settings: list[Setting] = []
    named = [found for each in paper.questions if (found := member_of(each.id))]
    for index, setting in enumerate(paper.questions):
        family = None if course.has(setting.id) else FAMILIES.get(setting.id)
        if family is None:
            if not course.has(setting.id):
                raise file.error(("questions", index), course.unknown(setting.id))
            if setting.level or setting.count > 1:
                message = f"{setting.id} is one question. Only a family takes 'level' and 'count'."
                raise file.error(("questions", index), message)
        ids = [setting.id] if family is None else []
        for _ in range(setting.count if family else 0):
            assert family is not None
            level = setting.level or _USUAL_LEVEL
            shape = family.another(
                level, seed, [s for *kind, s in named if kind == [family, level]]
            )
            named.append((family, level, shape))
            ids.append(family.question_id(level, shape))
        settings += [
            DrawnSetting(id=id, parts=setting.parts, marks=setting.marks, index=index) for id in ids
        ]
    return paper.model_copy(update={"questions": settings})
