#include "robust/jobs.h"

enum {
    SIZE = 4,
    BASIS_KINDS = 6
};

static double use_basis(const fcovcp_basis *basis, const double *times) {
    double values[JOB_EPOCHS * JOB_RATE];
    const size_t size = fcovcp_basis_size(basis);
    STEP(fcovcp_basis_project(basis, job_samples(), FCOVCP_SAMPLE_DOUBLE, JOB_EPOCHS,
                              JOB_RATE * JOB_CHANNELS, JOB_CHANNELS, values));
    double digest = digest_values(values, JOB_EPOCHS * size);
    STEP(fcovcp_basis_evaluate(basis, times, JOB_RATE, values));
    digest += digest_values(values, size * JOB_RATE);
    double curve[JOB_RATE];
    memcpy(curve, job_samples(), sizeof curve);
    curve[3] = size < JOB_RATE ? (double)NAN : 0;
    STEP(fcovcp_basis_fit(basis, curve, values));
    return digest + digest_values(values, size);
}

double use_bases(const char *settings) {
    (void)settings;
    double times[JOB_RATE];
    for (size_t j = 0; j < JOB_RATE; j++) {
        times[j] = pow((double)j / JOB_RATE, 1.2);
    }
    const double *data = job_samples();
    fcovcp_basis *made[BASIS_KINDS] = {NULL};
    STEP_INTO(made[0], fcovcp_basis_create_fourier(JOB_RATE, 1, 0, 2, &made[0]));
    STEP_INTO(made[1], fcovcp_basis_create_grid(JOB_RATE, &made[1]));
    STEP_INTO(made[2], fcovcp_basis_create_bspline(JOB_RATE, SIZE, &made[2]));
    STEP_INTO(made[3], fcovcp_basis_create_custom(JOB_RATE, SIZE, data, &made[3]));
    STEP_INTO(made[4], fcovcp_basis_create_principal(JOB_RATE, SIZE, data, JOB_EPOCHS, &made[4]));
    STEP_INTO(made[5], fcovcp_basis_create_uneven(made[0], times, NULL, &made[5]));
    double digest = 0;
    for (size_t i = 0; i < BASIS_KINDS; i++) {
        digest += use_basis(made[i], times);
        fcovcp_basis_destroy(made[i]);
    }
    return digest;
}

/* Bands so wide that they take the FFT: of a length that FFTW plans, and of a prime one. */
double use_fft(const char *settings) {
    (void)settings;
    const size_t lengths[] = {1200, 4093};
    double digest = 0;
    for (size_t i = 0; i < COUNT_OF(lengths); i++) {
        const size_t points = lengths[i];
        double *curve = new_normals(2 * points, 1);
        double *coefficients = curve + points;
        fcovcp_basis *basis = NULL;
        STEP_INTO(basis, fcovcp_basis_create_fourier(points, 1, 0, (double)points / 2, &basis));
        STEP(fcovcp_basis_project(basis, curve, FCOVCP_SAMPLE_DOUBLE, 1, points, 1, coefficients));
        digest += digest_values(coefficients, points);
        fcovcp_basis_destroy(basis);
        free(curve);
    }
    return digest;
}

static double use_eigen(const fcovcp_lrcov *lrcov) {
    size_t order = 0;
    const double *matrix = fcovcp_lrcov_matrix(lrcov, &order);
    fcovcp_eigen *eigen = NULL;
    STEP_INTO(eigen, fcovcp_eigen_create(&eigen));
    STEP(fcovcp_eigen_compute(eigen, matrix, order));
    STEP(fcovcp_eigen_set_vectors(eigen, 1));
    STEP(fcovcp_eigen_compute(eigen, matrix, order));
    const double digest = digest_values(fcovcp_eigen_values(eigen, NULL), order) +
                          digest_values(fcovcp_eigen_vectors(eigen, NULL), order);
    fcovcp_eigen_destroy(eigen);
    return digest;
}

double use_stages(const char *settings) {
    (void)settings;
    fcovcp_cusum *cusum = NULL;
    fcovcp_lrcov *lrcov = NULL;
    STEP_INTO(cusum, fcovcp_cusum_create(&cusum));
    STEP_INTO(lrcov, fcovcp_lrcov_create(&lrcov));
    double digest = 0;
    for (fcovcp_route route = FCOVCP_ROUTE_DIRECT; route <= FCOVCP_ROUTE_GRAM; route++) {
        const size_t size = SIZE * route;
        STEP(fcovcp_cusum_compute(cusum, job_samples(), JOB_EPOCHS, size));
        STEP(fcovcp_lrcov_set_route(lrcov, route));
        STEP(fcovcp_lrcov_compute(lrcov, job_samples(), JOB_EPOCHS, size,
                                  fcovcp_cusum_change(cusum)));
        digest += fcovcp_cusum_statistic(cusum, FCOVCP_STATISTIC_MAX) + use_eigen(lrcov);
    }
    fcovcp_lrcov_destroy(lrcov);
    fcovcp_cusum_destroy(cusum);
    return digest;
}

double use_null(const char *settings) {
    (void)settings;
    const double eigenvalues[] = {1, 0.5, 0.25};
    fcovcp_null *null = NULL;
    STEP_INTO(null, fcovcp_null_create(&null));
    STEP(fcovcp_null_set_replicates(null, 1100));
    STEP(fcovcp_null_set_threads(null, 3));
    STEP(fcovcp_null_set_progress(null, faulty_progress, NULL));
    double digest = 0;
    for (fcovcp_law law = FCOVCP_LAW_CONTINUOUS; law <= FCOVCP_LAW_GRID; law++) {
        double found[2] = {0};
        STEP(fcovcp_null_set_law(null, law, JOB_EPOCHS));
        STEP(fcovcp_null_compute(null, eigenvalues, COUNT_OF(eigenvalues)));
        STEP(fcovcp_null_quantile(null, 0.9, &found[0], NULL));
        STEP(fcovcp_null_p_value(null, 6, &found[1], NULL));
        digest += digest_values(found, COUNT_OF(found));
    }
    fcovcp_null_destroy(null);
    return digest;
}

double use_sim(const char *settings) {
    (void)settings;
    double values[4][JOB_RATE * FCOVCP_SIM_COEFFICIENTS] = {{0}};
    fcovcp_sim *sim = NULL;
    STEP_INTO(sim, fcovcp_sim_create(&sim));
    STEP(fcovcp_sim_coefficients(sim, 0, 2, 2, values[0]));
    STEP(fcovcp_sim_curves(sim, 0, 2, 2, JOB_RATE, values[1]));
    STEP(fcovcp_sim_start(sim, JOB_CHANNELS, 1, 2, JOB_RATE));
    STEP(fcovcp_sim_read(sim, 3 * JOB_RATE, values[2]));
    fcovcp_sim_destroy(sim);
    fcovcp_eegsim *eeg = NULL;
    STEP_INTO(eeg, fcovcp_eegsim_create(JOB_CHANNELS, JOB_RATE, 1, &eeg));
    STEP(fcovcp_eegsim_add_power(eeg, 1, 0, 2, 4, 0, 1, 4));
    STEP(fcovcp_eegsim_read(eeg, 3 * JOB_RATE, values[3]));
    fcovcp_eegsim_destroy(eeg);
    double digest = 0;
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        digest += digest_values(values[i], COUNT_OF(values[i]));
    }
    return digest;
}
