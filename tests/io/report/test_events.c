/* The writers of timelines, on scans of simulated recordings whose changes are known. */
#include "io/report/parsed.h"

#include <fcovcp/io.h>

#define TIMES "\xC3\x97"

enum {
    CHANNELS = 6,
    RATE = 64,
    CHANGE = 130,
    SECONDS = 260
};

static const char *const plain_labels[CHANNELS] = {"Fz", "Cz", "Pz", "Oz", "T3", "T4"};
static const char *const odd_labels[CHANNELS] = {
    "=1+\"2\",3", "</script><!--", "\xFF\x1B[2J\n", "Oz", "T3", "T4"};

static struct {
    fcovcp_eegsim *sim;
    fcovcp_options *options;
    fcovcp_events *events;
    fcovcp_report *report;
    char *text;
} run;

static void set_up(void) {
    memset(&run, 0, sizeof run);
    ASSERT_OK(fcovcp_eegsim_create(CHANNELS, RATE, 3, &run.sim));
    ASSERT_OK(fcovcp_eegsim_set_artefacts(run.sim, 0));
    ASSERT_OK(fcovcp_eegsim_set_wander(run.sim, 0.05));
    ASSERT_OK(fcovcp_options_create(&run.options));
    for (const char *const *name = (const char *[]){"theta", "alpha", "beta", NULL}; *name;
         name++) {
        ASSERT_OK(fcovcp_options_add_named_band(run.options, *name));
    }
}

static void tear_down(void) {
    free(run.text);
    fcovcp_report_destroy(run.report);
    fcovcp_events_destroy(run.events);
    fcovcp_options_destroy(run.options);
    fcovcp_eegsim_destroy(run.sim);
}

/* Scans `seconds` of the simulation, whose first sample is at `start`. */
static void scan_from(double start, size_t seconds, const char *const *labels) {
    fcovcp_dataset *dataset = NULL;
    double *samples = new_zeros(seconds * RATE * CHANNELS);
    ASSERT_OK(fcovcp_eegsim_read(run.sim, seconds * RATE, samples));
    ASSERT_OK(fcovcp_dataset_create(run.options, &dataset));
    for (size_t c = 0; c < CHANNELS; c++) {
        ASSERT_OK(fcovcp_dataset_add_channel(dataset, labels[c], RATE));
    }
    ASSERT_OK(fcovcp_dataset_mark_gap(dataset, start));
    for (size_t c = 0; c < CHANNELS; c++) {
        ASSERT_OK(fcovcp_dataset_append(dataset, c, samples + c, FCOVCP_SAMPLE_DOUBLE,
                                        seconds * RATE, CHANNELS));
    }
    ASSERT_OK(fcovcp_scan_dataset(run.options, dataset, &run.events));
    ASSERT_OK(fcovcp_report_create(run.options, &run.report));
    fcovcp_dataset_destroy(dataset);
    free(samples);
}

static void add_power(double time, double low, double high, size_t count, double ratio) {
    ASSERT_OK(fcovcp_eegsim_add_power(run.sim, time, 0, low, high, 0, count, ratio));
}

static void add_burst(double time, double ratio) {
    add_power(time, 0, RATE, CHANNELS, ratio);
    add_power(time + 2, 0, RATE, CHANNELS, 1 / ratio);
}

static fcovcp_status keep_text(void *context, const char *text, size_t size) {
    (void)context;
    ck_assert_uint_eq(strlen(text), size);
    free(run.text);
    run.text = strdup(text);
    return FCOVCP_OK;
}

static const char *text_in(fcovcp_format format) {
    ASSERT_OK(keep_text(NULL, "", 0));
    ASSERT_OK(fcovcp_report_write_events(run.report, run.events, format, keep_text, NULL));
    return run.text;
}

/* The number that follows `words` in `text`. */
static double number_after(const char *text, const char *words) {
    ASSERT_HOLDS(text, words);
    return strtod(strstr(text, words) + strlen(words), NULL);
}

START_TEST(a_step_is_one_sentence) {
    add_power(CHANGE, 0, RATE, CHANNELS, 20);
    scan_from(0, SECONDS, plain_labels);
    char expected[200];
    (void)snprintf(expected, sizeof expected,
                   "1 event in 4 min 20 s of 6 channels:\n"
                   "  2:10  power " TIMES " %.0f in theta to beta, on 6 of 6 channels\n",
                   fcovcp_event_ratio(fcovcp_events_at(run.events, 0)));
    ck_assert_str_eq(text_in(FCOVCP_FORMAT_BRIEF), expected);
    ASSERT_CLOSE(number_after(run.text, TIMES), 20, 3);
    ASSERT_HOLDS(text_in(FCOVCP_FORMAT_TABLE), "channels\n        95%: time 2:");
    ck_assert_str_eq(text_in(FCOVCP_FORMAT_WARNINGS), "");
}
END_TEST

