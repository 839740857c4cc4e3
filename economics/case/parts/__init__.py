"""The optional parts of a case, by key. Each module has `read(reader, raw, path)` and `write(part)`."""

from types import ModuleType

from economics.case.parts import acquisition, asset_plan, completion, screening, uncertainty, well_sets

PARTS: dict[str, ModuleType] = {
    "well_sets": well_sets,
    "completion": completion,
    "screening": screening,
    "acquisition": acquisition,
    "asset_plan": asset_plan,
    "uncertainty": uncertainty,
}
