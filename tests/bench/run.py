"""Measures speed and memory, and prints the tables of docs/performance.md.

Each limit is a ratio of times from this run, or an amount of memory. Those that are missed are
listed at the end, and the exit status is then 1.
"""

import argparse
import importlib.util
import os
import platform
import re
import sys
import tempfile
import time
from pathlib import Path

import commands
import library
from programs import HERE, Programs
from tables import Limits

PAGE = HERE.parents[1] / "docs" / "performance.md"

PARTS = {part.__name__: part for part in [
    commands.defaults, commands.script, commands.growth, commands.nights, commands.threads,
    library.stream, library.monitor, library.recipe, library.stages]}


def hardware() -> str:
    info = Path("/proc/cpuinfo")
    model = re.search(r"model name\s*: (.*)", info.read_text() if info.exists() else "")
    return f"Measured on: {model[1] if model else platform.machine()}, {os.cpu_count()} cores.\n"


def update_page(name: str, text: str) -> None:
    """Replaces what stands between the part's two markers."""
    marked = re.compile(f"(<!-- bench {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    page = marked.sub(lambda found: found[1] + text + found[2], PAGE.read_text(encoding="utf-8"))
    PAGE.write_text(page, encoding="utf-8")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path, help="the build directory")
    parser.add_argument("parts", nargs="*", help=f"some of: {', '.join(PARTS)} (all)")
    parser.add_argument("--update-docs", action="store_true", help=f"write into {PAGE.name}")
    arguments = parser.parse_intermixed_args()
    for name in arguments.parts:
        if name not in PARTS:
            parser.error(f"there is no part {name!r}: choose from {', '.join(PARTS)}")
    if not importlib.util.find_spec("scipy"):
        parser.error(f"the yardsticks need NumPy and SciPy, and {sys.executable} has no SciPy")
    limits = Limits()
    print(hardware())
    with tempfile.TemporaryDirectory(dir=arguments.build) as folder:
        programs = Programs(arguments.build.resolve(), Path(folder))
        for name in arguments.parts or PARTS:
            start = time.monotonic()
            text = PARTS[name](programs, limits)
            print(f"## {name} ({time.monotonic() - start:.0f} s)\n\n{text}", flush=True)
            if arguments.update_docs:
                update_page("hardware", hardware())
                update_page(name, text)
    for miss in limits.missed:
        print(f"Missed: {miss}.", file=sys.stderr)
    return bool(limits.missed)


if __name__ == "__main__":
    sys.exit(main())
