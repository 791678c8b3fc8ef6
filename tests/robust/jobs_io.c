#include "robust/jobs.h"

#include "core/error.h"
#include "io/report/folder.h"

#include <pthread.h>

enum {
    FILE_EPOCHS = 10,
    FILE_FRAMES = FILE_EPOCHS * JOB_RATE
};

static fcovcp_status next_frames(void *context, size_t count, double *frames) {
    const double **next = context;
    memcpy(frames, *next, count * JOB_CHANNELS * sizeof *frames);
    *next += count * JOB_CHANNELS;
    return FCOVCP_OK;
}

static fcovcp_status save_samples(const char *path) {
    const double *next = job_samples();
    return fcovcp_frames_save(next_frames, (void *)&next, FCOVCP_SAMPLE_DOUBLE, FILE_FRAMES,
                              JOB_CHANNELS, JOB_RATE, path);
}

/* EDF+ with one signal, and an annotation in each record. */
static void write_edf(FILE *file) {
    (void)fprintf(file, "%-8s%-80s%-80s%-8s%-8s%-8d%-44s%-8d%-8d%-4d", "0", "X X X X",
                  "Startdate X X X X", "01.01.20", "00.00.00", 3 * 256, "EDF+C", FILE_EPOCHS, 1, 2);
    (void)fprintf(file, "%-16s%-16s%160s%-8s%8s", "Cz", "EDF Annotations", "", "uV", "");
    for (int pair = 0; pair < 2; pair++) {
        (void)fprintf(file, "%-8d%-8d%-8d%-8d", -32768, -32768, 32767, 32767);
    }
    (void)fprintf(file, "%160s%-8d%-8d%64s", "", JOB_RATE, JOB_RATE, "");
    for (int record = 0; record < FILE_EPOCHS; record++) {
        char bytes[2][2 * JOB_RATE] = {{0}};
        for (int j = 0; j < JOB_RATE; j++) {
            bytes[0][2 * j + 1] = (char)lround(8 * job_samples()[(record * JOB_RATE + j) * 2]);
        }
        ck_assert_int_lt(
            snprintf(bytes[1], sizeof bytes[1], "+%d\x14\x14%c+%d\x14tone\x14", record, 0, record),
            sizeof bytes[1]);
        ck_assert_uint_eq(fwrite(bytes, sizeof bytes, 1, file), 1);
    }
}

void write_recordings(void) {
    ASSERT_OK(save_samples("recording.csv"));
    ASSERT_OK(save_samples("recording.npy"));
    FILE *edf = fopen("recording.edf", "wb");
    FILE *raw = fopen("recording.raw", "wb");
    ck_assert(edf && raw);
    write_edf(edf);
    ck_assert_uint_eq(fwrite(job_samples(), JOB_CHANNELS * sizeof(double), FILE_FRAMES, raw),
                      FILE_FRAMES);
    ck_assert(fclose(edf) == 0 && fclose(raw) == 0);
}

/* The file twice, so that there is a join. */
static fcovcp_reader *open_twice(const char *path) {
    fcovcp_reader_options *options = NULL;
    STEP_INTO(options, fcovcp_reader_options_create(&options));
    STEP(fcovcp_reader_options_set_rate(options, JOB_RATE));
    STEP(fcovcp_reader_options_set_from_text(options, "channels", "0"));
    if (strstr(path, ".raw")) {
        STEP(fcovcp_reader_options_set_raw(options, FCOVCP_SAMPLE_DOUBLE, JOB_CHANNELS));
    }
    const char *const paths[] = {path, path};
    fcovcp_reader *reader = NULL;
    STEP_INTO(reader, fcovcp_reader_create(options, paths, COUNT_OF(paths), &reader));
    fcovcp_reader_options_destroy(options);
    return reader;
}

/* A reader that has failed goes on only from its start, so the whole pass is one step. */
static fcovcp_status read_blocks(fcovcp_reader *reader, double *digest) {
    FCP_TRY(fcovcp_reader_rewind(reader));
    *digest = 0;
    do {
        FCP_TRY(fcovcp_reader_next(reader));
        size_t count = 0;
        const double *samples = fcovcp_reader_samples(reader, 0, &count);
        *digest += digest_values(samples, count) + fcovcp_reader_after_gap(reader);
    } while (!fcovcp_reader_at_end(reader));
    *digest += (double)(fcovcp_reader_annotation_count(reader) + fcovcp_reader_note_count(reader));
    return FCOVCP_OK;
}

double read_samples(const char *path) {
    fcovcp_reader *reader = NULL;
    STEP_INTO(reader, fcovcp_reader_create(NULL, &path, 1, &reader));
    double digest = 0;
    STEP(read_blocks(reader, &digest));
    fcovcp_reader_destroy(reader);
    return digest;
}

