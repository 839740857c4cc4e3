"""The lump sums of a config, and its well costs on the dates of the wells file."""

from collections.abc import Callable

from economics.everest import values
from economics.everest.model import Config, Cost, Well
from economics.everest.values import FileReader
from economics.problems import InputError, Problem


def dated_costs(config: Config, read: Callable[[str], bytes]) -> list[Cost]:
    """A well that is not in the wells file costs nothing, which is how an optimiser drops one."""
    file, problems = config.wells_input, []
    if bool(file) != bool(config.well_costs):
        message = (
            f"There are none for the wells of {file}. Add them, or leave the wells file out."
            if file
            else "They need a wells file, for each well's date. Give one, or remove them."
        )
        raise InputError(Problem(message, config.name, "well_costs"))
    wells = read_wells(read(file), file) if file else {}
    costs = [Cost("Cost", *entry) for entry in config.costs]
    for cost in (each for each in config.well_costs if each.well in wells):
        well = wells[cost.well]
        size = well.length_km if cost.per_km else 1.0
        if well.day and size:
            costs.append(Cost(f"Well {cost.well}", well.day, cost.value * size, cost.currency))
        else:
            lacking = "a 'length' above 0, in km" if well.day else "a 'readydate' or a 'completion_date'"
            problems.append(Problem(f"This well has a cost, so give it {lacking}.", file, cost.well))
    if problems:
        raise InputError(dict.fromkeys(problems))
    return costs


def read_wells(content: bytes, file: str) -> dict[str, Well]:
    """Of two entries with one name the last counts, as in everest-models."""
    reader, wells = FileReader(content, file), {}
    if not isinstance(reader.document, list):
        raise InputError(
            Problem("This is not a list of wells. Write [{name: P1, readydate: 2030-09-01}].", file)
        )
    for index, entry in enumerate(reader.document):
        keys = reader.named(entry, (index,))
        name = reader.read(values.name, keys.get("name"), (index, "name"))
        ready, completed = (
            reader.optional(values.day, keys, (index, key)) for key in ("readydate", "completion_date")
        )
        length = reader.optional(values.number, keys, (index, "length"))
        if length and length < 0:
            reader.refuse((index, "length"), f"{length:g} is negative. Give the well's length in km.")
        wells[name or ""] = Well(completed or ready, length)
    reader.finish()
    return wells
