"""scan() and detect() give the command's answers, in each of their forms."""
# mypy: allow-untyped-defs

import gc
import html
import json
import pickle
import re

import numpy as np
import pytest

import fcovcp


def plain(value):
    return json.loads(json.dumps(value, default=np.ndarray.tolist))


def test_events_are_the_commands(samples, npy, command):
    expected = command("scan", npy, "--rate 100")
    timeline = fcovcp.scan(samples, rate=100)
    [event] = timeline.events
    assert (event.time, event.channels) == (150, ("1", "2"))
    # The JSON has 15 digits.
    for key in "time interval_time kind what ratio ratio_interval p_value channels bands".split():
        assert plain(getattr(event, key)) == pytest.approx(expected["events"][0][key], 1e-14, 0)
    assert event.ratios.shape == (4, len(timeline.bands))
    assert np.median(event.ratios, axis=1) == pytest.approx([1, 9, 9, 1], rel=0.15)
    assert np.median(event.spectra[1] / event.spectra[0]) == pytest.approx(9, rel=0.15)
    assert event.course[event.course[:, 0] > 152, 1].mean() == pytest.approx(1, abs=0.1)
    assert pickle.loads(pickle.dumps(event)) == event
    assert fcovcp.scan(npy, rate=100).to_dict() == expected


def test_a_burst_and_a_change_of_coupling(samples):
    changed = samples[:15000].copy()
    changed[3000:3200, 3] *= 30
    changed[7500:, 1] = 0.95 * changed[7500:, 0] + 0.31 * changed[7500:, 1]
    timeline = fcovcp.scan(changed, rate=100, labels=list("abcd"))
    assert [(burst.span, burst.channels) for burst in timeline.bursts] == [((30, 32), ("d",))]
    coupling = timeline.events[0].coupling
    assert coupling.channels == ("a", "b") and coupling.before < 0.3 < 0.8 < coupling.after
    assert list(timeline.to_frame(bursts=True).kind) == ["burst", "step"]
    assert list(timeline.to_frame().time) == [75]


@pytest.mark.parametrize("options, flags", [
    ({}, ""),
    ({"band": (4, 8), "span": (20, None), "epoch": 2}, "--band 4:8 --span 20: --epoch 2"),
    ({"band": ["theta", (10, 13.5)], "whiten": True}, "--band theta --band 10:13.5 --whiten"),
    ({"band": {"mu": (8, 13)}, "multiple": True}, "--band mu=8:13 --multiple"),
    ({"kernel": "parzen", "preset": "paper-application", "band": "theta", "replicates": 500},
     "--kernel parzen --preset paper-application --band theta --replicates 500"),
    ({"null": "permutation", "seed": 2**63 + 1, "replicates": np.int64(200), "band": "alpha",
      "interval": False},
     f"--null permutation --seed {2**63 + 1} --replicates 200 --band alpha --no-interval"),
    ({"target": "eigenvalues", "band": "theta"}, "--target eigenvalues --band theta"),
    ({"joint": True, "band": "theta", "channels": [2, 0]}, "--joint --band theta --channels 2,0"),
])
def test_results_are_the_commands(samples, npy, command, options, flags):
    expected = command("detect", npy, "--rate 100 " + flags)
    results = fcovcp.detect(samples, rate=100, **options)
    assert len(results) == len(expected["results"])
    for result, row in zip(results, expected["results"]):
        for key in ("channel band significant time change interval interval_time peak epochs "
                    "first_epoch dropped basis_size").split():
            assert plain(getattr(result, key)) == row[key], key
        for key in "statistic critical_value p_value p_adjusted eigenvalues".split():
            assert getattr(result, key) == pytest.approx(row[key], rel=1e-6, abs=0), key
        assert list(result.leading_changes) == row.get("leading_changes", [])
        assert result.leading_p_values == pytest.approx(row.get("leading_p_values", []))
    assert fcovcp.detect(npy, rate=100, **options).to_dict() == expected


def test_every_option_of_the_command_is_a_keyword(samples, npy, command):
    settings = command("detect", npy, "--rate 100 --band theta --weight 0.5")["settings"]
    keywords = {key: value for key, value in settings.items() if key not in ("files", "bands")}
    assert len(keywords) > 25
    assert fcovcp.detect(npy, band="theta", **keywords).to_dict()["settings"] == settings
    assert "min_segment: the fewest epochs between two changes (20)" in fcovcp.detect.__doc__


