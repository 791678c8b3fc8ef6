/* The five stages by hand, on simulated curves whose covariance changes after the 150th. They add
 * up to the detector, whose answer is printed beside theirs. */
#include <fcovcp/fcovcp.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    BEFORE = 150,
    EPOCHS = 300,
    POINTS = 100,
    HARMONICS = 4
};

static void check(fcovcp_status status) {
    if (status != FCOVCP_OK) {
        fprintf(stderr, "%s\n", fcovcp_last_error());
        exit(EXIT_FAILURE);
    }
}

/* A curve is an epoch of one second, so harmonics 1 to 4 are the band from 1 to 4 Hz. */
static double detector_p_value(const double *curves) {
    fcovcp_options *options = NULL;
    fcovcp_results *results = NULL;
    check(fcovcp_options_create(&options));
    check(fcovcp_options_add_band(options, NULL, 1, HARMONICS));
    check(fcovcp_detect(options, curves, FCOVCP_SAMPLE_DOUBLE, (size_t)EPOCHS * POINTS, 1, 1, 1,
                        POINTS, &results));
    const double p_value = fcovcp_result_p_value(fcovcp_results_at(results, 0));
    fcovcp_results_destroy(results);
    fcovcp_options_destroy(options);
    return p_value;
}

int main(void) {
    static double curves[EPOCHS * POINTS];
    fcovcp_sim *sim = NULL;
    check(fcovcp_sim_create(&sim));
    check(fcovcp_sim_set_sigma(sim, 4));
    check(fcovcp_sim_curves(sim, 0, BEFORE, EPOCHS - BEFORE, POINTS, curves));

    /* 1. A cosine and a sine coefficient for each harmonic. */
    static double coefficients[EPOCHS * 2 * HARMONICS];
    fcovcp_basis *basis = NULL;
    check(fcovcp_basis_create_fourier(POINTS, 1, 1, HARMONICS, &basis));
    check(
        fcovcp_basis_project(basis, curves, FCOVCP_SAMPLE_DOUBLE, EPOCHS, POINTS, 1, coefficients));
    const size_t size = fcovcp_basis_size(basis);

    /* 2. The statistic, and the place of the change. */
    fcovcp_cusum *cusum = NULL;
    check(fcovcp_cusum_create(&cusum));
    check(fcovcp_cusum_compute(cusum, coefficients, EPOCHS, size));
    const double statistic = fcovcp_cusum_statistic(cusum, FCOVCP_STATISTIC_MAX);
    const size_t change = fcovcp_cusum_change(cusum);

    /* 3. The long-run covariance, centred on each side of the change. */
    fcovcp_lrcov *lrcov = NULL;
    check(fcovcp_lrcov_create(&lrcov));
    check(fcovcp_lrcov_compute(lrcov, coefficients, EPOCHS, size, change));
    size_t order = 0;
    const double *matrix = fcovcp_lrcov_matrix(lrcov, &order);

    /* 4. Its eigenvalues. */
    fcovcp_eigen *eigen = NULL;
    check(fcovcp_eigen_create(&eigen));
    check(fcovcp_eigen_compute(eigen, matrix, order));

    /* 5. The statistic's law when nothing changes: the paper's, from those eigenvalues, and then
     * the detector's, which is corrected for their error. */
    fcovcp_null *null = NULL;
    double plug_in = 1;
    double calibrated = 1;
    check(fcovcp_null_create(&null));
    check(fcovcp_null_set_law(null, FCOVCP_LAW_POINTS, EPOCHS));
    check(fcovcp_null_compute(null, fcovcp_eigen_values(eigen, NULL), order));
    check(fcovcp_null_p_value(null, statistic, &plug_in, NULL));
    check(fcovcp_null_calibrate(null, lrcov));
    check(fcovcp_null_p_value(null, statistic, &calibrated, NULL));

    printf("change at curve %zu (statistic %.2f)\n", change, statistic);
    printf("plug-in p = %.4g\n", plug_in);
    printf("calibrated p = %.4g, and the detector gives %.4g\n", calibrated,
           detector_p_value(curves));

    fcovcp_null_destroy(null);
    fcovcp_eigen_destroy(eigen);
    fcovcp_lrcov_destroy(lrcov);
    fcovcp_cusum_destroy(cusum);
    fcovcp_basis_destroy(basis);
    fcovcp_sim_destroy(sim);
    return EXIT_SUCCESS;
}