START_TEST(a_rise_and_a_fall_keep_their_own_ratios) {
    add_power(CHANGE, 5, 6, 2, 100);
    add_power(CHANGE, 12, 31, 1, 0.2);
    scan_from(3600, SECONDS, plain_labels);
    const char *text = text_in(FCOVCP_FORMAT_BRIEF);
    ck_assert_double_gt(number_after(text, "  1:02:10  power " TIMES), 5);
    ASSERT_HOLDS(text, ", on channels Fz and Cz; " TIMES);
    ASSERT_CLOSE(number_after(text, "; " TIMES), 0.2, 0.07);
    ASSERT_HOLDS(text, " in beta, on channel Fz");
}
END_TEST

START_TEST(a_band_that_moved_on_few_channels_is_not_named) {
    add_power(CHANGE, 15, 29, CHANNELS, 8);
    add_power(CHANGE, 3, 7, 1, 8);
    scan_from(0, SECONDS, plain_labels);
    ASSERT_HOLDS(text_in(FCOVCP_FORMAT_BRIEF), " mostly in beta, on 6 of 6 channels");
    ASSERT_HOLDS(text_in(FCOVCP_FORMAT_JSON), "\"bands\": [\"theta\", ");
}
END_TEST

START_TEST(coupling_is_named) {
    ASSERT_OK(fcovcp_eegsim_add_coupling(run.sim, CHANGE, 0, 14, 29, 2, 2, 0.95));
    scan_from(0, SECONDS, plain_labels);
    ASSERT_HOLDS(text_in(FCOVCP_FORMAT_BRIEF), "  coupling rises from 0.");
    ASSERT_HOLDS(run.text, " in beta, on ");
    ASSERT_HOLDS(text_in(FCOVCP_FORMAT_JSON), "\"coupling\": {\"channels\": [\"Pz\", \"Oz\"]");
}
END_TEST

START_TEST(shape_is_named) {
    ASSERT_OK(fcovcp_eegsim_add_locking(run.sim, CHANGE, 0, 13, 29, 4, 2, 1));
    scan_from(0, SECONDS, plain_labels);
    ASSERT_HOLDS(text_in(FCOVCP_FORMAT_BRIEF),
                 "  shape changes at steady power in beta, on channels T3 and T4\n");
}
END_TEST

START_TEST(a_drift_has_its_span) {
    ASSERT_OK(fcovcp_eegsim_add_power(run.sim, 90, 240, 0, RATE, 0, CHANNELS, 10));
    scan_from(0, 420, plain_labels);
    ASSERT_HOLDS(text_in(FCOVCP_FORMAT_BRIEF), "  gradually from 1:");
    ASSERT_HOLDS(run.text, " to 5:");
    ASSERT_HOLDS(text_in(FCOVCP_FORMAT_JSON), "\"kind\": \"gradual\"");
}
END_TEST

START_TEST(the_loudest_bursts_are_named) {
    static const double ratios[] = {1e4, 300, 1e4, 1e4, 300, 1e4};
    for (size_t i = 0; i < COUNT_OF(ratios); i++) {
        add_burst(35 + 30 * (double)i, ratios[i]);
    }
    scan_from(0, SECONDS, plain_labels);
    ASSERT_HOLDS(text_in(FCOVCP_FORMAT_BRIEF), "No event in 4 min 20 s of 6 channels: ");
    ASSERT_HOLDS(run.text, " bursts, too short to be a state; the loudest at 0:3");
    ck_assert(strstr(run.text, ", 1:3") && strstr(run.text, ", 2:0") &&
              strstr(run.text, "and 3:0"));
    ck_assert_uint_eq(count_words(text_in(FCOVCP_FORMAT_TABLE), "  burst of "),
                      fcovcp_events_burst_count(run.events));
    json_t *document = parse_json(text_in(FCOVCP_FORMAT_JSON));
    const json_t *burst = json_array_get(json_object_get(document, "bursts"), 1);
    ASSERT_CLOSE(number_at(burst, "from"), 65, 1);
    ASSERT_CLOSE(number_at(burst, "to"), 67, 1);
    ASSERT_CLOSE(log10(number_at(burst, "ratio")), log10(300), 0.6);
    ck_assert_uint_eq(json_array_size(json_object_get(burst, "channels")), CHANNELS);
    json_decref(document);
}
END_TEST

