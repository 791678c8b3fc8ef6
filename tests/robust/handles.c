#include "robust/functions.h"
#include "robust/jobs.h"

enum {
    MAX_KEPT = 32,
    SIZE = 4
};

static struct {
    const char *type;
    value handle;
} kept[MAX_KEPT];
static size_t kept_count;

void *keep_handle(const char *type, void *handle) {
    ck_assert_uint_lt(kept_count, MAX_KEPT);
    kept[kept_count].type = type;
    kept[kept_count++].handle.pointer = handle;
    return handle;
}

void release_handles(void) {
    for (; kept_count > 0; kept_count--) {
        char name[64];
        (void)snprintf(name, sizeof name, "fcovcp_%s_destroy", kept[kept_count - 1].type);
        for (int i = 0; i < FUNCTION_COUNT; i++) {
            if (strcmp(FUNCTIONS[i].name, name) == 0) {
                FUNCTIONS[i].call(&kept[kept_count - 1].handle);
            }
        }
    }
}

/* Declares `type` as a kept handle, made from the arguments that come before the output. */
#define MAKE(type, create, ...)                                                                    \
    fcovcp_##type *type = NULL;                                                                    \
    ASSERT_OK(fcovcp_##create(__VA_ARGS__));                                                       \
    keep_handle(#type, type)

static void *make_options(void) {
    return keep_handle("options", job_options("threads=1"));
}

static void *make_option(void) {
    return unconst(fcovcp_option_find("kernel"));
}

static fcovcp_status detect(const fcovcp_options *options, fcovcp_results **results) {
    return fcovcp_detect(options, job_samples(), FCOVCP_SAMPLE_DOUBLE, JOB_FRAMES, 1, JOB_CHANNELS,
                         1, JOB_RATE, results);
}

static void use_options(void *options) {
    for (int multiple = 0; multiple <= 1; multiple++) {
        fcovcp_results *results = NULL;
        ASSERT_OK(fcovcp_options_set_multiple(options, multiple));
        detect(options, &results);
        fcovcp_results_destroy(results);
    }
}

static void *make_results(void) {
    fcovcp_options *options = make_options();
    ASSERT_OK(fcovcp_options_set_keep_surfaces(options, 1));
    fcovcp_results *results = NULL;
    ASSERT_OK(detect(options, &results));
    return keep_handle("results", results);
}

static void *make_result(void) {
    return unconst(fcovcp_results_at(make_results(), 0));
}

static void *make_change(void) {
    return unconst(fcovcp_result_change(make_result()));
}

static void *make_basis(void) {
    MAKE(basis, basis_create_fourier, JOB_RATE, 1, 1, 2, &basis);
    return basis;
}

static void use_basis(void *basis) {
    double coefficients[JOB_RATE];
    if (fcovcp_basis_points(basis) <= JOB_RATE) {
        fcovcp_basis_fit(basis, job_samples(), coefficients);
    }
}

static void use_cusum(void *cusum) {
    fcovcp_cusum_compute(cusum, job_samples(), JOB_EPOCHS, SIZE);
}

static void *make_cusum(void) {
    MAKE(cusum, cusum_create, &cusum);
    use_cusum(cusum);
    return cusum;
}

static void use_lrcov(void *lrcov) {
    fcovcp_lrcov_compute(lrcov, job_samples(), JOB_EPOCHS, SIZE, 0);
}

static void *make_lrcov(void) {
    MAKE(lrcov, lrcov_create, &lrcov);
    use_lrcov(lrcov);
    return lrcov;
}

static void use_eigen(void *eigen) {
    fcovcp_eigen_compute(eigen, (const double[]){2, 1, 1, 2}, 2);
}

static void *make_eigen(void) {
    MAKE(eigen, eigen_create, &eigen);
    use_eigen(eigen);
    return eigen;
}

static void draw_null(void *null) {
    ASSERT_OK(fcovcp_null_set_replicates(null, JOB_REPLICATES));
    fcovcp_null_compute(null, (const double[]){2, 1}, 2);
}

static void *make_null(void) {
    MAKE(null, null_create, &null);
    draw_null(null);
    return null;
}

static void draw_sim(void *sim) {
    double curves[2 * JOB_RATE] = {0};
    fcovcp_sim_curves(sim, 0, 1, 1, JOB_RATE, curves);
    ck_assert_double_finite(digest_values(curves, COUNT_OF(curves)));
}

static void *make_sim(void) {
    MAKE(sim, sim_create, &sim);
    ASSERT_OK(fcovcp_sim_start(sim, 1, 1, 1, JOB_RATE));
    return sim;
}

static void use_eegsim(void *eegsim) {
    double samples[102 * JOB_RATE] = {0};
    ASSERT_OK(fcovcp_eegsim_read(eegsim, COUNT_OF(samples), samples));
    ck_assert_double_finite(digest_values(samples, COUNT_OF(samples)));
}

static void *make_eegsim(void) {
    MAKE(eegsim, eegsim_create, 1, JOB_RATE, 1, &eegsim);
    return eegsim;
}

static void use_dataset(void *dataset) {
    for (size_t channel = 0; channel < 3; channel++) {
        fcovcp_dataset_append(dataset, channel, job_samples(), FCOVCP_SAMPLE_DOUBLE, JOB_FRAMES, 1);
    }
    fcovcp_results *results = NULL;
    fcovcp_detect_dataset(make_options(), dataset, &results);
    fcovcp_results_destroy(results);
}

/* Channel 0 is empty, so that it can be surveyed. */
static void *make_dataset(void) {
    MAKE(dataset, dataset_create, make_options(), &dataset);
    ASSERT_OK(fcovcp_dataset_add_channel(dataset, NULL, JOB_RATE));
    ASSERT_OK(fcovcp_dataset_add_coefficients(dataset, NULL, job_samples(), JOB_EPOCHS, SIZE));
    ASSERT_OK(fcovcp_dataset_add_channel(dataset, NULL, JOB_RATE));
    ASSERT_OK(
        fcovcp_dataset_append(dataset, 2, job_samples(), FCOVCP_SAMPLE_DOUBLE, JOB_FRAMES, 1));
    return dataset;
}

static void use_stream(void *stream) {
    fcovcp_stream_push(stream, job_samples(), FCOVCP_SAMPLE_DOUBLE, JOB_FRAMES, JOB_CHANNELS, 1);
    fcovcp_dataset *dataset = NULL;
    fcovcp_stream_snapshot(stream, &dataset);
    fcovcp_dataset_destroy(dataset);
}

static void *make_events(void) {
    fcovcp_events *events = NULL;
    ASSERT_OK(scan_samples(make_options(), &events));
    return keep_handle("events", events);
}

static void *make_event(void) {
    return unconst(fcovcp_events_at(make_events(), 0));
}

static void use_scanner(void *scanner) {
    fcovcp_events *events = NULL;
    fcovcp_scanner_run(scanner, &events);
    fcovcp_events_destroy(events);
}

static void *make_scanner(void) {
    MAKE(scanner, scanner_create, make_options(), &scanner);
    fcovcp_dataset *dataset = fcovcp_scanner_dataset(scanner);
    ASSERT_OK(fcovcp_dataset_add_channel(dataset, NULL, JOB_RATE));
    ASSERT_OK(
        fcovcp_dataset_append(dataset, 0, job_samples(), FCOVCP_SAMPLE_DOUBLE, JOB_FRAMES, 1));
    return scanner;
}

static void *make_stream(void) {
    MAKE(stream, stream_create, make_options(), 1, NULL, JOB_RATE, JOB_EPOCHS,
         FCOVCP_RETENTION_WINDOW, &stream);
    use_stream(stream);
    return stream;
}

static void use_monitor(void *monitor) {
    fcovcp_monitor_update(monitor);
}

static void *make_monitor(void) {
    MAKE(monitor, monitor_create, make_options(), make_stream(), FCOVCP_MIN_TRAINING, JOB_EPOCHS,
         &monitor);
    use_monitor(monitor);
    return monitor;
}

static void *make_watch(void) {
    return unconst(fcovcp_monitor_watch_at(make_monitor(), 0));
}

static void use_watcher(void *watcher) {
    fcovcp_watcher_update(watcher);
}

static void *make_watcher(void) {
    MAKE(watcher, watcher_create, make_options(), make_stream(), &watcher);
    use_watcher(watcher);
    return watcher;
}

static const char *const RECORDING = "recording.edf";

static void use_reader(void *reader) {
    fcovcp_reader_next(reader);
}

static void *make_reader(void) {
    /* After the first block there is still enough to train a monitor. */
    const char *const paths[] = {RECORDING, RECORDING, RECORDING, RECORDING};
    MAKE(reader, reader_create, NULL, paths, COUNT_OF(paths), &reader);
    use_reader(reader);
    return reader;
}

static void use_feed(void *feed) {
    fcovcp_feed_next(feed);
}

static void *make_feed(void) {
    MAKE(feed, feed_create, make_options(), make_reader(), 1, &feed);
    use_feed(feed);
    return feed;
}

static void use_reader_options(void *options) {
    fcovcp_reader *reader = NULL;
    fcovcp_results *results = NULL;
    fcovcp_reader_create(options, &RECORDING, 1, &reader);
    fcovcp_reader_analyse(reader, make_options(), &results);
    fcovcp_results_destroy(results);
    fcovcp_reader_destroy(reader);
}

static void *make_reader_options(void) {
    MAKE(reader_options, reader_options_create, &reader_options);
    return reader_options;
}

static void use_report(void *report) {
    const fcovcp_results *results = make_results();
    for (fcovcp_format format = FCOVCP_FORMAT_TABLE; format <= FCOVCP_FORMAT_ERROR_LAW; format++) {
        fcovcp_report_save(report, results, format, "report");
    }
}

static void *make_report(void) {
    MAKE(report, report_create, make_options(), &report);
    return report;
}

static const handle_type TYPES[] = {
    {"basis", make_basis, use_basis},
    {"change", make_change, NULL},
    {"cusum", make_cusum, use_cusum},
    {"dataset", make_dataset, use_dataset},
    {"eegsim", make_eegsim, use_eegsim},
    {"eigen", make_eigen, use_eigen},
    {"event", make_event, NULL},
    {"events", make_events, NULL},
    {"feed", make_feed, use_feed},
    {"lrcov", make_lrcov, use_lrcov},
    {"monitor", make_monitor, use_monitor},
    {"null", make_null, draw_null},
    {"option", make_option, NULL},
    {"options", make_options, use_options},
    {"reader", make_reader, use_reader},
    {"reader_options", make_reader_options, use_reader_options},
    {"report", make_report, use_report},
    {"result", make_result, NULL},
    {"results", make_results, NULL},
    {"scanner", make_scanner, use_scanner},
    {"sim", make_sim, draw_sim},
    {"stream", make_stream, use_stream},
    {"watch", make_watch, NULL},
    {"watcher", make_watcher, use_watcher},
};

const handle_type *handle_type_of(const char *declared) {
    const char *name = strstr(declared, "fcovcp_");
    if (!name || !strchr(name, '*')) {
        return NULL;
    }
    name += strlen("fcovcp_");
    for (size_t i = 0; i < COUNT_OF(TYPES); i++) {
        const size_t length = strlen(TYPES[i].name);
        if (strncmp(name, TYPES[i].name, length) == 0 && name[length] == ' ') {
            return &TYPES[i];
        }
    }
    ck_abort_msg("handles.c cannot make a %s", declared);
    return NULL;
}
