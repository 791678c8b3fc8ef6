/* A recording gives the same analysis in every format, or an error that names the missing package.
 */
#include "io/lab/examples.h"

#include <fcovcp/fcovcp.h>
#include <fcovcp/io/analyse.h>

enum {
    RATE = 50,
    FRAMES = 60 * RATE
};

static const struct {
    const char *path;
    size_t markers;
    /* NULL if this build reads it. */
    const char *package;
} FILES[] = {
    {"lab.vhdr", 1, NULL},          {"lab.lf.bin", 0, NULL}, {"lab", 1, NULL},
#ifdef FCP_HAVE_EXPAT
    {"lab.xdf", 1, NULL},
#else
    {"lab.xdf", 1, "libexpat1-dev"},
#endif
#ifdef FCP_HAVE_MATIO
    {"lab.mat", 0, NULL},
#else
    {"bare.set", 0, "libmatio-dev"},
#endif
#ifndef FCP_HAVE_HDF5
    {"bare.nwb", 0, "libhdf5-dev"},
#endif
};

static fcovcp_results *analyse(const char *path, reading how, size_t markers) {
    fcovcp_reader *reader = NULL;
    fcovcp_options *options = NULL;
    fcovcp_results *results = NULL;
    ASSERT_OK(open_reader(path, how, &reader));
    ASSERT_OK(fcovcp_options_create(&options));
    ASSERT_OK(fcovcp_options_add_band(options, NULL, 4, 8));
    ASSERT_OK(fcovcp_reader_analyse(reader, options, &results));
    ck_assert_uint_eq(fcovcp_reader_annotation_count(reader), markers);
    fcovcp_options_destroy(options);
    fcovcp_reader_destroy(reader);
    return results;
}

START_TEST(each_format_gives_what_bare_frames_give) {
    double *samples = new_normals((size_t)2 * FRAMES, 1);
    for (size_t i = FRAMES; i < (size_t)2 * FRAMES; i += 2) {
        samples[i] *= 4;
    }
    write_lab_examples((example){samples, FRAMES, 2, RATE});
    free(samples);
    save_text_as("bare.set", "MATLAB 5.0");
    save_text_as("bare.nwb", "\x89HDF\r\n");
    if (FILES[_i].package) {
        ASSERT_REFUSED(FILES[_i].path, FCOVCP_ERROR_FORMAT, FILES[_i].package);
        return;
    }
    fcovcp_results *expected = analyse(
        "lab.eeg", (reading){.rate = RATE, .raw_type = FCOVCP_SAMPLE_INT16, .raw_channels = 2}, 0);
    fcovcp_results *found = analyse(FILES[_i].path, (reading){0}, FILES[_i].markers);
    ck_assert(fcovcp_result_p_value(fcovcp_results_at(found, 0)) < 0.05);
    ASSERT_CLOSE(fcovcp_change_time(fcovcp_result_change(fcovcp_results_at(found, 0))),
                 fcovcp_change_time(fcovcp_result_change(fcovcp_results_at(expected, 0))), 1e-9);
    for (size_t i = 0; i < 2; i++) {
        double p = fcovcp_result_p_value(fcovcp_results_at(expected, i));
        ASSERT_CLOSE(fcovcp_result_p_value(fcovcp_results_at(found, i)), p, 1e-6 * p);
    }
    fcovcp_results_destroy(expected);
    fcovcp_results_destroy(found);
}
END_TEST

TEST_SUITE(lab_same_answer) {
    run_in_folders(tests);
    tcase_add_loop_test(tests, each_format_gives_what_bare_frames_give, 0, COUNT_OF(FILES));
}
