"""MNE's Raw and Epochs in, and its Annotations out."""
# mypy: allow-untyped-defs

import mne
import numpy as np
import pytest

import fcovcp


def make_raw(samples, dated=True):
    """Starts at sample 1000, with a trigger channel and a bad one that would each show a change."""
    info = mne.create_info("Fz Cz Pz Oz STI T3".split(), 100, ["eeg"] * 4 + ["stim", "eeg"])
    raw = mne.io.RawArray(samples[:, [0, 1, 2, 3, 1, 1]].T * 1e-6, info, 1000, verbose="error")
    raw.info["bads"] = ["T3"]
    return raw.set_meas_date(10**9 if dated else None)


def test_a_raw_gives_the_arrays_answer(samples, tmp_path):
    expected = fcovcp.scan(samples, rate=100).events[0]
    make_raw(samples).save(tmp_path / "a_raw.fif", fmt="double", verbose="error")
    for raw in make_raw(samples), mne.io.read_raw(tmp_path / "a_raw.fif", verbose="error"):
        timeline = fcovcp.scan(raw)
        assert timeline.channels == ["Fz", "Cz", "Pz", "Oz"]
        [event] = timeline.events
        assert (event.time, event.channels) == (expected.time, ("Cz", "Pz"))
        assert event.ratio == pytest.approx(expected.ratio, rel=1e-4)
    assert not raw.preload
    assert fcovcp.scan(raw, channels="T3").events[0].channels == ("T3",)
    with pytest.raises(TypeError, match="rate"):
        fcovcp.scan(raw, rate=250)


@pytest.mark.parametrize("dated", [False, True])
@pytest.mark.parametrize("job, description", [(fcovcp.scan, "step/power"),
                                              (fcovcp.detect, "change/beta")])
def test_annotations_land_on_the_sample_of_the_change(samples, dated, job, description):
    raw = make_raw(samples, dated)
    raw.set_annotations(job(raw, band="beta").to_annotations())
    events, names = mne.events_from_annotations(raw, verbose="error")
    assert list(events[:, 0] - raw.first_samp) == [15000]
    assert list(names) == [description] and raw.annotations.ch_names[0] == ("Cz", "Pz")


def test_annotations_of_an_array_or_of_nothing_fit_a_raw(samples):
    raw = make_raw(samples)
    raw.set_annotations(fcovcp.scan(samples, rate=100).to_annotations())
    assert list(raw.annotations.onset - raw.first_time) == [150]
    assert len(raw.annotations + fcovcp.scan(raw, end=140).to_annotations()) == 1


@pytest.mark.parametrize("dated", [False, True])
def test_bad_stretches_are_left_out(samples, dated):
    spoilt = samples.copy()
    spoilt[4000:9000] *= 20
    raw = make_raw(spoilt, dated)
    raw.set_annotations(mne.Annotations([0, 40, 50, 120], [5, 50, 5, 3],
                                        ["BAD_start", "BAD_move", "bad", "a tone"]))
    timeline = fcovcp.scan(raw)
    assert [event.time for event in timeline.events] == [150]
    assert "a tone" in timeline.to_html()
    assert fcovcp.detect(raw, band="beta")[0].epochs == 185
    times = [event.time for event in fcovcp.scan(raw, reject_by_annotation=False).events]
    assert times == [40, 90, 150]


def test_each_trial_is_an_epoch(samples):
    raw = make_raw(samples)
    starts = np.arange(200, 23800, 300) + raw.first_samp
    events = np.column_stack([starts, 0 * starts, 0 * starts + 1])
    epochs = mne.Epochs(raw, events, tmin=-0.2, tmax=0.93, baseline=None, verbose="error")
    results = fcovcp.detect(epochs, band=(10, 40))
    result = results["Cz", "10:40"]
    assert (result.epochs, result.change) == (len(starts), 50)
    assert result.epoch_length == pytest.approx(1.14)
    raw.set_annotations(results.to_annotations())
    assert raw.annotations.onset == pytest.approx([starts[50] / 100 - 0.2])
    with pytest.raises(TypeError, match="trials"):
        fcovcp.detect(epochs, epoch=2)


@pytest.mark.parametrize("rate, points", [(600.614990234375, 421), (250, 176), (1000 / 3, 101)])
def test_no_trial_is_cut_at_an_odd_rate(rate, points):
    trials = np.random.default_rng(2).normal(size=(60, 1, points))
    epochs = mne.EpochsArray(trials, mne.create_info(1, rate), verbose="error")
    result = fcovcp.detect(epochs, band=(8, 30))[0]
    basis = fcovcp.Basis.fourier(points, 8, 30, duration=points / rate)
    assert result.statistic == pytest.approx(fcovcp.Cusum(basis.project(trials[:, 0])).statistic)


def test_a_real_edf_through_mne_and_through_the_reader(data):
    paths = [data / f"recordings/S004R0{run}.edf" for run in (1, 2)]
    raw = mne.concatenate_raws([mne.io.read_raw(path, verbose="error") for path in paths])
    ours, theirs = fcovcp.detect(paths, band="alpha"), fcovcp.detect(raw, band="alpha")
    assert [(result.time, result.significant) for result in ours] == [
        (result.time, result.significant) for result in theirs]
    assert sum(59 <= result.time <= 63 for result in theirs.significant) >= 48
