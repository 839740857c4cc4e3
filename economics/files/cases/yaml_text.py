"""YAML in and out.

Every scalar is read as text, and the catalogue decides its type. So `20e6` is a number, a well named `NO`
or `0042` keeps its name, and no tag can run code.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import yaml

from economics.case.currencies import RATES
from economics.case.reader import SPLIT_NUMBER
from economics.case.values import KeyPath
from economics.files.tabular.text import decode
from economics.problems import InputError, Problem, name_some

MOST_NESTING = 32
MOST_ALIASED_VALUES = 2_000_000

_Loader = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_Dumper = getattr(yaml, "CSafeDumper", yaml.SafeDumper)
_NULLS = ("", "~", "null", "Null", "NULL")
_MERGE = "<<"
_WORDS = re.compile(r"[A-Za-z][A-Za-z_ ]*|\w*_\w*|P[19]0", re.ASCII)
_NAME_WITH_NUMBER = re.compile(r"^[ -]*name: +([^\s'\"#][^\n#]* #\d\S*)", re.MULTILINE | re.IGNORECASE)
_CHECK_SYNTAX = "Check the indentation, brackets and quotes."


class _Keys(dict[str, Any]):
    lines: dict[str | int, int]
    guessed_encoding = False
    warnings: Sequence[str] = ()


class _Entries(list[Any]):
    lines: dict[str | int, int]


@dataclass
class _Open:
    """A mapping or list that is still being read."""

    node: _Keys | _Entries
    anchor: str | None
    line: int
    size: int = 1
    key: str | None = None


def read_yaml(content: bytes, name: str, *, keys_as_written: bool = False) -> Any:
    """A key such as `Oil Price` is `oil_price`, unless `keys_as_written`."""
    try:
        text, guessed = decode(content)
        document = _build(text.replace("\xa0", " "), name, keys_as_written)  # as copied from a web page
        if isinstance(document, _Keys):
            document.guessed_encoding, document.warnings = guessed, _cut_names(text)
        return document
    except yaml.MarkedYAMLError as error:
        mark = error.problem_mark or error.context_mark
        place = f"line {mark.line + 1}, column {mark.column + 1}" if mark else ""
        line = "".join(text.splitlines()[mark.line : mark.line + 1]) if mark else ""
        cure = "Replace the line's tabs with spaces." if "\t" in line else _CHECK_SYNTAX
        message = f"This is not valid YAML: {error.problem}. {cure}"
        raise InputError(Problem(message, name, place)) from None
    except (yaml.YAMLError, UnicodeError):
        message = "This is not a text file. A case is a YAML file; a production file goes under 'production'."
        raise InputError(Problem(message, name)) from None


def line_of(document: Any, path: KeyPath) -> int | None:
    """The line of the deepest key on the path that the text has."""
    line = None
    for key in path:
        if key not in getattr(document, "lines", ()):
            break
        line, document = document.lines[key], document[key]
    return line


def write_yaml(document: Any) -> bytes:
    class Dumper(_Dumper):  # type: ignore[misc, valid-type]
        def ignore_aliases(self, data: object) -> bool:
            return True

    def number(dumper: Any, value: float) -> Any:
        return (
            dumper.represent_int(int(value))
            if value.is_integer() and abs(value) < 1e15
            else dumper.represent_float(value)
        )

    Dumper.add_representer(float, number)
    text = yaml.dump(
        document, Dumper=Dumper, sort_keys=False, allow_unicode=True, default_flow_style=None, width=110
    )
    return text.encode()


def _cut_names(text: str) -> list[str]:
    if " #" not in text or not (names := _NAME_WITH_NUMBER.findall(text)):
        return []
    return [f"A # starts a comment, which cuts short {name_some(names)}. To keep it, put the name in quotes."]


def _build(text: str, name: str, keys_as_written: bool) -> Any:
    """From events, not by recursion, so that nesting and aliases are bounded before they cost anything."""
    root = _Open(_Entries(), None, 0)
    root.node.lines = {}
    stack, anchors, aliased = [root], dict[str, tuple[Any, int]](), 0

    def refuse(message: str, line: int) -> InputError:
        return InputError(Problem(message, name, f"line {line}"))

    for event in yaml.parse(text, Loader=_Loader):
        line = event.start_mark.line + 1 if event.start_mark else 0
        value: Any
        if isinstance(event, yaml.CollectionStartEvent):
            node = _Keys() if isinstance(event, yaml.MappingStartEvent) else _Entries()
            node.lines = {}
            stack.append(_Open(node, event.anchor, line))
            if len(stack) > MOST_NESTING:
                raise refuse(f"This is nested more than {MOST_NESTING} deep. Check the brackets.", line)
            continue
        if isinstance(event, yaml.CollectionEndEvent):
            closed = stack.pop()
            value, size, anchor, line = _merged(closed.node), closed.size, closed.anchor, closed.line
        elif isinstance(event, yaml.ScalarEvent):
            is_null = not event.style and event.value in _NULLS
            value, size, anchor = None if is_null else event.value, 1, event.anchor
            if value and not keys_as_written and (" " in value or not value.islower()) and _takes_word(stack):
                value = "_".join(value.lower().split()) if _WORDS.fullmatch(value) else value
        elif isinstance(event, yaml.AliasEvent):
            if event.anchor not in anchors:
                raise refuse(
                    f"*{event.anchor} has no &{event.anchor} before it. Add one, or quote the text.", line
                )
            (value, size), anchor = anchors[event.anchor], None
            aliased += size
            if aliased > MOST_ALIASED_VALUES:
                raise refuse(
                    f"Aliases repeat over {MOST_ALIASED_VALUES:,} values. Use groups or type wells.", line
                )
        else:
            continue
        if anchor:
            anchors[anchor] = (value, size)
        if fault := _place(stack[-1], value, size, line):
            raise refuse(fault, line)

    documents = [(index, document) for index, document in enumerate(root.node) if document is not None]
    if len(documents) > 1:
        line = root.node.lines[documents[1][0]]
        raise refuse("The file holds several documents. Keep one case to a file.", line)
    return documents[0][1] if documents else None


def _takes_word(stack: list[_Open]) -> bool:
    """Whether a key comes next. Those of exchange rates are codes, in capitals."""
    return stack[-1].key is None and isinstance(stack[-1].node, _Keys) and stack[-2].key != RATES


def _place(parent: _Open, value: Any, size: int, line: int) -> str:
    """Returns the fault, if there is one."""
    parent.size += size
    if isinstance(parent.node, _Entries):
        parent.node.lines[len(parent.node)] = line
        parent.node.append(value)
    elif parent.key is not None:
        if parent.key == _MERGE and not all(isinstance(each, dict) for each in _listed(value)):
            return "Only sets of keys can be merged with <<. Point it at one."
        parent.node[parent.key], parent.key = value, None
    elif not isinstance(value, str):
        return "A key must be a word or a date. Check the brackets and colons."
    elif value in parent.node and value.isdigit() and parent.node[value] is None:
        return SPLIT_NUMBER
    elif value in parent.node:
        return f"'{value}' is given twice, first on line {parent.node.lines[value]}. Keep one."
    else:
        parent.key, parent.node.lines[value] = value, line
    return ""


def _listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def _merged(node: _Keys | _Entries) -> _Keys | _Entries:
    if isinstance(node, _Keys) and _MERGE in node:
        del node.lines[_MERGE]
        for source in _listed(node.pop(_MERGE)):
            node.update({key: value for key, value in source.items() if key not in node})
    return node
