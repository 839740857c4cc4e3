"""The values of an EVEREST config or wells file. Flags are read by the same rules."""

import json
import math
import re
from collections import Counter
from collections.abc import Callable
from datetime import date
from typing import Any, TypeVar

from economics.case.reader import Reader
from economics.case.values import KeyPath, shown
from economics.files.cases.yaml_text import line_of, read_yaml
from economics.problems import InputError, Problem

Value = TypeVar("Value")

CONFIG_ENDINGS = (".yml", ".yaml", ".json")

_RUNNING_TOTAL = re.compile(r"[A-Z]([A-Z]*[PI]T[HFS]?|GMT|SGT|GST|FGT|GCT|GIMT|EGT|EXGT)(:.+)?")


def number(raw: object) -> float:
    try:
        value = float(str(raw))
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise ValueError(
            f"{shown(raw)} is not a number. Write digits with a decimal point, as in 0.08 or 20e6."
        )
    return value


def discount_rate(raw: object) -> float:
    if (value := number(raw)) <= -1:
        raise ValueError(f"{value:g} is not a discount rate. Write a fraction above -1, as in 0.08 for 8%.")
    return value


def day(raw: object) -> date:
    try:
        if re.fullmatch(r"\d{4}-\d\d-\d\d", str(raw)):
            return date.fromisoformat(str(raw))
    except ValueError:
        pass
    raise ValueError(f"{shown(raw)} is not a date. Write year, month and day, as in 2030-01-31.")


def currency(raw: object) -> str:
    if not re.fullmatch("[A-Z]{3}", str(raw)):
        raise ValueError(f"{shown(raw)} is not a currency. Write three capital letters, as in USD.")
    return str(raw)


def flag(raw: object) -> bool:
    if str(raw).casefold() not in ("true", "false"):
        raise ValueError(f"{shown(raw)} is neither true nor false. Write one of the two.")
    return str(raw).casefold() == "true"


def name(raw: object) -> str:
    if not isinstance(raw, str | int) or not str(raw):
        raise ValueError(f"{shown(raw)} is not a name. Write one word or path.")
    return str(raw)


def summary_key(raw: object) -> str:
    if not _RUNNING_TOTAL.fullmatch(str(raw)):
        raise ValueError(f"{shown(raw)} is not a running total. Use a key such as FOPT, FWIT or WOPT:P1.")
    return str(raw)


def read_document(content: bytes, file: str) -> Any:
    if not file.casefold().endswith(CONFIG_ENDINGS):
        raise InputError(Problem("This is neither YAML nor JSON. Name a .yml, .yaml or .json file.", file))
    if not file.casefold().endswith(".json"):
        return read_yaml(content, file, keys_as_written=True)
    try:
        return json.loads(content, object_pairs_hook=_each_key_once)
    except KeyError as error:
        raise InputError(Problem(f"The key {shown(error.args[0])} is given twice. Keep one.", file)) from None
    except (ValueError, RecursionError) as error:
        message = f"This is not valid JSON: {error}. Check the brackets, commas and quotes."
        raise InputError(Problem(message, file)) from None


def _each_key_once(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    for key, count in Counter(key for key, _ in pairs).items():
        if count > 1:
            raise KeyError(key)
    return dict(pairs)


class FileReader(Reader):
    """Collects the problems of one file, to raise them together with their lines."""

    def __init__(self, content: bytes, file: str) -> None:
        super().__init__()
        self.file, self.document = file, read_document(content, file)

    def read(self, kind: Callable[[Any], Value], raw: object, path: KeyPath) -> Value | None:
        try:
            return kind(raw)
        except ValueError as error:
            self.refuse(path, str(error))
            return None

    def optional(self, kind: Callable[[Any], Value], keys: dict[str, Any], path: KeyPath) -> Value | None:
        """The last step of the path is the key."""
        raw = keys.get(str(path[-1]))
        return None if raw is None else self.read(kind, raw, path)

    def named(self, raw: object, path: KeyPath) -> dict[str, Any]:
        """A mapping whose keys are the user's own."""
        if raw is not None and not isinstance(raw, dict):
            self.refuse_whole(path, f"{shown(raw)} is not a set of keys. Write each as name: value.")
        return raw if isinstance(raw, dict) else {}

    def finish(self) -> None:
        if self.problems:
            raise InputError(
                Problem(each.message, self.file, self._place(each.path)) for each in self.problems
            )

    def _place(self, path: KeyPath) -> str:
        line = line_of(self.document, path)
        steps = " > ".join(f"entry {step + 1}" if isinstance(step, int) else step for step in path)
        return ", ".join(filter(None, (f"line {line}" if line else "", steps)))
