"""The engine stands without the web app."""

import ast
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[1]
WEB = {
    *("app", "layouts", "callbacks"),
    *("dash", "dash_ag_grid", "dash_bootstrap_components", "flask", "flask_bootstrap", "plotly", "waitress"),
}
MODULES = sorted(path.relative_to(ROOT) for path in (ROOT / "economics").rglob("*.py"))


def imports(node, into_functions):
    """The top-level packages that are imported under a node."""
    if isinstance(node, ast.Import):
        yield from (alias.name.partition(".")[0] for alias in node.names)
    elif isinstance(node, ast.ImportFrom) and node.level == 0:
        yield node.module.partition(".")[0]
    elif into_functions or not isinstance(node, ast.FunctionDef):
        for child in ast.iter_child_nodes(node):
            yield from imports(child, into_functions)


def test_no_module_of_the_engine_imports_the_web_app():
    found = {}
    for path in MODULES:
        tree = ast.parse((ROOT / path).read_text(encoding="utf-8"))
        # The command that starts the app needs it, but only once it runs.
        if web := WEB.intersection(imports(tree, into_functions=path != Path("economics/cli/serve.py"))):
            found[path.as_posix()] = web
    assert found == {}


def test_importing_all_of_the_engine_loads_nothing_of_the_web_app():
    names = [".".join(path.with_suffix("").parts) for path in MODULES if not path.stem.startswith("__")]
    code = f"import sys, {', '.join(names)}; print(*sys.modules)"
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    assert "economics.engine.evaluation" in done.stdout.split()
    assert WEB.intersection(done.stdout.split()) == set()
