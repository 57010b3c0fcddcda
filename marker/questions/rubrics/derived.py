"""A mark scheme that was put together by Marker, whose errors point to the lecturer's own lines."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from marker.errors import InputError
from marker.questions.yaml_file import Place, YamlFile


@dataclass(frozen=True, eq=False)
class DerivedRubric(YamlFile):
    """`places` say where in `origin` each item's marking is written."""

    origin: YamlFile
    places: Mapping[str, Place]

    @classmethod
    def of(
        cls, entries: Mapping[str, Any], origin: YamlFile, places: Mapping[str, Place]
    ) -> "DerivedRubric":
        return cls(origin.name, json.dumps(entries, ensure_ascii=False), origin, places)

    def error(self, place: Place, message: str) -> InputError:
        start = self.places.get(str(place[0]), place[:1]) if place else ()
        return self.origin.error((*start, *place[1:]), message)


def laid_over(derived: Mapping[str, dict[str, Any]], file: YamlFile) -> YamlFile:
    """The derived entries, with whatever a rubric's file says of them taking their place."""
    if not isinstance(file.data, dict):
        return file
    entries = {id: own for id, own in file.data.items() if own is not None}
    for id, entry in derived.items():
        own = entries.get(id, {})
        if isinstance(own, dict) and isinstance(own.get("mistakes", {}), dict):
            entries[id] = entry | own | {"mistakes": entry["mistakes"] | own.get("mistakes", {})}
    return DerivedRubric.of(entries, file, {})
