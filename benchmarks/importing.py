"""Reading a production file of 100,000 and of 1,000,000 rows. Time and memory should grow in step."""

import resource
import time
from concurrent.futures import ProcessPoolExecutor

from economics.files.production.reader import read_production

ROWS = (100_000, 1_000_000)
MOST_GROWTH = 15


def production_file(count: int) -> bytes:
    content = bytearray(b"Well,Date,Oil (bbl),Gas (Mcf),Water (bbl)\n")
    for row in range(count):
        well, month = divmod(row, 100)
        content += (
            f"W-{well},{2000 + month // 12}-{month % 12 + 1:02d}-01,{row}.25,{row}.5,{row}.75\n".encode()
        )
    return bytes(content)


def measure(content: bytes) -> tuple[float, float]:
    """Processor seconds, and the growth of peak memory in MB (on Linux, which counts it in kB)."""
    before, start = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss, time.process_time()
    production = read_production(content, "large.csv")
    seconds, count = time.process_time() - start, content.count(b"\n") - 1
    assert production.total("gas") == count * count / 2
    return seconds, (resource.getrusage(resource.RUSAGE_SELF).ru_maxrss - before) / 1000


def main() -> int:
    costs = []
    for count in ROWS:
        content = production_file(count)
        with ProcessPoolExecutor(1) as process:  # a fresh one, since peak memory never falls
            seconds, megabytes = process.submit(measure, content).result()
        costs.append((seconds, megabytes))
        print(
            f"{count:>9,} rows, {len(content) / 1e6:.0f} MB: {seconds:.1f} s, {megabytes:,.0f} MB of memory"
        )
    slower, larger = (large / small for small, large in zip(*costs, strict=True))
    print(f"Ten times the rows take {slower:.1f} times the time and {larger:.1f} times the memory.")
    return int(max(slower, larger) > MOST_GROWTH)


if __name__ == "__main__":
    raise SystemExit(main())
