"""Files in and out."""

from urllib.parse import quote

from anyio import to_thread
from fastapi import APIRouter, Request, Response
from fastapi.responses import HTMLResponse

from marker.web.desk.state import TheDesk, TheSitting
from marker.workflows.desk.downloads import download
from marker.workflows.desk.folder import EXPORTS

router = APIRouter()

# The report stands alone, with its styles inside it. It may run nothing and fetch nothing.
_REPORT_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; "
    "base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
)


def _attachment(name: str, data: bytes) -> Response:
    disposition = f"attachment; filename*=UTF-8''{quote(name, safe='')}"
    return Response(data, 200, {"content-disposition": disposition}, "application/octet-stream")


@router.post("/api/uploads")
async def upload(desk: TheDesk, name: str, request: Request) -> dict[str, str]:
    """The body is the file itself, so no copy of it is made outside the course folder."""
    path = await to_thread.run_sync(desk.folder.keep_upload, name, await request.body())
    return {"file": desk.folder.name_of(path)}


@router.get("/download")
def download_file(sitting: TheSitting, file: str) -> Response:
    return _attachment(f"{sitting.folder.name}-{file.rpartition('/')[2]}", download(sitting, file))


@router.get("/exported")
def exported_file(desk: TheDesk, file: str) -> Response:
    path = desk.folder.file(file, EXPORTS)
    return _attachment(path.name, path.read_bytes())


@router.get("/report")
def report(sitting: TheSitting) -> Response:
    headers = {"content-security-policy": _REPORT_POLICY}
    return HTMLResponse(download(sitting, "report.html"), headers=headers)
