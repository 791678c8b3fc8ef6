"""Brings the lists of flags in the manual and the man page up to date, or checks that they are."""

import argparse
import difflib
import subprocess
import sys
from pathlib import Path

DOCS = Path(__file__).resolve().parents[2] / "docs"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="change nothing; fail if one is stale")
    parser.add_argument("writer", nargs="+", help="the command that runs fcovcp-manual")
    arguments = parser.parse_args()
    for page in (DOCS / "command.md", DOCS / "fcovcp.1"):
        old = page.read_text(encoding="utf-8")
        new = subprocess.check_output([*arguments.writer, str(page)], encoding="utf-8")
        if new != old and arguments.check:
            sys.stdout.writelines(difflib.unified_diff(old.splitlines(True), new.splitlines(True)))
            sys.exit(f"{page.name} is out of date: run `make manual`")
        if new != old:
            page.write_text(new, encoding="utf-8")


if __name__ == "__main__":
    main()
