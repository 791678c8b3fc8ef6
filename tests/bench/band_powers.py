"""The five log band powers of each second and channel, as a user's own script would compute them:
band_powers.py FILE.npy RATE. It prints the time of the work, without Python's start."""

import sys
import time

import numpy as np
from scipy import fft

BANDS = [(0.5, 4), (4, 8), (8, 12), (12, 30), (30, 50)]


def main() -> None:
    start = time.perf_counter()
    samples, rate = np.load(sys.argv[1], mmap_mode="r"), int(sys.argv[2])
    epochs = samples[:len(samples) // rate * rate].reshape(-1, rate, samples.shape[1])
    power = np.abs(fft.rfft(epochs, axis=1)[:, :BANDS[-1][1] + 1]) ** 2
    hertz = np.arange(power.shape[1])
    logs = np.log([power[:, (low <= hertz) & (hertz <= high)].sum(1) for low, high in BANDS])
    print("mean", float(logs.mean()))
    print("seconds", time.perf_counter() - start)


if __name__ == "__main__":
    main()
