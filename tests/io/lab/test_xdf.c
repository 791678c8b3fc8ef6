#include "io/lab/lab.h"

enum {
    CHANNELS = 3,
    CHUNK_FRAMES = 50
};

static void put_header(content *file, int stream, const char *name, const char *type,
                       const char *format, double rate) {
    content xml = {0};
    put_text(&xml,
             "<?xml version=\"1.0\"?><info><name>%s</name><type>%s</type><channel_count>%d"
             "</channel_count><nominal_srate>%g</nominal_srate><channel_format>%s</channel_format>"
             "<desc><cap><name>other</name></cap><channels><channel><label> C&amp;z </label>"
             "<unit>\xB5V</unit><location><label>x</label></location></channel>"
             "<channel><label>Pz</label><unit>millivolts</unit><type>EEG</type></channel>"
             "<channel><label>D1</label><type>Trigger</type></channel></channels></desc></info>",
             name, type, strcmp(type, "Markers") == 0 ? 1 : CHANNELS, rate, format);
    put_xdf_chunk(file, 2, stream, &xml);
}

/* The chunk's first frame has a stamp, and the others one if `step` is not 0. */
static void put_frames(content *file, int stream, const char *type, size_t first, double stamp,
                       double step) {
    content body = {0};
    put_text(&body, "\1%c", CHUNK_FRAMES);
    for (size_t i = 0; i < CHUNK_FRAMES; i++) {
        int has_stamp = i == 0 || step != 0;
        put_number(&body, "<u1", 8 * has_stamp);
        if (has_stamp) {
            put_number(&body, "<f8", stamp + (double)i * step);
        }
        for (size_t channel = 0; channel < CHANNELS; channel++) {
            put_number(&body, type, stored(first + i, channel));
        }
    }
    put_xdf_chunk(file, 3, stream, &body);
}

/* A NULL text stands for the code 1234567. */
static void put_marker(content *file, int stream, double stamp, const char *text) {
    content body = {0};
    put_text(&body, "\1\1\10");
    put_number(&body, "<f8", stamp);
    if (text) {
        put_text(&body, "\1%c%s", (int)strlen(text), text);
    } else {
        put_number(&body, "<i4", 1234567);
    }
    put_xdf_chunk(file, 3, stream, &body);
}

static void put_offset(content *file, int stream, double time, double value) {
    content body = {0};
    put_number(&body, "<f8", time);
    put_number(&body, "<f8", value);
    put_xdf_chunk(file, 4, stream, &body);
}

static void put_boundary(content *file) {
    put_bytes(file, "\1\x12\5\0\x43\xA5\x46\xDC\xCB\xF5\x41\x0F\xB3\x0E\xD5\x46\x73\x83\xCB\xE4",
              20);
}

static const char *const TYPES[][2] = {{"int8", "<i1"},  {"int16", "<i2"},   {"int32", "<i4"},
                                       {"int64", "<i8"}, {"float32", "<f4"}, {"double64", "<f8"}};

START_TEST(each_type) {
    content file = {0};
    put_header(&file, 7, "Amp", "EEG", TYPES[_i][0], 100);
    for (size_t first = 0; first < 25000; first += CHUNK_FRAMES) {
        put_frames(&file, 7, TYPES[_i][1], first, 5 + (double)first / 100, 0);
    }
    recording loaded = load(save(&file), (reading){0});
    ck_assert_uint_eq(loaded.channels, 2);
    ck_assert(fcovcp_reader_rate(loaded.reader, 0) == 100 && loaded.gaps == 0);
    check_channel(&loaded, 0, "C&z", "uV");
    check_samples(&loaded, 0, 0, 25000, 1);
    check_samples(&loaded, 1, 1, 25000, 1000);
    unload(&loaded);
}
END_TEST

/* The recorder's clock runs from 1000. The amplifier's computer is 900 s behind and drifts, and
 * after 30 s it restarts for 20 s and repeats the same readings. The markers come from a third. */
