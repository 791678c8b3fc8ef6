/* The locks around BLAS and FFTW. A thread is made to linger inside either library, where it holds
 * their locks and ours. */
#include "robust/jobs.h"

#include <pthread.h>
#include <stdatomic.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef FCP_HAVE_FFTW
#include <fftw3.h>
#endif

enum {
    PATIENCE_SECONDS = 60
};

static int posing_as_serial;
static _Thread_local int lingers;
static atomic_int inside;
static atomic_int overlaps;
static atomic_int visits;
static atomic_int bases_made;
static atomic_int forked;
static int fork_expected;

static void pause_briefly(void) {
    nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
}

/* Stands for the time in which the other library's state is not fit to be shared or copied. */
static void linger(void) {
    if (lingers) {
        overlaps += atomic_fetch_add(&inside, 1) > 0;
        /* The sanitizers' allocators do not survive a fork that comes while they are in use. */
        hold_allocations(fork_expected ? &forked : NULL);
        visits++;
        for (int i = 0; i < lingers; i++) {
            pause_briefly();
        }
        inside--;
    }
}

int real_openblas_get_parallel(void) __asm__("__real_openblas_get_parallel") __attribute__((weak));

WRAP(int, openblas_get_parallel, void) {
    return !posing_as_serial && (!real_openblas_get_parallel || real_openblas_get_parallel());
}

WRAP(void, cblas_dsyrk, int layout, int triangle, int transposition, int order, int inner,
     double alpha, const double *a, int a_stride, double beta, double *c, int c_stride) {
    linger();
    real_cblas_dsyrk(layout, triangle, transposition, order, inner, alpha, a, a_stride, beta, c,
                     c_stride);
}

#ifdef FCP_HAVE_FFTW
WRAP(fftw_plan, fftw_plan_dft_r2c_1d, int points, double *in, fftw_complex *out, unsigned flags) {
    linger();
    return real_fftw_plan_dft_r2c_1d(points, in, out, flags);
}
#endif

static void *linger_in_blas(void *unused) {
    lingers = 1;
    use_bases("");
    return unused;
}

START_TEST(calls_to_a_serial_blas_take_turns) {
    posing_as_serial = 1;
    run_on_threads(8, linger_in_blas);
    ck_assert_int_ge(visits, 8);
    ck_assert_int_eq(overlaps, 0);
}
END_TEST

/* Makes no assertion, since a child must not inherit Check's lock. */
static int make_basis(int with_fft) {
    fcovcp_basis *basis = NULL;
    const fcovcp_status status =
        with_fft ? fcovcp_basis_create_fourier(1200, 1, 0, 599, &basis)
                 : fcovcp_basis_create_custom(JOB_RATE, 4, job_samples(), &basis);
    fcovcp_basis_destroy(basis);
    return status == FCOVCP_OK;
}

static void *linger_in_basis(void *with_fft) {
    lingers = 25;
    bases_made += make_basis(*(int *)with_fft);
    return NULL;
}

static void expect_success_of(pid_t child) {
    int status = 0;
    ck_assert_int_eq(waitpid(child, &status, 0), child);
    ck_assert_int_eq(status, 0);
}

static void fork_beside_a_call(int with_fft) {
    pthread_t thread;
    fork_expected = 1;
    ck_assert_int_eq(pthread_create(&thread, NULL, linger_in_basis, &with_fft), 0);
    /* The child has no such thread to join. */
    ck_assert_int_eq(pthread_detach(thread), 0);
    while (visits == 0) {
        pause_briefly();
    }
    const pid_t child = fork();
    if (child == 0) {
        alarm(PATIENCE_SECONDS);
        /* The other thread's basis is lost with it, and a leak checker would say so at an exit. */
        if (inside == 0 && make_basis(0) && make_basis(1)) {
            execlp("true", "true", (char *)NULL);
        }
        _exit(EXIT_FAILURE);
    }
    forked = 1;
    expect_success_of(child);
    while (bases_made == 0) {
        pause_briefly();
    }
}

START_TEST(a_fork_waits_for_blas) {
    posing_as_serial = _i;
    fork_beside_a_call(0);
}
END_TEST

#ifdef FCP_HAVE_FFTW
START_TEST(a_fork_waits_for_the_planner) {
    fork_beside_a_call(1);
}
END_TEST
#endif

START_TEST(a_child_can_use_threads_and_inherited_handles) {
    fcovcp_options *options = job_options("band=full");
    fcovcp_results *results[2] = {NULL};
    pid_t child = 0;
    for (size_t i = 0; i < 2; i++) {
        child = i == 0 ? 0 : fork();
        ASSERT_OK(fcovcp_detect_curves(options, job_samples(), JOB_EPOCHS, JOB_RATE, &results[i]));
    }
    ASSERT_SAME_DIGEST(digest_results(results[1]), digest_results(results[0]));
    if (child == 0) {
        _exit(EXIT_SUCCESS);
    }
    expect_success_of(child);
    fcovcp_results_destroy(results[0]);
    fcovcp_results_destroy(results[1]);
    fcovcp_options_destroy(options);
}
END_TEST

TEST_SUITE(locks) {
    prepare_jobs(tests);
    tcase_add_test(tests, calls_to_a_serial_blas_take_turns);
    tcase_add_loop_test(tests, a_fork_waits_for_blas, 0, 2);
#ifdef FCP_HAVE_FFTW
    tcase_add_test(tests, a_fork_waits_for_the_planner);
#endif
    tcase_add_test(tests, a_child_can_use_threads_and_inherited_handles);
}