START_TEST(a_long_list_keeps_the_clearest) {
    for (size_t i = 0; i < 14; i++) {
        ASSERT_OK(fcovcp_eegsim_add_power(run.sim, 60 * (double)(i + 1), 0, 0, RATE, i % CHANNELS,
                                          1, i / CHANNELS == 1 ? 0.02 : 50));
    }
    scan_from(0, 900, plain_labels);
    ASSERT_HOLDS(text_in(FCOVCP_FORMAT_BRIEF),
                 "14 events in 15 min of 6 channels; the 12 clearest");
    ck_assert_uint_eq(count_words(run.text, "  power"), 12);
    double highest_listed = 0;
    double lowest_left_out = 1;
    for (size_t i = 0; i < 14; i++) {
        char time[32];
        const fcovcp_event *event = fcovcp_events_at(run.events, i);
        const long second = lround(fcovcp_event_time(event));
        ASSERT_CLOSE((double)second, 60 * (double)(i + 1), 2);
        (void)snprintf(time, sizeof time, " %ld:%02ld  power", second / 60, second % 60);
        const double p = fcovcp_event_p_value(event);
        highest_listed = strstr(run.text, time) ? fmax(highest_listed, p) : highest_listed;
        lowest_left_out = strstr(run.text, time) ? lowest_left_out : fmin(lowest_left_out, p);
    }
    ck_assert_double_le(highest_listed, lowest_left_out);
    ck_assert_uint_eq(count_words(text_in(FCOVCP_FORMAT_TABLE), "p-value"), 14);
}
END_TEST

static double entry(const json_t *object, const char *key, size_t index) {
    return json_number_value(json_array_get(json_object_get(object, key), index));
}

static const char *word(const json_t *object, const char *key, size_t index) {
    return json_string_value(json_array_get(json_object_get(object, key), index));
}

START_TEST(json_and_csv_hold_what_the_getters_give) {
    add_power(CHANGE, 14, 29, 3, 9);
    scan_from(0, SECONDS, odd_labels);
    const fcovcp_event *event = fcovcp_events_at(run.events, 0);
    double ends[4] = {0};
    ASSERT_OK(fcovcp_event_time_interval(event, &ends[0], &ends[1]));
    ASSERT_OK(fcovcp_event_ratio_interval(event, &ends[2], &ends[3]));
    json_t *document = parse_json(text_in(FCOVCP_FORMAT_JSON));
    const json_t *object = json_array_get(json_object_get(document, "events"), 0);
    parse_sheet(text_in(FCOVCP_FORMAT_CSV));
    ck_assert_uint_eq(sheet_rows(), 2);
    const struct {
        const char *column;
        double in_json;
        double given;
    } numbers[] = {{"time", number_at(object, "time"), fcovcp_event_time(event)},
                   {"time_from", entry(object, "interval_time", 0), ends[0]},
                   {"time_to", entry(object, "interval_time", 1), ends[1]},
                   {"ratio", number_at(object, "ratio"), fcovcp_event_ratio(event)},
                   {"ratio_from", entry(object, "ratio_interval", 0), ends[2]},
                   {"ratio_to", entry(object, "ratio_interval", 1), ends[3]},
                   {"p_value", number_at(object, "p_value"), fcovcp_event_p_value(event)}};
    for (size_t i = 0; i < COUNT_OF(numbers); i++) {
        ASSERT_CLOSE(numbers[i].in_json / numbers[i].given, 1, 1e-14);
        ASSERT_CLOSE(strtod(field(0, numbers[i].column), NULL) / numbers[i].given, 1, 1e-14);
    }
    ck_assert_str_eq(text_at(object, "kind"), "step");
    ck_assert_str_eq(word(object, "what", 0), "power");
    ck_assert_str_eq(word(object, "bands", 0), "beta");
    ck_assert_str_eq(word(object, "channels", 1), odd_labels[1]);
    ck_assert_str_eq(field(0, "channels"), "'=1+\"2\",3 | </script><!-- | \xEF\xBF\xBD [2J ");
    ck_assert_str_eq(text_at(document, "command"),
                     "fcovcp scan --band theta --band alpha --band beta");
    ck_assert_ptr_null(strchr(text_in(FCOVCP_FORMAT_BRIEF), '\x1B'));
    ck_assert_uint_eq(count_words(run.text, "\n"), 2);

    ASSERT_OK(fcovcp_event_write(event, run.events, FCOVCP_FORMAT_JSON, keep_text, NULL));
    json_t *alone = parse_json(run.text);
    ck_assert(json_equal(alone, object));
    json_decref(alone);
    json_decref(document);
}
END_TEST

