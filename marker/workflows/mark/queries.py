"""Students' queries about their marks, and the replies that go back to their links."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from marker.errors import Problem
from marker.sitting.online import open_online
from marker.wording import counted
from marker.workflows.mark.decisions import marker_name

LOOKED_AGAIN = "The examiner has looked at this answer again. The mark shown is the result."


class StudentQuery(NamedTuple):
    number: int
    student: str
    label: str
    text: str
    time: datetime


class Reply(NamedTuple):
    """To all that the student has asked about the item, up to the query numbered `up_to`."""

    student: str
    label: str
    up_to: int
    text: str
    by: str


def open_queries(sitting: Path) -> list[StudentQuery]:
    """Those with no reply, oldest first."""
    with open_online(sitting) as online:
        if online is None:
            return []
        answered = {each.detail["query"] for each in online.events("reply")}
        return [
            StudentQuery(
                each.number, each.student, each.detail["item"], each.detail["text"], each.time
            )
            for each in online.events("query")
            if each.number not in answered
        ]


def send_replies(sitting: Path, replies: Sequence[Reply]) -> None:
    """A query that has had its reply gets no other."""
    if not replies:
        return
    waiting = open_queries(sitting)
    with open_online(sitting) as online:
        for reply in replies:
            by = "" if reply.by == marker_name(None) else reply.by  # a login name is not shown
            for query in [each for each in waiting if _is_answered_by(each, reply)]:
                assert online is not None
                detail = {"query": query.number, "text": reply.text or LOOKED_AGAIN, "by": by}
                online.add_event(query.student, "reply", detail)
                waiting.remove(query)


def _is_answered_by(query: StudentQuery, reply: Reply) -> bool:
    return (query.student, query.label) == reply[:2] and query.number <= reply.up_to


def notice(waiting: Sequence[StudentQuery], review: Path) -> Iterator[Problem]:
    if waiting:
        items = counted(len({query[1:3] for query in waiting}), "answer")
        message = f"students have queried {items}. Reply under 'comment', or with 'marker reply'."
        yield Problem(str(review), "", message)
