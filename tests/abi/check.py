"""Checks what both libraries export and import. Usage: check.py BUILD, a build with debug data."""

import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from interface import CORE, LIBRARIES, Library
from record import describe

ENDS_THE_HOST = r"_?_?(quick_)?[eE]xit|abort|__assert.*|raise|v?errx?|error"
CHANGES_THE_PROCESS = r"setlocale|signal|sigaction|s?rand|setenv|chdir|umask|fftw_cleanup.*"
USES_THE_TERMINAL = r"stdout|stderr|(__)?v?printf(_chk)?|puts|putchar|perror"
PRINTS = r".*printf.*|f?put[cs].*|f?write.*|syslog"


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def symbols(shared: Path, which: str) -> dict[str, str]:
    """The name and version node of each dynamic symbol, less the nodes themselves."""
    rows = [line.split() for line in output_of("nm", "-D", which, shared).splitlines()]
    parts = [row[-1].partition("@") for row in rows if row[-2] != "A"]
    return {name: node.lstrip("@") for name, _, node in parts}


def export_faults(library: Library, shared: Path) -> Iterator[str]:
    exported = symbols(shared, "--defined-only")
    declared = {function.name for function in library.functions()}
    for name in sorted(exported.keys() - declared):
        yield f"exports {name}, which no header declares"
    for name in sorted(declared - exported.keys()):
        yield f"does not export {name}; is it in {library.version_script().name}?"
    released = {symbol.attrib["name"]: symbol.get("version")
                for symbol in ElementTree.parse(library.baseline()).iter("elf-symbol")}
    for name in sorted(exported.keys() - released.keys()):
        if exported[name] in released.values():
            yield f"adds {name} to {exported[name]}, which is released; it needs a new node"
    if f"[lib{library.name}.so.1]" not in output_of("readelf", "-d", shared):
        yield "has another soname"


def import_faults(library: Library, shared: Path) -> Iterator[str]:
    banned = [ENDS_THE_HOST, CHANGES_THE_PROCESS, USES_THE_TERMINAL]
    if library == CORE:
        banned.append(PRINTS)
    for name in symbols(shared, "--undefined-only"):
        if re.fullmatch("|".join(banned), name):
            yield f"imports {name}"


def compatibility_faults(library: Library, shared: Path) -> Iterator[str]:
    if ".debug_info" not in output_of("readelf", "-SW", shared):
        yield "has no debug data, so its types cannot be compared"
    with tempfile.NamedTemporaryFile("w") as present:
        print(describe(shared), file=present, flush=True)
        run = subprocess.run(["abidiff", "--no-added-syms", library.baseline(), present.name],
                             capture_output=True, text=True)
    if run.returncode:
        yield f"is incompatible with {library.baseline().name}:\n{run.stdout}{run.stderr}"


def main() -> int:
    faults = [f"lib{library.name} {fault}" for library in LIBRARIES
              for find in (export_faults, import_faults, compatibility_faults)
              for fault in find(library, library.shared_object(Path(sys.argv[1])))]
    print("\n".join(faults) or "Both libraries match their headers and their baselines.")
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
