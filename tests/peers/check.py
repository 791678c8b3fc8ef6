"""Compares libfcovcp-io with MNE, Neo, PyNWB and libxdf, on files that they write and on those in
FCOVCP_DATA. Then it spoils NWB and MATLAB files. Usage: check.py BUILD WORK XDF_DUMP [COPIES]"""

import collections
import datetime
import json
import os
import shutil
import subprocess
import sys
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Optional

import mne
import neo
import numpy as np
import pybv
import pynwb
import scipy.io

from ours import Library, Recording, differences

RANDOM = np.random.default_rng(1)
LABELS = ["Fp1", "Cz", "O2", "T7"]
Case = tuple[str, list[str]]
"""A name, and the differences that were found."""


def by_mne(path: Path) -> Recording:
    raw = mne.io.read_raw(path, preload=True)
    markers = [(event["onset"], str(event["description"])) for event in raw.annotations
               if not event["description"].startswith("New Segment")]
    return Recording(raw.get_data() * 1e6, raw.info["sfreq"], raw.ch_names, markers)


def by_mne_epochs(path: Path) -> Recording:
    epochs = mne.read_epochs_eeglab(path)
    return Recording(np.hstack(epochs.get_data()) * 1e6, epochs.info["sfreq"], epochs.ch_names)


def by_neo(reader: Any, stream: int = 0) -> Recording:
    reader.parse_header()
    raw = reader.get_analogsignal_chunk(stream_index=stream)
    values = reader.rescale_signal_raw_to_float(raw, "float64", stream_index=stream).T
    channels = reader.header["signal_channels"]
    channels = channels[channels["stream_id"] == reader.header["signal_streams"]["id"][stream]]
    factors = np.array([1e6 if unit == "V" else 1 for unit in channels["units"]])
    return Recording(values * factors[:, None], reader.get_signal_sampling_rate(stream),
                     [str(name) for name in channels["name"]])


def written_by_mne(library: Library, work: Path) -> Iterator[Case]:
    volts = RANDOM.normal(size=(4, 30000)) * 2e-5
    raw = mne.io.RawArray(volts, mne.create_info(LABELS, 512, "eeg"))
    raw.set_annotations(mne.Annotations([1.5, 20.25], [0, 2], ["tone", "eyes closed"]))
    paths = [work / "mne.vhdr", work / "mne.set"]
    for path in paths:
        raw.export(path)
    for kind, unit in [("binary_int16", "µV"), ("binary_float32", "mV"), ("binary_float32", "nV")]:
        paths.append(work / f"{kind}_{unit}.vhdr")
        pybv.write_brainvision(data=volts, sfreq=250, ch_names=LABELS, fname_base=paths[-1].stem,
                               folder_out=work, events=np.array([[100, 1], [900, 12]]), fmt=kind,
                               unit=unit, resolution=0.1)
    for path in paths:
        yield f"MNE: {path.name}", differences(library.read(path), by_mne(path))
    path = work / "epochs.set"
    mne.make_fixed_length_epochs(raw, 2, preload=True).export(path)
    yield "MNE: epochs.set", differences(library.read(path), by_mne_epochs(path))


def written_by_scipy(library: Library, work: Path) -> Iterator[Case]:
    values = RANDOM.integers(-999, 999, size=(4, 5000))
    forms: list[tuple[str, dict[str, Any]]] = [
        ("float64", {"format": "4"}), ("int16", {}), ("float32", {"do_compression": True})]
    for kind, how in forms:
        for matrix in (values, values.T):
            path = work / f"{kind}_{len(matrix)}.mat"
            scipy.io.savemat(path, {"fs": 1250.0, "lfp": matrix.astype(kind)}, **how)
            yield f"SciPy: {path.name}", differences(library.read(path), Recording(values, 1250))


def new_nwb() -> tuple[Any, Any]:
    file = pynwb.NWBFile("a test", "1", datetime.datetime(2020, 1, 1, tzinfo=datetime.timezone.utc))
    group = file.create_electrode_group("shank", "a shank", "CA1", file.create_device("probe"))
    file.add_electrode_column("label", "its name")
    for label in LABELS:
        file.add_electrode(group=group, location="CA1", label=label)
    file.add_trial(start_time=12.0, stop_time=13.0)
    file.add_epoch(14.0, 15.0, ["rest", "dark"])
    file.add_acquisition(pynwb.misc.AnnotationSeries(name="notes", data=["go"], timestamps=[11.0]))
    return file, file.create_electrode_table_region([3, 0, 2], "some")


