#include "robust/jobs.h"

START_TEST(each_allocation_may_fail) {
    ck_assert_int_gt(fail_in_turn(&JOBS[_i], FAULT_ALLOCATION), 0);
}
END_TEST

TEST_SUITE(allocations) {
    prepare_jobs(tests);
    tcase_add_loop_test(tests, each_allocation_may_fail, 0, JOB_COUNT);
}
