/* EDF as devices and programs really write it. */
#include "io/read/fixture.h"

#include <fcovcp/io/live.h>

/* Signal i has `samples` / (i + 1) samples a record, each its own number plus `base`. */
typedef struct {
    const char *version;
    const char *variant;
    const char *labels[4];
    int bytes;
    int base;
    int samples;
    int records;
    double duration;
    /* Record r begins at r * duration + r * slip, written with so many decimals. */
    double slip;
    int decimals;
    /* A further list of annotations, and its record. */
    const char *list;
    int list_record;
} plan;

enum {
    LIST_SAMPLES = 40
};

static plan plain_plan(void) {
    return (plan){.version = "0",
                  .variant = "EDF+C",
                  .labels = {"Cz", "Pz"},
                  .bytes = 2,
                  .samples = 120,
                  .records = 20,
                  .duration = 1,
                  .decimals = 6};
}

static void put_each(content *file, int count, int width, const char *text) {
    for (int i = 0; i < count; i++) {
        put_text(file, "%-*s", width, text);
    }
}

static void put_plan_header(content *file, const plan *how, int signals) {
    put_text(file, "%-168s01.02.0304.05.06%-8d%-44s%-8d%-8g%-4d", how->version, 256 * (signals + 2),
             how->variant, how->records, how->duration, signals + 1);
    for (int i = 0; i <= signals; i++) {
        put_text(file, "%-16s", i < signals ? how->labels[i] : "EDF Annotations");
    }
    put_each(file, signals + 1, 88, "");
    const int half = 1 << (8 * how->bytes - 1);
    for (int i = 0; i < 4 * (signals + 1); i++) {
        const int least = how->base > 0 ? 0 : -half;
        put_text(file, "%-8d", i / (signals + 1) % 2 ? least + 2 * half - 1 : least);
    }
    put_each(file, signals + 1, 80, "");
    for (int i = 0; i <= signals; i++) {
        put_text(file, "%-8d", i < signals ? how->samples / (i + 1) : LIST_SAMPLES);
    }
    put_each(file, signals + 1, 32, "");
}

static content write_plan(plan how) {
    static const char ZEROS[3 * LIST_SAMPLES] = "";
    content file = {0};
    int signals = 0;
    while (signals < 4 && how.labels[signals]) {
        signals++;
    }
    put_plan_header(&file, &how, signals);
    for (int record = 0; record < how.records; record++) {
        for (int signal = 0; signal < signals; signal++) {
            const int count = how.samples / (signal + 1);
            for (int i = 0; i < count; i++) {
                const unsigned value = (unsigned)(how.base + (record * count + i) % 30000);
                const unsigned char bytes[] = {value & 0xFFU, value >> 8U & 0xFFU,
                                               value >> 16U & 0xFFU};
                put_bytes(&file, bytes, (size_t)how.bytes);
            }
        }
        const size_t end = file.size + (size_t)how.bytes * LIST_SAMPLES;
        put_text(&file, "+%.*f\24\24%c%s", how.decimals, record * (how.duration + how.slip), 0,
                 how.list && record == how.list_record ? how.list : "");
        put_bytes(&file, ZEROS, end - file.size);
    }
    return file;
}

static recording load_plan(plan how, reading options) {
    content file = write_plan(how);
    return load(save(&file), options);
}

START_TEST(a_range_past_the_sign_means_unsigned_samples) {
    plan how = plain_plan();
    how.version = _i ? "\377BIOSEMI" : "0";
    how.bytes = 2 + _i;
    how.base = (1 << (8 * how.bytes - 1)) - 1000;
    recording got = load_plan(how, (reading){0});
    for (int i = 0; i < 2400; i += 100) {
        ASSERT_CLOSE(got.samples[0][i], how.base + i, 0);
    }
    ck_assert(has_note(got.reader, "read as unsigned"));
    unload(&got);
}
END_TEST

START_TEST(the_version_field_may_hold_anything) {
    static const char *const VERSIONS[] = {"20160101", "", "01.02.03", "1.0", "EDF"};
    plan how = plain_plan();
    how.version = VERSIONS[_i];
    content file = write_plan(how);
    recording got = load(_i % 2 ? pipe_of(&file) : save(&file), (reading){0});
    ck_assert(got.counts[0] == 2400 && got.samples[0][2399] == 2399);
    ck_assert(has_note(got.reader, "read as EDF, though its version"));
    unload(&got);
}
END_TEST

static const struct {
    const char *labels[4];
    size_t signals;
} LABELS[] = {
    {{"COUNTER", "O1", "RAW_CQ", "SYNC"}, 1},
    {{"GYROY", "CQ_O1", "Battery", "O1"}, 1},
    {{"chan label 0", "Label 1", "Event-related Cz", "class A"}, 4},
    {{"Event", "class label", "Event code", "O1"}, 1},
};

START_TEST(labels_tell_signals_from_housekeeping) {
    plan how = plain_plan();
    memcpy((void *)how.labels, (const void *)LABELS[_i].labels, sizeof how.labels);
    recording got = load_plan(how, (reading){0});
    ck_assert_uint_eq(got.channels, LABELS[_i].signals);
    unload(&got);
    got = load_plan(how, (reading){.channels = {how.labels[2]}});
    ck_assert_uint_eq(got.counts[0], 800);
    unload(&got);
}
END_TEST

