#include "io/lab/lab.h"

#include <stdio.h>
#include <unistd.h>

enum {
    FRAMES = 20000,
    FIRST_NUMBER = 5000
};

static const char *inside(const char *folder, const char *name) {
    static char path[300];
    (void)snprintf(path, sizeof path, "%s/%s", folder, name);
    return path;
}

static void write_structure(const char *folder, const char *first, const char *second) {
    content file = {0};
    put_text(&file, "{\"GUI version\": \"0.6.7\", \"continuous\": [");
    for (int i = 0; i < (second ? 2 : 1); i++) {
        put_text(&file,
                 "%s{\"folder_name\": \"%s/\", \"sample_rate\": 1000, \"num_channels\": 3, "
                 "\"channels\": [{\"channel_name\": \"CH1\", \"bit_volts\": 0.195, \"units\": "
                 "\"uV\"}, {\"channel_name\": \"ADC1\", \"bit_volts\": 0.00015, \"units\": \"\"}, "
                 "{\"channel_name\": \"CH2\", \"bit_volts\": 2, \"units\": \"\"}]}",
                 i ? ", " : "", i ? second : first);
    }
    put_text(&file,
             "], \"events\": [{\"folder_name\": \"%s/TTL/\", \"sample_rate\": 1000}, "
             "{\"folder_name\": \"MessageCenter/\", \"sample_rate\": 1000}, "
             "{\"folder_name\": \"DAQ/TTL/\", \"sample_rate\": 4000}]}",
             first);
    save_as(inside(folder, "structure.oebin"), &file);
}

/* The header says that there are no items, as it does after a crash. */
static content begin_column(const char *type) {
    char quoted[16];
    (void)snprintf(quoted, sizeof quoted, "'%s'", type);
    content file = {0};
    put_npy_header(&file, 1, quoted, 0, "0,");
    return file;
}

static void write_column(const char *path, const char *type, const double *values, size_t count) {
    content file = begin_column(type);
    for (size_t i = 0; i < count; i++) {
        put_number(&file, type, values[i]);
    }
    save_as(path, &file);
}

/* 500 samples are lost before frame 8192, and one before frame 12000. */
static void write_stream(const char *folder, const char *numbers, size_t frames) {
    content file = stored_frames("<i2", frames, 3);
    save_as(inside(folder, "continuous.dat"), &file);
    file = begin_column("<i8");
    for (size_t i = 0; i < frames; i++) {
        put_number(&file, "<i8", (double)i + FIRST_NUMBER + 500 * (i >= 8192) + (i >= 12000));
    }
    save_as(inside(folder, numbers), &file);
}

static void write_events(int is_old) {
    const char *numbers = is_old ? "timestamps.npy" : "sample_numbers.npy";
    write_column(inside("r/events/A/TTL", numbers), "<i8", (double[]){6000, 6100, 6250, 15500}, 4);
    write_column(inside("r/events/A/TTL", is_old ? "channel_states.npy" : "states.npy"), "<i2",
                 (double[]){2, -1, -2, 1}, 4);
    write_column(inside("r/events/MessageCenter", numbers), "<i8", (double[]){7000}, 1);
    content text = begin_column("|S8");
    put_bytes(&text, "drug\0\0\0", 8);
    save_as("r/events/MessageCenter/text.npy", &text);
    write_column("r/events/DAQ/TTL/states.npy", "<i2", (double[]){7}, 1);
    /* In the new layout the card's own count is off, and the shared clock is right. */
    write_column(inside("r/events/DAQ/TTL", numbers), "<i8", (double[]){is_old ? 32000 : 1}, 1);
    if (!is_old) {
        write_column("r/events/DAQ/TTL/timestamps.npy", "<f8", (double[]){103}, 1);
        write_column("r/continuous/A/timestamps.npy", "<f8", (double[]){100}, 1);
    }
}

START_TEST(both_layouts) {
    write_structure("r", "A", NULL);
    write_stream("r/continuous/A", _i ? "timestamps.npy" : "sample_numbers.npy", FRAMES);
    write_events(_i);
    recording loaded = load("r", (reading){0});
    ck_assert_uint_eq(loaded.channels, 2);
    ck_assert(fcovcp_reader_rate(loaded.reader, 0) == 1000);
    check_channel(&loaded, 1, "CH2", "uV");
    check_samples(&loaded, 0, 0, FRAMES, 0.195);
    check_samples(&loaded, 1, 2, FRAMES, 2);
    ck_assert_uint_eq(loaded.gaps, 2);
    check_gap(&loaded, 0, 8192, 8.692);
    check_gap(&loaded, 1, 12000, 12.501);
    ck_assert_uint_eq(fcovcp_reader_annotation_count(loaded.reader), 4);
    check_marker(&loaded, 0, 1, 0.25, "TTL 2");
    check_marker(&loaded, 1, 2, 0, "drug");
    check_marker(&loaded, 2, 3, 0, "TTL 7 of DAQ");
    check_marker(&loaded, 3, 10.5, 0, "TTL 1");
    unload(&loaded);

    loaded = load("r", (reading){.channels = {"ADC1"}, .ignore_times = 1});
    check_samples(&loaded, 0, 1, FRAMES, 150);
    ck_assert_uint_eq(loaded.gaps, 0);
    check_marker(&loaded, 3, 10, 0, "TTL 1");
    unload(&loaded);
}
END_TEST

