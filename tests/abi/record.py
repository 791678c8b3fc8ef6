"""Records the interface of a release. Usage: record.py BUILD, a build folder with debug data.

Each version script gets the newly declared functions in this release's node, and keeps its older
nodes. Then the libraries are built, and libabigail's descriptions of them become the baselines.
"""

import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

from interface import LIBRARIES, Library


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


def make_opaque(corpus: ElementTree.Element) -> None:
    """Empties every struct, since no layout is public.

    abidw's --drop-private-types goes by a header's name without its folder, and so would take
    lib/options/options.h for a public one.
    """
    for struct in corpus.findall(".//class-decl"):
        del struct[:]
        struct.text = None
        struct.attrib.pop("size-in-bits", None)
        struct.set("is-declaration-only", "yes")


def drop_unreachable(corpus: ElementTree.Element) -> None:
    """Keeps the exported functions, and the types that they lead to."""
    types = {element.get("id"): element for element in corpus.findall("abi-instr/*[@id]")}
    waiting = corpus.findall("abi-instr/function-decl[@elf-symbol-id]")
    kept = set(waiting)
    while waiting:
        for part in waiting.pop().iter():
            used = types.get(part.get("type-id", ""))
            if used is not None and used not in kept:
                kept.add(used)
                waiting.append(used)
    for unit in corpus.findall("abi-instr"):
        unit[:] = [element for element in unit if element in kept]
        if len(unit) == 0:
            corpus.remove(unit)


def describe(shared: Path) -> str:
    """The exported functions and the public types, with nothing of the machine that built them."""
    corpus = ElementTree.fromstring(subprocess.run(
        ["abidw", "--exported-interfaces-only", "--drop-undefined-syms", "--no-architecture",
         "--no-corpus-path", "--no-comp-dir-path", "--no-elf-needed", "--no-show-locs",
         "--short-locs", "--no-parameter-names", "--type-id-style", "hash", shared],
        check=True, stdout=subprocess.PIPE).stdout)
    make_opaque(corpus)
    drop_unreachable(corpus)
    ElementTree.indent(corpus)
    # abidiff knows the format by its first characters, quotation marks included.
    return ElementTree.tostring(corpus, encoding="unicode").replace('"', "'") + "\n"


def main() -> None:
    build = Path(sys.argv[1])
    for library in LIBRARIES:
        library.version_script().write_text(version_script(library))
    subprocess.run(["ninja", "-C", build], check=True)
    for library in LIBRARIES:
        library.baseline().write_text(describe(library.shared_object(build)))


if __name__ == "__main__":
    main()