START_TEST(clocks_are_joined_across_a_reset) {
    content file = {0};
    put_header(&file, 1, "Amp", "EEG", "int16", 100);
    put_header(&file, 2, "Task", "Markers", "string", 0);
    put_header(&file, 3, "Codes", "Markers", "int32", 0);
    for (size_t first = 0; first < 6000; first += CHUNK_FRAMES) {
        double own = 100 + (double)(first % 3000) / 100;
        put_frames(&file, 1, "<i2", first, own, 0.01);
        if (first % 500 == 250) {
            double outlier = first == 1250 ? 7 : 0;
            put_offset(&file, 1, own, (first < 3000 ? 900 + 1e-5 * (own - 100) : 950) + outlier);
            put_offset(&file, 2, 5000 + (double)first / 100, -4000);
        }
    }
    put_marker(&file, 2, 5000, "start");
    put_marker(&file, 2, 5060, "after");
    put_marker(&file, 3, 1055, NULL);
    recording loaded = load(save(&file), (reading){0});
    check_samples(&loaded, 0, 0, 6000, 1);
    ck_assert(fcovcp_reader_rate(loaded.reader, 0) == 100 && loaded.gaps == 1);
    check_gap(&loaded, 0, 3000, 50);
    check_marker(&loaded, 0, 0, 0, "start");
    check_marker(&loaded, 1, 55, 0, "1234567");
    check_marker(&loaded, 2, 60, 0, "after");
    ASSERT_NOTE(loaded, "clock was reset");
    unload(&loaded);
}
END_TEST

START_TEST(jitter_is_no_gap_but_a_dropout_is) {
    double *noise = new_normals(400, 1);
    content file = {0};
    put_header(&file, 1, "Amp", "EEG", "int16", 500);
    for (size_t i = 0; i < 400; i++) {
        /* Chunks 100 to 104 are held up and come at once, and 5 s are lost before chunk 300. */
        double due = 0.1 * (double)(i >= 100 && i < 105 ? 105 : i) + 5 * (i >= 300);
        put_frames(&file, 1, "<i2", i * CHUNK_FRAMES, due + 0.01 * noise[i], _i ? 0.002 : 0);
    }
    free(noise);
    const char *path = save(&file);
    recording loaded = load(path, (reading){0});
    ck_assert(fcovcp_reader_rate(loaded.reader, 0) == 500);
    ck_assert_uint_eq(loaded.gaps, 1);
    ck_assert_uint_eq(loaded.gap_samples[0], 15000);
    ASSERT_CLOSE(loaded.gap_times[0], 35, 0.05);
    unload(&loaded);
    loaded = load(path, (reading){.ignore_times = 1});
    ck_assert_uint_eq(loaded.gaps, 0);
    unload(&loaded);
}
END_TEST

START_TEST(the_stamps_give_a_rate_that_is_absent_or_wrong) {
    content file = {0};
    put_header(&file, 1, "Amp", "EEG", "int16", _i ? 100 : 0);
    for (size_t first = 0; first < 1000; first += CHUNK_FRAMES) {
        put_frames(&file, 1, "<i2", first, (double)first / 125, 0.008);
    }
    recording loaded = load(save(&file), (reading){0});
    ck_assert(fcovcp_reader_rate(loaded.reader, 0) == 125 && loaded.gaps == 0);
    ck_assert_int_eq(has_note(loaded.reader, "states 100 Hz"), _i);
    unload(&loaded);
}
END_TEST

START_TEST(stamps_that_go_back_or_stand_still) {
    content file = {0};
    put_header(&file, 1, "Amp", "EEG", "int16", 100);
    put_frames(&file, 1, "<i2", 0, 500, 0);
    put_frames(&file, 1, "<i2", CHUNK_FRAMES, 3, 0);
    recording loaded = load(save(&file), (reading){0});
    check_gap(&loaded, 0, CHUNK_FRAMES, 0.5);
    ASSERT_NOTE(loaded, "go back at sample 50");
    unload(&loaded);
    put_header(&file, 1, "Amp", "EEG", "int16", 0);
    put_frames(&file, 1, "<i2", 0, 500, 0);
    const char *path = save(&file);
    ASSERT_REFUSED(path, FCOVCP_ERROR_FORMAT, "give no rate");
    ASSERT_OK(try_to_load(path, (reading){.rate = 10}));
}
END_TEST

static void check_length(const char *path, const char *stream, size_t frames) {
    recording loaded = load(path, (reading){.stream = stream});
    check_samples(&loaded, 0, 0, frames, 1);
    unload(&loaded);
}

