"""Changes to the groups of a case document, and to which wells are in them."""

from collections.abc import Collection, Sequence

from economics.case.document import Document, with_value
from economics.case.editing.edits import entries, with_entries
from economics.case.editing.wells import with_studies_following
from economics.case.hierarchy import COUNTRY, DEFAULT_COUNTRY
from economics.problems import InputError, Problem, name_some

_POLITICAL_TYPES = ("country", "state", "province")


class Trees:
    """Which groups belong to one hierarchy. A well has one place in each."""

    def __init__(self, document: Document) -> None:
        self._groups = entries(document, "groups")
        self._marks: dict[str, set[tuple[str, str]]] = {}

    def joined(self, groups: Sequence[str], name: str) -> list[str]:
        """A well's groups, with `name` in place of any other of its hierarchy. Areas are asked before states."""
        rivals = [place for place, each in enumerate(groups) if self._marks_of(each) & self._marks_of(name)]
        political = [place for place, each in enumerate(groups) if self._is_political(each)]
        place = (rivals or ([] if self._is_political(name) else political) or [len(groups)])[0]
        return [
            *groups[:place],
            name,
            *(each for n, each in enumerate(groups) if n >= place and n not in rivals),
        ]

    def _is_political(self, name: str) -> bool:
        return ("type", "country") in self._marks_of(name)

    def _marks_of(self, name: str) -> set[tuple[str, str]]:
        """Groups are of one hierarchy if they or their parents share a name or a type."""
        if name not in self._marks:
            group = self._groups.get(name, {})
            marks = self._marks[name] = {("name", name)}
            if kind := group.get("type", "").casefold():
                marks.add(("type", "country" if kind in _POLITICAL_TYPES else kind))
            if "parent" in group:
                marks |= self._marks_of(group["parent"])
        return self._marks[name]


def with_group(
    document: Document, name: str, type: str = "", parent: str = "", replacing: str | None = None
) -> Document:
    """Adds a group, or renames, retypes and moves the one that it is `replacing`."""
    groups = entries(document, "groups")
    if not name or ";" in name:
        raise InputError(Problem("Type a name for the group, without a semicolon."))
    if name in groups and name != replacing:
        raise InputError(Problem(f"There is already a group named '{name}'. Choose another name."))
    if replacing:
        document = with_studies_following(_following(document, replacing, name), "group", {replacing: name})
        groups = entries(document, "groups")
    group = {**groups.get(replacing or name, {}), "name": name, "type": type}
    groups[replacing or name] = with_value(group, ("parent",), parent or None)
    return {**document, "groups": [*groups.values()]}


def without_group(document: Document, name: str) -> Document:
    """Its wells and subgroups move up to its parent."""
    if using := [each["name"] for each in document.get("well_sets", []) if name in each.get("groups", [])]:
        raise InputError(
            Problem(f"'{name}' is a filter of the well set {name_some(using)}. Edit that first.")
        )
    document = _following(document, name, entries(document, "groups")[name].get("parent"))
    return {**document, "groups": [group for group in document["groups"] if group["name"] != name]}


def with_members(document: Document, name: str, wells: Collection[str]) -> Document:
    """Exactly these wells are directly in the group. They leave any other group of its hierarchy."""
    trees, members = Trees(document), set(wells)

    def placed(well: Document) -> Document:
        groups = well.get("group", [])
        if (well["name"] in members) == (name in groups):
            return well
        leaving = [each for each in groups if each != name]
        return {**well, "group": trees.joined(groups, name) if well["name"] in members else leaving}

    return {**document, "wells": [*map(placed, document.get("wells", []))]}


def with_default_country(document: Document, wells: Collection[str]) -> Document:
    """The wells join the United States last, and keep every group that they have, a state included."""
    country = {
        **entries(document, "groups").get(DEFAULT_COUNTRY, {}),
        "name": DEFAULT_COUNTRY,
        "type": COUNTRY,
    }
    joining = set(wells)
    placed = [
        {**well, "group": [*dict.fromkeys([*well.get("group", []), DEFAULT_COUNTRY])]}
        for well in document.get("wells", [])
        if well["name"] in joining
    ]
    return with_entries(with_entries(document, "groups", [country]), "wells", placed)


def direct_members(document: Document, name: str) -> list[str]:
    return [well["name"] for well in document.get("wells", []) if name in well.get("group", [])]


def _following(document: Document, old: str, new: str | None) -> Document:
    """Whatever names the group `old` names `new` instead."""

    def listing(holder: Document, key: str) -> Document:
        if old not in holder.get(key, []):
            return holder
        return {**holder, key: [*filter(None, dict.fromkeys(new if n == old else n for n in holder[key]))]}

    return {
        **document,
        "groups": [
            with_value(each, ("parent",), new) if each.get("parent") == old else each
            for each in document["groups"]
        ],
        "wells": [listing(well, "group") for well in document.get("wells", [])],
        "well_sets": [listing(each, "groups") for each in document.get("well_sets", [])],
    }
