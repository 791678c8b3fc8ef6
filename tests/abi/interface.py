"""The functions that the public headers declare, and those that the version scripts list."""

import re
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
COMMENT = re.compile(r"/\*.*?\*/", re.DOTALL)
DECLARATION = re.compile(r"^FCOVCP_API\s+([^;(]*?)(\w+)\(([^;]*)\);", re.MULTILINE)
NODE = re.compile(r"^(\w+_\d+\.\d+) \{(.*?)\}", re.MULTILINE | re.DOTALL)


@dataclass(frozen=True)
class Function:
    name: str
    returns: str
    parameters: tuple[tuple[str, str], ...]
    """The type and the name of each."""


def split_parameter(text: str) -> tuple[str, str]:
    name = re.findall(r"\w+", text)[-1]
    return " ".join(text[:text.rindex(name)].split()), name


def declared_in(header: Path) -> list[Function]:
    return [Function(name, returns.strip(),
                     tuple(split_parameter(part) for part in rest.split(",") if part != "void"))
            for returns, name, rest in DECLARATION.findall(COMMENT.sub("", header.read_text()))]


@dataclass(frozen=True)
class Library:
    name: str
    folder: str
    headers: str

    def functions(self) -> list[Function]:
        return [function for header in sorted((ROOT / self.headers).glob("*.h"))
                for function in declared_in(header)]

    def shared_object(self, build: Path) -> Path:
        return build / self.folder / f"lib{self.name}.so"

    def baseline(self) -> Path:
        return ROOT / "tests/abi" / f"lib{self.name}.abi"

    def version_script(self) -> Path:
        return ROOT / self.folder / f"{self.name}.map"

    def nodes(self) -> dict[str, list[str]]:
        """The symbols of each version node, oldest node first."""
        return {node: re.findall(r"\b(fcovcp_\w+);", body)
                for node, body in NODE.findall(self.version_script().read_text())}

    def current_node(self) -> str:
        """The node for symbols that this release adds, such as FCOVCP_IO_1.0."""
        common = (ROOT / "include/fcovcp/common.h").read_text()
        version = re.findall(r"#define FCOVCP_VERSION_M\w+ (\d+)", common)
        return self.name.upper().replace("-", "_") + "_" + ".".join(version)


CORE = Library("fcovcp", "lib", "include/fcovcp")
IO = Library("fcovcp-io", "lib/io", "include/fcovcp/io")
LIBRARIES = (CORE, IO)
