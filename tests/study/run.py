"""Runs the Monte Carlo studies and prints their tables. `make study` calls this."""

import argparse
import os
import re
import subprocess
import sys
import time
from pathlib import Path
from typing import Callable, Optional

import paper

DOCS = Path(__file__).resolve().parents[2] / "docs"

# For each part: its command, and what lays its output out, if it is not Markdown already.
PARTS: dict[str, tuple[list[str], Optional[Callable[[str, Path], str]]]] = {
    "tables": (["study", "tables"], paper.tables),
    "locations": (["study", "locations"], paper.locations),
    "intervals": (["study", "intervals"], None),
    "locating": (["study", "locating"], None),
    "level": (["study", "level"], None),
    "other-nulls": (["study", "other-nulls"], None),
    "changes": (["study", "changes"], None),
    "null-law": (["null-accuracy"], None),
    "outline": (["outline"], None),
    "monitor": (["monitor"], None),
    "scan": (["study", "scan"], None),
    "watcher": (["study", "watcher"], None),
}


def run_part(name: str, programs: Path, images: Path) -> tuple[str, bool]:
    """The part's tables, and whether its figures are all within their bounds."""
    command, lay_out = PARTS[name]
    done = subprocess.run(
        [str(programs / command[0]), *command[1:]],
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1"},
        stdout=subprocess.PIPE,
        encoding="utf-8",
        check=False,
    )
    if done.returncode not in (0, 1):
        done.check_returncode()
    text = lay_out(done.stdout, images) if lay_out else done.stdout
    return text, done.returncode == 0 and "missed" not in text


def update_docs(name: str, text: str) -> None:
    """Replaces what stands between the part's two markers, on whichever page has them."""
    marked = re.compile(f"(<!-- study {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    for page in DOCS.glob("*.md"):
        old = page.read_text(encoding="utf-8")
        new = marked.sub(lambda found: f"{found[1]}{text.strip()}\n{found[2]}", old)
        if new != old:
            page.write_text(new, encoding="utf-8")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("build", type=Path)
    parser.add_argument("parts", nargs="*", help=f"some of: {', '.join(PARTS)} (all)")
    parser.add_argument("--update-docs", action="store_true", help="write the results into docs/")
    arguments = parser.parse_intermixed_args()
    for name in arguments.parts:
        if name not in PARTS:
            parser.error(f"there is no part {name!r}: choose from {', '.join(PARTS)}")
    programs = arguments.build / "tests" / "study"
    images = (DOCS if arguments.update_docs else programs) / "images"
    images.mkdir(exist_ok=True)
    missed = []
    for name in arguments.parts or PARTS:
        start = time.monotonic()
        text, holds = run_part(name, programs, images)
        print(f"## {name} ({time.monotonic() - start:.0f} s)\n\n{text}", flush=True)
        if arguments.update_docs:
            update_docs(name, text)
        if not holds:
            missed.append(name)
    print(f"The pictures are in {images}.")
    print(f"Out of bounds in: {', '.join(missed)}." if missed else "All figures hold.")
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
