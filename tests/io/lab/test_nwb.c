#include "io/lab/nwb_file.h"

enum {
    FRAMES = 30000
};

static void finish(hid_t series, hid_t file) {
    ck_assert(H5Gclose(series) >= 0 && H5Fclose(file) >= 0);
}

static void drop(hid_t series, const char *name) {
    ck_assert(H5Ldelete(series, name, H5P_DEFAULT) >= 0);
}

static hid_t compressed(void) {
    hid_t creation = H5Pcreate(H5P_DATASET_CREATE);
    ck_assert(H5Pset_chunk(creation, 2, (hsize_t[]){7000, 2}) >= 0 &&
              H5Pset_shuffle(creation) >= 0 && H5Pset_deflate(creation, 4) >= 0);
    return creation;
}

START_TEST(a_series_with_a_rate) {
    hid_t file = create_nwb("a.nwb");
    hid_t series = put_series(file, "acquisition/raw", FRAMES, _i ? compressed() : 0);
    put_dataset(series, "channel_conversion", H5T_IEEE_F32LE, 0, 3, 0, (double[]){1, 2, 0.5});
    finish(series, file);
    recording loaded = load("a.nwb", (reading){0});
    ck_assert(fcovcp_reader_rate(loaded.reader, 0) == 1000 && loaded.channels == 3);
    ck_assert_uint_eq(fcovcp_reader_note_count(loaded.reader), 0);
    check_channel(&loaded, 0, "13", "uV");
    check_samples(&loaded, 0, 0, FRAMES, 1);
    check_samples(&loaded, 1, 1, FRAMES, 2);
    unload(&loaded);
    loaded = load(".", (reading){.channels = {"12", "10"}});
    check_samples(&loaded, 0, 2, FRAMES, 0.5);
    check_samples(&loaded, 1, 1, FRAMES, 2);
    unload(&loaded);
}
END_TEST

static void put_events(hid_t file) {
    put_dataset(file, "intervals/epochs/start_time", H5T_IEEE_F64LE, 0, 2, 0, (double[]){101, 125});
    put_dataset(file, "intervals/epochs/stop_time", H5T_IEEE_F64LE, 0, 2, 0, (double[]){103, 126});
    put_strings(file, "intervals/epochs/tags", (const char *[]){"rest", "run", "dark"}, 3);
    put_dataset(file, "intervals/epochs/tags_index", H5T_STD_U8LE, 0, 2, 0, (double[]){1, 3});
    put_strings(file, "acquisition/notes/data", (const char *[]){"r\xC3\xA9veil"}, 1);
    put_dataset(file, "acquisition/notes/timestamps", H5T_IEEE_F64LE, 0, 1, 0, (double[]){110});
    put_type(file, "acquisition/notes", "AnnotationSeries");
}

/* In single precision the stamps are rounded to a hundredth of a sample. */
START_TEST(timestamps_give_the_rate_and_the_gaps) {
    hid_t file = create_nwb("a.nwb");
    hid_t series = put_series(file, "acquisition/raw", FRAMES, 0);
    double *stamps = new_zeros(FRAMES);
    for (size_t i = 0; i < FRAMES; i++) {
        stamps[i] = 100 + (double)(i + (i >= 20000 ? 2500 : 0) + (i >= 25000)) / 1250;
    }
    drop(series, "starting_time");
    put_dataset(series, "timestamps", _i ? H5T_IEEE_F32LE : H5T_IEEE_F64LE, 0, FRAMES, 0, stamps);
    free(stamps);
    put_strings(file, "general/extracellular_ephys/electrodes/channel_name",
                (const char *[]){"a", "b", "c", "d"}, 4);
    put_events(file);
    finish(series, file);
    recording loaded = load("a.nwb", (reading){0});
    ck_assert(fcovcp_reader_rate(loaded.reader, 0) == 1250 && loaded.gaps == 2);
    check_channel(&loaded, 0, "d", "uV");
    check_samples(&loaded, 2, 2, FRAMES, 1);
    ck_assert(loaded.gap_samples[0] == 20000 && loaded.gap_samples[1] == 25000);
    ASSERT_CLOSE(loaded.gap_times[1], 22.0008, 2e-5);
    ASSERT_NOTE(loaded, "at 100 s of the session");
    if (_i == 0) {
        check_marker(&loaded, 0, 1, 2, "epochs: rest");
        check_marker(&loaded, 1, 10, 0, "r\xC3\xA9veil");
        check_marker(&loaded, 2, 25, 1, "epochs: run, dark");
    }
    unload(&loaded);
}
END_TEST

START_TEST(one_axis_and_a_transposed_matrix) {
    hid_t file = create_nwb("a.nwb");
    hid_t series = put_series(file, "acquisition/raw", 1, 0);
    double values[300];
    for (size_t i = 0; i < COUNT_OF(values); i++) {
        values[i] = stored(i % 100, i / 100) - 5;
    }
    drop(series, "data");
    put_dataset(series, "data", H5T_IEEE_F32LE, 0, _i ? 3 : 100, _i ? 100 : 0, values);
    put_attribute(series, "data", "offset", 5);
    finish(series, file);
    recording loaded = load("a.nwb", (reading){0});
    ck_assert_uint_eq(loaded.channels, _i ? 3 : 1);
    check_samples(&loaded, loaded.channels - 1, loaded.channels - 1, 100, 1e6);
    unload(&loaded);
}
END_TEST