static const struct {
    const char *list;
    int record;
    /* In seconds. */
    size_t kept;
    double gap_from;
    double gap_to;
} SKIPS[] = {
    {"+990\02510\24BAD_ACQ_SKIP\24", 990, 990, 0, 0},
    {"+2.5\0251\24BAD_ACQ_SKIP\24", 2, 999, 2.5, 3.5},
    {"+100.25\025700\24BAD_ACQ_SKIP\24", 0, 300, 100.25, 800.25},
    {"+7.5\24BAD boundary\24EDGE boundary\24", 7, 1000, 7.5, 7.5},
    {"+7.5\02520\24BAD_ACQ_SKIP\24", 999, 1000, 0, 0},
    {"+7.5\02520\24BAD_blink\24", 7, 1000, 0, 0},
};

START_TEST(what_mne_marks_as_no_data_is_cut_out) {
    plan how = plain_plan();
    how.records = 1000;
    how.list = SKIPS[_i].list;
    how.list_record = SKIPS[_i].record;
    recording got = load_plan(how, (reading){0});
    ck_assert_uint_eq(got.counts[0], 120 * SKIPS[_i].kept);
    ck_assert_uint_eq(got.counts[1], 60 * SKIPS[_i].kept);
    ck_assert_uint_eq(got.gaps, SKIPS[_i].gap_to > 0);
    ck_assert_int_eq(has_note(got.reader, "those are kept"), SKIPS[_i].record == 999);
    ASSERT_CLOSE(got.gap_times[0], SKIPS[_i].gap_to, 1e-9);
    ASSERT_CLOSE((double)got.gap_samples[0], 120 * SKIPS[_i].gap_from, 0);
    ASSERT_CLOSE(got.samples[1][got.gap_samples[0] / 2], fmod(60 * SKIPS[_i].gap_to, 30000), 0);
    unload(&got);
}
END_TEST

START_TEST(rounded_onsets_are_no_gaps) {
    plan how = plain_plan();
    how.variant = "EDF+D";
    how.records = 200;
    how.samples = 256;
    how.duration = _i % 2 ? 0.0625 : 0.03125;
    how.decimals = 2 + _i / 2;
    recording got = load_plan(how, (reading){0});
    ck_assert(got.gaps == 0 && got.counts[0] == 51200);
    unload(&got);
}
END_TEST

START_TEST(small_delays_add_up_to_a_gap) {
    plan how = plain_plan();
    how.variant = "EDF+D";
    how.slip = 0.003;
    recording got = load_plan(how, (reading){0});
    ck_assert_uint_eq(got.gaps, 4);
    ck_assert_uint_eq(got.gap_samples[3], 16 * 120);
    ASSERT_CLOSE(got.gap_times[3], 16.048, 1e-9);
    unload(&got);
    how.slip = -0.003;
    got = load_plan(how, (reading){0});
    ck_assert(got.gaps == 0 && has_note(got.reader, "behind its samples"));
    unload(&got);
}
END_TEST

START_TEST(onsets_can_be_ignored) {
    plan how = plain_plan();
    how.variant = "EDF+D";
    how.slip = -0.5;
    how.list = "+5.25\24tone\24";
    how.list_record = 10;
    content file = write_plan(how);
    const char *path = save(&file);
    ASSERT_FAILS(try_to_load(path, (reading){0}), FCOVCP_ERROR_FORMAT, "`ignore_times`");
    recording got = load(path, (reading){.ignore_times = 1});
    ck_assert(got.gaps == 0 && got.counts[0] == 2400);
    ASSERT_CLOSE(fcovcp_reader_annotation_onset(got.reader, 0), 10.25, 1e-9);
    unload(&got);
}
END_TEST

START_TEST(a_feed_takes_the_main_rate_across_gaps_and_joins) {
    plan how = plain_plan();
    how.list = "+2.5\0251\24BAD_ACQ_SKIP\24";
    content first = write_plan(how);
    content second = write_plan(how);
    fcovcp_reader *reader = NULL;
    fcovcp_feed *feed = NULL;
    ASSERT_OK(open_reader(save(&first), (reading){.then = save(&second)}, &reader));
    ASSERT_OK(fcovcp_feed_create(NULL, reader, 40, &feed));
    while (!fcovcp_feed_at_end(feed)) {
        ASSERT_OK(fcovcp_feed_next(feed));
    }
    /* Each file has 2 whole epochs before its skip, and 16 after it. */
    ck_assert_uint_eq(fcovcp_stream_epoch_count(fcovcp_feed_stream(feed)), 36);
    ck_assert(has_note(reader, "the 1 of 2 that have 120 Hz"));
    ASSERT_CLOSE(fcovcp_reader_annotation_onset(reader, 1), 22.5, 0);
    fcovcp_feed_destroy(feed);
    fcovcp_reader_destroy(reader);
}
END_TEST

TEST_SUITE(read_edf_exports) {
    tcase_add_loop_test(tests, a_range_past_the_sign_means_unsigned_samples, 0, 2);
    tcase_add_loop_test(tests, the_version_field_may_hold_anything, 0, 5);
    tcase_add_loop_test(tests, labels_tell_signals_from_housekeeping, 0, COUNT_OF(LABELS));
    tcase_add_loop_test(tests, what_mne_marks_as_no_data_is_cut_out, 0, COUNT_OF(SKIPS));
    tcase_add_loop_test(tests, rounded_onsets_are_no_gaps, 0, 4);
    tcase_add_test(tests, small_delays_add_up_to_a_gap);
    tcase_add_test(tests, onsets_can_be_ignored);
    tcase_add_test(tests, a_feed_takes_the_main_rate_across_gaps_and_joins);
}
