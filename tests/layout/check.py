"""Checks that lib depends one way, by its includes and by its symbols. Usage: check.py BUILD"""

import json
import re
import subprocess
import sys
from collections import defaultdict
from collections.abc import Iterator
from graphlib import CycleError, TopologicalSorter
from pathlib import Path

LIB = Path(__file__).resolve().parents[2] / "lib"

# A folder may use the folders on earlier lines. docs/architecture.md says what each is for.
LAYERS = """
    os
    core
    basis cusum lrcov eigen null sim
    options
    dataset
    prepare
    inference
    locate
    results
    detect scan stream
    monitor watcher
    io
    cli python
"""
LAYER_OF = {folder: layer for layer, line in enumerate(LAYERS.splitlines())
            for folder in line.split()}

# What only one folder may mention.
RESERVED = {
    "os": r"#\s*include <(sys/\w+|unistd|pthread|fcntl|signal|poll|dirent|dlfcn|spawn|windows)\.h>"
          r"|\b(_WIN32|__APPLE__|__linux__|fopen(?=\([^)]))\b",
    "core": r"#\s*include <(cblas|lapacke|fftw3)\.h>",
}
INCLUDE = re.compile(r'^#\s*include "([^"]+)"', re.MULTILINE)

Use = tuple[Path, Path, str]
"""A file, a file that it uses, and what it takes from it. Paths start below lib."""


def sources() -> list[Path]:
    return sorted(path for path in LIB.rglob("*") if path.suffix in (".c", ".h", ".def"))


def uses_by_include() -> Iterator[Use]:
    for source in sources():
        for name in INCLUDE.findall(source.read_text()):
            found = [path for path in (source.parent / name, LIB / name) if path.exists()]
            if found:
                yield source.relative_to(LIB), found[0].resolve().relative_to(LIB), "an include"


def uses_by_symbol(build: Path) -> Iterator[Use]:
    source_of = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = Path(entry["directory"], entry["file"]).resolve()
        if LIB in source.parents and (build / entry["output"]).exists():
            source_of[entry["output"]] = source.relative_to(LIB)
    if not source_of:
        sys.exit(f"{build} holds no compiled code")
    listing = subprocess.run(["nm", "--extern-only", "--portability", "--print-file-name",
                              *source_of], cwd=build, check=True, stdout=subprocess.PIPE, text=True)
    rows = [(source_of[row[0].rstrip(":")], row[1], row[2] in "Uw")
            for row in map(str.split, listing.stdout.splitlines())]
    home = {symbol: source for source, symbol, is_wanted in rows if not is_wanted}
    for source, symbol, is_wanted in rows:
        if is_wanted and symbol in home:
            yield source, home[symbol], symbol


def describe(use: Use) -> str:
    return f"{use[0]} uses {use[1]} ({use[2]})"


def layer_faults(uses: list[Use]) -> Iterator[str]:
    for folder in sorted({source.relative_to(LIB).parts[0] for source in sources()}):
        if folder not in LAYER_OF:
            yield f"lib/{folder} is in no layer"
    for use in uses:
        user, used = use[0].parts[0], use[1].parts[0]
        if LAYER_OF.get(used, 0) > LAYER_OF.get(user, len(LAYERS)):
            yield f"against the layers: {describe(use)}"


def ring_faults(uses: list[Use]) -> Iterator[str]:
    """In each folder, its files and its subfolders must have an order."""
    graph: dict[Path, dict[Path, Use]] = defaultdict(dict)
    for use in uses:
        for depth, (user, used) in enumerate(zip(use[0].parts, use[1].parts), start=1):
            if user != used:
                graph[Path(*use[0].parts[:depth])].setdefault(Path(*use[1].parts[:depth]), use)
                break
    while True:
        try:
            TopologicalSorter(graph).prepare()
            return
        except CycleError as error:
            ring = error.args[1][::-1]
        steps = [graph[user][used] for user, used in zip(ring, ring[1:])]
        yield "a ring: " + "; ".join(map(describe, steps))
        del graph[ring[0]][ring[1]]


def reserved_faults() -> Iterator[str]:
    for source in sources():
        for folder, pattern in RESERVED.items():
            found = re.search(pattern, source.read_text())
            if found and LIB / folder not in source.parents:
                yield f"{source.relative_to(LIB)} has {found[0]}, which belongs in lib/{folder}"


def main() -> int:
    uses = [*uses_by_symbol(Path(sys.argv[1])), *uses_by_include()]
    faults = [*layer_faults(uses), *ring_faults(uses), *reserved_faults()]
    print("\n".join(faults) or f"All {len(uses)} uses of one file by another go one way.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
