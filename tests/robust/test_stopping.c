#include "robust/jobs.h"

static int runs_long(const job *task) {
    return task->run != use_bases && task->run != use_fft && task->run != use_stages &&
           task->run != use_sim && task->run != write_frames && task->run != read_samples &&
           task->run != watch_stream;
}

/* A joint test is one task, with too few replicates to share out. */
static int surely_uses_threads(const job *task) {
    return task->run == use_null ||
           (task->run == detect_recording && !strstr(task->settings, "joint"));
}

START_TEST(each_thread_may_fail_to_start) {
    const long places = fail_in_turn(&JOBS[_i], FAULT_THREAD);
    ck_assert(places > 0 || !surely_uses_threads(&JOBS[_i]));
}
END_TEST

START_TEST(each_progress_report_may_cancel) {
    ck_assert_int_eq(fail_in_turn(&JOBS[_i], FAULT_CANCEL) > 0, runs_long(&JOBS[_i]));
}
END_TEST

TEST_SUITE(stopping) {
    prepare_jobs(tests);
    tcase_add_loop_test(tests, each_thread_may_fail_to_start, 0, JOB_COUNT);
    tcase_add_loop_test(tests, each_progress_report_may_cancel, 0, JOB_COUNT);
}
