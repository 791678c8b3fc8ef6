"""Writes the table of functions.h from the public headers, so that no function is left out."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "abi"))

from interface import LIBRARIES, Function  # noqa: E402

# These search the network, so tests/lsl tries them, where they cannot reach another machine.
ON_THE_NETWORK = {"fcovcp_reader_create_lsl"}


def member(c_type: str) -> str:
    """The member of the union `value` that holds this type."""
    if "*" in c_type:
        return "pointer"
    if c_type.endswith("_fn"):
        return "callback"
    return {"double": "real", "size_t": "size", "uint64_t": "size"}.get(c_type, "integer")


def caller(function: Function) -> str:
    arguments = ", ".join(f"({c_type})arguments[{i}].{member(c_type)}"
                          for i, (c_type, _) in enumerate(function.parameters))
    call = f"{function.name}({arguments})"
    if function.returns == "void":
        body = f"{call};\n    return (value){{0}};"
    else:
        kind = member(function.returns)
        cast = {"pointer": "unconst", "callback": "(callback_fn)", "integer": "(int)"}.get(kind, "")
        body = f"return (value){{.{kind} = {cast}({call})}};"
    return (f"static value call_{function.name}(const value *arguments) {{\n"
            f"    (void)arguments;\n    {body}\n}}\n")


def entry(function: Function) -> str:
    parameters = "".join(f'{{"{c_type}", "{name}", KIND_{member(c_type).upper()}}}, '
                         for c_type, name in function.parameters)
    return (f'    {{"{function.name}", "{function.returns}", call_{function.name}, '
            f"{len(function.parameters)}, {{{parameters or '{0}'}}}}},")


def main() -> None:
    functions = [function for library in LIBRARIES for function in library.functions()
                 if function.name not in ON_THE_NETWORK]
    print('#include "robust/functions.h"\n')
    print("\n".join(map(caller, functions)))
    print("const function FUNCTIONS[] = {", *map(entry, functions), "};", sep="\n")
    print(f"const int FUNCTION_COUNT = {len(functions)};")


if __name__ == "__main__":
    main()
