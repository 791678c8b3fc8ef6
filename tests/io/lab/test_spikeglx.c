#include "io/lab/lab.h"

#include <stdio.h>

/* A key counts where it first stands, so those in `first` replace the usual ones. */
static void write_probe(const char *stem, const char *first, size_t frames) {
    char path[200];
    content file = {0};
    put_text(&file, "%s\r\n", first);
    put_text(&file, "acqApLfSy=4,4,1\r\nsnsApLfSy=0,2,1\r\nsnsSaveChanSubset=5,7:8\r\n"
                    "nSavedChans=3\r\nimAiRangeMax=0.6\r\nimSampRate=2500.0325532900833\r\n"
                    "typeThis=imec\r\nimDatPrb_type=0\r\n~imroTbl=(0,4)(0 0 0 500 250 1)"
                    "(1 0 0 1000 125 1)(2 0 0 500 250 1)(3 0 0 2000 50 1)\r\n");
    put_text(&file, "fileSizeBytes=%zu\r\n", 6 * frames);
    (void)snprintf(path, sizeof path, "%s.meta", stem);
    save_as(path, &file);
    file = stored_frames("<i2", frames, 3);
    (void)snprintf(path, sizeof path, "%s.bin", stem);
    save_as(path, &file);
}

/* Microvolts for one step, as SpikeGLX's own guide to its metadata gives them. */
static const struct {
    const char *keys;
    const char *label;
    double steps[2];
} PROBES[] = {
    {"", "LF1", {9.375, 23.4375}},
    {"snsApLfSy=2,0,1\nsnsSaveChanSubset=0:1,8\n~snsChanMap=(4,4,1)(AP0;0:1)(AP1;1:0)(SY0;8:8)",
     "AP0",
     {2.34375, 1.171875}},
    {"imDatPrb_type=1110\n~imroTbl=(1110,2,0,500,125,1)(0 0 0)", "LF1", {9.375, 9.375}},
    {"imDatPrb_type=24\nimAiRangeMax=0.5\nacqApLfSy=2,0,1\nsnsApLfSy=2,0,1\nsnsSaveChanSubset=all",
     "AP0",
     {0.762939453125, 0.762939453125}},
    {"imDatPrb_type=2013\nimAiRangeMax=0.62\nimMaxInt=2048\nimChan0apGain=100\nacqApLfSy=2,0,1\n"
     "snsSaveChanSubset=0:2",
     "LF0",
     {3.02734375, 3.02734375}},
};

START_TEST(gains_follow_the_probe) {
    write_probe("a.lf", PROBES[_i].keys, 30000);
    recording loaded = load("a.lf.bin", (reading){0});
    ck_assert_uint_eq(loaded.channels, 2);
    ck_assert(fcovcp_reader_rate(loaded.reader, 0) == 2500.0325532900833);
    check_channel(&loaded, 0, PROBES[_i].label, "uV");
    check_samples(&loaded, 0, 0, 30000, PROBES[_i].steps[0]);
    check_samples(&loaded, 1, 1, 30000, PROBES[_i].steps[1]);
    ck_assert_uint_eq(fcovcp_reader_annotation_count(loaded.reader), 0);
    unload(&loaded);
    loaded = load("a.lf.meta", (reading){.channels = {"SY0"}});
    check_samples(&loaded, 0, 2, 30000, 1);
    unload(&loaded);
}
END_TEST

START_TEST(digital_lines_are_markers) {
    save_text_as("a.nidq.meta",
                 "typeThis=nidq\nacqMnMaXaDw=1,1,1,1\nsnsMnMaXaDw=1,1,1,1\nnSavedChans=4\n"
                 "niAiRangeMax=5\nniMNGain=200\nniMAGain=10\nniSampRate=1000\nsyncNiChan=3\n"
                 "syncNiChanType=0\nsnsSaveChanSubset=all\nfileSizeBytes=160000\n"
                 "~snsChanMap=(1,1,1,1,1)(MN0C0;0:0)(MA0C0;1:1)(XA0;2:2)(XD0;3:3)\n");
    content data = {0};
    for (size_t i = 0; i < 20000; i++) {
        for (size_t channel = 0; channel < 3; channel++) {
            put_number(&data, "<i2", stored(i, channel));
        }
        /* Line 0 is high from the start, 3 is the sync pulse, and 15 spans two blocks. */
        put_number(&data, "<u2",
                   1 + 8 * (i / 500 % 2 == 1) + 4 * (i == 19000) + 32768 * (i >= 250 && i < 18000));
    }
    save_as("a.nidq.bin", &data);
    recording loaded = load(".", (reading){0});
    ck_assert_uint_eq(loaded.channels, 3);
    check_channel(&loaded, 0, "MN0C0", "uV");
    check_samples(&loaded, 0, 0, 20000, 5e6 / 32768 / 200);
    check_samples(&loaded, 1, 1, 20000, 5e6 / 32768 / 10);
    check_samples(&loaded, 2, 2, 20000, 5e6 / 32768);
    ck_assert_uint_eq(fcovcp_reader_annotation_count(loaded.reader), 2);
    check_marker(&loaded, 0, 0.25, 0, "XD0 line 15");
    check_marker(&loaded, 1, 19, 0, "XD0 line 2");
    unload(&loaded);
}
END_TEST

