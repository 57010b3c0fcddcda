"""The `structure` and `find` of a question's file."""

from functools import cache, partial
from typing import Annotated, Any

from pydantic import TypeAdapter

from marker.questions.data_file.declared import Declared
from marker.questions.data_file.fields import MarkFields, QuestionFields, shorthand
from marker.questions.data_file.items import rubric_entry
from marker.questions.derived.worked import Worked
from marker.questions.yaml_file import Model, Place


class FindFields(MarkFields):
    what: str
    method: str = ""
    ask: str = ""
    name: str = ""
    hint: str = ""
    symbol: str = ""
    part: str = ""


class _Finds(Model):
    find: dict[str, Annotated[FindFields, shorthand("what")]]


@cache
def _adapter() -> TypeAdapter[_Finds]:
    return TypeAdapter(_Finds)


def declare_structure(
    q: Declared, fields: QuestionFields
) -> dict[str, tuple[Place, dict[str, Any]]]:
    """Returns each item's place in the file and its entry in the rubric."""
    if fields.structure is None:
        raise q.file.error(("find",), "'find' needs a 'structure'. Add one, or use 'items'.")
    finds = q.file.validate(_adapter(), {"find": fields.find}).find
    worked = Worked(q, fields.structure, partial(q.at, "structure"))
    worked.introduce(with_words=not fields.text)
    worked.expect({id: each.what for id, each in finds.items()}, fields.items)
    entries: dict[str, tuple[Place, dict[str, Any]]] = {}
    for id, each in finds.items():
        place = ("find", id)
        q.blame(f"in {id} ", place)
        with q.at(*place):
            q.enter(each.part)
            worked.find(
                id,
                each.what,
                method=each.method,
                prompt=each.ask,
                name=each.name,
                hint=each.hint,
                latex=each.symbol,
            )
        derived, own = q.code.rubric[id], rubric_entry(q, place, fields.find[id], q.nodes.get(id))
        marks = own["marks"] if "marks" in each.model_fields_set else derived["marks"]
        entries[id] = (
            place,
            own | {"marks": marks, "mistakes": derived["mistakes"] | own["mistakes"]},
        )
    return entries
