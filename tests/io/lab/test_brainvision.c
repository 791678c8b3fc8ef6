#include "io/lab/lab.h"

#include <stdio.h>
#include <unistd.h>

enum {
    CHANNELS = 3,
    /* More than a block holds. */
    FRAMES = 25000
};

/* A key counts where it first stands, so those in `first` replace the usual ones. */
static void write_header(const char *path, const char *first) {
    content file = {0};
    put_text(&file, "Brain Vision Data Exchange Header File Version 1.0\r\n; a=b\r\n");
    put_text(&file, "[Common Infos]\r\n%s\r\n", first);
    put_text(&file, "[Common infos]\r\nDataFile=a.eeg\r\nDataFormat=BINARY\r\n"
                    "NumberOfChannels=3\r\nSamplingInterval=4000\r\n"
                    "[Channel Infos]\r\nCh2=C\\1z,,0.5,mV\r\nCh1=Fp 1,,,\r\nCh3=GSR,,2,\xB5S\r\n"
                    "[Coordinates]\r\nCh1=1,-92,-72\r\n");
    save_as(path, &file);
}

static void write_data(const char *path, size_t frames) {
    content data = stored_frames("<i2", frames, CHANNELS);
    save_as(path, &data);
}

static void check_all(const char *path, size_t frames) {
    recording loaded = load(path, (reading){0});
    ck_assert_uint_eq(loaded.channels, CHANNELS);
    ck_assert(fcovcp_reader_rate(loaded.reader, 0) == 250);
    check_channel(&loaded, 0, "Fp 1", "uV");
    check_channel(&loaded, 1, "C,z", "uV");
    check_channel(&loaded, 2, "GSR", "\xC2\xB5S");
    check_samples(&loaded, 0, 0, frames, 1);
    check_samples(&loaded, 1, 1, frames, 500);
    check_samples(&loaded, 2, 2, frames, 2);
    unload(&loaded);
}

static const char *const TYPES[][2] = {
    {"INT_16", "<i2"},        {"UINT_16", "<u2"},       {"INT_32", "<i4"},
    {"IEEE_FLOAT_32", "<f4"}, {"IEEE_FLOAT_64", "<f8"}, {"INT_16\nUseBigEndianOrder=YES", ">i2"},
};

START_TEST(each_type_in_each_orientation) {
    const int is_vectorized = _i % 2;
    char keys[200];
    (void)snprintf(keys, sizeof keys,
                   "DataOrientation=%s\n[Binary Infos]\nDataOffset=5\nTrailerSize=7\n"
                   "BinaryFormat=%s",
                   is_vectorized ? "VECTORIZED" : "MULTIPLEXED", TYPES[_i / 2][0]);
    write_header("a.vhdr", keys);
    content data = {0};
    put_text(&data, "start");
    for (size_t i = 0; i < (size_t)FRAMES * CHANNELS; i++) {
        put_number(&data, TYPES[_i / 2][1],
                   is_vectorized ? stored(i % FRAMES, i / FRAMES)
                                 : stored(i / CHANNELS, i % CHANNELS));
    }
    put_text(&data, "the end");
    save_as("a.eeg", &data);
    check_all("a.vhdr", FRAMES);
}
END_TEST

START_TEST(signs_follow_the_type) {
    save_text_as("a.eeg", "\xFF\xFF\xFF\xFF\xFF\xFF");
    write_header("a.vhdr", _i ? "[Binary Infos]\nBinaryFormat=UINT_16" : "");
    recording loaded = load("a.vhdr", (reading){0});
    ck_assert(loaded.samples[0][0] == (_i ? 65535 : -1));
    unload(&loaded);
}
END_TEST

START_TEST(text_with_a_line_for_each_frame) {
    write_header("a.vhdr", "DataFile=a.txt\nDataFormat=ASCII\n[ASCII Infos]\nDecimalSymbol=,\n"
                           "SkipLines=1\nSkipColumns=1");
    content data = {0};
    put_text(&data, "Time Fp1 Cz GSR\r\n");
    for (size_t i = 0; i < FRAMES; i++) {
        put_text(&data, " %zu  %g,0\t%g %g,00 \r\n", i, stored(i, 0), stored(i, 1), stored(i, 2));
    }
    put_text(&data, "9 1");
    save_as("a.txt", &data);
    check_all("a.vhdr", FRAMES);
    check_all("a.txt", FRAMES);
    save_text_as("a.txt", "-\n0 1 2 3\n1 1 2\n2 1 2 3\n");
    ASSERT_REFUSED("a.vhdr", FCOVCP_ERROR_FORMAT, "row 2 of its data file has 3 columns");
    save_text_as("a.txt", "-\n0 1 2.5 3\n");
    ASSERT_REFUSED("a.vhdr", FCOVCP_ERROR_FORMAT, "\"2.5\" for a number");
}
END_TEST