START_TEST(streams_are_chosen) {
    content file = {0};
    put_header(&file, 1, "Silent", "EEG", "int16", 100);
    put_header(&file, 2, "Amp motion", "Accelerometer", "int16", 100);
    put_header(&file, 3, "Amp", "EEG", "int16", 100);
    put_header(&file, 4, "Second", _i ? "EEG" : "Gaze", "int16", 100);
    put_header(&file, 5, "Odd", "EEG", "int13", 100);
    for (int stream = 2; stream <= 4; stream++) {
        for (size_t i = 0; i < (size_t)stream; i++) {
            put_frames(&file, stream, "<i2", i * CHUNK_FRAMES, 0.5 * (double)i, 0);
        }
    }
    save_as("run/a.xdf", &file);
    check_length("run", "Amp", 150);
    check_length("run/a.xdf", "accelerometer", 100);
    check_length("run/a.xdf", "Sec", 200);
    if (_i) {
        ASSERT_REFUSED("run/a.xdf", FCOVCP_ERROR_ARGUMENT, "\"Second\"");
    } else {
        check_length("run/a.xdf", NULL, 150);
    }
}
END_TEST

START_TEST(a_cut_file_gives_its_whole_samples) {
    content whole = {0};
    put_header(&whole, 1, "Amp", "EEG", "int16", 100);
    put_frames(&whole, 1, "<i2", 0, 0, 0);
    const size_t first_end = whole.size;
    put_frames(&whole, 1, "<i2", CHUNK_FRAMES, 0.5, 0);
    for (size_t size = first_end + 1; size < first_end + 60; size++) {
        content file = {0};
        put_bytes(&file, whole.bytes, size);
        save_as("a.xdf", &file);
        recording loaded = load("a.xdf", (reading){0});
        /* The chunk's head and its stamp take 21 bytes, and a sample 7. */
        size_t more = size < first_end + 21 ? 0 : (size - first_end - 21) / 7;
        check_samples(&loaded, 0, 0, CHUNK_FRAMES + more, 1);
        ASSERT_NOTE(loaded, "cut short");
        unload(&loaded);
    }
    free(whole.bytes);
}
END_TEST

START_TEST(reading_goes_on_after_damage) {
    content file = {0};
    put_header(&file, 1, "Amp", "EEG", "int16", 100);
    put_frames(&file, 1, "<i2", 0, 0, 0);
    size_t spoilt = file.size;
    put_frames(&file, 1, "<i2", 999, 0.5, 0);
    put_boundary(&file);
    put_frames(&file, 1, "<i2", CHUNK_FRAMES, 1, 0);
    /* The size of the chunk's length, the length's last byte, or the size of the first stamp. */
    file.bytes[spoilt + (size_t[]){0, 4, 13}[_i]] = 99;
    recording loaded = load(save(&file), (reading){0});
    check_samples(&loaded, 0, 0, (size_t)2 * CHUNK_FRAMES, 1);
    check_gap(&loaded, 0, CHUNK_FRAMES, 1);
    ASSERT_NOTE(loaded, "damaged");
    unload(&loaded);
}
END_TEST

START_TEST(faults_are_named) {
    content file = {0};
    put_header(&file, 1, "Task", "Markers", "string", 0);
    ASSERT_REFUSED(save(&file), FCOVCP_ERROR_FORMAT, "no readable stream of signals");
    put_header(&file, 1, "Amp", "EEG", "int16", 100);
    ASSERT_REFUSED(save(&file), FCOVCP_ERROR_FORMAT, "no samples");
#ifndef _WIN32
    put_header(&file, 1, "Amp", "EEG", "int16", 100);
    ASSERT_REFUSED(pipe_of(&file), FCOVCP_ERROR_FILE, "name the file");
#endif
    content xml = {0};
    put_text(&xml, "<!DOCTYPE info [<!ENTITY n \"3\">]><info><channel_count>&n;</channel_count>"
                   "<nominal_srate>1</nominal_srate><channel_format>int16</channel_format></info>");
    put_xdf_chunk(&file, 2, 1, &xml);
    put_frames(&file, 1, "<i2", 0, 0, 0);
    ASSERT_REFUSED(save(&file), FCOVCP_ERROR_FORMAT, "no readable stream of signals");
}
END_TEST

TEST_SUITE(xdf) {
    run_in_folders(tests);
    tcase_add_loop_test(tests, each_type, 0, COUNT_OF(TYPES));
    tcase_add_test(tests, clocks_are_joined_across_a_reset);
    tcase_add_loop_test(tests, jitter_is_no_gap_but_a_dropout_is, 0, 2);
    tcase_add_loop_test(tests, the_stamps_give_a_rate_that_is_absent_or_wrong, 0, 2);
    tcase_add_test(tests, stamps_that_go_back_or_stand_still);
    tcase_add_loop_test(tests, streams_are_chosen, 0, 2);
    tcase_add_test(tests, a_cut_file_gives_its_whole_samples);
    tcase_add_loop_test(tests, reading_goes_on_after_damage, 0, 3);
    tcase_add_test(tests, faults_are_named);
}
