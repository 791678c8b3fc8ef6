#include "io/read/fixture.h"

/* Each file has five signals: Cz at 4 samples a record, Status, a second Cz at 2 samples with an
 * inverted range, and two annotation signals. */
enum {
    SIGNALS = 5,
    RECORDS = 4,
    NOTE_SAMPLES = 24,
    HEADER_BYTES = 256 * (SIGNALS + 1),
    COUNT_AT = 236,
    DURATION_AT = 244,
    PHYSICAL_MAX_AT = 256 + 112 * SIGNALS,
    SAMPLES_AT = 256 + 216 * SIGNALS
};

static const int SAMPLES[SIGNALS] = {4, 1, 2, NOTE_SAMPLES, NOTE_SAMPLES};
static const double EVEN_ONSETS[RECORDS] = {0.25, 0.75, 1.25, 1.75};
static const double BROKEN_ONSETS[RECORDS] = {0.25, 0.75, 3.25, 3.75};

static int largest(int size) {
    return size == 2 ? 32767 : 8388607;
}

/* From near the most negative value to near the most positive. */
static int digital(int size, int index) {
    return (index - 8) * (largest(size) / 8);
}

static void put_all(content *file, int width, const char *text) {
    for (int i = 0; i < SIGNALS; i++) {
        put_text(file, "%-*s", width, text);
    }
}

static void put_header(content *file, int size, const char *variant) {
    const char *notes = size == 2 ? "EDF Annotations" : "BDF Annotations";
    put_text(file, "%-168s01.02.0304.05.06%-8d%-44s%-8d%-8s%-4d", size == 2 ? "0" : "\377BIOSEMI",
             HEADER_BYTES, variant, RECORDS, "0.5", SIGNALS);
    put_text(file, "%-16s%-16s%-16s%-16s%-16s", "Cz", "Status", "Cz", notes, notes);
    put_all(file, 80, "");
    put_text(file, "%-16s%-24s", "\xB5V", "\xC2\xB5V");
    put_text(file, "%-16s%-8s%-16s", "-100    0", "300", "-1");
    put_text(file, "%-16s%-8s%-16s", "100     1", "-100,0", "1");
    for (int i = 0; i < 2 * SIGNALS; i++) {
        put_text(file, "%-8d", i < SIGNALS ? -largest(size) : largest(size));
    }
    put_all(file, 80, "");
    for (int i = 0; i < SIGNALS; i++) {
        put_text(file, "%-8d", SAMPLES[i]);
    }
    put_all(file, 32, "");
}

static void pad_to(content *file, size_t size) {
    while (file->size < size) {
        put_bytes(file, "", 1);
    }
}

static void put_record(content *file, int size, int record, double onset) {
    for (int signal = 0; signal < 3; signal++) {
        for (int i = 0; i < SAMPLES[signal] * size; i++) {
            unsigned value = (unsigned)digital(size, record * SAMPLES[signal] + i / size);
            put_text(file, "%c", (int)(value >> (8 * (i % size)) & 0xFFU));
        }
    }
    size_t start = file->size;
    if (!isnan(onset)) {
        put_text(file, "+%g\24\24%s", onset, record == 1 ? "tone\24" : "");
    }
    pad_to(file, start + (size_t)size * NOTE_SAMPLES);
    if (record == 2) {
        put_text(file, "+1.5\0252\24caf\u00E9\24two\24%cbad\24", 0);
    }
    pad_to(file, start + (size_t)size * 2 * NOTE_SAMPLES);
}

static content new_edf(int size, const char *variant, const double *onsets) {
    content file = {0};
    put_header(&file, size, variant);
    for (int record = 0; record < RECORDS; record++) {
        put_record(&file, size, record, onsets[record]);
    }
    return file;
}

static void overwrite(content *file, size_t at, const char *text) {
    for (; *text; text++) {
        file->bytes[at++] = *text;
    }
}

