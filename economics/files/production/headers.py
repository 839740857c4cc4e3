"""What a column's header says: its role, its unit, and how well it fits that role."""

import re
from dataclasses import dataclass, replace
from functools import lru_cache

from economics.files.production.units import UNIT, UNKNOWN, Basis, separate_multiples, take_unit
from economics.files.production.vocabulary import CONCEPTS, FOREIGN_WORDS, PHRASES, UNIT_WORDS
from economics.files.tabular.cells import without_accents
from economics.volumes import STREAMS

_PHRASES = [(re.compile(rf"\b(?:{pattern})\b"), meaning) for pattern, meaning in PHRASES.items()]
_SYMBOLS = str.maketrans({"/": " per ", "%": " pct ", "$": " usd ", "€": " eur ", "#": " number ", "^": ""})
_PER_DAY = re.compile(r"\b(?:per|por|pr) (?:d|day|dia|dag|dogn|sd)\b|\bd$")
_INVERSE_DAY = re.compile(r"[ .·](?:d|day)(?:\^?-1\b|⁻¹)")
_PER_MONTH = re.compile(r"\b(?:per|por|pr) (?:m|mo|mon|mth|month|mes|mnd|maned)\b")
_PER_OTHER = re.compile(
    r"\b(?:per|por|pr) (?:h|hr|hour|hora|y|yr|year|a|an|annum|ano|ar|q|qtr|quarter|week|wk|semana|uke|s|min"
    r"|k?ft|foot|acre|stage)\b|\bp ?a$"
)
_FLUIDS = {"oil": "oil", "petroleum": "oil", "gas": "gas", "casinghead": "gas", "gaswell": "gas"} | {
    "condensate": "condensate",
    "water": "water",
}
_PARTS = ("associated", "nonassociated", "casinghead", "gaswell", "recovery", "disposal")
_NOT_OF_STREAMS = {"other", "days", "hours", "date", "time", "id", "name", "number", "api", "year", "unit"}
_OF_DATES = {"date", "period", "time", "year", "month", "day"}
_PLAIN = {"filler", "produced", "per", "monthly", "report", "edge"}


@dataclass(frozen=True)
class Meaning:
    role: str = ""
    rank: tuple[int, ...] = ()
    """Among columns of one role, the lowest fits best."""
    size: str = ""
    basis: Basis = "volume"
    concepts: frozenset[str] = frozenset()
    unknown: tuple[str, ...] = ()
    foreign: bool = False

    @property
    def part(self) -> str:
        """For a column that holds only some of its stream, which part."""
        return next((part for part in _PARTS if part in self.concepts), "")


@lru_cache(maxsize=65_536)
def read_header(header: str) -> Meaning:
    if len(header) > 160:
        return Meaning()
    text = " ".join(words_of(_INVERSE_DAY.sub("/d", header)))
    foreign = not FOREIGN_WORDS.isdisjoint(text.split())
    text, per_month = _PER_MONTH.subn("monthly", text)
    size, daily, text = take_unit(text)
    text, per_day = _PER_DAY.subn(" ", text) if size or "per " in text else (text, 0)
    concepts = {CONCEPTS[word] for word in text.split() if word in CONCEPTS}
    if size and UNIT.search(text) and "per" in concepts:
        concepts.add("other")  # A ratio, such as scf/bbl.
    elif _PER_OTHER.search(text):
        size = UNKNOWN
    rate_words = {"rate", "calendar", "producing_day", "day"}
    is_rate = daily or per_day or (concepts & rate_words and not per_month)
    basis: Basis = "cumulative" if "cumulative" in concepts else "rate" if is_rate else "volume"
    unknown = tuple(word for word in text.split() if word not in CONCEPTS)
    meaning = Meaning("", (), size, basis, frozenset(concepts), unknown, foreign)
    role, rank = _as_stream(meaning) or _as_well(meaning) or _as_time(meaning) or ("", ())
    return replace(meaning, role=role, rank=rank)


def names_stream(header: str) -> bool:
    """By a fluid, or by a unit of gas. A bare "bbl" could be any liquid."""
    meaning = read_header(header)
    return meaning.role in STREAMS and (not meaning.rank[0] or "liquid" in meaning.concepts)


def words_of(header: str) -> list[str]:
    """Lower-case words, with camelCase, glued words and abbreviations taken apart."""
    spaced = re.sub(r"(?<=[a-z]{2})(?=[A-Z])", " ", without_accents(header)).lower().translate(_SYMBOLS)
    words = separate_multiples(" ".join(re.findall(r"[^\W_]+", spaced))).split()
    text = " ".join(part for word in words for part in _unglue(word))
    for pattern, meaning in _PHRASES:
        text = pattern.sub(meaning, text)
    return text.split()