START_TEST(the_page_stands_alone_and_holds_the_pictures) {
    const char *annotation = "</script><img src=x>";
    add_power(CHANGE, 14, 29, 3, 9);
    scan_from(0, SECONDS, odd_labels);
    ASSERT_OK(fcovcp_report_add_annotation(run.report, 3, 1.5, annotation));
    const char *page = text_in(FCOVCP_FORMAT_HTML);
    ck_assert_uint_eq(count_words(page, "</script>"), 2);
    ck_assert(!strstr(page, "<img") && !strstr(page, "<!--") && !strstr(page, "innerHTML"));
    ASSERT_HOLDS(page, "default-src 'none'");
    json_t *data = page_data(page);
    ck_assert_str_eq(text_at(json_array_get(json_object_get(data, "annotations"), 0), "text"),
                     annotation);
    size_t columns = 0;
    const double *picture =
        fcovcp_events_picture(run.events, FCOVCP_PICTURE_CHANNELS, NULL, &columns);
    const char *row = word(json_object_get(data, "recording"), "by_channel", 2);
    ck_assert_uint_eq(strlen(row), 2 * columns);
    for (size_t j = 0; j < columns; j++) {
        const long code = strtol((char[]){row[2 * j], row[2 * j + 1], 0}, NULL, 16);
        ASSERT_CLOSE((double)(code - 128) / 4, picture[2 * columns + j], 0.126);
    }
    const json_t *event = json_array_get(json_object_get(data, "events"), 0);
    ASSERT_CLOSE(entry(event, "gains", 2), 10 * log10(9), 1.5);
    ASSERT_CLOSE(entry(event, "after", 16) - entry(event, "before", 16), 10 * log10(9), 1.5);
    json_decref(data);
}
END_TEST

static int cancel(void *context, double fraction) {
    (void)context;
    (void)fraction;
    return 1;
}

START_TEST(a_failed_write_keeps_the_earlier_file) {
    add_power(CHANGE, 0, RATE, CHANNELS, 20);
    scan_from(0, SECONDS, plain_labels);
    ASSERT_OK(fcovcp_report_save_events(run.report, run.events, FCOVCP_FORMAT_CSV, "out"));
    ASSERT_FAILS(fcovcp_report_save_events(run.report, run.events, FCOVCP_FORMAT_SURFACES, "out"),
                 FCOVCP_ERROR_ARGUMENT, "format 5");
    fcovcp_report *impatient = NULL;
    ASSERT_OK(fcovcp_options_set_progress(run.options, cancel, NULL));
    ASSERT_OK(fcovcp_report_create(run.options, &impatient));
    ASSERT_FAILS(fcovcp_report_save_events(impatient, run.events, FCOVCP_FORMAT_HTML, "out"),
                 FCOVCP_ERROR_CANCELLED, "cancelled");
    fcovcp_report_destroy(impatient);
    check_file("out", text_in(FCOVCP_FORMAT_CSV));
}
END_TEST

TEST_SUITE(events_output) {
    run_in_folders(tests);
    tcase_add_checked_fixture(tests, set_up, tear_down);
    tcase_add_test(tests, a_step_is_one_sentence);
    tcase_add_test(tests, a_rise_and_a_fall_keep_their_own_ratios);
    tcase_add_test(tests, a_band_that_moved_on_few_channels_is_not_named);
    tcase_add_test(tests, coupling_is_named);
    tcase_add_test(tests, shape_is_named);
    tcase_add_test(tests, a_drift_has_its_span);
    tcase_add_test(tests, the_loudest_bursts_are_named);
    tcase_add_test(tests, a_long_list_keeps_the_clearest);
    tcase_add_test(tests, json_and_csv_hold_what_the_getters_give);
    tcase_add_test(tests, the_page_stands_alone_and_holds_the_pictures);
    tcase_add_test(tests, a_failed_write_keeps_the_earlier_file);
}