START_TEST(text_with_a_line_for_each_channel) {
    static const char *const labels[] = {"Fp 1", "Cz", "GSR"};
    write_header("a.vhdr", "DataFormat=ASCII\nDataOrientation=VECTORIZED\n[ASCII Infos]\n"
                           "SkipColumns=1");
    content data = {0};
    for (size_t channel = 0; channel < CHANNELS; channel++) {
        put_text(&data, "%s", labels[channel]);
        for (size_t i = 0; i < FRAMES; i++) {
            put_text(&data, " %.2f", stored(i, channel));
        }
        put_text(&data, "\n");
    }
    save_as("a.eeg", &data);
    check_all("a.vhdr", FRAMES);
    save_text_as("a.eeg", "a 1 2\nb 1 2\nc 1\n");
    ASSERT_REFUSED("a.vhdr", FCOVCP_ERROR_FORMAT, "1 samples of channel 2, and 2 of channel 0");
}
END_TEST

static const char MARKERS[] = "Brain Vision Data Exchange Marker File, Version 1.0\n"
                              "[Marker Infos]\n"
                              "Mk1=New Segment,,1,1,0,20241231235958000000\n"
                              "Mk2=Comment,Ger\xE4usch\\1 laut,751,125,0\n"
                              "Mk3=New Segment,,901,1,0,00000000000000000000\n"
                              "Mk4=New Segment,,501,1,0,20250101000010500000\n"
                              "Mk5=Stimulus,S  4,251,0,0\n";

START_TEST(new_segments_are_gaps) {
    write_header("a.vhdr", "MarkerFile=a.vmrk");
    write_data("a.eeg", 1000);
    save_text_as("a.vmrk", MARKERS);
    recording loaded = load("a.vhdr", (reading){0});
    ck_assert_uint_eq(loaded.gaps, 2);
    check_gap(&loaded, 0, 500, 12.5);
    check_gap(&loaded, 1, 900, 14.1);
    check_samples(&loaded, 0, 0, 1000, 1);
    ck_assert_uint_eq(fcovcp_reader_annotation_count(loaded.reader), 4);
    check_marker(&loaded, 0, 1, 0, "Stimulus/S  4");
    check_marker(&loaded, 2, 13.5, 0.5, "Comment/Ger\xC3\xA4usch, laut");
    unload(&loaded);

    loaded = load("a.vmrk", (reading){.ignore_times = 1});
    ck_assert_uint_eq(loaded.gaps, 0);
    check_marker(&loaded, 2, 3, 0.5, "Comment/Ger\xC3\xA4usch, laut");
    unload(&loaded);
}
END_TEST

START_TEST(segments_of_one_length_are_trials) {
    write_header("a.vhdr",
                 "MarkerFile=a.vmrk\nSegmentationType=MARKERBASED\nSegmentDataPoints=100");
    write_data("a.eeg", 1030);
    save_text_as("a.vmrk", MARKERS);
    recording loaded = load("a.vhdr", (reading){0});
    ASSERT_CLOSE(fcovcp_reader_epoch_length(loaded.reader), 0.4, 1e-12);
    ck_assert_uint_eq(loaded.gaps, 0);
    check_samples(&loaded, 0, 0, 1000, 1);
    ASSERT_NOTE(loaded, "last trial is cut");
    unload(&loaded);
}
END_TEST

START_TEST(any_of_its_names_opens_it) {
    write_header("run/a.vhdr", "");
    write_data("run/a.eeg", 10);
    check_all("run/a.eeg", 10);
    check_all("run", 10);
    ck_assert(rename("run/a.vhdr", "run/b.vhdr") == 0 && rename("run/a.eeg", "run/b.eeg") == 0);
    check_all("run/b.vhdr", 10);
    write_header("run/b.vhdr", "DataFile=C:\\Vision\\Raw\\M\xFCller.eeg");
    write_data("run/M\xC3\xBCller.eeg", 12);
    check_all("run/b.vhdr", 12);
    ASSERT_REFUSED("run/b.eeg", FCOVCP_ERROR_FORMAT, "describes another file");
    write_header("run/c.vhdr", "DataFile=below\\c.eeg");
    write_data("run/below/c.eeg", 7);
    check_all("run/c.vhdr", 7);
    ASSERT_REFUSED("run", FCOVCP_ERROR_ARGUMENT, "c.vhdr");
}
END_TEST

START_TEST(names_in_capitals) {
    write_header("run/A.VHDR", "");
    write_data("run/A.EEG", 10);
    check_all("run/A.VHDR", 10);
    check_all("run/A.EEG", 10);
    check_all("run", 10);
}
END_TEST

START_TEST(a_folder_lists_the_other_formats_in_it) {
    write_header("run/a.vhdr", "");
    write_data("run/a.eeg", 10);
    save_text_as("run/export.edf", "0       ");
    save_text_as("run/trials.mat", "");
    recording loaded = load("run", (reading){0});
    ASSERT_NOTE(loaded,
                "\"a.vhdr\" is read; `stream` chooses among 0 \"a.vhdr\", 1 \"export.edf\"");
    unload(&loaded);
    ASSERT_FAILS(try_to_load("run", (reading){.stream = "edf"}), FCOVCP_ERROR_FORMAT, "EDF header");
}
END_TEST