def written_by_pynwb(library: Library, work: Path) -> Iterator[Case]:
    values = RANDOM.integers(-999, 999, size=(20000, 3)).astype("int16")
    stamps = 10 + np.arange(len(values)) / 1250 + 4 * (np.arange(len(values)) >= 15000)
    packed = pynwb.H5DataIO(values, compression="gzip", shuffle=True, chunks=(3000, 2))
    kinds: dict[str, dict[str, Any]] = {
        "rate": {"data": values, "rate": 1250.0, "starting_time": 10.0, "offset": 1e-3},
        "stamps": {"data": packed, "timestamps": stamps, "channel_conversion": [1.0, 2.0, 0.5]},
    }
    for kind, how in kinds.items():
        file, electrodes = new_nwb()
        series = pynwb.ecephys.ElectricalSeries(name="signal", electrodes=electrodes,
                                                conversion=1.95e-7, **how)
        if kind == "rate":
            file.add_acquisition(series)
        else:
            file.create_processing_module("ecephys", "filtered").add(pynwb.ecephys.LFP(series))
        path = work / f"{kind}.nwb"
        with pynwb.NWBHDF5IO(path, "w") as output:
            output.write(file)
        with pynwb.NWBHDF5IO(path) as source:
            volts = source.read().objects[series.object_id].get_data_in_units()
        theirs = Recording(volts.T * 1e6, 1250, ["T7", "Fp1", "O2"],
                           [(1, "go"), (2, "trials"), (4, "epochs: rest, dark")],
                           [(15000, 16)] if kind == "stamps" else [])
        yield f"PyNWB: {path.name}", differences(library.read(path), theirs)


def new_open_ephys(library: Library, work: Path) -> Iterator[Case]:
    """Neo cannot write the format, so it reads a recording that follows the manual."""
    folder = work / "session/Record Node 101/experiment1/recording1"
    name = "Acquisition_Board-100.Rhythm Data"
    stream, events = folder / "continuous" / name, folder / "events" / name / "TTL"
    stream.mkdir(parents=True)
    events.mkdir(parents=True)
    RANDOM.integers(-999, 999, size=(9000, 4)).astype("<i2").tofile(stream / "continuous.dat")
    for place, numbers in [(stream, np.arange(3000, 12000)), (events, np.array([4500, 4800]))]:
        np.save(place / "sample_numbers.npy", numbers)
        np.save(place / "timestamps.npy", numbers / 3000)
    np.save(events / "states.npy", np.array([2, -2], "int16"))
    channels = [{"channel_name": label, "bit_volts": 0.195, "units": "uV"} for label in LABELS]
    (folder / "structure.oebin").write_text(json.dumps({
        "GUI version": "0.6.7",
        "continuous": [{"folder_name": name + "/", "sample_rate": 3000, "num_channels": 4,
                        "channels": channels}],
        "events": [{"folder_name": name + "/TTL/", "channel_name": "TTL", "sample_rate": 3000}],
    }))
    reader = neo.rawio.OpenEphysBinaryRawIO(work / "session")
    theirs = by_neo(reader)
    times, _, lines = reader.get_event_timestamps()
    start = reader.get_signal_t_start(0, 0, 0)
    theirs.markers = [(time - start, f"TTL {line}") for time, line in zip(times, lines)]
    yield "Neo: Open Ephys 0.6", differences(library.read(work / "session"), theirs)


def shared_by_mne(library: Library, data: Path) -> Iterator[Case]:
    for path in sorted([*data.glob("brainvision/*.vhdr"), *data.glob("eeglab/test_raw_[2c]*.set")]):
        ours, theirs = library.read(path), by_mne(path)
        if path.name == "test_raw_2021.set":
            theirs.labels = None  # It has none, and MNE makes some up.
        yield f"MNE: {path.name}", differences(ours, theirs)
    path = data / "eeglab/test_epochs_onefile.set"
    yield f"MNE: {path.name}", differences(library.read(path), by_mne_epochs(path))


def shared_headers(library: Library, data: Path, work: Path) -> Iterator[Case]:
    """Real headers, with random samples for the data files that were not kept."""
    path = Path(shutil.copy(data / "eeglab/test_raw_h5.set", work))
    RANDOM.normal(size=32 * 30504).astype("<f4").tofile(work / "test_raw.fdt")
    theirs = by_mne(path)
    theirs.labels = None
    yield f"MNE: {path.name}", differences(library.read(path), theirs)
    for source in sorted(data.glob("spikeglx/*.meta")):
        lines = source.read_text().splitlines()
        keys = dict(line.split("=", 1) for line in lines)
        path = (work / source.stem / keys["fileName"].split("/")[-1]).with_suffix(".meta")
        path.parent.mkdir()
        values = RANDOM.integers(-500, 500, size=(1000, int(keys["nSavedChans"]))).astype("<i2")
        values.tofile(path.with_suffix(".bin"))
        keys["fileSizeBytes"] = str(values.nbytes)
        path.write_text("".join(f"{key}={value}\n" for key, value in keys.items()))
        if path.name.endswith(".lf.meta"):
            # Neo opens an LF band only beside its AP band.
            ap = path.with_name(path.name.replace(".lf.", ".ap."))
            ap.write_text(path.read_text().replace(".lf.", ".ap.").replace("(LF", "(AP")
                          .replace("snsApLfSy=0,384", "snsApLfSy=384,0"))
            values.tofile(ap.with_suffix(".bin"))
        reader = neo.rawio.SpikeGLXRawIO(path.parent)
        reader.parse_header()
        band = path.name.split(".")[-2]
        streams = list(reader.header["signal_streams"]["name"])
        theirs = by_neo(reader, next(i for i, name in enumerate(streams) if name.endswith(band)))
        if band == "nidq":
            # The digital word is no voltage.
            theirs = Recording(theirs.samples[:1], theirs.rate, ["XA0"])
        yield f"Neo: {source.name}", differences(library.read(path.parent), theirs)


