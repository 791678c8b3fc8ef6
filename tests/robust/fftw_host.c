/* A host that uses FFTW's threads. It is linked once with libfftw3_threads and once with
 * libfftw3_omp, whose fftw_make_planner_thread_safe() does nothing. */
#include "support/support.h"

#include <fcovcp/basis.h>
#include <fftw3.h>
#include <pthread.h>
#include <stdatomic.h>

enum {
    HOST_THREADS = 4,
    POINTS = 1 << 15,
    PLANNERS = 4,
    ROUNDS = 150
};

static atomic_int loops_shared_out;

/* FFTW calls this in place of starting threads. */
static void count_loop(void *(*work)(char *), char *data, size_t size, int count, void *context) {
    (void)context;
    loops_shared_out++;
    for (size_t i = 0; i < (size_t)count; i++) {
        work(data + i * size);
    }
}

/* Transforms a constant, and returns its sum. */
static double run_own_transform(int points) {
    fftw_complex *values = fftw_alloc_complex((size_t)points);
    fftw_plan plan = fftw_plan_dft_1d(points, values, values, FFTW_FORWARD, FFTW_ESTIMATE);
    for (int i = 0; i < points; i++) {
        values[i][0] = 1;
        values[i][1] = 0;
    }
    fftw_execute(plan);
    const double sum = values[0][0];
    fftw_destroy_plan(plan);
    fftw_free(values);
    return sum;
}

/* Projects sqrt(2) cos(2 pi 7 t) on a wide band, and returns the coefficients' sum of squares. */
static double energy_of_a_cosine(size_t points) {
    fcovcp_basis *basis = NULL;
    ASSERT_OK(fcovcp_basis_create_fourier(points, 1, 1, (double)points / 2 - 1, &basis));
    double *curve = new_zeros(points);
    double *coefficients = new_zeros(points);
    for (size_t j = 0; j < points; j++) {
        curve[j] = sqrt(2) * cos(2 * M_PI * 7 * (double)j / (double)points);
    }
    ASSERT_OK(fcovcp_basis_project(basis, curve, FCOVCP_SAMPLE_DOUBLE, 1, points, 1, coefficients));
    double energy = 0;
    for (size_t j = 0; j < fcovcp_basis_size(basis); j++) {
        energy += coefficients[j] * coefficients[j];
    }
    free(curve);
    free(coefficients);
    fcovcp_basis_destroy(basis);
    return energy;
}

START_TEST(the_hosts_threads_stay_the_hosts) {
    ck_assert(fftw_init_threads());
    fftw_threads_set_callback(count_loop, NULL);
    fftw_plan_with_nthreads(HOST_THREADS);
    ASSERT_CLOSE(energy_of_a_cosine(POINTS), 1, 1e-9);
    ck_assert_int_eq(loops_shared_out, 0);
    ck_assert_int_eq(fftw_planner_nthreads(), HOST_THREADS);
    ASSERT_CLOSE(run_own_transform(POINTS), POINTS, 1e-6);
    ck_assert_int_gt(loops_shared_out, 0);
}
END_TEST

static void *plan_in_turns(void *unused) {
    for (int round = 0; round < ROUNDS; round++) {
        ASSERT_CLOSE(run_own_transform(1100 + round), 1100 + round, 1e-9);
        ASSERT_CLOSE(energy_of_a_cosine(round % 2 ? 1024 : 1200), 1, 1e-9);
    }
    return unused;
}

START_TEST(host_and_library_plan_side_by_side) {
    ck_assert(fftw_init_threads());
    if (_i == 1) {
        fftw_make_planner_thread_safe();
    }
    pthread_t threads[PLANNERS];
    for (size_t i = 0; i < PLANNERS; i++) {
        ck_assert_int_eq(pthread_create(&threads[i], NULL, plan_in_turns, NULL), 0);
    }
    for (size_t i = 0; i < PLANNERS; i++) {
        ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
    }
}
END_TEST

TEST_SUITE(fftw_host) {
    tcase_add_test(tests, the_hosts_threads_stay_the_hosts);
    tcase_add_loop_test(tests, host_and_library_plan_side_by_side, 0, 2);
}
