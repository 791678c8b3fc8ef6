#include "core/error.h"
#include "core/linalg.h"
#include "core/parallel.h"
#include "os/clock.h"
#include "support/support.h"

#include <pthread.h>
#include <stdatomic.h>

enum {
    TASKS = 200,
    FAILING_TASK = 77
};

typedef struct {
    int runs[TASKS];
    int fails;
    pthread_t caller;
    double reported;
} record;

static fcovcp_status count_run(void *context, size_t index, size_t worker,
                               const fcp_progress *progress) {
    record *seen = context;
    seen->runs[index]++;
    if (seen->fails && index == FAILING_TASK) {
        return FCP_FAIL(FCOVCP_ERROR_FLAT, "task %zu on worker %zu", index, worker);
    }
    return fcp_progress_report(progress, 0.5);
}

static int watch(void *context, double fraction) {
    record *seen = context;
    ck_assert(pthread_equal(pthread_self(), seen->caller));
    ck_assert(fraction >= seen->reported && fraction <= 1);
    seen->reported = fraction;
    return 0;
}

START_TEST(each_task_runs_once_and_progress_rises_on_the_callers_thread) {
    record seen = {.caller = pthread_self()};
    ASSERT_OK(
        fcp_parallel_for((size_t)_i, TASKS, count_run, &seen, &(fcp_progress){watch, &seen, 0, 1}));
    for (size_t i = 0; i < TASKS; i++) {
        ck_assert_int_eq(seen.runs[i], 1);
    }
    ASSERT_CLOSE(seen.reported, 1, 0);
}
END_TEST

START_TEST(a_workers_failure_becomes_the_callers) {
    record seen = {.fails = 1};
    ASSERT_FAILS(fcp_parallel_for(4, TASKS, count_run, &seen, NULL), FCOVCP_ERROR_FLAT, "task 77");
}
END_TEST

enum {
    LATE_REPORTS = 3,
    ORDER = 100
};

typedef struct {
    atomic_int other_began;
    int caller_is_done;
    int late_reports;
    int decomposes;
} relay;

static fcovcp_status decompose_identity(void) {
    double *matrix = new_zeros((size_t)ORDER * ORDER);
    for (size_t i = 0; i < ORDER; i++) {
        matrix[i * ORDER + i] = 1;
    }
    const fcovcp_status status = fcp_cholesky(ORDER, matrix);
    free(matrix);
    return status;
}

/* The caller's task ends at once, and the other goes on until it is told to stop. */
static fcovcp_status outlast_the_caller(void *context, size_t index, size_t worker,
                                        const fcp_progress *progress) {
    (void)index;
    relay *run = context;
    if (worker > 0) {
        run->other_began = 1;
        for (;; fcp_sleep(0.001)) {
            FCP_TRY(run->decomposes ? decompose_identity() : fcp_progress_report(progress, 0.5));
        }
    }
    while (!run->other_began) {
        fcp_sleep(0.001);
    }
    run->caller_is_done = 1;
    return FCOVCP_OK;
}

static int cancel_late(void *context, double fraction) {
    relay *run = context;
    ck_assert(fraction < 1);
    run->late_reports += run->caller_is_done;
    return run->late_reports == LATE_REPORTS;
}

START_TEST(a_caller_without_work_still_reports_and_cancels) {
    relay run = {.decomposes = _i};
    ASSERT_FAILS(
        fcp_parallel_for(2, 2, outlast_the_caller, &run, &(fcp_progress){cancel_late, &run, 0, 1}),
        FCOVCP_ERROR_CANCELLED, "cancelled");
    ck_assert_int_eq(run.late_reports, LATE_REPORTS);
}
END_TEST

TEST_SUITE(parallel) {
    tcase_add_loop_test(tests, a_caller_without_work_still_reports_and_cancels, 0, 2);
    tcase_add_loop_test(tests, each_task_runs_once_and_progress_rises_on_the_callers_thread, 0, 4);
    tcase_add_test(tests, a_workers_failure_becomes_the_callers);
}
