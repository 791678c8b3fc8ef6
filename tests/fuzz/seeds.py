"""Writes the first inputs of each fuzz target: seeds.py FOLDER."""

import itertools
import math
import pathlib
import struct
import sys
from typing import Dict, List, Tuple

import lab_seeds

# The last byte of an input chooses the options; see drive.h.
CHOICES = (0, 1, 2, 4, 8, 16)


def field(value: object, width: int) -> bytes:
    return str(value).encode("latin-1").ljust(width)


def edf(size: int, variant: str, onsets: List[float], count: int, text: str = "tone") -> bytes:
    kind = "EDF" if size == 2 else "BDF"
    signals = [("Cz", 4), ("Cz", 2), ("Status", 1), (kind + " Annotations", 24)]
    parts = [b"0       " if size == 2 else b"\xffBIOSEMI", field("", 160), b"01.02.0304.05.06"]
    parts += [field(256 * (len(signals) + 1), 8), field(kind + variant, 44), field(count, 8)]
    parts += [field(0.5, 8), field(len(signals), 4)]
    parts += [field(label, 16) for label, _ in signals]
    for value, width in [("", 80), ("µV", 8), (-5, 8), (5, 8), (-100, 8), (100, 8), ("", 80)]:
        parts.append(field(value, width) * len(signals))
    parts += [field(samples, 8) for _, samples in signals] + [field("", 32) * len(signals)]
    for onset in onsets:
        lists = f"+{onset}\x14\x14\0+{onset}\x150.2\x14{text}\x14\0".encode()
        parts += [bytes(range(7 * size)), lists.ljust(24 * size, b"\0")]
    return b"".join(parts)


def npy(dtype: str, fortran: bool, shape: Tuple[int, ...]) -> bytes:
    header = repr({"descr": dtype, "fortran_order": fortran, "shape": shape}).encode() + b"\n"
    values = bytes(range(math.prod(shape) * int(dtype[2])))
    return b"\x93NUMPY\1\0" + struct.pack("<H", len(header)) + header + values


def texts() -> List[bytes]:
    steps = [*range(24), 40, 41]
    rows = [f"{i / 100},{math.sin(i) * 30:.2f},{i * 7 % 5 - 2}" for i in steps]
    plain = "\n".join(["time,Cz,Pz", *rows])
    european = plain.replace(",", ";").replace(".", ",").replace("\n", "\r\n")
    stamped = [f"{i},{i * 7 % 5}.5,2024-02-29 23:59:59.{900 + i}" for i in steps]
    forms = [
        "\n".join(rows),
        "Title,,\n\n# rate = 100 Hz\n" + plain.replace("Pz", '"P\n""z"\ns,µV,µV'),
        "%OpenBCI Raw EEG Data\n%Number of channels = 1\n%Sample Rate = 250\n" + "\n".join(stamped),
        plain.replace(",", " ").replace("time", "# time(ms)"),
        ',0,1\n0,"1,234.5",(3)\n1,NaN,\n2,−1e3,#N/A\n',
        "3,05\r-0,5\r12,25\r",
    ]
    encodings = ("utf-8-sig", "utf-16", "utf-16-be", "utf-32")
    return [form.encode() for form in [plain, *forms]] + [european.encode(e) for e in encodings]


def exports() -> List[bytes]:
    """Tables in other shapes, and with the habits of devices."""
    values = [f"{math.sin(i) * 30:.1f}" for i in range(24)]
    pairs = [f"{value}\t{i * 7 % 5}" for i, value in enumerate(values)]
    late = [f"{1.7e9 + i / 100 + i // 4 % 2 / 50:.2f},{value}" for i, value in enumerate(values)]
    labchart = ["Interval=\t0.01 s", "ChannelTitle=\ta\tb", "UnitName=\tV\tV"]
    muse = [f"{row},80," for row in late]
    tables = [
        ["time,channel,value"] + [f"{i // 2},{'ab'[i % 2]},{v}" for i, v in enumerate(values)],
        ["time,channel,value"] + [f"{i % 12},{'ab'[i // 12]},{v}" for i, v in enumerate(values)],
        ["# dt = 4 ms"] + [name + ",3,1,4" * 175 for name in "ab"],
        labchart + pairs + ["1\t2\t#* drug"] + labchart + pairs,
        ["10 msec/sample", "2 channels", "a", "mV", "b", "mV", "CH1\tCH2", "240\t240"] + pairs,
        ["sampling:128, labels:AF3 RAW_CQ, units:emotiv"] + pairs,
        ["TimeStamp,RAW_TP9,Battery,Elements", "0,0,0,"] + muse + [muse[-1], "1700000001,,,blink"],
    ]
    return ["\n".join(table).encode() for table in tables]


def recordings() -> Dict[str, List[bytes]]:
    layouts = itertools.product(("<i2", ">f8", "<f2"), (False, True), ((5,), (4, 3), (3, 2, 4)))
    return {
        "edf": [
            edf(2, "+C", [0, 0.5, 1], 3),
            edf(2, "+D", [0.1, 2, 2.5], -1),
            edf(2, "+D", [0, 0.53, 1.06, 1.59], 4, "BAD_ACQ_SKIP"),
            edf(3, "", [0], 1),
        ],
        "npy": [npy(*layout) for layout in layouts],
        "text": texts() + exports(),
        "raw": [bytes(range(97))],
        **lab_seeds.recordings(),
    }


def main() -> None:
    seeds = {
        target: [content + bytes([choice]) for content in contents for choice in CHOICES]
        for target, contents in recordings().items()
    }
    numbers = ("-12.5e-3", "9007199254740993", "1.234567890123456789e-05", "4.9e-324", "(1,234.5)")
    seeds["number"] = [text.encode() for text in (*numbers, "2024-01-02T03:04:05.6Z")]
    for target, inputs in seeds.items():
        folder = pathlib.Path(sys.argv[1], target)
        folder.mkdir(parents=True, exist_ok=True)
        for index, content in enumerate(inputs):
            (folder / f"seed-{index}").write_bytes(content)


if __name__ == "__main__":
    main()
