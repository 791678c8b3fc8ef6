"""The five stages, against the paper's formulas and against detect()."""
# mypy: allow-untyped-defs

import numpy as np
import pytest

import fcovcp


@pytest.fixture
def curves(samples):
    return samples[:, 1].reshape(-1, 100)


@pytest.fixture
def coefficients(curves):
    return fcovcp.Basis.fourier(100, 4, 6).project(curves)


def test_projection_is_an_inner_product(curves):
    times = np.arange(100) / 100
    for basis in (fcovcp.Basis.fourier(100, 4, 8), fcovcp.Basis.grid(100),
                  fcovcp.Basis.bspline(100, 7), fcovcp.Basis.principal(curves, 3),
                  fcovcp.Basis.custom([times, times**2])):
        functions = basis.evaluate(times)
        assert functions @ functions.T / 100 == pytest.approx(np.eye(basis.size), abs=1e-9)
        expected = curves @ functions.T / 100
        assert basis.project(np.asfortranarray(curves, np.int16)) == pytest.approx(expected)
        assert basis.fit(curves[0]) == pytest.approx(expected[0])
    uneven = fcovcp.Basis.bspline(100, 5).uneven(times**2, np.ones(100))
    functions = uneven.evaluate(times**2)
    assert functions @ functions.T / 100 == pytest.approx(np.eye(5), abs=1e-9)


def test_the_cusum_is_the_papers(coefficients):
    centred = coefficients - coefficients.mean(0)
    products = np.einsum("ij,ik->ijk", centred, centred)
    sums = np.cumsum(products - products.mean(0), 0)[:-1]
    cusum = fcovcp.Cusum(coefficients)
    assert cusum.path[1:] == pytest.approx((sums**2).sum((1, 2)) / len(centred))
    assert cusum.integral == pytest.approx(cusum.path.mean())


def test_the_stages_add_up_to_detect(samples):
    result = fcovcp.detect(samples[:, 0], rate=100, band=(4, 6), route="direct")[0]
    coefficients = fcovcp.Basis.fourier(100, 4, 6).project(samples[:, 0].reshape(-1, 100))
    cusum = fcovcp.Cusum(coefficients)
    covariance = fcovcp.LongRunCovariance(coefficients, cusum.change)
    eigen = fcovcp.Eigen(covariance.matrix, vectors=True)
    law = fcovcp.NullLaw(covariance, points=len(coefficients))
    assert (cusum.change, cusum.statistic) == (result.peak, pytest.approx(result.statistic))
    assert eigen.values == pytest.approx(result.eigenvalues)
    assert eigen.vectors.T * eigen.values @ eigen.vectors == pytest.approx(covariance.matrix)
    assert law.p_value(cusum.statistic).value == pytest.approx(result.p_value)
    assert law.quantile(0.95).value == pytest.approx(result.critical_value)


def test_one_eigenvalue_gives_kolmogorovs_law():
    quantile = fcovcp.NullLaw([1], replicates=40000).quantile(0.95)
    assert abs(quantile.value - 1.3581**2) < 4 * quantile.error < 0.1


def test_a_lag_window_of_your_own(coefficients):
    def matrix(kernel):
        return fcovcp.LongRunCovariance(coefficients, kernel=kernel, bandwidth="N^(1/3)").matrix

    assert matrix(lambda u: 1 - u) == pytest.approx(matrix("bartlett"))
    assert matrix("truncated") != pytest.approx(matrix("bartlett"))
    with pytest.raises(ZeroDivisionError):
        matrix(lambda u: 1 / 0)


@pytest.mark.parametrize("call", [
    lambda: fcovcp.Basis.grid(10).project(np.ones((3, 9))),
    lambda: fcovcp.Basis.grid(10).fit(np.ones(9)),
    lambda: fcovcp.Basis.grid(10).uneven(np.linspace(0, 1, 10), [1, 2]),
    lambda: fcovcp.Basis.grid(-1),
    lambda: fcovcp.Cusum(np.ones(9)),
    lambda: fcovcp.Eigen(np.ones((3, 2))),
    lambda: fcovcp.NullLaw([1], statistic="mean"),
    lambda: fcovcp.NullLaw([]),
])
def test_wrong_sizes_never_reach_memory(call):
    with pytest.raises(fcovcp.InputError):
        call()