@pytest.mark.parametrize("options, error, words", [
    ({"min_durration": 60}, TypeError, "did you mean 'min_duration'"),
    ({"whiten": True}, TypeError, "scan has no option 'whiten'"),
    ({"epoch": 1, "epoch_length": 2}, TypeError, "are one option"),
    ({"stream": "EEG"}, TypeError, "does not apply to an array"),
    ({"alpha": 2}, ValueError, "alpha"),
    ({"band": "theta\0x"}, ValueError, "NUL"),
    ({"band": (60, 70)}, ValueError, "Nyquist|band"),
    ({"channels": ["Cz"]}, ValueError, "no channel 'Cz'"),
    ({"labels": ["a", "b"]}, ValueError, "4 different"),
])
def test_bad_options_are_named(samples, options, error, words):
    with pytest.raises(error, match=words):
        fcovcp.scan(samples, rate=100, **options)


def test_an_error_has_the_status(samples):
    with pytest.raises(fcovcp.InputError) as caught:
        fcovcp.detect(samples[:300], rate=100)
    assert pickle.loads(pickle.dumps(caught.value)).status == "too-few-epochs"


def test_a_flat_channel_has_its_own_error(samples):
    results = fcovcp.detect(samples * [0, 1, 1, 1], rate=100, band="theta")
    assert results[0].error in str(results)
    assert results[0].error and results[0].time is None and not results[0].significant
    assert results.significant == [results["1", "theta"], results["2", "theta"]]
    frame = results.to_frame()
    assert list(frame.significant) == [False, True, True, False]
    assert np.isnan(frame.time[0]) and frame.error[0] == results[0].error
    assert frame.time[1] == 150 and frame.time_low[1] <= 150 <= frame.time_high[1]


def test_the_frame_has_a_row_for_each_change(samples):
    there_and_back = np.concatenate([samples[:, 1], samples[:10000, 0]])
    frame = fcovcp.detect(there_and_back, rate=100, band="beta", multiple=True).to_frame()
    assert list(frame.time) == [150, 240]


def test_a_result_outlives_its_list(samples):
    result = fcovcp.detect(samples, rate=100, band="theta", keep_surfaces=True)[1]
    gc.collect()
    assert result.path.argmax() == result.peak and result.path.max() == result.statistic
    before, after = (result.surface(side, [0, 0.25, 0.5]) for side in ("before", "after"))
    assert np.trace(after) / np.trace(before) == pytest.approx(9, rel=0.3)


def test_printing_speaks_python(samples):
    assert "2:30" in str(fcovcp.scan(samples, rate=100))
    spiked = samples.copy()
    spiked[5000] = 1e6
    with pytest.warns(fcovcp.RecordingWarning, match='outliers="cap"'):
        fcovcp.detect(spiked, rate=100)
    text = str(fcovcp.detect(samples, rate=100))
    assert "150" in text and "--" not in text


@pytest.mark.parametrize("job", [fcovcp.scan, fcovcp.detect])
def test_a_notebook_gets_the_report(samples, job, tmp_path):
    output = job(samples, rate=100, band="beta", labels=['"><script>x', "b", "c", "d"])
    frame = re.fullmatch(r'<iframe srcdoc="([^"<>]*)"[^<>]*></iframe>', output._repr_html_())
    page = html.unescape(frame[1])
    assert page.lower().startswith("<!doctype html>") and "<script>x" not in page
    output.save(tmp_path / "report.html")
    assert (tmp_path / "report.html").read_text() == page


def test_saving_never_replaces_the_input(samples, tmp_path):
    path = tmp_path / "recording.csv"
    np.savetxt(path, samples, "%d", ",")
    before = path.read_bytes()
    with pytest.raises(ValueError):
        fcovcp.scan(path, rate=100).save(path)
    assert path.read_bytes() == before


def test_the_seizure(data):
    seizure = np.load(data / "recordings/seizure_21ch_100Hz.npy")
    assert 345 <= fcovcp.scan(seizure, rate=100).events[0].time <= 385
    results = fcovcp.detect(seizure, rate=100, band=(4, 8))
    assert sum(342 <= result.time <= 372 for result in results.significant) >= 20
