#include "io/lab/lab.h"

#include <matio.h>

/* Plain, compressed, and HDF5. */
#ifdef FCP_HAVE_HDF5
#define FORMS 3
#else
#define FORMS 2
#endif

enum {
    /* More than a block holds. */
    FRAMES = 360000
};

static void write_variables(const char *path, int form, matvar_t **variables, size_t count) {
    mat_t *file = Mat_CreateVer(path, NULL, form == 2 ? MAT_FT_MAT73 : MAT_FT_MAT5);
    ck_assert_ptr_nonnull(file);
    for (size_t i = 0; i < count; i++) {
        ck_assert_int_eq(Mat_VarWrite(file, variables[i],
                                      form == 1 ? MAT_COMPRESSION_ZLIB : MAT_COMPRESSION_NONE),
                         0);
        Mat_VarFree(variables[i]);
    }
    ck_assert_int_eq(Mat_Close(file), 0);
}

static matvar_t *number(const char *name, double value) {
    return Mat_VarCreate(name, MAT_C_DOUBLE, MAT_T_DOUBLE, 2, (size_t[]){1, 1}, &value, 0);
}

/* MATLAB stores characters in 16 bits; these come from Latin-1. */
static matvar_t *words(const char *name, const char *text) {
    uint16_t wide[64];
    for (size_t i = 0; text[i]; i++) {
        wide[i] = (unsigned char)text[i];
    }
    return Mat_VarCreate(name, MAT_C_CHAR, MAT_T_UTF16, 2, (size_t[]){1, strlen(text)}, wide, 0);
}

/* Three channels, in rows unless `in_columns`. */
static matvar_t *samples(const char *name, size_t points, size_t trials, int in_columns) {
    float *values = calloc(3 * points * trials, sizeof *values);
    for (size_t i = 0; i < 3 * points * trials; i++) {
        values[i] = (float)(in_columns ? stored(i % points, i / points) : stored(i / 3, i % 3));
    }
    size_t shape[] = {in_columns ? points : 3, in_columns ? 3 : points, trials};
    matvar_t *made =
        Mat_VarCreate(name, MAT_C_SINGLE, MAT_T_SINGLE, trials > 1 ? 3 : 2, shape, values, 0);
    free(values);
    return made;
}

/* `items` has `fields` variables for each of `count` records, and the first are named. */
static matvar_t *records(const char *name, matvar_t **items, size_t fields, size_t count) {
    matvar_t *made =
        Mat_VarCreate(name, MAT_C_STRUCT, MAT_T_STRUCT, 2, (size_t[]){1, count}, NULL, 0);
    for (size_t i = 0; i < fields; i++) {
        ck_assert_int_eq(Mat_VarAddStructField(made, items[i]->name), 0);
    }
    for (size_t i = 0; i < fields * count; i++) {
        Mat_VarFree(Mat_VarSetStructFieldByIndex(made, i % fields, i / fields, items[i]));
    }
    return made;
}

static void write_dataset(int form, int as_structure, matvar_t *data, size_t points,
                          size_t trials) {
    matvar_t *places[] = {words("labels", "Fz"), words("type", "EEG"), words(NULL, "\xD6hr"),
                          words(NULL, "EEG"),    words(NULL, "E3"),    words(NULL, "Trigger")};
    matvar_t *events[] = {words("type", "tone"),   number("latency", 151), number("duration", 25),
                          words(NULL, "boundary"), number(NULL, 100.5),    number(NULL, 300),
                          number(NULL, 7),         number(NULL, 51),       number(NULL, NAN)};
    matvar_t *fields[] = {number("nbchan", 3),
                          number("pnts", (double)points),
                          number("trials", (double)trials),
                          number("srate", 100),
                          data,
                          records("chanlocs", places, 2, 3),
                          records("event", events, 3, 3)};
    if (as_structure) {
        write_variables("a.set", form, &(matvar_t *){records("EEG", fields, 7, 1)}, 1);
    } else {
        write_variables("a.set", form, fields, 7);
    }
}

