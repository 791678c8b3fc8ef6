/* What a host does around the library: its threads, its own FFTW plans and its locale. */
#include "robust/jobs.h"

#include <locale.h>
#include <pthread.h>
#include <stdatomic.h>

#ifdef FCP_HAVE_FFTW
#include <fftw3.h>
#endif

enum {
    THREADS = 8,
    MAX_JOBS = 64
};

static double expected[MAX_JOBS];
static atomic_int stopping;

static void run_all_alone(void) {
    ck_assert_int_le(JOB_COUNT, MAX_JOBS);
    for (int i = 0; i < JOB_COUNT; i++) {
        expected[i] = JOBS[i].run(JOBS[i].settings);
    }
}

static void *run_all_again(void *unused) {
    for (int i = 0; i < JOB_COUNT; i++) {
        ASSERT_SAME_DIGEST(JOBS[i].run(JOBS[i].settings), expected[i]);
    }
    return unused;
}

static void *plan_own_transforms(void *unused) {
#ifdef FCP_HAVE_FFTW
    for (int round = 0; !stopping; round++) {
        const int points = 1100 + round % 200;
        fftw_complex *values = fftw_alloc_complex((size_t)points);
        fftw_plan plan = fftw_plan_dft_1d(points, values, values, FFTW_FORWARD, FFTW_ESTIMATE);
        for (int i = 0; i < points; i++) {
            values[i][0] = 1;
            values[i][1] = 0;
        }
        fftw_execute(plan);
        ASSERT_CLOSE(values[0][0], points, 1e-9);
        fftw_destroy_plan(plan);
        fftw_free(values);
    }
#endif
    return unused;
}

static void *plan_often_then_run_all(void *unused) {
    const double digest = use_fft("");
    for (int round = 0; round < 20; round++) {
        ASSERT_SAME_DIGEST(use_fft(""), digest);
    }
    return run_all_again(unused);
}

START_TEST(eight_threads_agree_while_the_host_plans) {
    run_all_alone();
    pthread_t host;
    ck_assert_int_eq(pthread_create(&host, NULL, plan_own_transforms, NULL), 0);
    run_on_threads(THREADS, plan_often_then_run_all);
    stopping = 1;
    ck_assert_int_eq(pthread_join(host, NULL), 0);
}
END_TEST

#ifdef LOCALE_PATH
START_TEST(a_decimal_comma_changes_nothing) {
    run_all_alone();
    ck_assert_int_eq(setenv("LOCPATH", LOCALE_PATH, 1), 0);
    ck_assert_ptr_nonnull(setlocale(LC_ALL, "comma"));
    run_all_again(NULL);
    ASSERT_FAILS(fcovcp_basis_create_fourier(8, 1, 2.5, 1.5, &(fcovcp_basis *){NULL}),
                 FCOVCP_ERROR_ARGUMENT, "2.5:1.5");
    ck_assert_str_eq(localeconv()->decimal_point, ",");
}
END_TEST
#endif

TEST_SUITE(host) {
    prepare_jobs(tests);
    tcase_add_test(tests, eight_threads_agree_while_the_host_plans);
#ifdef LOCALE_PATH
    tcase_add_test(tests, a_decimal_comma_changes_nothing);
#else
    puts("SKIP host: its test of a decimal comma needs localedef and the sources of de_DE");
#endif
}
