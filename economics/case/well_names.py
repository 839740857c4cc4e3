"""Finding the same well under another spelling, or under an API number of another length."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping

_API = re.compile(r"\d[\d\s.-]*", re.ASCII)
_PLAIN_MARKS = str.maketrans("‐‑–—‘’“”", "----''\"\"")


def api_digits(text: str) -> str | None:
    """10, 12 or 14 digits, with the leading zero that a spreadsheet may have dropped."""
    digits = re.sub(r"\D", "", text) if _API.fullmatch(text) else ""
    return digits.zfill(len(digits) + len(digits) % 2) if 9 <= len(digits) <= 14 else None


def match_wells(wanted: Mapping[str, str], offered: Iterable[str]) -> dict[str, str]:
    """For each wanted name, given with its API number or "", the offered name of the same well.

    A short API number matches a longer one that starts with it. A match that is not unique is no match.
    """
    known = dict.fromkeys(offered)
    matches = {name: name for name in wanted if name in known}
    by_spelling, by_wellhead = defaultdict(list), defaultdict(list)
    for name in known.keys() - matches.keys():
        by_spelling[spelling(name)].append(name)
        if digits := api_digits(name):
            by_wellhead[digits[:10]].append((digits, name))

    exact, partial = {}, {}
    for name in wanted.keys() - matches.keys():
        digits = api_digits(wanted[name] or name) or ""
        nearby = by_wellhead.get(digits[:10], [])
        same = by_spelling.get(spelling(name)) or [each for number, each in nearby if number == digits]
        related = [each for number, each in nearby if number.startswith(digits) or digits.startswith(number)]
        if len(same) == 1:
            exact[name] = same[0]
        elif len(related) == 1:
            partial[name] = related[0]
    taken = set(exact.values())
    for found in (exact, {name: match for name, match in partial.items() if match not in taken}):
        claims = Counter(found.values())
        matches |= {name: match for name, match in found.items() if claims[match] == 1}
    return matches


def match_by_name_or_api(wanted: Mapping[str, str], offered: Mapping[str, str]) -> dict[str, str]:
    """As `match_wells`, where the offered wells come with an API number or "" too."""
    matches = match_wells(wanted, offered)
    taken, holders = set(matches.values()), Counter(offered.values())
    by_api = {api: name for name, api in offered.items() if api and holders[api] == 1 and name not in taken}
    rest = {name: api for name, api in wanted.items() if name not in matches}
    return matches | {name: by_api[api] for name, api in match_wells(rest, by_api).items()}


def spelling(name: str) -> str:
    """Without what a typist or a word processor varies: letter case, spaces, and the shape of dashes and quotes."""
    return " ".join(name.casefold().translate(_PLAIN_MARKS).split())