static void check_dataset(const char *path, size_t frames) {
    recording loaded = load(path, (reading){0});
    ck_assert(fcovcp_reader_rate(loaded.reader, 0) == 100 && loaded.channels == 2);
    check_channel(&loaded, 1, "\xC3\x96hr", "uV");
    check_samples(&loaded, 0, 0, frames, 1);
    check_samples(&loaded, 1, 1, frames, 1);
    ck_assert_uint_eq(loaded.gaps, 1);
    check_gap(&loaded, 0, 100, 4);
    check_marker(&loaded, 0, 0.5, 0, "7");
    check_marker(&loaded, 1, 0.995, 3, "boundary");
    check_marker(&loaded, 2, 4.5, 0.25, "tone");
    unload(&loaded);
}

START_TEST(a_dataset_in_each_form) {
    write_dataset(_i / 2, _i % 2, samples("data", FRAMES, 1, 0), FRAMES, 1);
    check_dataset("a.set", FRAMES);
}
END_TEST

START_TEST(samples_in_a_side_file) {
    write_dataset(_i, 1, words("data", "old.fdt"), 200, 1);
    ASSERT_REFUSED("a.set", FCOVCP_ERROR_FILE, "old.fdt is missing");
    content data = stored_frames("<f4", 200, 3);
    save_as("a.fdt", &data);
    check_dataset("a.set", 200);
    check_dataset("a.fdt", 200);
    check_dataset(".", 200);
    write_dataset(_i, 0, words("data", "a.dat"), 200, 1);
    for (size_t i = 0; i < 600; i++) {
        put_number(&data, "<f4", stored(i % 200, i / 200));
    }
    save_as("a.dat", &data);
    check_dataset("a.set", 200);
    write_dataset(_i, 1, words("data", "../a.fdt"), 200, 1);
    ASSERT_REFUSED("a.set", FCOVCP_ERROR_FORMAT, "not in its own folder");
}
END_TEST

START_TEST(trials_are_the_epochs) {
    write_dataset(_i, 1, samples("data", 90, FRAMES / 90, 0), 90, FRAMES / 90);
    recording loaded = load("a.set", (reading){0});
    ASSERT_CLOSE(fcovcp_reader_epoch_length(loaded.reader), 0.9, 1e-12);
    ck_assert_uint_eq(loaded.gaps, 0);
    check_samples(&loaded, 1, 1, FRAMES, 1);
    check_marker(&loaded, 2, 1.5, 0.25, "tone");
    unload(&loaded);
}
END_TEST

START_TEST(a_plain_matrix_either_way_round) {
    matvar_t *labels[] = {words(NULL, "a"), words(NULL, "b"), words(NULL, "c")};
    matvar_t *variables[] = {
        samples("short", 20, 1, 1), samples("lfp", FRAMES, 1, _i % 2), number("Fs", 1250),
        Mat_VarCreate("labels", MAT_C_CELL, MAT_T_CELL, 2, (size_t[]){1, 3}, labels, 0)};
    write_variables("a.mat", _i / 2, variables, 4);
    recording loaded = load("a.mat", (reading){.channels = {"c", "a"}});
    ck_assert(fcovcp_reader_rate(loaded.reader, 0) == 1250);
    check_samples(&loaded, 0, 2, FRAMES, 1);
    check_samples(&loaded, 1, 0, FRAMES, 1);
    ASSERT_NOTE(loaded, "\"lfp\" is read");
    unload(&loaded);
    loaded = load("a.mat", (reading){.stream = "short"});
    check_samples(&loaded, 1, 1, 20, 1);
    unload(&loaded);
}
END_TEST

