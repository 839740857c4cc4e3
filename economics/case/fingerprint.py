"""A short name for a case's inputs, the same wherever and however the case is stored."""

import hashlib
import json
from typing import Any

from economics.case.document import write_case
from economics.case.model import Case
from economics.volumes import Volumes


def fingerprint(case: Case) -> str:
    """It changes with any input or volume, and not with the name of the case or of its files."""
    document = write_case(case)
    for named in (document, document.get("reference", {})):
        named.pop("name", None)
    text = json.dumps(_canonical(document), sort_keys=True)
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def _canonical(value: Any) -> Any:
    match value:
        case dict():
            return {key: _canonical(each) for key, each in value.items()}
        case list() | tuple():
            return [_canonical(each) for each in value]
        case Volumes(first_month, streams):
            flowing = {stream: (each + 0.0).astype("<f8") for stream, each in streams.items() if each.any()}
            digests = {stream: hashlib.sha256(each.tobytes()).hexdigest() for stream, each in flowing.items()}
            return [int(first_month), value.month_count, digests]
        case int() | float():
            return float(value) + 0.0
    return value
