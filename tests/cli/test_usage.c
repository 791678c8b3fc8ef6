#include "cli/command.h"

static const char *const misuses[][2] = {
    {"", "Usage: fcovcp COMMAND"},
    {"data.edf", "\"data.edf\" is not a command"},
    {"detect", "name a file"},
    {"detect a.csv --bnad 4:8", "no flag --bnad; did you mean --band?"},
    {"detect a.csv -json", "no flag -json; did you mean --json?"},
    {"detect a.csv --no-band", "no flag --no-band"},
    {"detect a.csv --band", "--band needs a value: LO:HI"},
    {"detect a.csv --report --json", "--report needs a value"},
    {"detect a.csv --band 8:4", "--band: the band 8:4 is empty"},
    {"detect a.csv --whiten=1", "--whiten takes no value"},
    {"detect a.csv --outliers trim", "--outliers: \"trim\" is not one of keep, cap, drop"},
    {"detect a.csv --preset mine", "not one of paper, paper-application"},
    {"detect a.csv --weight -1", "--weight: "},
    {"detect a.csv", "give --rate HZ, or --curves"},
    {"detect a.csv --rate fast", "--rate: \"fast\" is not a number"},
    {"detect a.csv --rate 0", "--rate: it must be positive"},
    {"detect a.csv --raw int8:2", "TYPE:CHANNELS"},
    {"detect a.csv --raw int16:0", "TYPE:CHANNELS"},
    {"detect a.csv --channels A,,B", "--channels: a name is empty"},
    {"detect a.csv --json --csv", "not both"},
    {"detect a.csv --reach 5", "--reach needs --error-law"},
    {"detect a.csv --error-law b --no-interval", "needs the interval"},
    {"detect a.csv --surfaces b --surface-times 0,2", "--surface-times: time 1 is 2"},
    {"detect a.csv --surfaces b --surface-points 0", "--surface-points: "},
    {"detect a.csv --surfaces b --surface-points 2 --surface-times 0", "not both"},
    {"detect a.csv --report ./a.csv", "would replace the input"},
    {"monitor a.csv --false-alarms 2", "--false-alarms needs --continuous"},
    {"simulate", "-o demo.npy"},
    {"simulate -o b --setting 4", "not one of 1, 2, 3"},
    {"simulate -o b --phi 1", "--phi: "},
    {"simulate -o b --rate 8", "--rate: the model needs at least 9"},
    {"simulate -o b --before 1.5", "not a whole number"},
    {"simulate -o b --before 99999999999999999999", "too large"},
    {"simulate -o b --before 0 --after 0", "no epochs"},
    {"simulate -o b --curves --channels 2", "not for --curves"},
    {"simulate -o b --points 20", "--points needs --curves"},
    {"quantile", "--rho 1,0.5,0.25"},
    {"quantile a.csv --rho 1", "reads no file"},
    {"quantile --rho 1,,2", "not a list of numbers"},
    {"quantile --rho 1 --level 95", "--level: "},
    {"quantile --rho 1 --law grid", "say how many points"},
};

START_TEST(each_misuse_is_explained_with_status_2) {
    put_file("a.csv", "1,2\n");
    for (size_t i = 0; i < COUNT_OF(misuses); i++) {
        expect_failure(misuses[i][0], 2, misuses[i][1]);
    }
    ck_assert_uint_eq(count_files(), 1);
}
END_TEST

START_TEST(bad_input_is_explained_with_status_1) {
    make_recording("a.csv");
    expect_failure("detect absent.edf", 1, "absent.edf");
    expect_failure("detect a.csv --span :5", 1, "epochs");
    expect_failure("detect a.csv --band 30:50", 1, "Nyquist");
    expect_failure("detect a.csv --grid absent.csv", 1, "--grid: ");
    expect_failure("detect a.csv --report absent/page.html", 1, "cannot write absent/page.html");
}
END_TEST

START_TEST(help_and_version_go_to_standard_output) {
    ASSERT_HOLDS(RUN("--help")->out, "  detect    test a recording");
    ASSERT_HOLDS(RUN("help simulate")->out, "  -o, --output FILE");
    ASSERT_HOLDS(RUN("quantile -h")->out, "Usage: fcovcp quantile --rho");
    char version[64];
    (void)snprintf(version, sizeof version, "fcovcp %s\n", fcovcp_version());
    const outcome *run = RUN("--version");
    ck_assert_str_eq(run->out, version);
    run = RUN("detect --version");
    ck_assert_str_eq(run->out, version);
}
END_TEST

TEST_SUITE(cli_usage) {
    run_commands_in(tests);
    tcase_add_test(tests, each_misuse_is_explained_with_status_2);
    tcase_add_test(tests, bad_input_is_explained_with_status_1);
    tcase_add_test(tests, help_and_version_go_to_standard_output);
}