def shared_open_ephys(library: Library, data: Path, work: Path) -> Iterator[Case]:
    """Neo is given the layout of folders that it needs, and only the stream that is there."""
    folder = work / "old/experiment1/recording1"
    folder.mkdir(parents=True)
    shutil.copytree(data / "open_ephys/continuous", folder / "continuous",
                    copy_function=shutil.copyfile)
    for copied in [folder / "continuous", *folder.glob("continuous/*")]:
        copied.chmod(0o755)
    structure = json.loads((data / "open_ephys/structure.oebin").read_text())
    structure["continuous"] = [stream for stream in structure["continuous"]
                               if (folder / "continuous" / stream["folder_name"]).exists()]
    (folder / "structure.oebin").write_text(json.dumps(structure))
    yield "Neo: open_ephys", differences(library.read(data / "open_ephys"),
                                         by_neo(neo.rawio.OpenEphysBinaryRawIO(work / "old")))


def shared_xdf(library: Library, data: Path, work: Path, dump: str) -> Iterator[Case]:
    """Times are left out: libxdf follows no reset of a clock. It crashes on empty streams."""
    for name, stream in [("minimal", "SendDataC"), ("clock_resets", "BioSemi")]:
        path = data / f"xdf/{name}.xdf"
        subprocess.run([dump, path, work / "dump"], check=True, stdout=subprocess.DEVNULL)
        rows = [line.split("\t") for line in (work / "dump").read_text().splitlines()]
        table = np.array([row[1:] for row in rows if row[0] == stream], float)
        ours = library.read(path, ignore_times=True)
        found = differences(ours, Recording(table[:, 1:].T))
        texts = sorted(row[2].split("<")[0] for row in rows if row[0] == "marker" and len(row) > 2)
        if texts != sorted(text.split("<")[0] for _, text in ours.markers or []):
            found.append("the markers differ")
        yield f"libxdf: {path.name}", found


def spoil(library: Library, work: Path, copies: int) -> None:
    """Reads damaged copies in this very process, which must live and must print nothing."""
    for name in ["stamps.nwb", "mne.set", "test_raw_h5.set"]:
        if not (work / name).exists():
            continue
        whole = np.fromfile(work / name, "uint8")
        # Most of the structure of each file lies near its two ends.
        places = np.r_[8:20000, len(whole) - 4000:len(whole)]
        outcomes: collections.Counter[str] = collections.Counter()
        for _ in range(copies):
            spoilt = whole.copy()
            spoilt[RANDOM.choice(places, 10)] = RANDOM.integers(256, size=10)
            spoilt.tofile(work / "spoilt")
            try:
                library.read(work / "spoilt")
                outcomes["read"] += 1
            except OSError as error:
                outcomes["stopped the decoder" if "seems damaged" in str(error) else "refused"] += 1
        print(f"{copies} spoilt copies of {name}: {dict(outcomes)}", flush=True)


def all_cases(library: Library, work: Path, dump: str, data: Optional[str]) -> Iterator[Case]:
    for cases in (written_by_mne, written_by_scipy, written_by_pynwb, new_open_ephys):
        yield from cases(library, work)
    if not data:
        print("FCOVCP_DATA is not set, so the real files are skipped.")
        return
    formats = Path(data, "formats")
    yield from shared_by_mne(library, formats)
    yield from shared_headers(library, formats, work)
    yield from shared_open_ephys(library, formats, work)
    yield from shared_xdf(library, formats, work, dump)


def main() -> int:
    library, work = Library(Path(sys.argv[1]).resolve()), Path(sys.argv[2])
    shutil.rmtree(work, ignore_errors=True)
    work.mkdir(parents=True)
    mne.set_log_level("ERROR")
    warnings.simplefilter("ignore")
    print(f"MNE {mne.__version__}, Neo {neo.__version__}, PyNWB {pynwb.__version__}")
    failures = 0
    for name, found in all_cases(library, work, sys.argv[3], os.environ.get("FCOVCP_DATA")):
        print(f"{name}: {'; '.join(found) or 'agrees'}", flush=True)
        failures += bool(found)
    spoil(library, work, int(sys.argv[4]) if len(sys.argv) > 4 else 200)
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
