"""Runs clang-tidy on every C and C++ file but those for Windows. Usage: tidy.py BUILD"""

import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any


def distinct_commands(build: Path) -> dict[Path, Any]:
    """The last command for each file, since some are compiled several times."""
    entries = json.loads((build / "compile_commands.json").read_text())
    return {Path(entry["directory"], entry["file"]).resolve(): entry for entry in entries}


def findings(source: Path, database: Path, built: bool) -> str:
    """What clang-tidy says of a file. One that Meson does not build is a plain user's program."""
    flags = ["-p", str(database)] if built else ["--", "-Iinclude"]
    run = subprocess.run(["clang-tidy", "--quiet", str(source), *flags],
                         capture_output=True, text=True)
    return f"{source}:\n{run.stdout or run.stderr}" if run.returncode else ""


def main() -> int:
    build = Path(sys.argv[1])
    commands = distinct_commands(build)
    database = build / "tidy"
    database.mkdir(exist_ok=True)
    (database / "compile_commands.json").write_text(json.dumps(list(commands.values())))
    sources = [source for folder in ("lib", "examples", "tests") for pattern in ("*.c", "*.cpp")
               for source in sorted(Path(folder).rglob(pattern))
               if source.parent != Path("lib/os/windows")]
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        reports = list(pool.map(
            lambda source: findings(source, database, source.resolve() in commands), sources))
    print("".join(reports), end="")
    return 1 if any(reports) else 0


if __name__ == "__main__":
    sys.exit(main())
