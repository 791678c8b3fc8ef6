#include "io/read/fixture.h"

#include <fcovcp/io/analyse.h>
#include <jansson.h>
#include <stdio.h>

static const char *format_path(const char *name) {
    char path[256];
    (void)snprintf(path, sizeof path, "formats/%s", name);
    return data_path(path);
}

static double number_in(const json_t *object, const char *key) {
    ck_assert(json_is_number(json_object_get(object, key)));
    return json_number_value(json_object_get(object, key));
}

static void check_sample(double value, double expected) {
    ASSERT_CLOSE(value, expected, 1e-12 * fmax(fabs(expected), 1));
}

static void check_signal(const recording *got, size_t channel, const json_t *signal) {
    const char *label = json_string_value(json_object_get(signal, "label"));
    const char *ours = fcovcp_reader_label(got->reader, channel);
    ck_assert(strncmp(ours, label, strlen(label)) == 0);
    ck_assert(ours[strlen(label)] == '\0' || strncmp(ours + strlen(label), " #", 2) == 0);
    ck_assert_str_eq(fcovcp_reader_unit(got->reader, channel),
                     json_string_value(json_object_get(signal, "unit")));
    ASSERT_CLOSE(fcovcp_reader_rate(got->reader, channel), number_in(signal, "hz"), 0);
    size_t count = got->counts[channel];
    const double *samples = got->samples[channel];
    ASSERT_CLOSE((double)count, number_in(signal, "n"), 0);
    for (size_t i = 0; i < 3; i++) {
        check_sample(samples[i],
                     json_number_value(json_array_get(json_object_get(signal, "first3"), i)));
    }
    check_sample(samples[count - 1], number_in(signal, "last"));
    double mean = number_in(signal, "mean");
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += samples[i] - mean;
    }
    ASSERT_CLOSE(sum / (double)count, 0, 1e-10 * fmax(fabs(mean), 1));
}

static void check_times(const recording *got, const json_t *file) {
    double origin = json_number_value(json_object_get(file, "first_record_onset"));
    size_t index = 0;
    const json_t *entry = NULL;
    json_array_foreach(json_object_get(file, "first_annotations"), index, entry) {
        ASSERT_CLOSE(fcovcp_reader_annotation_onset(got->reader, index),
                     json_number_value(json_array_get(entry, 0)) - origin, 1e-12);
        ck_assert_str_eq(fcovcp_reader_annotation_text(got->reader, index),
                         json_string_value(json_array_get(entry, 2)));
    }
    size_t gaps = 0;
    double due = origin;
    json_array_foreach(json_object_get(file, "record_onsets"), index, entry) {
        if (json_number_value(entry) > due) {
            ASSERT_CLOSE(got->gap_times[gaps++], json_number_value(entry) - origin, 0);
        }
        due = json_number_value(entry) + number_in(file, "record_s");
    }
    ck_assert_uint_eq(got->gaps, gaps);
}

static void check_file(const char *path, const json_t *file) {
    const json_t *signals = json_object_get(file, "signals");
    if (json_array_size(signals) == 0) {
        ASSERT_FAILS(try_to_load(path, (reading){0}), FCOVCP_ERROR_FORMAT, "annotations only");
        return;
    }
    recording got = load(path, (reading){0});
    check_times(&got, file);
    /* In these files, what is set aside comes last, and is at most one channel. */
    ck_assert_uint_le(json_array_size(signals) - got.channels, 1);
    for (size_t i = 0; i < got.channels; i++) {
        check_signal(&got, i, json_array_get(signals, i));
    }
    const json_t *aside = json_array_get(signals, got.channels);
    unload(&got);
    if (aside) {
        got =
            load(path, (reading){.channels = {json_string_value(json_object_get(aside, "label"))}});
        check_signal(&got, 0, aside);
        unload(&got);
    }
}

START_TEST(every_listed_signal_is_read_to_the_digit) {
    json_t *files = json_load_file(format_path("expected.json"), 0, NULL);
    ck_assert_uint_gt(json_object_size(files), 0);
    const char *name = NULL;
    json_t *file = NULL;
    json_object_foreach(files, name, file) {
        check_file(format_path(name), file);
    }
    json_decref(files);
}
END_TEST

