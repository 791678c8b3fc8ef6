"""Records the interface of a release. Usage: record.py BUILD, a build folder with debug data.

Each version script gets the newly declared functions in this release's node, and keeps its older
nodes. Then the libraries are built, and libabigail's descriptions of them become the baselines.
"""

import subprocess
import sys
from pathlib import Path

from interface import LIBRARIES, ROOT, Library


def version_script(library: Library) -> str:
    nodes = library.nodes()
    nodes.pop(library.current_node(), None)
    older = {name for names in nodes.values() for name in names}
    added = sorted({function.name for function in library.functions()} - older)
    if added:
        nodes[library.current_node()] = added
    text = "/* A released node never changes. See docs/compatibility.md. */\n"
    parent = ""
    for node, names in nodes.items():
        text += f"{node} {{\n  global:\n" + "".join(f"    {name};\n" for name in names)
        text += f"}} {parent};\n" if parent else "  local:\n    *;\n};\n"
        parent = node
    return text


def describe(shared: Path) -> str:
    """The exported functions and the public types, with nothing of the machine that built them."""
    return subprocess.run(
        ["abidw", "--headers-dir", ROOT / "include", "--drop-private-types",
         "--exported-interfaces-only", "--drop-undefined-syms", "--no-architecture",
         "--no-corpus-path", "--no-comp-dir-path", "--no-elf-needed", "--no-show-locs",
         "--short-locs", "--no-parameter-names", "--type-id-style", "hash", shared],
        check=True, stdout=subprocess.PIPE, text=True).stdout


def main() -> None:
    build = Path(sys.argv[1])
    for library in LIBRARIES:
        library.version_script().write_text(version_script(library))
    subprocess.run(["ninja", "-C", build], check=True)
    for library in LIBRARIES:
        library.baseline().write_text(describe(library.shared_object(build)))


if __name__ == "__main__":
    main()
