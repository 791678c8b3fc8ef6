#include "core/error.h"
#include "core/parallel.h"
#include "support/support.h"

#include <pthread.h>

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

TEST_SUITE(parallel) {
    tcase_add_loop_test(tests, each_task_runs_once_and_progress_rises_on_the_callers_thread, 0, 4);
    tcase_add_test(tests, a_workers_failure_becomes_the_callers);
}
