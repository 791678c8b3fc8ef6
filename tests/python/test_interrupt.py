"""Other threads run during a call, and Ctrl-C ends it."""
# mypy: allow-untyped-defs

import os
import signal
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import fcovcp


def test_the_gil_is_released(tmp_path):
    """The library waits on a pipe that only another Python thread fills. It has no callback
    meanwhile, so with the GIL held this would hang."""
    program = """if True:
        import fcovcp, numpy, os, threading, time
        out, into = os.pipe()
        os.dup2(out, 0)
        def fill():
            time.sleep(0.3)
            with open(into, "wb") as pipe:
                pipe.write(numpy.random.default_rng(1).normal(size=9000).tobytes())
        threading.Thread(target=fill).start()
        print(fcovcp.detect("-", raw="float64:1", rate=100, band="theta")[0].epochs)
    """
    assert subprocess.check_output([sys.executable, "-c", program], timeout=60) == b"90\n"


def endless_detect(samples, **options):
    fcovcp.detect(samples, rate=100, null="permutation", replicates=10**7, **options)


def endless_law(samples, **options):
    fcovcp.NullLaw(np.ones(50), points=10**4, grid=True, replicates=10**7, **options)


@pytest.mark.parametrize("threads", [1, 2])
@pytest.mark.parametrize("work", [endless_detect, endless_law])
def test_ctrl_c(samples, work, threads):
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    begun = threading.Event()
    sender = threading.Thread(
        target=lambda: begun.wait() and os.kill(os.getpid(), signal.SIGINT), daemon=True)
    sender.start()
    with pytest.raises(KeyboardInterrupt):
        work(samples, threads=threads, progress=lambda fraction: begun.set())
    assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
    assert fcovcp.scan(samples, rate=100).events[0].time == 150


def test_ctrl_c_ends_the_wait_for_a_pipe():
    program = """if True:
        import fcovcp, signal, sys
        signal.signal(signal.SIGALRM, signal.default_int_handler)
        signal.setitimer(signal.ITIMER_REAL, 0.3)
        try:
            fcovcp.scan("-", raw="int16:2", rate=100)
        except KeyboardInterrupt:
            sys.exit(42)
    """
    with subprocess.Popen([sys.executable, "-c", program], stdin=subprocess.PIPE) as child:
        assert child.wait(60) == 42


@pytest.mark.parametrize("labels", [None, list("abcd")])
def test_progress_rises_and_can_cancel(samples, labels):
    fractions = []
    fcovcp.scan(samples, rate=100, labels=labels, progress=fractions.append)
    assert fractions == sorted(fractions) and fractions[-1] == 1
    with pytest.raises(ZeroDivisionError):
        fcovcp.scan(samples, rate=100, labels=labels, progress=lambda fraction: 1 / 0)


def test_threads_get_their_own_answers(samples):
    def work(first):
        try:
            return fcovcp.detect(samples[100 * first:, 1], rate=100, band="beta")[0].time
        except fcovcp.Error as error:
            return error.status

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, [0, 238, 10, 20] * 3)) == [150, "too-few-epochs", 140, 130] * 3