static void check_length(const char *path, const char *stream, size_t frames) {
    recording loaded = load(path, (reading){.stream = stream});
    check_samples(&loaded, 0, 0, frames, 1);
    unload(&loaded);
}

START_TEST(the_lfp_is_the_obvious_series) {
    hid_t file = create_nwb("a.nwb");
    ck_assert(H5Gclose(put_series(file, "acquisition/raw", 40, 0)) >= 0);
    ck_assert(H5Gclose(put_series(file, "acquisition/empty LFP", 0, 0)) >= 0);
    finish(put_series(file, _i ? "acquisition/other" : "processing/ecephys/LFP/slow", 10, 0), file);
    check_length("a.nwb", "raw", 40);
    if (_i) {
        ASSERT_REFUSED("a.nwb", FCOVCP_ERROR_ARGUMENT, "acquisition/other");
    } else {
        check_length("a.nwb", NULL, 10);
    }
}
END_TEST

static void write_link(const char *target) {
    hid_t file = create_nwb("run/a.nwb");
    hid_t series = put_series(file, "acquisition/raw", 1, 0);
    drop(series, "data");
    ck_assert(H5Lcreate_external(target, "raw/data", series, "data", 0, 0) >= 0);
    finish(series, file);
}

START_TEST(links_stay_in_the_folder) {
    save_text_as("run/below/b.h5", "");
    for (int i = 0; i < 2; i++) {
        hid_t file = create_nwb(i ? "run/below/b.h5" : "b.h5");
        finish(put_series(file, "raw", 20, 0), file);
    }
    write_link("below/b.h5");
    check_length("run/a.nwb", NULL, 20);
    write_link("../b.h5");
    ASSERT_REFUSED("run/a.nwb", FCOVCP_ERROR_FORMAT, "not in its own folder");
    write_link("b.h5");
    ASSERT_REFUSED("run/a.nwb", FCOVCP_ERROR_FILE, "b.h5 is missing");
    hid_t creation = H5Pcreate(H5P_DATASET_CREATE);
    ck_assert(H5Pset_external(creation, "outside.bin", 0, 60) >= 0);
    hid_t file = create_nwb("run/a.nwb");
    finish(put_series(file, "acquisition/raw", 10, creation), file);
    ASSERT_REFUSED("run/a.nwb", FCOVCP_ERROR_FORMAT, "external dataset");
}
END_TEST

START_TEST(faults_are_named) {
    static const char *const words[] = {"never written", "filter 32123", "rate is missing",
                                        "not numbers",   "does not fit", "no ElectricalSeries"};
    hid_t file = create_nwb("a.nwb");
    hid_t creation = compressed();
    ck_assert(_i != 1 || H5Pset_filter(creation, 32123, H5Z_FLAG_OPTIONAL, 0, NULL) >= 0);
    hid_t series = put_series(file, "acquisition/raw", FRAMES, creation);
    if (_i == 0) {
        drop(series, "data");
        put_dataset(series, "data", H5T_STD_I16LE, creation, 4000000000U, 3, NULL);
    } else if (_i == 2 || _i == 5) {
        drop(series, _i == 2 ? "starting_time" : "electrodes");
    } else if (_i == 3) {
        drop(series, "data");
        put_strings(series, "data", words, 2);
    } else if (_i == 4) {
        put_dataset(series, "channel_conversion", H5T_IEEE_F32LE, 0, 1, 0, (double[]){1});
    }
    finish(series, file);
    ASSERT_REFUSED("a.nwb", FCOVCP_ERROR_FORMAT, words[_i]);
}
END_TEST

START_TEST(other_and_cut_files_are_named) {
    ck_assert(H5Fclose(H5Fcreate("a.h5", H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT)) >= 0);
    ASSERT_REFUSED("a.h5", FCOVCP_ERROR_FORMAT, "not NWB 2");
    content file = content_of("a.h5");
    file.size /= 2;
    save_as("a.h5", &file);
    ASSERT_REFUSED("a.h5", FCOVCP_ERROR_FORMAT, "cut short");
}
END_TEST

START_TEST(spoilt_bytes_harm_nothing) {
    hid_t file = create_nwb("a.nwb");
    put_events(file);
    finish(put_series(file, "acquisition/raw", 7000, compressed()), file);
    check_spoilt_copies("a.nwb");
}
END_TEST

TEST_SUITE(nwb) {
    run_in_folders(tests);
    tcase_add_loop_test(tests, a_series_with_a_rate, 0, 2);
    tcase_add_loop_test(tests, timestamps_give_the_rate_and_the_gaps, 0, 2);
    tcase_add_loop_test(tests, one_axis_and_a_transposed_matrix, 0, 2);
    tcase_add_loop_test(tests, the_lfp_is_the_obvious_series, 0, 2);
    tcase_add_test(tests, links_stay_in_the_folder);
    tcase_add_loop_test(tests, faults_are_named, 0, 6);
    tcase_add_test(tests, other_and_cut_files_are_named);
    tcase_add_test(tests, spoilt_bytes_harm_nothing);
}
