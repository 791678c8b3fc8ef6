#include "io/write/folder.h"
#include "robust/jobs.h"

#include <unistd.h>

/* The lowest free one, which rises if one leaks. */
static int free_descriptor(void) {
    const int descriptor = dup(STDOUT_FILENO);
    close(descriptor);
    return descriptor;
}

/* Runs a job once for each place where the fault can strike, and returns their number. */
static long fail_in_turn(const job *task, fault_kind kind) {
    const double expected = task->run(task->settings);
    const size_t files = count_files();
    const int descriptor = free_descriptor();
    for (long place = 0;; place++) {
        const long blocks = live_blocks();
        plan_fault(kind, place);
        const double digest = task->run(task->settings);
        const int happened = end_fault();
        const long leaked = live_blocks() - blocks;
        ck_assert_msg(leaked == 0, "fault %ld leaks %ld blocks", place, leaked);
        ck_assert_msg(fabs(digest - expected) <= 1e-9 * fabs(expected),
                      "fault %ld turns %.17g into %.17g", place, expected, digest);
        ck_assert_uint_eq(count_files(), files);
        ck_assert_int_eq(free_descriptor(), descriptor);
        if (!happened) {
            return place;
        }
    }
}

static int runs_long(const job *task) {
    return task->run != use_bases && task->run != use_fft && task->run != use_stages &&
           task->run != use_sim && task->run != write_frames;
}

/* A joint test is one task, with too few replicates to share out. */
static int surely_uses_threads(const job *task) {
    return task->run == use_null ||
           (task->run == detect_recording && !strstr(task->settings, "joint"));
}

START_TEST(each_allocation_may_fail) {
    ck_assert_int_gt(fail_in_turn(&JOBS[_i], FAULT_ALLOCATION), 0);
}
END_TEST

START_TEST(each_thread_may_fail_to_start) {
    const long places = fail_in_turn(&JOBS[_i], FAULT_THREAD);
    ck_assert(places > 0 || !surely_uses_threads(&JOBS[_i]));
}
END_TEST

START_TEST(each_progress_report_may_cancel) {
    ck_assert_int_eq(fail_in_turn(&JOBS[_i], FAULT_CANCEL) > 0, runs_long(&JOBS[_i]));
}
END_TEST

TEST_SUITE(faults) {
    prepare_jobs(tests);
    tcase_add_loop_test(tests, each_allocation_may_fail, 0, JOB_COUNT);
    tcase_add_loop_test(tests, each_thread_may_fail_to_start, 0, JOB_COUNT);
    tcase_add_loop_test(tests, each_progress_report_may_cancel, 0, JOB_COUNT);
}