START_TEST(a_header_saved_as_utf16) {
    write_header("a.vhdr", "");
    write_data("a.eeg", 10);
    content narrow = content_of("a.vhdr");
    content wide = {0};
    put_number(&wide, "<u2", 0xFEFF);
    for (size_t i = 0; i < narrow.size; i++) {
        put_number(&wide, "<u2", (unsigned char)narrow.bytes[i]);
    }
    free(narrow.bytes);
    save_as("a.vhdr", &wide);
    check_all("a.vhdr", 10);
}
END_TEST

START_TEST(missing_files_are_named) {
    write_header("a.vhdr", "MarkerFile=a.vmrk\nDataPoints=20");
    ASSERT_REFUSED("a.vhdr", FCOVCP_ERROR_FILE, "a.eeg is missing");
    write_data("a.eeg", 10);
    recording loaded = load("a.vhdr", (reading){0});
    ASSERT_NOTE(loaded, "a.vmrk is missing");
    ASSERT_NOTE(loaded, "says 20 samples and its data file holds 10");
    unload(&loaded);
    write_data("b.eeg", 10);
    ASSERT_REFUSED("b.eeg", FCOVCP_ERROR_FORMAT, "b.vhdr is missing");
    save_text_as("b.vmrk", MARKERS);
    ASSERT_REFUSED("b.vmrk", FCOVCP_ERROR_FILE, "b.vhdr is missing");
}
END_TEST

#ifndef _WIN32
START_TEST(a_pipe_has_no_folder) {
    write_header("a.vhdr", "");
    content header = content_of("a.vhdr");
    ASSERT_REFUSED(pipe_of(&header), FCOVCP_ERROR_FILE, "name the file");
}
END_TEST

START_TEST(a_link_must_not_lead_out_of_the_folder) {
    write_header("run/a.vhdr", "");
    write_data("running/a.eeg", 10);
    ck_assert_int_eq(symlink("../running/a.eeg", "run/a.eeg"), 0);
    ASSERT_REFUSED("run/a.vhdr", FCOVCP_ERROR_FORMAT, "a link that leads out");
    check_all("run/a.eeg", 10);
    write_data(".git/annex/objects/a.eeg", 11);
    ck_assert(remove("run/a.eeg") == 0 && symlink("../.git/annex/objects/a.eeg", "run/a.eeg") == 0);
    check_all("run/a.vhdr", 11);
}
END_TEST
#endif

static const char *const FAULTS[][2] = {
    {"DataFile=../a.eeg", "not in its own folder"},
    {"DataFile=/a.eeg", "not in its own folder"},
    {"MarkerFile=b\\..\\..\\a.vmrk", "not in its own folder"},
    {"DataFile=", "names no DataFile"},
    {"SamplingInterval=0", "SamplingInterval"},
    {"SamplingInterval=fast", "not a number"},
    {"NumberOfChannels=0", "NumberOfChannels"},
    {"NumberOfChannels=-3", "not a count"},
    {"DataType=FREQUENCYDOMAIN", "FREQUENCYDOMAIN"},
    {"DataOrientation=DIAGONAL", "MULTIPLEXED or VECTORIZED"},
    {"DataOrientation=VECTORIZED\nDataPoints=11", "cut short"},
    {"[Binary Infos]\nBinaryFormat=INT_12", "INT_12"},
    {"[Binary Infos]\nSegmentHeaderSize=4", "SegmentHeaderSize"},
    {"[Binary Infos]\nDataOffset=1000", "no samples"},
    {"NumberOfChannels=4\n[Channel Infos]\nCh4=Pz,,x", "scale of channel 3 (Pz)"},
};

START_TEST(faults_are_named) {
    write_data("a.eeg", 10);
    write_data("run/a.eeg", 10);
    write_header("run/a.vhdr", FAULTS[_i][0]);
    ASSERT_REFUSED("run/a.vhdr", FCOVCP_ERROR_FORMAT, FAULTS[_i][1]);
}
END_TEST

TEST_SUITE(brainvision) {
    run_in_folders(tests);
    tcase_add_loop_test(tests, each_type_in_each_orientation, 0, 2 * COUNT_OF(TYPES));
    tcase_add_loop_test(tests, signs_follow_the_type, 0, 2);
    tcase_add_test(tests, text_with_a_line_for_each_frame);
    tcase_add_test(tests, text_with_a_line_for_each_channel);
    tcase_add_test(tests, new_segments_are_gaps);
    tcase_add_test(tests, segments_of_one_length_are_trials);
    tcase_add_test(tests, any_of_its_names_opens_it);
    tcase_add_test(tests, names_in_capitals);
    tcase_add_test(tests, a_folder_lists_the_other_formats_in_it);
    tcase_add_test(tests, a_header_saved_as_utf16);
    tcase_add_test(tests, missing_files_are_named);
#ifndef _WIN32
    tcase_add_test(tests, a_pipe_has_no_folder);
    tcase_add_test(tests, a_link_must_not_lead_out_of_the_folder);
#endif
    tcase_add_loop_test(tests, faults_are_named, 0, COUNT_OF(FAULTS));
}