double read_file(const char *path) {
    fcovcp_reader *reader = open_twice(path);
    double digest = 0;
    STEP(read_blocks(reader, &digest));
    fcovcp_options *options = job_options("cube-root=on interval=off");
    fcovcp_results *results = NULL;
    STEP_INTO(results, fcovcp_reader_analyse(reader, options, &results));
    digest += digest_results(results);
    fcovcp_results_destroy(results);
    fcovcp_options_destroy(options);
    fcovcp_reader_destroy(reader);
    return digest;
}

fcovcp_status add_levels(void *context, const fcovcp_stream *stream, fcovcp_monitor *monitor) {
    if (context) {
        *(double *)context += fcovcp_watch_level(fcovcp_monitor_watch_at(monitor, 0)) +
                              (double)fcovcp_stream_epoch_count(stream);
    }
    return FCOVCP_OK;
}

static fcovcp_status monitor_from_start(fcovcp_reader *reader, const fcovcp_options *options,
                                        double *digest) {
    FCP_TRY(fcovcp_reader_rewind(reader));
    *digest = 0;
    return fcovcp_reader_monitor(reader, options, FCOVCP_MIN_TRAINING, FILE_EPOCHS, add_levels,
                                 digest);
}

double monitor_file(const char *path) {
    const char *const paths[] = {path, path, path};
    fcovcp_reader *reader = NULL;
    STEP_INTO(reader, fcovcp_reader_create(NULL, paths, COUNT_OF(paths), &reader));
    fcovcp_options *options = job_options("");
    double digest = 0;
    STEP(monitor_from_start(reader, options, &digest));
    fcovcp_options_destroy(options);
    fcovcp_reader_destroy(reader);
    return digest;
}

/* Jobs may run side by side in one folder. */
static void own_path(char path[64], const char *name) {
    (void)snprintf(path, 64, "%lx-%s", (unsigned long)pthread_self(), name);
}

fcovcp_status add_bytes(void *context, const char *text, size_t size) {
    for (size_t i = 0; context && i < size; i++) {
        *(double *)context += (unsigned char)text[i] * (double)(1 + i % 7);
    }
    return FCOVCP_OK;
}

/* Removes a file, and returns a digest of its bytes. */
static double take_file(const char *path) {
    size_t size = 0;
    char *bytes = get_file(path, &size);
    double digest = 0;
    add_bytes(&digest, bytes, size);
    free(bytes);
    ck_assert_int_eq(remove(path), 0);
    return digest;
}

static fcovcp_report *full_report(const fcovcp_options *options) {
    const double times[] = {0, 0.5};
    fcovcp_reader *reader = open_twice("recording.edf");
    ASSERT_OK(fcovcp_reader_next(reader));
    fcovcp_report *report = NULL;
    STEP_INTO(report, fcovcp_report_create(options, &report));
    STEP(fcovcp_report_add_input(report, "recording.edf"));
    STEP(fcovcp_report_add_setting(report, "rate", "16"));
    STEP(fcovcp_report_add_annotation(report, 1.5, 2, "tone"));
    STEP(fcovcp_report_add_reader(report, reader));
    STEP(fcovcp_report_set_surface_times(report, times, COUNT_OF(times)));
    STEP(fcovcp_report_set_reach(report, 2));
    fcovcp_reader_destroy(reader);
    return report;
}

double write_reports(const char *settings) {
    fcovcp_options *options = job_options(settings);
    STEP(fcovcp_options_set_keep_surfaces(options, 1));
    fcovcp_results *results = NULL;
    /* Not a step, since other jobs cover it. */
    ASSERT_OK(fcovcp_detect_curves(options, job_samples(), FCOVCP_MIN_EPOCHS, JOB_RATE, &results));
    fcovcp_report *report = full_report(options);
    char path[64];
    own_path(path, "report");
    double digest = 0;
    for (fcovcp_format format = FCOVCP_FORMAT_TABLE; format <= FCOVCP_FORMAT_ERROR_LAW; format++) {
        STEP(fcovcp_report_save(report, results, format, path));
        digest += take_file(path);
    }
    STEP(fcovcp_report_write(report, results, FCOVCP_FORMAT_CSV, add_bytes, &digest));
    fcovcp_report_destroy(report);
    fcovcp_results_destroy(results);
    fcovcp_options_destroy(options);
    return digest;
}

double write_frames(const char *path) {
    char own[64];
    own_path(own, path);
    STEP(save_samples(own));
    return take_file(own);
}
