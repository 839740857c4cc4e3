"""Files on their way in. They come by a route of their own, as base64 through a callback is ten times slower."""

import uuid
from dataclasses import dataclass, field
from typing import Any

from flask import Flask, request

from economics.files.tabular.cells import MAX_FILE_BYTES
from economics.problems import InputError, Problem

_MOST_KEPT = 4


@dataclass
class Upload:
    files: dict[str, bytes]
    worked_out: dict[Any, Any] = field(default_factory=dict)
    """For an import dialog, so that it reads a file once and not at every click."""

    @property
    def first(self) -> tuple[str, bytes]:
        return next(iter(self.files.items()))


_UPLOADS: dict[str, Upload] = {}


def register(server: Flask) -> None:
    server.config["MAX_CONTENT_LENGTH"] = MAX_FILE_BYTES + 1_000_000

    @server.errorhandler(413)
    def refuse_too_much(error: Exception) -> tuple[dict[str, str], int]:
        message = (
            f"An upload is at most {MAX_FILE_BYTES / 1e6:,.0f} MB in {server.config['MAX_FORM_PARTS']:,} files. "
            "Split it, or leave out the columns that you do not need."
        )
        return {"refusal": message}, 413

    @server.post("/upload")
    def receive() -> dict[str, str]:
        return {
            "upload": keep(
                {file.filename or "upload": file.read() for file in request.files.getlist("files")}
            )
        }


def keep(files: dict[str, bytes]) -> str:
    token = uuid.uuid4().hex
    _UPLOADS[token] = Upload(files)
    for oldest in [*_UPLOADS][:-_MOST_KEPT]:
        _UPLOADS.pop(oldest, None)
    return token


def uploaded(token: str) -> Upload:
    if token not in _UPLOADS or not _UPLOADS[token].files:
        raise InputError(Problem("The uploaded file is no longer held. Choose it again."))
    return _UPLOADS[token]
