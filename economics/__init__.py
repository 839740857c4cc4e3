"""Wellworth's engine. The names in `__all__` are the whole public API; every submodule is internal.

result = economics.evaluate(economics.load_case("case.yaml"))
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from economics.api import evaluate, load_case
    from economics.case.model import Case
    from economics.problems import InputError, Problem
    from economics.result import Result

__all__ = ["Case", "InputError", "Problem", "Result", "evaluate", "load_case"]
__version__ = "0.1.0"

_HOMES = {"Case": "case.model", "InputError": "problems", "Problem": "problems", "Result": "result"}


def __getattr__(name: str) -> Any:
    # Imported on first use, so that a command that needs no pandas does not wait for it.
    if name not in __all__:
        raise AttributeError(f"module 'economics' has no attribute '{name}'")
    return getattr(import_module(f"economics.{_HOMES.get(name, 'api')}"), name)


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
