/* The figures are those that MNE, Neo and pyxdf give. tests/peers compares every sample. */
#include "io/lab/lab.h"

static const struct {
    const char *path;
    size_t channels;
    double rate;
    size_t frames;
    double first;
    size_t markers;
} FILES[] = {
    {"formats/brainvision/test_NO.vhdr", 65, 5000, 2238, -427479.5, 0},
    {"formats/brainvision/testbva.dat", 32, 200, 2112, 0.3, 16},
    {"formats/brainvision/Analyzer_nV_Export.vhdr", 32, 500, 2, -9.59854, 1},
    {"formats/open_ephys", 16, 40000, 66438, 153.15, 0},
#ifdef FCP_HAVE_EXPAT
    {"formats/xdf/minimal.xdf", 3, 10, 9, 192, 9},
    {"formats/xdf/empty_streams.xdf", 1, 1, 10, 0, 1},
    {"formats/xdf/clock_resets.xdf", 8, 92.934, 27815, 0.14180787, 175},
#endif
#ifdef FCP_HAVE_MATIO
    {"formats/eeglab/test_raw_2021.set", 3, 128, 1281, -15.09065, 6},
    {"formats/eeglab/test_raw_chanloc.fdt", 61, 128, 385, 0, 2},
#endif
};

START_TEST(each_file) {
    recording loaded = load(data_path(FILES[_i].path), (reading){0});
    ck_assert_uint_eq(loaded.channels, FILES[_i].channels);
    ck_assert_uint_eq(loaded.counts[0], FILES[_i].frames);
    ASSERT_CLOSE(fcovcp_reader_rate(loaded.reader, 0), FILES[_i].rate, 1e-3 * FILES[_i].rate);
    ASSERT_CLOSE(loaded.samples[0][0], FILES[_i].first, 1e-6 * fabs(FILES[_i].first));
    ck_assert_uint_eq(fcovcp_reader_annotation_count(loaded.reader), FILES[_i].markers);
    ck_assert_uint_eq(loaded.gaps, strstr(FILES[_i].path, "resets") != NULL);
    if (loaded.gaps > 0) {
        ck_assert_uint_eq(loaded.gap_samples[0], 12876);
        ASSERT_CLOSE(loaded.gap_times[0], 411.687, 0.01);
    }
    unload(&loaded);
}
END_TEST

TEST_SUITE(lab_real_files) {
    if (have_data("lab_real_files")) {
        tcase_add_loop_test(tests, each_file, 0, COUNT_OF(FILES));
    }
}