START_TEST(signals_have_their_own_rates_and_scales) {
    int size = 2 + _i % 2;
    content file = new_edf(size, "", EVEN_ONSETS);
    recording got = load(_i / 2 ? pipe_of(&file) : save(&file), (reading){0});
    ck_assert_uint_eq(got.channels, 2);
    ck_assert(got.counts[0] == 16 && got.counts[1] == 8 && got.gaps == 0);
    for (int i = 0; i < 16; i++) {
        double share = (double)digital(size, i) / largest(size);
        ASSERT_CLOSE(got.samples[0][i], 100 * share, 1e-12);
        ASSERT_CLOSE(got.samples[1][i % 8], 100 - 200.0 * digital(size, i % 8) / largest(size),
                     1e-12);
    }
    ck_assert(fcovcp_reader_rate(got.reader, 0) == 8 && fcovcp_reader_rate(got.reader, 1) == 4);
    ck_assert_str_eq(fcovcp_reader_label(got.reader, 1), "Cz #1");
    ck_assert_str_eq(fcovcp_reader_unit(got.reader, 0), "\u00B5V");
    ck_assert_str_eq(fcovcp_reader_unit(got.reader, 1), "\u00B5V");
    ck_assert(has_note(got.reader, "unless selected: \"Status\""));
    unload(&got);
}
END_TEST

START_TEST(gaps_and_annotations_keep_their_times_across_a_join) {
    content first = new_edf(2, "EDF+D", BROKEN_ONSETS);
    content second = new_edf(3, "BDF+C", _i ? BROKEN_ONSETS : EVEN_ONSETS);
    recording got = load(save(&first), (reading){.then = save(&second)});
    ck_assert_uint_eq(got.gaps, _i ? 3 : 2);
    ck_assert(got.gap_times[0] == 3 && got.gap_samples[0] == 8);
    ck_assert(got.gap_times[1] == 4 && got.gap_samples[1] == 16);
    ck_assert(got.gap_times[2] == (_i ? 7 : 0));
    ck_assert_uint_eq(fcovcp_reader_annotation_count(got.reader), 6);
    ck_assert_str_eq(fcovcp_reader_annotation_text(got.reader, 0), "tone");
    ASSERT_CLOSE(fcovcp_reader_annotation_onset(got.reader, 0), 0.5, 0);
    ck_assert_str_eq(fcovcp_reader_annotation_text(got.reader, 4), "caf\u00E9");
    ASSERT_CLOSE(fcovcp_reader_annotation_onset(got.reader, 5), 5.25, 0);
    ASSERT_CLOSE(fcovcp_reader_annotation_duration(got.reader, 5), 2, 0);
    ck_assert(has_note(got.reader, "gap of 2 s lies before record 3"));
    ck_assert(has_note(got.reader, "no readable time"));

    size_t notes = fcovcp_reader_note_count(got.reader);
    ASSERT_OK(fcovcp_reader_rewind(got.reader));
    while (!fcovcp_reader_at_end(got.reader)) {
        ASSERT_OK(fcovcp_reader_next(got.reader));
    }
    ck_assert_uint_eq(fcovcp_reader_annotation_count(got.reader), 6);
    ck_assert_uint_eq(fcovcp_reader_note_count(got.reader), notes);
    unload(&got);
}
END_TEST

START_TEST(a_given_rate_stretches_the_times) {
    content file = new_edf(2, "EDF+D", BROKEN_ONSETS);
    const char *path = save(&file);
    ASSERT_FAILS(try_to_load(path, (reading){.rate = 16}), FCOVCP_ERROR_ARGUMENT, "the 4 Hz of");
    ASSERT_FAILS(try_to_load(path, (reading){.curves = 1}), FCOVCP_ERROR_ARGUMENT, "curves");
    recording got = load(path, (reading){.rate = 16, .channels = {"Cz"}});
    ASSERT_CLOSE(got.gap_times[0], 1.5, 0);
    ASSERT_CLOSE(fcovcp_reader_annotation_onset(got.reader, 0), 0.25, 0);
    ck_assert(has_note(got.reader, "in place of its own 8 Hz"));
    unload(&got);
}
END_TEST

