#include "robust/jobs.h"

#include "io/lab/examples.h"
#include "io/report/folder.h"

#include <pthread.h>
#include <unistd.h>

/* The interval is most of a small job's work, so only a few have one. */
const job JOBS[] = {
    {use_bases, ""},
    {use_fft, ""},
    {use_stages, ""},
    {use_null, ""},
    {use_sim, ""},
    {detect_recording, "refine=on outliers=cap detrend=linear"},
    {detect_recording, "multiple=on min-segment=10"},
    {detect_recording, "interval=off band=full"},
    {detect_recording, "interval=off cube-root=on outliers=drop route=gram bandwidth=3"},
    {detect_recording, "interval=off joint=on whiten=on components=3"},
    {detect_recording, "interval=off target=trace weight=0.5 statistic=integral"},
    {detect_recording, "interval=off target=eigenvalues"},
    {detect_recording, "interval=off null=bootstrap"},
    {detect_recording, "interval=off null=permutation"},
    {detect_recording, "interval=off remove-mean-change=on tolerance=0.1 law=grid"},
    {detect_curves, "eigenfunctions=2"},
    {detect_in_pieces, "interval=off missing=fit cube-root=on"},
    {scan_recording, "band=4:7"},
    {scan_in_pieces, ""},
    {follow_stream, "interval=off detrend=linear"},
    {monitor_stream, ""},
    {monitor_stream, "whiten=on components=2 outliers=cap"},
    {watch_stream, "band=4:7"},
    {read_file, "recording.csv"},
    {read_file, "recording.npy"},
    {read_file, "recording.edf"},
    {read_file, "recording.raw"},
    {read_samples, "lab.vhdr"},
    {read_samples, "lab.lf.meta"},
    {read_samples, "lab"},
#ifdef FCP_HAVE_EXPAT
    {read_samples, "lab.xdf"},
#endif
#ifdef FCP_HAVE_MATIO
    {read_samples, "lab.mat"},
#endif
    {monitor_file, "recording.edf"},
    {write_reports, "eigenfunctions=1"},
    {scan_file, "recording.edf"},
    {write_timelines, ""},
    {write_frames, "frames.csv"},
    {write_frames, "frames.npy"},
};
const int JOB_COUNT = (int)COUNT_OF(JOBS);

static double samples[JOB_SAMPLES];

static void make_input(void) {
    double *noise = new_normals(JOB_SAMPLES, 1);
    for (size_t i = 0; i < JOB_SAMPLES; i++) {
        samples[i] = noise[i] * (i < JOB_SAMPLES / 2 ? 1 : 3);
    }
    free(noise);
    /* So that Jansson's allocations fail too. */
    json_set_alloc_funcs(malloc, free);
    write_recordings();
    write_lab_examples((example){samples, (size_t)10 * JOB_RATE, JOB_CHANNELS, JOB_RATE});
#ifdef DECODER_PATH
    ck_assert_int_eq(setenv("FCOVCP_DECODER", DECODER_PATH, 1), 0);
#endif
}

void prepare_jobs(TCase *tests) {
    run_in_folders(tests);
    tcase_add_checked_fixture(tests, make_input, NULL);
}

const double *job_samples(void) {
    return samples;
}

fcovcp_options *job_options(const char *settings) {
    fcovcp_options *options = NULL;
    STEP_INTO(options, fcovcp_options_create(&options));
    STEP(fcovcp_options_add_band(options, NULL, 1, 2));
    STEP(fcovcp_options_set_replicates(options, JOB_REPLICATES));
    STEP(fcovcp_options_set_min_duration(options, 10));
    STEP(fcovcp_options_set_threads(options, 2));
    STEP(fcovcp_options_set_progress(options, faulty_progress, NULL));
    char name[32];
    char text[32];
    for (int used = 0; sscanf(settings, " %31[^=]=%31s%n", name, text, &used) == 2;
         settings += used) {
        STEP(fcovcp_options_set_from_text(options, name, text));
    }
    return options;
}

double digest_values(const double *values, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        sum += values[i] * (2 + sin((double)i));
    }
    return sum;
}

double digest_results(const fcovcp_results *results) {
    double sum = 0;
    for (size_t i = 0; i < fcovcp_results_count(results); i++) {
        const fcovcp_result *result = fcovcp_results_at(results, i);
        const fcovcp_change *change = fcovcp_result_change(result);
        ck_assert_msg(change, "result %zu: %s", i, fcovcp_result_error(result));
        size_t first = 0;
        size_t last = 0;
        /* Without an interval they stay 0. */
        (void)fcovcp_change_interval(change, &first, &last);
        const double found[] = {
            fcovcp_result_statistic(result),
            fcovcp_result_critical_value(result),
            fcovcp_result_p_adjusted(result),
            fcovcp_change_time(change),
            fcovcp_change_power_share(change),
            (double)first,
            (double)last,
            (double)fcovcp_result_change_count(result),
            (double)fcovcp_result_warning_count(result),
        };
        sum += digest_values(found, COUNT_OF(found));
    }
    return sum;
}

void run_on_threads(size_t count, void *(*work)(void *unused)) {
    pthread_t *threads = calloc(count, sizeof *threads);
    ck_assert_ptr_nonnull(threads);
    for (size_t i = 0; i < count; i++) {
        ck_assert_int_eq(pthread_create(&threads[i], NULL, work, NULL), 0);
    }
    for (size_t i = 0; i < count; i++) {
        ck_assert_int_eq(pthread_join(threads[i], NULL), 0);
    }
    free(threads);
}

/* The lowest free one, which rises if one leaks. */
static int free_descriptor(void) {
    const int descriptor = dup(STDOUT_FILENO);
    close(descriptor);
    return descriptor;
}

long fail_in_turn(const job *task, fault_kind kind) {
    const double expected = task->run(task->settings);
    const size_t files = count_files();
    const int descriptor = free_descriptor();
    for (long place = 0;; place++) {
        const long blocks = live_blocks();
        plan_fault(kind, place);
        const double digest = task->run(task->settings);
        const int happened = end_fault();
        const long leaked = live_blocks() - blocks;
        ck_assert_msg(leaked == 0, "fault %ld leaks %ld blocks", place, leaked);
        ck_assert_msg(fabs(digest - expected) <= 1e-9 * fabs(expected),
                      "fault %ld turns %.17g into %.17g", place, expected, digest);
        ck_assert_uint_eq(count_files(), files);
        ck_assert_int_eq(free_descriptor(), descriptor);
        if (!happened) {
            return place;
        }
    }
}
