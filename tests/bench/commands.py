"""Whole commands, from the start of the process to its end."""

import sys

from programs import HERE, Programs, cost_of, figures_of
from tables import Limits, duration, megabytes, table, times

# Channels, seconds and samples a second.
SESSION = (32, 600, 1000)
TENTH_OF_NIGHT = (8, 2880, 256)
NIGHT = (8, 28800, 256)
NIGHT_CHANNEL = (1, 28800, 256)
DAY = (8, 86400, 250)


def defaults(programs: Programs, limits: Limits) -> str:
    session = programs.recording(*SESSION)
    rows = []
    for words, least in [("detect", 6), ("detect --multiple", 6), ("detect --json", 1),
                         ("detect --band delta", 1)]:
        now = programs.cost(words, session)
        then = programs.cost(words, session, command=programs.first_release)
        gain = limits.at_least(f"the gain of {words}", then.seconds / now.seconds, least)
        rows.append([f"`{words}`", duration(now.seconds), megabytes(now.bytes),
                     duration(then.seconds), times(gain)])
    return table(["Command", "Time", "Peak memory", "Release 1.0.0", "Faster by"], rows)


def script(programs: Programs, limits: Limits) -> str:
    session = programs.recording(*SESSION)
    command = [sys.executable, HERE / "band_powers.py", session[0], SESSION[2]]
    whole = cost_of(command).seconds
    work = min(figures_of(command)["seconds"] for _ in range(3))
    seconds = {words: programs.cost(words, session).seconds
               for words in ("scan", "detect", "detect --multiple")}
    limits.at_most("the time of scan over the script's", seconds["scan"] / whole, 3)
    return table(["Command", "Time", f"Over the script's {duration(whole)}",
                  f"Over its {duration(work)} without Python's start"],
                 [[f"`{words}`", duration(time), times(time / whole), times(time / work)]
                  for words, time in seconds.items()])


def growth(programs: Programs, limits: Limits) -> str:
    rows = []
    for words in ("detect", "detect --multiple", "detect --joint", "scan"):
        short = programs.cost(words, programs.recording(*TENTH_OF_NIGHT))
        long = programs.cost(words, programs.recording(*NIGHT))
        slower = limits.at_most(f"the growth in time of {words}", long.seconds / short.seconds, 13)
        larger = limits.at_most(f"the growth in memory of {words}", long.bytes / short.bytes, 13)
        rows.append([f"`{words}`", f"{duration(short.seconds)}, {megabytes(short.bytes)}",
                     f"{duration(long.seconds)}, {megabytes(long.bytes)}", times(slower),
                     times(larger)])
    return table(["Command", "2,880 epochs", "28,800 epochs", "Time", "Memory"], rows)


def nights(programs: Programs, limits: Limits) -> str:
    rows = []
    for words, shape in [("detect", NIGHT_CHANNEL), ("detect --epoch 2", NIGHT_CHANNEL),
                         ("detect --epoch 4 --band gamma", NIGHT_CHANNEL),
                         ("detect --band full", NIGHT_CHANNEL), ("detect --joint", NIGHT)]:
        rows.append([f"`{words}`", str(shape[0])])
        for whole in (words, f"{words} --json"):
            cost = programs.cost(whole, programs.recording(*shape))
            limits.at_most(f"the megabytes of {whole} on a night", cost.bytes / 1e6, 300)
            rows[-1].append(f"{duration(cost.seconds)}, {megabytes(cost.bytes)}")
    return table(["Command", "Channels", "Time and peak memory", "With `--json`"], rows)


def threads(programs: Programs, limits: Limits) -> str:
    rows = []
    for name, shape in [("32 channels, 10 minutes", SESSION), ("8 channels, 24 hours", DAY)]:
        one, two = (programs.cost("detect", programs.recording(*shape), count) for count in (1, 2))
        gain = limits.at_least(f"the gain of two threads on {name}", one.seconds / two.seconds, 1.6)
        rows.append([name, duration(one.seconds), duration(two.seconds), f"{gain:.2f}×",
                     megabytes(two.bytes)])
    return table(["`detect` on", "One thread", "Two", "Faster by", "Peak memory with two"], rows)