static const struct {
    size_t at;
    const char *text;
    size_t bytes_cut;
    size_t samples;
    const char *note;
} BLEMISHES[] = {
    {COUNT_AT, "-1", 0, 16, "Status"},
    {COUNT_AT, "-1", 5, 12, "record, number 4, is cut"},
    {COUNT_AT, "9", 0, 16, "4 whole records, though its header says 9"},
    {COUNT_AT, "2", 0, 8, "what follows the 2 records"},
    {PHYSICAL_MAX_AT, "-100", 0, 16, "\"Cz\" has an empty range"},
};

START_TEST(a_blemish_is_read_past_and_noted) {
    content file = new_edf(2, "EDF+C", EVEN_ONSETS);
    overwrite(&file, BLEMISHES[_i].at, BLEMISHES[_i].text);
    file.size -= BLEMISHES[_i].bytes_cut;
    recording got = load(save(&file), (reading){0});
    ck_assert_uint_eq(got.counts[0], BLEMISHES[_i].samples);
    ck_assert(has_note(got.reader, BLEMISHES[_i].note));
    unload(&got);
}
END_TEST

static const struct {
    size_t at;
    const char *text;
    size_t size;
    const char *words;
} FAULTS[] = {
    {0, "", 200, "cut short, at 200 of 256"},
    {0, "", 1000, "cut short, at 1000 of 1536"},
    {0, "", HEADER_BYTES + 10, "no whole record"},
    {252, "6", 0, "does not fit its 6 signals"},
    {DURATION_AT, "0  ", 0, "duration of 0 s"},
    {PHYSICAL_MAX_AT, "high", 0, "signal 0 (\"Cz\"): the EDF header has \"high\" as the physical"},
    {SAMPLES_AT, "-4", 0, "\"-4\" as the number of samples"},
    {256, "EDF Annotations EDF Annotations EDF Annotations ", 0, "annotations only"},
    {256, "Trigger         Status          Marker", 0, "no signal, only \"Trigger\""},
};

START_TEST(a_bad_header_is_refused_with_its_cause) {
    content file = new_edf(2, "EDF+C", EVEN_ONSETS);
    overwrite(&file, FAULTS[_i].at, FAULTS[_i].text);
    file.size = FAULTS[_i].size ? FAULTS[_i].size : file.size;
    ASSERT_FAILS(try_to_load(save(&file), (reading){0}), FCOVCP_ERROR_FORMAT, FAULTS[_i].words);
}
END_TEST

START_TEST(only_a_discontinuous_file_needs_sound_onsets) {
    static const double ONSETS[][RECORDS] = {{0, 0.5, 0.25, 1.5}, {0, 0.5, NAN, 1.5}};
    content file = new_edf(2, "EDF+D", ONSETS[_i]);
    ASSERT_FAILS(try_to_load(save(&file), (reading){0}), FCOVCP_ERROR_FORMAT, "record 3");
    file = new_edf(2, "EDF+C", ONSETS[_i]);
    recording got = load(save(&file), (reading){0});
    ck_assert(got.gaps == 0 && got.counts[0] == 16);
    unload(&got);
}
END_TEST

START_TEST(a_huge_record_is_refused_at_once) {
    content file = new_edf(2, "", EVEN_ONSETS);
    overwrite(&file, SAMPLES_AT, "99999999");
    ASSERT_FAILS(try_to_load(save(&file), (reading){0}), FCOVCP_ERROR_TOO_LARGE, "limit");
}
END_TEST

TEST_SUITE(read_edf) {
    tcase_add_loop_test(tests, signals_have_their_own_rates_and_scales, 0, 4);
    tcase_add_loop_test(tests, gaps_and_annotations_keep_their_times_across_a_join, 0, 2);
    tcase_add_test(tests, a_given_rate_stretches_the_times);
    tcase_add_loop_test(tests, a_blemish_is_read_past_and_noted, 0, COUNT_OF(BLEMISHES));
    tcase_add_loop_test(tests, a_bad_header_is_refused_with_its_cause, 0, COUNT_OF(FAULTS));
    tcase_add_loop_test(tests, only_a_discontinuous_file_needs_sound_onsets, 0, 2);
    tcase_add_test(tests, a_huge_record_is_refused_at_once);
}
