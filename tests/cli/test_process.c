/* The command among other processes: terminals, signals and closed outputs. */
#include "cli/command.h"

#include <fcntl.h>
#include <signal.h>
#include <unistd.h>

START_TEST(a_lost_output_is_an_error) {
    int ends[2];
    make_recording("a.csv");
    expect_failure("detect a.csv --band 1:2 >&-", 1, "cannot write the output");
    expect_failure("--version >&-", 1, "cannot write the output");
    /* Standard input is the writing end of a pipe that nobody reads. */
    ck_assert(pipe(ends) == 0 && close(ends[0]) == 0);
    const outcome *run = finish_command(start_command("detect a.csv --json >&0", ends[1], -1));
    ck_assert(close(ends[1]) == 0 && run->status == 1);
    ASSERT_HOLDS(run->err, "Broken pipe");
}
END_TEST

START_TEST(progress_stays_out_of_files) {
    make_recording("a.csv");
    ck_assert_ptr_null(strchr(RUN("detect a.csv --band 1:2")->err, '\r'));
}
END_TEST

/* Each of these would run for minutes. */
static const char *const long_runs[] = {
    "detect a.csv --null bootstrap --replicates 20000000 --band delta --report kept",
    "simulate -o kept --before 1000000",
    "quantile --rho 3,2,1 --law grid:100000 --replicates 1000000",
};

START_TEST(a_terminal_shows_progress_and_ctrl_c_stops_cleanly) {
    char shown[4096] = "";
    make_recording("a.csv");
    put_file("kept", "old");
    int terminal = posix_openpt(O_RDWR | O_NOCTTY);
    ck_assert(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
    int screen = open(ptsname(terminal), O_WRONLY | O_NOCTTY);
    pid_t process = start_command(long_runs[_i], -1, screen);
    ck_assert_int_eq(close(screen), 0);
    ssize_t length = read(terminal, shown, 2);
    ck_assert_int_eq(kill(process, SIGINT), 0);
    for (size_t used = 0; length > 0;) {
        used += (size_t)length;
        length = read(terminal, shown + used, sizeof shown - 1 - used);
    }
    const outcome *run = finish_command(process);
    ck_assert(close(terminal) == 0 && run->status == 128 + SIGINT && !*run->out);
    ASSERT_HOLDS(shown, "....] ");
    ASSERT_HOLDS(shown, " \rfcovcp: interrupted");
    check_file("kept", "old");
    ck_assert_uint_eq(count_files(), 2);
}
END_TEST

TEST_SUITE(cli_process) {
    run_commands_in(tests);
    tcase_add_test(tests, a_lost_output_is_an_error);
    tcase_add_test(tests, progress_stays_out_of_files);
    tcase_add_loop_test(tests, a_terminal_shows_progress_and_ctrl_c_stops_cleanly, 0,
                        (int)COUNT_OF(long_runs));
}
