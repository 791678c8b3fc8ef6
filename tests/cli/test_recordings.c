/* Public recordings whose events are known. */
#include "cli/command.h"
#include "core/random.h"

#include <fcovcp/io.h>

#define DATA "\"$FCOVCP_DATA\"/recordings/"
#define SEIZURE "detect " DATA "seizure_21ch_100Hz.npy --rate 100 --json "

/* The results with a change from `first` to `last` and an unadjusted p-value of at most `level`. */
static size_t count_found(const json_t *document, double first, double last, double level) {
    size_t count = 0;
    for (size_t i = 0; i < json_array_size(json_object_get(document, "results")); i++) {
        const json_t *result = result_at(document, i);
        double change = number_at(result, "change");
        count += change >= first && change <= last && number_at(result, "p_value") <= level;
    }
    return count;
}

START_TEST(the_seizures_onset_is_found) {
    const json_t *document = RUN_JSON(SEIZURE "--band 4:8");
    ck_assert_uint_ge(count_found(document, 342, 372, 0.05), 18);
    ASSERT_CLOSE(number_at(result_at(document, 14), "peak"), 357, 0);
    size_t narrow = 0;
    for (size_t i = 0; i < 21; i++) {
        const json_t *ends = json_object_get(result_at(document, i), "interval");
        narrow += json_number_value(json_array_get(ends, 1)) -
                      json_number_value(json_array_get(ends, 0)) <=
                  20;
    }
    ck_assert_uint_ge(narrow, 18);
}
END_TEST

/* Writes the seizure as raw doubles, with 30000 added to three scattered samples a channel. */
static void write_spiked_seizure(const char *path) {
    enum {
        FRAMES = 50000,
        CHANNELS = 21,
        SPIKES = 3
    };
    static double frames[FRAMES][CHANNELS];
    char name[1024];
    ck_assert_int_lt(
        snprintf(name, sizeof name, "%s/recordings/seizure_21ch_100Hz.npy", getenv("FCOVCP_DATA")),
        sizeof name);
    fcovcp_reader *reader = NULL;
    ASSERT_OK(fcovcp_reader_create(NULL, (const char *[]){name}, 1, &reader));
    for (size_t first = 0, count = 0; first < FRAMES; first += count) {
        ASSERT_OK(fcovcp_reader_next(reader));
        const double *block = fcovcp_reader_samples(reader, 0, &count);
        ck_assert(count > 0 && first + count <= FRAMES);
        for (size_t i = 0; i < count * CHANNELS; i++) {
            frames[first + i % count][i / count] = block[i];
        }
    }
    fcovcp_reader_destroy(reader);
    fcp_random random = fcp_random_start(1, FCP_RANDOM_TEST, 0);
    for (size_t i = 0; i < (size_t)SPIKES * CHANNELS; i++) {
        frames[(size_t)(FRAMES * fcp_random_uniform(&random))][i % CHANNELS] += 30000;
    }
    FILE *file = fopen(path, "wb");
    ck_assert_ptr_nonnull(file);
    ck_assert_uint_eq(fwrite(frames, sizeof frames, 1, file), 1);
    ck_assert_int_eq(fclose(file), 0);
}

START_TEST(capping_finds_the_onset_among_spikes) {
    write_spiked_seizure("spiked");
    const char *const detect = "detect spiked --raw float64:21 --rate 100 --band 4:8 --json";
    const outcome *plain = RUN("%s", detect);
    ASSERT_HOLDS(plain->err, "--outliers cap");
    ck_assert_uint_le(count_found(json_of(plain), 342, 372, 0.05), 2);
    ck_assert_uint_ge(count_found(RUN_JSON("%s --outliers cap", detect), 342, 372, 0.05), 19);
}
END_TEST

static int has_change_in(const json_t *result, double first, double last) {
    const json_t *changes = json_object_get(result, "changes");
    int found = 0;
    for (size_t i = 0; i < json_array_size(changes); i++) {
        const double change = number_at(json_array_get(changes, i), "change");
        found |= change >= first && change <= last;
    }
    return found;
}

START_TEST(the_seizures_onset_and_end_are_found) {
    const json_t *document = RUN_JSON(SEIZURE "--band 4:8 --multiple");
    size_t both = 0;
    for (size_t i = 0; i < 21; i++) {
        const json_t *result = result_at(document, i);
        both += has_change_in(result, 345, 375) && has_change_in(result, 385, 460);
    }
    ck_assert_uint_ge(both, 17);
}
END_TEST

START_TEST(nothing_is_found_before_the_seizure) {
    ck_assert_uint_eq(count_found(RUN_JSON(SEIZURE "--band 8:12 --span 0:340"), 0, 340, 0.05), 0);
}
END_TEST

START_TEST(dropping_the_seizure_as_outliers_is_pointed_out) {
    const outcome *run = RUN(SEIZURE "--band 4:8 --cube-root --outliers drop");
    ASSERT_HOLDS(run->err, "warning (dropped-cluster)");
    ck_assert_uint_le(count_found(json_of(run), 0, 500, 0.05), 10);
}
END_TEST

START_TEST(closing_the_eyes_is_found_across_two_files) {
    const json_t *document =
        RUN_JSON("detect " DATA "S004R01.edf " DATA "S004R02.edf --band alpha --json");
    ck_assert_uint_eq(json_array_size(json_object_get(document, "results")), 64);
    ck_assert_uint_ge(count_found(document, 59, 63, 0.05), 45);
}
END_TEST

START_TEST(a_recording_with_no_event_has_no_change) {
    ASSERT_HOLDS(RUN("detect " DATA "rat_hippocampus_1000Hz.npy --rate 1000 --band 4:8")->out,
                 "No change in the covariance was found");
}
END_TEST

START_TEST(spikes_are_named_and_not_taken_for_a_change) {
    const outcome *run = RUN("detect " DATA "eye_state.csv --rate 128 --band alpha --json");
    ASSERT_HOLDS(run->err, "--outliers cap");
    const json_t *document = json_of(run);
    for (size_t i = 0; i < 14; i++) {
        const json_t *result = result_at(document, i);
        ck_assert(json_is_false(json_object_get(result, "significant")));
    }
}
END_TEST

TEST_SUITE(cli_recordings) {
    run_commands_in(tests);
    if (have_data("cli_recordings")) {
        tcase_add_test(tests, the_seizures_onset_is_found);
        tcase_add_test(tests, capping_finds_the_onset_among_spikes);
        tcase_add_test(tests, the_seizures_onset_and_end_are_found);
        tcase_add_test(tests, nothing_is_found_before_the_seizure);
        tcase_add_test(tests, dropping_the_seizure_as_outliers_is_pointed_out);
        tcase_add_test(tests, closing_the_eyes_is_found_across_two_files);
        tcase_add_test(tests, a_recording_with_no_event_has_no_change);
        tcase_add_test(tests, spikes_are_named_and_not_taken_for_a_change);
    }
}
