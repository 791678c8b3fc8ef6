"""The paper's recipe in plain NumPy, timed: baseline.py CHANNELS EPOCHS POINTS < DOUBLES.

It takes harmonics 0 to 4, lag 0 alone (its cheapest case), and 10,000 sets of bridges with a point
for each epoch.
"""

import sys
import time

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

HARMONICS = 4
REPLICATES = 10000


def products(curves: Array) -> Array:
    """Each curve's outer product, in an orthonormal basis of symmetric functions."""
    points = curves.shape[1]
    angles = 2 * np.pi * np.outer(np.arange(1, HARMONICS + 1), np.arange(points)) / points
    basis = np.vstack([np.ones(points), np.sqrt(2) * np.cos(angles), np.sqrt(2) * np.sin(angles)])
    coefficients = curves @ basis.T / points
    centred = coefficients - coefficients.mean(0)
    i, j = np.triu_indices(len(basis))
    result: Array = centred[:, i] * centred[:, j] * np.where(i == j, 1, np.sqrt(2))
    return result


def null_draws(rho: Array, grid: int) -> Array:
    """Draws of the maximum over the grid of sum_d rho_d B_d^2."""
    rng = np.random.default_rng(1)
    theta = np.arange(1, grid + 1) / grid
    draws = np.empty(REPLICATES)
    for m in range(REPLICATES):
        walk = rng.standard_normal((len(rho), grid)).cumsum(1)
        walk -= walk[:, -1:] * theta
        draws[m] = (rho @ (walk * walk)).max() / grid
    return draws


def analyse(curves: Array) -> dict[str, float]:
    x = products(curves)
    path = (np.cumsum(x - x.mean(0), axis=0)[:-1] ** 2).sum(1) / len(x)
    k = int(path.argmax()) + 1
    z = np.vstack([x[:k] - x[:k].mean(0), x[k:] - x[k:].mean(0)])
    rho = np.linalg.eigvalsh(z.T @ z / len(x))
    draws = null_draws(rho[rho > 0], len(x))
    return {
        "statistic": path[k - 1],
        "critical_value": float(np.quantile(draws, 0.95)),
        "p_value": (1 + (draws >= path[k - 1]).sum()) / (1 + REPLICATES),
    }


def main() -> None:
    shape = [int(size) for size in sys.argv[1:]]
    results, seconds = [], []
    for curves in np.frombuffer(sys.stdin.buffer.read()).reshape(shape):
        start = time.perf_counter()
        results.append(analyse(curves))
        seconds.append(time.perf_counter() - start)
    for name, value in {**results[0], "seconds": min(seconds)}.items():
        print(name, float(value))


if __name__ == "__main__":
    main()
