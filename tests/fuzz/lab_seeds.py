"""The first inputs for the formats of recording systems. "====" parts the files of one."""

import json
import struct
from typing import Dict, List, Sequence

BOUNDARY = bytes.fromhex("43A546DCCBF5410FB30ED5467383CBE4")


def brainvision(keys: str, data: bytes) -> bytes:
    header = (
        "Brain Vision Data Exchange Header File Version 2.0\n[Common Infos]\nDataFile=a.eeg\n"
        f"MarkerFile=$b.vmrk\nNumberOfChannels=2\nSamplingInterval=4000\n{keys}\n"
        "[Channel Infos]\nCh1=C\\1z,,0.5,µV\nCh2=P z,,,mV\n"
    )
    markers = (
        "[Marker Infos]\nMk1=New Segment,,1,1,0,20240102030405000000\nMk2=Stimulus,S 4,3,1,0\n"
        "Mk3=New Segment,,4,1,0,20240102030415000000\n"
    )
    return b"====".join([header.encode(), markers.encode(), data])


def spikeglx(keys: str) -> bytes:
    return keys.replace(" & ", "\n").encode() + b"====" + bytes(range(96))


def column(dtype: str, code: str, values: Sequence[object]) -> bytes:
    header = f"{{'descr':'{dtype}','fortran_order':False,'shape':(0,)}}".encode()
    items = b"".join(struct.pack("<" + code, value) for value in values)
    return b"\x93NUMPY\1\0" + struct.pack("<H", len(header)) + header + items


def open_ephys(events: bytes) -> bytes:
    channels = [{"channel_name": name, "bit_volts": 2, "units": ""} for name in ("CH1", "ADC1")]
    stream = {"folder_name": "A/", "sample_rate": 10, "num_channels": 2, "channels": channels}
    structure = {"continuous": [stream], "events": [{"folder_name": "B/", "sample_rate": 20}]}
    return b"====".join([
        json.dumps(structure).encode(), bytes(range(80)),
        column("<i4", "i", [*range(5, 15), *range(20, 30)]), column("<f8", "d", [0.5]),
        column("<i8", "q", [12, 16]), column("<f8", "d", [0.6, 0.8]), events,
    ])


def chunk(tag: int, stream: int, body: bytes) -> bytes:
    return struct.pack("<BIHI", 4, len(body) + 6, tag, stream) + body


def xdf(rate: int, stamps: Sequence[float]) -> bytes:
    xml = (
        "<info><name>{}</name><type>{}</type><channel_count>{}</channel_count><nominal_srate>{}"
        "</nominal_srate><channel_format>{}</channel_format><desc><channels><channel><label>Cz"
        "</label><unit>mV</unit></channel></channels></desc></info>"
    )
    parts = [b"XDF:", chunk(2, 1, xml.format("A", "EEG", 2, rate, "int16").encode())]
    parts.append(chunk(2, 2, xml.format("B", "Markers", 1, 0, "string").encode()))
    for stamp in stamps:
        parts.append(chunk(3, 1, b"\1\5\x08" + struct.pack("<d", stamp) + b"abcd" + b"\0efgh" * 4))
        parts.append(chunk(4, 1, struct.pack("<dd", stamp, 0 if stamp >= 50 else 60)))
    parts.append(b"\1\x12\5\0" + BOUNDARY)
    parts.append(chunk(3, 2, b"\1\1\x08" + struct.pack("<d", 51) + b"\1\2go"))
    return b"".join(parts)


def recordings() -> Dict[str, List[bytes]]:
    binary = "DataFormat=BINARY\n[Binary Infos]\nBinaryFormat=INT_16\nDataOffset=4\nTrailerSize=0"
    text = "DataFormat=ASCII\n[ASCII Infos]\nDecimalSymbol=,\nSkipLines=1\nSkipColumns=1"
    vectorized = "DataOrientation=VECTORIZED\nDataPoints=6\n"
    probe = (
        "typeThis=imec & imSampRate=2500.03 & imAiRangeMax=0.6 & nSavedChans=3 & acqApLfSy=2,2,1"
        " & snsApLfSy=0,2,1 & snsSaveChanSubset=2:3,4 & ~imroTbl=(0,2,0,5,5)(0 0 0 5 2)(1 0 0 5 2)"
        " & ~snsChanMap=(2,2,1)(LF0;2:2)(LF1;3:3)(SY0;4:4) & fileSizeBytes=96"
    )
    card = (
        "typeThis=nidq & niSampRate=100 & niAiRangeMax=5 & nSavedChans=3 & snsMnMaXaDw=1,0,1,1"
        " & snsSaveChanSubset=all & niMNGain=200 & syncNiChan=3"
    )
    return {
        "brainvision": [
            brainvision(binary, bytes(range(100))),
            brainvision(vectorized + binary, bytes(range(28))),
            brainvision("SegmentationType=FIXTIME\nSegmentDataPoints=3\n" + binary, bytes(50)),
            brainvision(text, b"t a b\r\n" + b"0 1,5 -2\r\n" * 6),
            brainvision(vectorized + text, b"-\nC,z 1 2 3 4 5 NaN\nP z 1 2 3 4 5 6,5\n"),
        ],
        "spikeglx": [spikeglx(card), spikeglx(probe)]
        + [spikeglx(f"imDatPrb_type={kind} & {probe}") for kind in (24, 1110, 2013)],
        "open_ephys": [open_ephys(column("<i2", "h", [1, -1])),
                       open_ephys(column("|S4", "4s", [b"go", b"stop"]))],
        "xdf": [xdf(10, [50, 50.5, 53, 1, 1.5]), xdf(0, [50, 51, 52]), xdf(10, [50, 50.7, 50.9])],
    }
