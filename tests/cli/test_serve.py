"""The `wellworth` command itself, as a process."""

import os
import subprocess
import sys
from pathlib import Path
from urllib.request import ProxyHandler, build_opener


def test_serves_its_own_app_from_a_folder_that_has_another(tmp_path):
    (tmp_path / "app.py").write_text("raise SystemExit('the wrong app')")
    command = [sys.executable, "-m", "economics.cli", "--port", "0", "--no-browser", "--workspace", "work.db"]
    environment = {**os.environ, "PYTHONPATH": str(Path(__file__).parents[2])}
    with subprocess.Popen(
        command, cwd=tmp_path, env=environment, stdout=subprocess.PIPE, text=True
    ) as server:
        try:
            url = server.stdout.readline().split()[-1]
            with build_opener(ProxyHandler({})).open(f"{url}/assets/style.css") as response:
                assert b"#window" in response.read()
            if (
                sys.platform == "linux"
            ):  # With no room on the disk, a large reply such as a backup still comes.
                import resource

                resource.prlimit(server.pid, resource.RLIMIT_FSIZE, (0, 0))
                script = f"{url}/_dash-component-suites/plotly/package_data/plotly.min.js"
                with build_opener(ProxyHandler({})).open(script, timeout=60) as response:
                    assert len(response.read()) > 2_000_000
        finally:
            server.kill()
    assert url.startswith("http://127.0.0.1:")
    assert (tmp_path / "work.db").exists()
