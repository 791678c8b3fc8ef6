"""What the tests share. They need the package installed, and the command's path in FCOVCP."""
# mypy: allow-untyped-defs

import json
import os
import subprocess
from pathlib import Path

import numpy as np
import pytest


def pytest_configure(config):
    config.addinivalue_line("filterwarnings", "error::pytest.PytestUnraisableExceptionWarning")
    config.addinivalue_line("filterwarnings", "ignore::fcovcp.RecordingWarning")


@pytest.fixture(scope="session")
def samples():
    """240 s of four channels at 100 Hz. The amplitude of the middle two triples at 150 s."""
    noise = np.random.default_rng(1).normal(0, 100, (24000, 4))
    noise[15000:, 1:3] *= 3
    noise = noise.round()
    noise.flags.writeable = False
    return noise


@pytest.fixture(scope="session")
def npy(samples, tmp_path_factory):
    path = tmp_path_factory.mktemp("data") / "µ recording.npy"
    np.save(path, samples)
    return path


@pytest.fixture(scope="session")
def command():
    """Runs the command with --json, and gives what it printed: for `monitor`, a list of lines."""
    def run(job, path, flags):
        printed = subprocess.run([os.environ["FCOVCP"], job, path, *flags.split(), "--json"],
                                 check=True, capture_output=True, text=True).stdout
        if job == "monitor":
            return [json.loads(line) for line in printed.splitlines()]
        return json.loads(printed)

    return run


@pytest.fixture(scope="session")
def data():
    if not os.environ.get("FCOVCP_DATA"):
        pytest.skip("FCOVCP_DATA is not set")
    return Path(os.environ["FCOVCP_DATA"])