static size_t count_frames(fcovcp_reader *reader) {
    size_t frames = 0;
    ASSERT_OK(fcovcp_reader_rewind(reader));
    do {
        size_t count = 0;
        ASSERT_OK(fcovcp_reader_next(reader));
        (void)fcovcp_reader_samples(reader, 0, &count);
        frames += count;
    } while (!fcovcp_reader_at_end(reader));
    return frames;
}

START_TEST(a_growing_file_keeps_its_first_length) {
    write_probe("a.lf", "fileSizeBytes=", 100);
    content data = content_of("a.lf.bin");
    put_text(&data, "cut");
    save_as("a.lf.bin", &data);
    recording loaded = load("a.lf.meta", (reading){0});
    check_samples(&loaded, 0, 0, 100, 9.375);
    ASSERT_NOTE(loaded, "still being written");
    write_probe("a.lf", "", 300);
    ck_assert_uint_eq(count_frames(loaded.reader), 100);
    unload(&loaded);
}
END_TEST

START_TEST(a_folder_gives_its_lfp) {
    write_probe("run/run_imec0/run_t0.imec0.ap", PROBES[1].keys, 20);
    write_probe("run/run_imec0/run_t0.imec0.lf", "imErrFlags_IS_CT_SR_LK_PP_SY=1 3 0 0 0 0", 10);
    recording loaded = load("run", (reading){0});
    check_samples(&loaded, 0, 0, 10, 9.375);
    ASSERT_NOTE(loaded, "\"run_t0.imec0.lf\" is read");
    ASSERT_NOTE(loaded, "counted errors");
    unload(&loaded);
    loaded = load("run", (reading){.stream = "ap"});
    check_samples(&loaded, 0, 0, 20, 2.34375);
    unload(&loaded);
    write_probe("run/run_imec1/run_t0.imec1.lf", "", 30);
    ASSERT_REFUSED("run", FCOVCP_ERROR_ARGUMENT, "run_t0.imec1.lf");
    loaded = load("run", (reading){.stream = "imec1"});
    check_samples(&loaded, 0, 0, 30, 9.375);
    unload(&loaded);
    loaded = load("run", (reading){.stream = "imec0"});
    check_samples(&loaded, 0, 0, 10, 9.375);
    ASSERT_NOTE(loaded, "\"run_t0.imec0.lf\" is read");
    unload(&loaded);
}
END_TEST

START_TEST(missing_files_are_named) {
    write_probe("a.lf", "", 10);
    ck_assert_int_eq(rename("a.lf.bin", "b.lf.bin"), 0);
    ASSERT_REFUSED("a.lf.meta", FCOVCP_ERROR_FILE, "a.lf.bin is missing");
    ASSERT_REFUSED("b.lf.bin", FCOVCP_ERROR_FORMAT, "b.lf.meta is missing");
    save_text_as("a.lf.cbin", "x");
    ASSERT_REFUSED("a.lf.meta", FCOVCP_ERROR_FILE, "mtsdecomp");
}
END_TEST

static const char *const FAULTS[][2] = {
    {"typeThis=other", "imec, nidq or obx"},
    {"nSavedChans=4", "snsApLfSy counts 3"},
    {"snsApLfSy=a,b", "not a list of counts"},
    {"snsSaveChanSubset=5", "snsSaveChanSubset"},
    {"snsSaveChanSubset=8:5", "snsSaveChanSubset"},
    {"imAiRangeMax=0", "imAiRangeMax"},
    {"imSampRate=", "imSampRate"},
    {"~imroTbl=(0,4)(0 0 0 500 250 1)", "no gain for channel LF1"},
};

START_TEST(faults_are_named) {
    write_probe("a.lf", FAULTS[_i][0], 10);
    ASSERT_REFUSED("a.lf.meta", FCOVCP_ERROR_FORMAT, FAULTS[_i][1]);
}
END_TEST

TEST_SUITE(spikeglx) {
    run_in_folders(tests);
    tcase_add_loop_test(tests, gains_follow_the_probe, 0, COUNT_OF(PROBES));
    tcase_add_test(tests, digital_lines_are_markers);
    tcase_add_test(tests, a_growing_file_keeps_its_first_length);
    tcase_add_test(tests, a_folder_gives_its_lfp);
    tcase_add_test(tests, missing_files_are_named);
    tcase_add_loop_test(tests, faults_are_named, 0, COUNT_OF(FAULTS));
}
