"""The monitors give the command's alarms, however the frames are split."""
# mypy: allow-untyped-defs

import numpy as np
import pytest

import fcovcp


def push(live, samples, size):
    return [found for first in range(0, len(samples), size)
            for found in live.push(samples[first:first + size])]


@pytest.mark.parametrize("size", [37, 24000])
def test_the_monitor(samples, npy, command, size):
    monitor = fcovcp.Monitor(4, rate=100, band="theta")
    assert monitor.phase == "training"
    alarms = push(monitor, samples, size)
    assert sorted(alarm.channel for alarm in alarms) == ["1", "2"]
    assert [(alarm.channel, alarm.alarm, alarm.time) for alarm in alarms] == [
        (line["channel"], line["alarm"], line["change"])
        for line in command("monitor", npy, "--rate 100 --band theta")]
    assert [watch.level > 1 for watch in monitor.watches] == [False, True, True, False]
    assert (monitor.phase, monitor.epochs) == ("watching", 240)
    monitor.retrain()
    assert monitor.phase == "training"


def test_gaps_move_the_clock(samples):
    monitor = fcovcp.Monitor(["Cz"], rate=100, band="beta")
    monitor.mark_gap(1000)
    monitor.push(samples[:12000, 1])
    monitor.mark_lost(500)
    assert [alarm.time for alarm in monitor.push(samples[12000:, 1])] == [1155]
    with pytest.raises(ValueError, match="before the last"):
        monitor.mark_gap(0)
    with pytest.raises(ValueError, match="1 channels"):
        monitor.push(samples)


@pytest.mark.parametrize("size", [37, 24000])
def test_the_watcher(samples, size):
    changed = samples.copy()
    changed[10000:10200, 0] *= 30
    changed[22000:, 3] = np.nan
    watcher = fcovcp.Watcher(list("abcd"), rate=100, false_alarms=0.1)
    assert not watcher.is_watching
    burst, alarm, lead = push(watcher, changed, size)
    assert (burst.kind, burst.span, burst.channels) == ("burst", (100, 102), ("a",))
    assert (alarm.kind, alarm.channels) == ("step", ("b", "c"))
    assert alarm.time == pytest.approx(150, abs=1) and 150 < alarm.alarm < 165
    assert (lead.kind, lead.channels) == ("lead-off", ("d",))
    assert watcher.is_watching and 0 <= watcher.level < 1
    assert watcher.skipped == {"a": 0, "b": 0, "c": 0, "d": 20}
