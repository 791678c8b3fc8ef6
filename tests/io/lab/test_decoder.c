/* The library against a decoder that is absent or fails. Scripts stand in for it. */
#include "io/lab/lab.h"

#ifndef _WIN32
#include <errno.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/wait.h>

static void use_script(const char *version, const char *then) {
#ifdef FCP_HAVE_HDF5
    save_text_as("a", "\x89HDF\r\n");
#else
    save_text_as("a", "MATLAB 5.0");
#endif
    content greeting = {0};
    put_bytes(&greeting, &(uint64_t){strlen(version) + 1}, sizeof(uint64_t));
    put_bytes(&greeting, version, strlen(version) + 1);
    save_as("greeting", &greeting);
    content script = {0};
    put_text(&script, "#!/bin/sh\ncat greeting >&0\n%s\n", then);
    save_as("decoder", &script);
    ck_assert(chmod("decoder", 0700) == 0 && setenv("FCOVCP_DECODER", "./decoder", 1) == 0);
}

static void forget_script(void) {
    ck_assert_int_eq(unsetenv("FCOVCP_DECODER"), 0);
}

static const char *const ENDINGS[] = {
    "kill -SEGV $$",
    "exit 0",
    "printf 'a length past any limit' >&0",
    "printf '\\1\\0\\0\\0\\0\\0\\0\\0x' >&0",
};

START_TEST(its_failure_is_a_status_and_leaves_no_process) {
    use_script(FCP_VERSION, ENDINGS[_i]);
    ASSERT_REFUSED("a", FCOVCP_ERROR_FORMAT, "seems damaged");
    ck_assert(waitpid(-1, NULL, WNOHANG) == -1 && errno == ECHILD);
}
END_TEST

START_TEST(it_is_named_if_absent_or_of_another_version) {
    use_script("0.1", "");
    ASSERT_REFUSED("a", FCOVCP_ERROR_FILE, "is not of version");
    ck_assert_int_eq(remove("decoder"), 0);
    ASSERT_REFUSED("a", FCOVCP_ERROR_FILE, "needs the program fcovcp-decoder");
}
END_TEST

TEST_SUITE(decoder) {
    run_in_folders(tests);
    tcase_add_checked_fixture(tests, NULL, forget_script);
    tcase_add_loop_test(tests, its_failure_is_a_status_and_leaves_no_process, 0, COUNT_OF(ENDINGS));
    tcase_add_test(tests, it_is_named_if_absent_or_of_another_version);
}
#endif
