/* Whatever the options are, the command in a report gives them back. */
#include "io/report/json.h"
#include "options/values.h"

#include <fcovcp/io/settings.h>

/* Moves the next word of a shell's line to `word`, and returns what follows it. */
static const char *take_word(const char *line, char *word) {
    int quoted = 0;
    for (line += *line == ' '; *line && (quoted || *line != ' '); line++) {
        if (*line == '\'') {
            quoted = !quoted;
            continue;
        }
        ck_assert_msg(quoted || !strchr("$`\"*?()<>|&;#~", *line), "a shell would act on %s", line);
        line += !quoted && *line == '\\';
        *word++ = *line;
    }
    *word = '\0';
    return line;
}

static fcovcp_options *options_of(const char *flags) {
    fcovcp_options *options = NULL;
    ASSERT_OK(fcovcp_options_create(&options));
    while (*flags) {
        char word[256];
        char value[256] = "on";
        flags = take_word(flags, word);
        const char *flag = word + strlen("--");
        char *equals = strchr(word, '=');
        if (equals) {
            *equals = '\0';
            ASSERT_OK(fcovcp_options_set_from_text(options, flag, equals + 1));
        } else if (strstr(flag, "no-") == flag) {
            ASSERT_OK(fcovcp_options_set_from_text(options, flag + strlen("no-"), "off"));
        } else {
            if (fcovcp_option_placeholder(fcovcp_option_find(flag))) {
                flags = take_word(flags, value);
            }
            ASSERT_OK(fcovcp_options_set_from_text(options, flag, value));
        }
    }
    return options;
}

static fcovcp_options *repeated(const fcovcp_options *options, fcovcp_job job) {
    static const char *const starts[] = {"fcovcp detect", "fcovcp scan", "fcovcp monitor",
                                         "fcovcp monitor --continuous"};
    fcovcp_report *report = NULL;
    ASSERT_OK(fcovcp_report_create(options, &report));
    json_t *command = fcp_json_command(report, job);
    const char *line = json_string_value(command);
    ck_assert_ptr_eq(strstr(line, starts[job]), line);
    fcovcp_options *again = options_of(line + strlen(starts[job]));
    json_decref(command);
    fcovcp_report_destroy(report);
    return again;
}

START_TEST(every_option_of_the_job_comes_back) {
    const fcovcp_job job = (fcovcp_job)_i;
    for (uint64_t seed = 0; seed < 100; seed++) {
        fcovcp_options *options = random_options(seed);
        fcovcp_options *again = repeated(options, job);
        for (size_t i = 0; i < fcovcp_option_count(); i++) {
            const fcovcp_option *option = fcovcp_option_at(i);
            const char *name = fcovcp_option_name(option);
            const int changes_results =
                !strstr("threads keep_path keep_surfaces keep_eigenvalues", name);
            if (changes_results && holds_number(option) && fcovcp_option_is_read_by(option, job)) {
                ck_assert_msg(number_of(again, option) == number_of(options, option),
                              "%s does not come back", name);
            }
        }
        if (job == FCOVCP_JOB_DETECT) {
            check_same_rules(options, again);
        }
        fcovcp_options_destroy(options);
        fcovcp_options_destroy(again);
    }
}
END_TEST

START_TEST(a_band_comes_back_whatever_it_is_called) {
    const char *const names[] = {"alpha",   "full",    "bspline:9", "4:8",    "mu",
                                 "mu=8:13", "it's $x", "-a",        "7:13.1", NULL};
    const double highs[] = {12, 13.1, 12.000000001};
    fcovcp_options *options = NULL;
    ASSERT_OK(fcovcp_options_create(&options));
    for (size_t i = 0; i < COUNT_OF(names) * COUNT_OF(highs); i++) {
        ASSERT_OK(fcovcp_options_add_band(options, names[i / COUNT_OF(highs)], _i ? 7 : 8,
                                          highs[i % COUNT_OF(highs)]));
    }
    fcovcp_options *again = repeated(options, FCOVCP_JOB_DETECT);
    ck_assert_uint_eq(fcovcp_options_band_count(again), fcovcp_options_band_count(options));
    for (size_t i = 0; i < fcovcp_options_band_count(options); i++) {
        double low = 0;
        double high = 0;
        ck_assert_str_eq(fcovcp_options_band_name(again, i), fcovcp_options_band_name(options, i));
        ck_assert(fcovcp_options_band_edges(again, i, &low, &high));
        ck_assert(low == (_i ? 7 : 8) && high == highs[i % COUNT_OF(highs)]);
    }
    fcovcp_options_destroy(options);
    fcovcp_options_destroy(again);
}
END_TEST

TEST_SUITE(repeat) {
    tcase_add_loop_test(tests, every_option_of_the_job_comes_back, FCOVCP_JOB_DETECT,
                        FCOVCP_JOB_WATCHER + 1);
    tcase_add_loop_test(tests, a_band_comes_back_whatever_it_is_called, 0, 2);
}