START_TEST(exports_are_read_as_they_are) {
    static const struct {
        const char *name;
        size_t channels;
        size_t samples;
        double rate;
        double first;
    } FILES[] = {{"formats/openbci_old.txt", 8, 2500, 250, 61379.36},
                 {"formats/openbci_v6.txt", 8, 2501, 250, 61379.36},
                 {"recordings/eye_state.csv", 14, 14980, 0, 4329.23}};
    recording got = load(data_path(FILES[_i].name), (reading){0});
    ck_assert_uint_eq(got.channels, FILES[_i].channels);
    ck_assert_uint_eq(got.counts[0], FILES[_i].samples);
    ck_assert_uint_eq(got.gaps, 0);
    ASSERT_CLOSE(fcovcp_reader_rate(got.reader, 0), FILES[_i].rate, 0);
    ASSERT_CLOSE(got.samples[0][0], FILES[_i].first, 0);
    unload(&got);
}
END_TEST

START_TEST(an_array_in_fortran_order_has_its_rows) {
    recording got = load(format_path("data_float32_2x3_forder.npy"), (reading){0});
    for (size_t i = 0; i < 6; i++) {
        ASSERT_CLOSE(got.samples[i / 2][i % 2], (double)i, 0);
    }
    unload(&got);
}
END_TEST

START_TEST(closing_the_eyes_changes_alpha_at_the_join) {
    char *closed = strdup(data_path("recordings/S004R02.edf"));
    fcovcp_reader *reader = NULL;
    fcovcp_options *options = NULL;
    fcovcp_results *results = NULL;
    ASSERT_OK(open_reader(data_path("recordings/S004R01.edf"), (reading){.then = closed}, &reader));
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_add_named_band(options, "alpha"));
    ASSERT_OK(fcovcp_reader_analyse(reader, options, &results));
    size_t at_join = 0;
    for (size_t i = 0; i < fcovcp_results_count(results); i++) {
        size_t change = fcovcp_change_epoch(fcovcp_result_change(fcovcp_results_at(results, i)));
        at_join += change >= 59 && change <= 63;
    }
    ck_assert_uint_eq(fcovcp_results_count(results), 64);
    ck_assert_uint_ge(at_join, 45);
    fcovcp_results_destroy(results);
    fcovcp_options_destroy(options);
    fcovcp_reader_destroy(reader);
    free(closed);
}
END_TEST

/* Each export holds the samples of clean.csv, but for an offset, a scale or a lost first row. */
static void check_export(const char *name, reading how, double rate) {
    char path[256];
    (void)snprintf(path, sizeof path, "exports/%.200s", name);
    recording got = load(data_path(path), how);
    ck_assert_msg(got.channels == 4 && got.gaps == 0, "%s", name);
    ASSERT_CLOSE(fcovcp_reader_rate(got.reader, 0), rate, 0);
    ASSERT_CLOSE((double)got.counts[3], 50 * rate, 1);
    double mean = 0;
    for (size_t i = 0; i < got.counts[3]; i++) {
        mean += got.samples[3][i] / (double)got.counts[3];
    }
    double squares[2] = {0, 0};
    for (size_t i = 0; i < got.counts[3]; i++) {
        squares[(double)i >= 30 * rate] += pow(got.samples[3][i] - mean, 2);
    }
    const double rise = sqrt(squares[1] / 20 / (squares[0] / 30));
    ck_assert_msg(fabs(rise - 4) < 0.3, "%s rises %g times", name, rise);
    unload(&got);
}

START_TEST(each_listed_export_has_its_four_signals) {
    FILE *list = fopen(data_path("exports/expected.tsv"), "r");
    char line[512];
    size_t files = 0;
    ck_assert(list && fgets(line, sizeof line, list));
    for (; fgets(line, sizeof line, list); files++) {
        const double rate = strtod(strstr(line, "\t4\t") + 3, NULL);
        const reading how = {.rate = strstr(line, "--rate") ? rate : 0,
                             .ignore_times = strstr(line, "--ignore-times") != NULL};
        line[strcspn(line, "\t")] = '\0';
        check_export(line, how, rate);
    }
    ck_assert_uint_ge(files, 20);
    ck_assert_int_eq(fclose(list), 0);
}
END_TEST

TEST_SUITE(read_real_files) {
    if (have_data("read_real_files")) {
        tcase_add_test(tests, every_listed_signal_is_read_to_the_digit);
        tcase_add_loop_test(tests, exports_are_read_as_they_are, 0, 3);
        tcase_add_test(tests, each_listed_export_has_its_four_signals);
        tcase_add_test(tests, an_array_in_fortran_order_has_its_rows);
        tcase_add_test(tests, closing_the_eyes_changes_alpha_at_the_join);
    }
}
