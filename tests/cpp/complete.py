"""Fails if a public C function has no counterpart in the C++ headers."""

import re
import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "abi"))

from interface import LIBRARIES, ROOT  # noqa: E402

LEFT_TO_C = re.compile("|".join([
    # They own nothing, and read as well in C++.
    r"version", r"(reader_)?option_\w+", r"message_with_flags", r"check_output_path",
    r"options_(band_edges|band_basis|progress)",
    # A std::ostream takes the place of a FILE *.
    r"\w+_print\w*",
]))


def main() -> None:
    text = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "include").rglob("*.hpp"))
    wrapped = set(re.findall(r"\bfcovcp_(\w+)", re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)))
    # Options::set_number() and ReaderOptions::set_from_text() reach each row of the two tables.
    for table, prefix in (("options/rows.def", "options"),
                          ("io/settings/reader_settings.c", "reader_options")):
        rows = (ROOT / "lib" / table).read_text(encoding="utf-8")
        for name in re.findall(r"\b(?:STORED|SPECIAL|OPTION)\((\w+),", rows):
            wrapped |= {f"{prefix}_{name}", f"{prefix}_set_{name}"}
    names = [function.name.removeprefix("fcovcp_")
             for library in LIBRARIES for function in library.functions()]
    missing = [name for name in names if name not in wrapped and not LEFT_TO_C.fullmatch(name)]
    if missing:
        sys.exit("include/fcovcp/cpp does not wrap: " + ", ".join(missing))


if __name__ == "__main__":
    main()
