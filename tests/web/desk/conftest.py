"""A desk on the lecturer's folder, used through its routes; and a mail server on loopback."""

import html
import re
import time
from dataclasses import dataclass

import pytest
from starlette.testclient import TestClient

from marker.web.desk.app import desk_site
from tests.workflows.send.conftest import post_office  # noqa: F401


@dataclass
class AtTheDesk:
    """It works on the sitting in the folder `sitting`."""

    client: TestClient

    def get(self, page, **query):
        return self.client.get(f"/secret/{page}", params={"sitting": "sitting", **query})

    def page(self, page, **query):
        """Its HTML, once any job that it starts has finished."""
        reply = self.get(page, **query)
        assert reply.status_code == 200, reply.text
        if job := re.search(r'data-job="(\w+)"', reply.text):
            assert not self._finished(job[1])["error"]
            return self.page(page, **query)
        return html.unescape(reply.text)

    def text(self, page, **query):
        return " ".join(re.sub(r"<[^>]*>", " ", self.page(page, **query)).split())

    def _finished(self, job):
        while True:
            state = self.client.get(f"/secret/api/jobs/{job}").json()
            if state["error"] or state["result"] is not None:
                return state
            time.sleep(0.02)

    def _post(self, action, body):
        reply = self.client.post(f"/secret/api/{action}?sitting=sitting", json=body)
        if reply.is_error:
            return {"error": reply.json()["detail"]}
        if "job" in reply.json():
            return self._finished(reply.json()["job"])
        return {"error": None, "result": reply.json()}

    def do(self, action, /, **body):
        state = self._post(action, body)
        assert state["error"] is None
        return state["result"]

    def refusal(self, action, /, **body):
        return self._post(action, body)["error"] or pytest.fail("It was not refused.")

    def upload(self, name, content):
        reply = self.client.post("/secret/api/uploads", params={"name": name}, content=content)
        return reply.json()["file"]

    def totals(self):
        """As the Mark page shows them."""
        rows = re.findall(r"student=(\w+)\">.*?<strong>([\d.]+)</strong>", self.page("mark"), re.S)
        return {student: float(marks) for student, marks in rows}

    def ruling(self, item, student):
        """What the Review page would send back for this student's answer."""
        at = list(self.totals()).index(student)
        key = re.search(
            r'data-item="[^"]*" data-key="(\w+)"', self.page("review", item=item, at=at, everyone=1)
        )[1]
        return {"item": item, "students": [student], "key": key}


@pytest.fixture
def at_desk(lecturer):
    with TestClient(desk_site(lecturer.folder, "secret"), base_url="http://127.0.0.1:8123") as web:
        yield AtTheDesk(web)