@lru_cache(maxsize=65_536)
def _unglue(word: str) -> tuple[str, ...]:
    """The fewest known words that make up `word`, as in DATEPRD or oljeproduksjon; else the word."""
    if word in CONCEPTS or len(word) < 5 or UNIT.fullmatch(word):
        return (word,)
    splits: dict[int, tuple[str, ...]] = {0: ()}
    for end in range(2, len(word) + 1):
        found = [
            (*before, word[start:end])
            for start, before in splits.items()
            if word[start:end] in CONCEPTS or word[start:end] in UNIT_WORDS
        ]
        if found:
            splits[end] = min(found, key=len)
    return splits.get(len(word), (word,))


def _as_stream(meaning: Meaning) -> tuple[str, tuple[int, ...]] | None:
    concepts = meaning.concepts
    fluids = {_FLUIDS[concept] for concept in concepts if concept in _FLUIDS}
    if concepts & _NOT_OF_STREAMS or len(fluids) > 1:
        return None
    measured = meaning.size not in ("", UNKNOWN) or "volume" in concepts
    injected = "injection" in concepts
    if "disposal" in concepts and not injected:
        return None  # It may have been trucked away.
    if fluids:
        (stream,) = fluids
    elif measured and concepts & {"wi", "gi"}:  # A bare WI is a working interest.
        stream, injected = "water" if "wi" in concepts else "gas", True
    elif meaning.size.endswith("cf"):
        stream = "gas"
    elif "liquid" in concepts and concepts & {"rate", "total"}:
        return None  # A liquid rate is oil and water together; a vendor's "Liquid" is oil.
    elif "liquid" in concepts or (meaning.size.endswith("bbl") and "product" not in concepts):
        stream = "oil"
    else:
        return None
    if injected and stream not in ("water", "gas"):
        return None
    rank = (
        int(not fluids and stream == "oil"),
        int(meaning.size == UNKNOWN),
        int(bool(meaning.unknown)),
        int("forecast" in concepts),
        int("sold" in concepts),
        int("net" in concepts or (bool(fluids) and "wi" in concepts)),
        ("volume", "rate", "cumulative").index(meaning.basis),
        int("producing_day" in concepts),
        int("petroleum" in concepts),  # In Brazil, petróleo is óleo plus condensate.
        int(not fluids),
    )
    return stream + ("_injection" if injected else ""), rank


def _as_well(meaning: Meaning) -> tuple[str, tuple[int, ...]] | None:
    concepts = meaning.concepts - {"filler", "per", "produced"}
    labels = {"well", "api", "name", "id", "number", "entity", "lease", "field", "unit"}
    if not concepts or concepts - labels or meaning.size or concepts <= {"number", "unit"}:
        return None
    if concepts & {"well", "api"}:
        is_code = bool(concepts & {"api", "id", "number"}) and "name" not in concepts
        if meaning.unknown and concepts == {"api"}:
            return None
        return "well", (2 if meaning.unknown else 0, int(is_code) + int(concepts == {"well", "number"}))
    if meaning.unknown:
        return None
    tier = 1 if "entity" in concepts else 4 if "field" in concepts else 5 if concepts == {"id"} else 3
    return "well", (tier, int(bool(concepts & {"id", "number"})))


def _as_time(meaning: Meaning) -> tuple[str, tuple[int, ...]] | None:
    concepts = meaning.concepts
    if "other" in concepts or meaning.size not in ("", UNKNOWN) or "cumulative" in concepts:
        return None
    if concepts & {"days", "hours"} or concepts in ({"producing_day"}, {"on", "time"}):
        return "days_on", (len(meaning.unknown), int("hours" in concepts), int(bool(concepts & set(_FLUIDS))))
    kinds = concepts & _OF_DATES
    if not kinds:
        return None
    odd = bool(meaning.unknown or concepts - _OF_DATES - _PLAIN - {"number", "name", "calendar"})
    tier = 3 if odd else 0 if "produced" in concepts else 2 if "report" in concepts else 1
    kinds = kinds - {"period"} or kinds  # Period Year is a year.
    role = next(iter(kinds)) if kinds in ({"year"}, {"month"}, {"day"}) else "date"
    return role, (tier, int(kinds == {"time"}))


def read_title(title: str) -> str:
    """What a title says of the volumes under it, as a header: "oil rate m3". Its other words are dropped."""
    text = " ".join(words_of(title[:600]))
    if {"price", "prices", "revenue", "pressure"}.intersection(text.split()):
        return ""
    size, daily, text = take_unit(text) if UNIT.search(text) else ("", False, text)
    wanted = {*_FLUIDS, "injection", "rate", "cumulative", "calendar", "producing_day"}
    words = [word for word in text.split() if CONCEPTS.get(word) in wanted]
    is_rate = daily or (size and _PER_DAY.search(text))
    return " ".join([*words, *(["rate"] if is_rate else []), "tonnes" if size == UNKNOWN else size]).strip()
