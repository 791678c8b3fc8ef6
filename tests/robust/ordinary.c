/* Arguments with which each public function succeeds, found by the parameter's name. */
#include "robust/functions.h"
#include "robust/jobs.h"

typedef struct {
    /* A part of the function's name; the first row that fits is taken. */
    const char *function;
    const char *parameter;
    double number;
} ordinary_number;

/* Any other size or enum is 0, and any other real number 0.25. */
static const ordinary_number NUMBERS[] = {
    {"", "after", 2},
    {"", "before", 2},
    {"", "capacity", JOB_EPOCHS},
    {"", "channel_stride", 1},
    {"", "channels", 1},
    {"check_output_path", "count", 1},
    {"reader_create", "count", 1},
    {"eegsim", "count", 1},
    {"", "count", JOB_RATE},
    {"", "curve_stride", JOB_RATE},
    {"", "duration", 1},
    {"", "epochs", JOB_RATE},
    {"", "frame_stride", 1},
    {"", "frames", JOB_FRAMES},
    {"", "high", 2},
    {"", "horizon", JOB_EPOCHS},
    {"", "law", FCOVCP_LAW_POINTS},
    {"min_change", "ratio", 2},
    {"", "order", 4},
    {"", "point_stride", 1},
    {"", "points", JOB_RATE},
    {"", "rate", JOB_RATE},
    {"", "reach", 4},
    {"", "replicates", JOB_REPLICATES},
    {"bandwidth", "rule", FCOVCP_BANDWIDTH_FIXED},
    {"truncation", "rule", FCOVCP_TRUNCATION_SHARE},
    {"", "setting", 1},
    {"", "size", 4},
    {"", "stride", 1},
    {"", "time", 100},
    {"", "training", FCOVCP_MIN_TRAINING},
};

static double number_for(const function *called, const parameter *wanted) {
    for (size_t i = 0; i < COUNT_OF(NUMBERS); i++) {
        if (strstr(called->name, NUMBERS[i].function) &&
            strcmp(wanted->name, NUMBERS[i].parameter) == 0) {
            return NUMBERS[i].number;
        }
    }
    return wanted->kind == KIND_REAL ? 0.25 : 0;
}

static int is_among(const char *name, const char *names) {
    char word[64];
    (void)snprintf(word, sizeof word, " %s ", name);
    return strstr(names, word) != NULL;
}

static double triangle(void *context, double u) {
    (void)context;
    return 1 - u;
}

/* Refuses to go on for long, since a huge count of frames is no error. */
static fcovcp_status some_frames(void *context, size_t count, double *frames) {
    (void)context;
    if (count > JOB_RATE) {
        return fcovcp_set_error(FCOVCP_ERROR_CANCELLED, NULL);
    }
    memcpy(frames, job_samples(), count * sizeof *frames);
    return FCOVCP_OK;
}

static void check_alarm(void *context, const fcovcp_watch *watch) {
    (void)context;
    ck_assert_uint_gt(fcovcp_watch_alarm_epoch(watch), 0);
}

static callback_fn callback_for(const parameter *wanted) {
    if (strcmp(wanted->type, "fcovcp_event_fn") == 0) {
        return (callback_fn)add_event;
    }
    if (strcmp(wanted->type, "fcovcp_alarm_fn") == 0) {
        return (callback_fn)check_alarm;
    }
    if (strcmp(wanted->type, "fcovcp_write_fn") == 0) {
        return (callback_fn)add_bytes;
    }
    if (strcmp(wanted->type, "fcovcp_kernel_fn") == 0) {
        return (callback_fn)triangle;
    }
    if (strcmp(wanted->type, "fcovcp_frames_fn") == 0) {
        return (callback_fn)some_frames;
    }
    if (strcmp(wanted->type, "fcovcp_epoch_fn") == 0) {
        return (callback_fn)add_levels;
    }
    ck_assert_str_eq(wanted->type, "fcovcp_progress_fn");
    return (callback_fn)faulty_progress;
}

static const char *text_for(const function *called, const parameter *wanted) {
    if (strcmp(wanted->name, "name") == 0) {
        if (strstr(called->name, "reader_options_set_from_text")) {
            return "rate";
        }
        return strstr(called->name, "_text") || strstr(called->name, "_number") ? "alpha" : "theta";
    }
    return "0.25";
}

static double entry_for(const parameter *wanted, size_t index) {
    if (is_among(wanted->name, " times weights eigenvalues ")) {
        return ((double)index + 0.5) / JOB_RATE;
    }
    if (strcmp(wanted->name, "matrix") == 0) {
        return 1 / (1 + floor((double)index / 4) + (double)(index % 4));
    }
    return job_samples()[index % JOB_SAMPLES];
}

static const void *pointer_for(const function *called, const parameter *wanted, double *array) {
    static const char *const PATHS[] = {"recording.edf"};
    const handle_type *handle = handle_type_of(wanted->type);
    if (handle && !strstr(wanted->type, "**")) {
        return handle->make();
    }
    if (strcmp(wanted->type, "const char *") == 0) {
        return text_for(called, wanted);
    }
    if (strcmp(wanted->type, "const char *const *") == 0) {
        return PATHS;
    }
    if (strcmp(wanted->type, "const void *const *") == 0) {
        static const void *channel;
        channel = job_samples();
        return (const void *)&channel;
    }
    if (strcmp(wanted->type, "FILE *") == 0) {
        static FILE *sink;
        sink = sink ? sink : tmpfile();
        return sink;
    }
    for (size_t i = 0; i < ARRAY_LENGTH; i++) {
        array[i] = entry_for(wanted, i);
    }
    return array;
}

value ordinary_argument(const function *called, const parameter *wanted, double *array) {
    switch (wanted->kind) {
    case KIND_SIZE:
        return (value){.size = (size_t)number_for(called, wanted)};
    case KIND_INTEGER:
        return (value){.integer = (int)number_for(called, wanted)};
    case KIND_REAL:
        return (value){.real = number_for(called, wanted)};
    case KIND_CALLBACK:
        return (value){.callback = callback_for(wanted)};
    default:
        return (value){.constant = pointer_for(called, wanted, array)};
    }
}

int is_optional(const function *called, const parameter *given) {
    return is_among(
               given->name,
               " ask context error label labels message on_alarm on_event progress weights ") ||
           (strstr(given->type, "const") && strcmp(given->name, "options") == 0) ||
           (strcmp(given->name, "name") == 0 &&
            is_among(called->name, " fcovcp_options_add_band fcovcp_options_add_basis "
                                   " fcovcp_reader_options_set_stream ")) ||
           (strcmp(given->name, "text") == 0 && strstr(called->name, "add_setting"));
}