START_TEST(a_matrix_in_a_folder_with_labels_in_rows) {
    uint16_t letters[] = {'F', 'C', 0xD6, 'p', 'z', '2', '1', ' ', ' '};
    matvar_t *variables[] = {
        samples("lfp", 50, 1, 1), number("SamplingFreq", 500),
        Mat_VarCreate("labels", MAT_C_CHAR, MAT_T_UTF16, 2, (size_t[]){3, 3}, letters, 0)};
    write_variables("a.mat", _i, variables, 3);
    recording loaded = load(".", (reading){0});
    ck_assert(fcovcp_reader_rate(loaded.reader, 0) == 500);
    check_channel(&loaded, 0, "Fp1", "");
    check_channel(&loaded, 1, "Cz", "");
    check_channel(&loaded, 2,
                  "\xC3\x96"
                  "2",
                  "");
    unload(&loaded);
}
END_TEST

START_TEST(matrices_in_a_structure_and_as_curves) {
    matvar_t *fields[] = {samples("x", 50, 1, 1), samples("y", 40, 1, 0)};
    write_variables("a.mat", _i, &(matvar_t *){records("s", fields, 2, 1)}, 1);
    ASSERT_REFUSED("a.mat", FCOVCP_ERROR_ARGUMENT, "\"s.y\"");
    recording loaded = load("a.mat", (reading){.stream = "x", .rate = 10});
    ck_assert(fcovcp_reader_rate(loaded.reader, 0) == 10);
    check_samples(&loaded, 2, 2, 50, 1);
    unload(&loaded);
    loaded = load("a.mat", (reading){.stream = "y", .curves = 1});
    ck_assert(fcovcp_reader_curve_points(loaded.reader) == 40 && loaded.counts[0] == 120);
    for (size_t i = 0; i < 120; i++) {
        ck_assert(loaded.samples[0][i] == stored(i % 40, i / 40));
    }
    unload(&loaded);
}
END_TEST

START_TEST(text_may_have_the_same_ending) {
    save_text_as("a.mat", "1 2\n3 4\n5 7\n");
    ASSERT_OK(try_to_load("a.mat", (reading){0}));
}
END_TEST

START_TEST(faults_are_named) {
    write_variables("a.mat", _i, (matvar_t *[]){number("fs", 1), words("name", "rat")}, 2);
    ASSERT_REFUSED("a.mat", FCOVCP_ERROR_FORMAT, "no matrix of real numbers");
    write_variables("a.mat", _i, (matvar_t *[]){samples("x", 10, 4, 0)}, 1);
    ASSERT_REFUSED("a.mat", FCOVCP_ERROR_ARGUMENT, "`rate`");
    write_dataset(_i, 1, samples("data", 100, 1, 0), 200, 1);
    ASSERT_REFUSED("a.set", FCOVCP_ERROR_FORMAT, "not 3 channels x 200 points");
    write_dataset(_i, 0, samples("data", 200, 1, 0), 200, 1);
    ASSERT_FAILS(try_to_load("a.set", (reading){.curves = 1}), FCOVCP_ERROR_ARGUMENT, "curves");
    content file = content_of("a.set");
    file.size -= 20;
    save_as("a.set", &file);
    ASSERT_REFUSED("a.set", FCOVCP_ERROR_FORMAT, "cut short");
}
END_TEST

START_TEST(spoilt_bytes_harm_nothing) {
    write_dataset(_i, 1, samples("data", 200, 1, 0), 200, 1);
    check_spoilt_copies("a.set");
}
END_TEST

TEST_SUITE(matlab) {
    run_in_folders(tests);
    tcase_add_loop_test(tests, a_dataset_in_each_form, 0, 2 * FORMS);
    tcase_add_loop_test(tests, samples_in_a_side_file, 0, FORMS);
    tcase_add_loop_test(tests, trials_are_the_epochs, 0, FORMS);
    tcase_add_loop_test(tests, a_plain_matrix_either_way_round, 0, 2 * FORMS);
    tcase_add_loop_test(tests, a_matrix_in_a_folder_with_labels_in_rows, 0, FORMS);
    tcase_add_loop_test(tests, matrices_in_a_structure_and_as_curves, 0, FORMS);
    tcase_add_test(tests, text_may_have_the_same_ending);
    tcase_add_loop_test(tests, faults_are_named, 0, FORMS);
    tcase_add_loop_test(tests, spoilt_bytes_harm_nothing, 0, FORMS);
}
