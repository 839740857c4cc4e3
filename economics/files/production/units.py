"""Units of volume: their names, their sizes, and how headers spell them."""

import re
from dataclasses import dataclass
from typing import Literal, TypeAlias

from economics.problems import suggest
from economics.volumes import BBL_PER_M3, MCF_PER_M3, STREAMS

Basis: TypeAlias = Literal["volume", "rate", "cumulative"]

_SIZES = {
    "bbl": {
        "bbl": 1.0,
        "mbbl": 1e3,
        "mmbbl": 1e6,
        "m3": BBL_PER_M3,
        "e3m3": BBL_PER_M3 * 1e3,
        "e6m3": BBL_PER_M3 * 1e6,
    },
    "Mcf": {
        "mcf": 1.0,
        "scf": 1e-3,
        "mmcf": 1e3,
        "bcf": 1e6,
        "m3": MCF_PER_M3,
        "e3m3": MCF_PER_M3 * 1e3,
        "e6m3": MCF_PER_M3 * 1e6,
        "e9m3": MCF_PER_M3 * 1e9,
    },
}
_SUFFIXES: dict[Basis, str] = {"volume": "", "rate": "/d", "cumulative": " cum"}

AMBIGUOUS = "Mm3"
"""A thousand m3 in the Americas, a million in Europe."""
UNKNOWN = "unknown"

_NAMES = {
    "bbl": {0: "bbl", 3: "mbbl", 6: "mmbbl"},
    "scf": {0: "scf", 3: "mcf", 6: "mmcf", 9: "bcf"},
    "m3": {0: "m3", 3: "e3m3", 6: "e6m3", 9: "e9m3"},
}
_PREFIX_POWERS = {"": 0, "k": 3, "m": 3, "mm": 6, "mmm": 9, "b": 9, "g": 9, "da": 3}
UNIT = re.compile(
    r"\b(?:(?P<prefix>mmm|mm|m|k|b|g|da) ?)??"
    r"(?:(?P<bbl>bbls?|bls?|stb|stbbls?|barrels?|barril|barriles|barris|fat|b(?=p?d\b| per ))"
    r"|(?P<scf>s?cf|s?ft3|s?pc|(?:standard )?cu(?:bic)? f(?:ee|oo)?t|pies cubicos)"
    r"|(?P<m3>(?:[sn] ?)?m ?3|s?cm|(?:standard )?cubic met(?:er|re)s?|metros cubicos|kubikkmeter))"
    r"(?P<daily>p?d)?\b"
)
MULTIPLES = {
    power: re.compile(rf"\b(?:{words})\b")
    for power, words in (
        (9, r"x?1?e9|x?10 ?9|bill|billions?|bn|mrd|milliarder|miles de millones"),
        (6, r"x?1?e6|x?10e6|x?10 ?6|x?1 ?000 ?000|mill|millions?|millones|millioner|milhoes|mln|mio"),
        (3, r"x?1?e3|x?10e3|x?10 ?3|x?1 ?000s?|000s?|thousands?|thous|mil|miles|milhares|tusen"),
    )
}
_ODD_MULTIPLE = re.compile(
    r"\b(?:x?(?:10 ?[24578]|1?0?e[24578]|10 ?000|100)|hundreds?|tens|cientos)(?: of| de)? $"
)
_NOT_VOLUMES = re.compile(
    r"\b(?:[mk]{0,2}boe(?:p?d)?|mm?btu|dth|gj|mj|[kmg]wh|therms?|m{1,2}cfe|[km]?t|tonn?e?s?|toneladas?|kg|lbs?"
    r"|gal|gallons?|l|(?:kilo)?lit(?:er|re|ro)s?|kl|m|mm|k|rb|rm3|tcf|hm3|ccf)\b"
)


@dataclass(frozen=True)
class Unit:
    size: str
    basis: Basis = "volume"

    def __str__(self) -> str:
        return self.size + _SUFFIXES[self.basis]

    def factor(self, stream: str) -> float:
        """To bbl or Mcf."""
        return sizes_of(stream)[self.size]


def sizes_of(stream: str) -> dict[str, float]:
    return _SIZES[STREAMS[stream].unit]


def unit_choices(role: str) -> list[str]:
    """The units that a role's column can be read in; none for a role that is not a stream."""
    if role not in STREAMS:
        return []
    return [str(Unit(size, basis)) for basis in _SUFFIXES for size in sizes_of(role)]


def parse_unit(text: str, stream: str) -> Unit:
    """A unit that the user gives, in our spelling or a header's. Raises ValueError."""
    words = " ".join(re.findall(r"[^\W_]+", text.lower().replace("³", "3").replace("/", " per ")))
    size, daily, rest = take_unit(separate_multiples(words))
    if size == AMBIGUOUS:
        raise ValueError(f"'{text}' could be thousand or million m3. Use e3m3 or e6m3.")
    if size not in sizes_of(stream) or rest not in ("", "per d", "per day", "cum", "cumulative"):
        raise ValueError(f"'{text}' is not a unit of {stream}. {suggest(text, unit_choices(stream))}")
    return Unit(size, "cumulative" if rest.startswith("cum") else "rate" if daily or rest else "volume")


def separate_multiples(words: str) -> str:
    """Write e3m3, 103m3 and 1000bbl as two words."""
    return re.sub(r"(e\d|10\d|000|\b[369])(?=[sn]?m3|bbl|stb|s?cf|ft3)", r"\1 ", words)


def _touches_unit(words: str, number: re.Match[str]) -> bool:
    for unit in UNIT.finditer(words):
        between = words[min(unit.end(), number.end()) : max(unit.start(), number.start())]
        if between.strip() in ("", "x", "of", "de", "std"):
            return True
    return False


def take_unit(words: str) -> tuple[str, bool, str]:
    """The size that lower-case words state ("" for none), whether it is per day, and the other words."""
    power, is_doubtful = 0, False
    has_unit = UNIT.search(words) is not None
    for exponent, pattern in MULTIPLES.items():
        # Away from the unit, 103 or 1000 may be part of a well's name.
        if (found := pattern.search(words)) and (has_unit or not re.fullmatch(r"10 ?\d", found[0])):
            is_doubtful |= bool(re.fullmatch(r"[e1][\d ]+", found[0])) and not _touches_unit(words, found)
            words, power = pattern.sub(" ", words, count=1), power + exponent
    match = UNIT.search(words)
    if not match:
        words, others = _NOT_VOLUMES.subn(" ", words)
        return UNKNOWN if power or others else "", False, " ".join(words.split())
    base = next(name for name in _NAMES if match[name])
    prefix = match["prefix"] or ""
    is_doubtful |= bool(_ODD_MULTIPLE.search(words[: match.start()]))
    size = UNKNOWN if is_doubtful else _NAMES[base].get(power + _PREFIX_POWERS[prefix], UNKNOWN)
    if base == "m3" and prefix == "m" and not power:
        size = AMBIGUOUS
    return size, bool(match["daily"]), " ".join(f"{words[: match.start()]} {words[match.end() :]}".split())