static void check_length(const char *path, const char *stream, size_t frames) {
    recording loaded = load(path, (reading){.stream = stream});
    check_samples(&loaded, 0, 0, frames, 0.195);
    unload(&loaded);
}

START_TEST(streams_and_recordings_are_chosen) {
    write_structure("s/recording1", "ProbeA-AP", "ProbeA-LFP");
    write_stream("s/recording1/continuous/ProbeA-AP", "sample_numbers.npy", 30);
    check_length("s", NULL, 30);
    write_stream("s/recording1/continuous/ProbeA-LFP", "sample_numbers.npy", 10);
    check_length("s", NULL, 10);
    check_length("s/recording1/structure.oebin", "ProbeA-AP", 30);
    check_length("s/recording1/continuous/ProbeA-AP/continuous.dat", NULL, 30);
    check_length("s/recording1/continuous/ProbeA-AP/", NULL, 30);
    check_length("s/recording1/continuous", "LFP", 10);
    write_structure("s/recording2", "ProbeA-LFP", NULL);
    write_stream("s/recording2/continuous/ProbeA-LFP", "sample_numbers.npy", 20);
    ASSERT_REFUSED("s", FCOVCP_ERROR_ARGUMENT, "recording2/ProbeA-LFP");
    check_length("s", "recording2", 20);
    check_length("s", "recording1/ProbeA-LFP", 10);
}
END_TEST

START_TEST(a_data_file_in_the_working_folder) {
    write_structure("r", "A", NULL);
    write_stream("r/continuous/A", "sample_numbers.npy", 30);
    ck_assert_int_eq(chdir("r/continuous/A"), 0);
    check_length("continuous.dat", NULL, 30);
    ck_assert_int_eq(chdir("../../.."), 0);
}
END_TEST

START_TEST(missing_files_are_named) {
    write_structure("r", "A", NULL);
    ASSERT_REFUSED("r", FCOVCP_ERROR_FILE, "continuous/A/continuous.dat is missing");
    write_stream("r/continuous/A", "other.npy", 30);
    recording loaded = load("r", (reading){0});
    ASSERT_NOTE(loaded, "sample_numbers.npy");
    unload(&loaded);
    write_column("r/continuous/A/sample_numbers.npy", "<i8", (double[]){1, 2}, 2);
    save_text_as("r/events/A/TTL/states.npy", "this is no array");
    loaded = load("r", (reading){0});
    ASSERT_NOTE(loaded, "only 2 of its 30 samples have numbers");
    ASSERT_NOTE(loaded, "events are left out: in its side file states.npy");
    unload(&loaded);
    ck_assert_int_eq(remove("r/structure.oebin"), 0);
    ASSERT_REFUSED("r/continuous/A/continuous.dat", FCOVCP_ERROR_FILE,
                   "structure.oebin is missing");
}
END_TEST

START_TEST(faults_are_named) {
    write_stream("r/continuous/B", "sample_numbers.npy", 30);
    write_stream("out", "sample_numbers.npy", 30);
    write_structure("r", "../../out", NULL);
    ASSERT_REFUSED("r", FCOVCP_ERROR_FORMAT, "not in its own folder");
    ASSERT_REFUSED("r/continuous/B", FCOVCP_ERROR_FORMAT, "lists no stream with the name");
    save_text_as("r/structure.oebin", "{\n\"continuous\": [");
    ASSERT_REFUSED("r", FCOVCP_ERROR_FORMAT, "not valid JSON at line 2");
    save_text_as("r/structure.oebin", "{}");
    ASSERT_REFUSED("r", FCOVCP_ERROR_FORMAT, "no continuous stream");
    save_text_as("r/structure.oebin", "{\"continuous\": [{\"num_channels\": 2}]}");
    ASSERT_REFUSED("r", FCOVCP_ERROR_FORMAT, "num_channels is 2");
}
END_TEST

TEST_SUITE(open_ephys) {
    run_in_folders(tests);
    tcase_add_loop_test(tests, both_layouts, 0, 2);
    tcase_add_test(tests, streams_and_recordings_are_chosen);
    tcase_add_test(tests, a_data_file_in_the_working_folder);
    tcase_add_test(tests, missing_files_are_named);
    tcase_add_test(tests, faults_are_named);
}
