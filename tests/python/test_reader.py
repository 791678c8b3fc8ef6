"""The file reader, and the decoder that the package carries."""
# mypy: allow-untyped-defs

import numpy as np
import pytest
import scipy.io

import fcovcp


def test_samples_come_back(samples, npy):
    with fcovcp.Reader(npy, rate=100, channels=[3, "1"]) as reader:
        assert (reader.labels, reader.rates) == (["3", "1"], [100, 100])
        assert np.array_equal(reader.read(), samples[:, [3, 1]])
        assert fcovcp.scan(reader).events[0].channels == ("1",)
    with pytest.raises(fcovcp.Error, match="closed"):
        reader.read()


def test_a_join_is_not_hidden(samples, npy):
    reader = fcovcp.Reader([npy, npy], rate=100)
    assert [block.time for block in reader if block.after_gap] == [240]
    with pytest.raises(ValueError, match="240 s"):
        reader.read()
    assert np.array_equal(reader.read(join_gaps=True), np.tile(samples, (2, 1)))


def test_a_comma_in_a_label(samples, tmp_path):
    path = tmp_path / "a.csv"
    np.savetxt(path, np.column_stack([np.arange(24000) / 100, samples[:, :2]]), "%.2f", ",",
               header='time,a,"b,c"', comments="")
    reader = fcovcp.Reader(path, channels="b,c")
    assert (reader.labels, reader.rates) == (["b,c"], [100])


def test_failures(npy, tmp_path):
    with pytest.raises(OSError, match="absent.edf"):
        fcovcp.scan(tmp_path / "absent.edf")
    with pytest.raises(ValueError, match="`rate`"):
        fcovcp.scan(npy)
    reader = fcovcp.Reader(npy, rate=100)
    with pytest.raises(fcovcp.Error, match="in use"):
        fcovcp.scan(reader, progress=lambda fraction: reader.read())


def test_a_matlab_file_opens(samples, tmp_path, monkeypatch):
    monkeypatch.delenv("FCOVCP_DECODER", raising=False)
    scipy.io.savemat(tmp_path / "a.mat", {"data": samples.T, "fs": 100.0})
    assert fcovcp.scan(tmp_path / "a.mat").events[0].time == 150


def test_units_and_annotations(data):
    reader = fcovcp.Reader(data / "recordings/S004R01.edf")
    assert reader.read().shape == (9760, 64) and reader.units[0] == "uV"
    assert [(item.onset, item.text) for item in reader.annotations] == [(0, "T0")]
