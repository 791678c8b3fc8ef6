/* What is made from rows.def: the setter and getter of each stored option, and the list. */
#include "core/check.h"
#include "core/error.h"
#include "lrcov/kernels.h"
#include "options/option.h"
#include "options/targets.h"

#include <fcovcp/detect.h>
#include <math.h>

/* The setters and getters. A switch takes any value but zero as on. */
#define SPECIAL(...)
#define STORED(name, type, c_type, field, ...)                                                     \
    fcovcp_status fcovcp_options_set_##name(fcovcp_options *options, c_type value) {               \
        FCP_REQUIRE_POINTER(options);                                                              \
        value = FCOVCP_VALUE_##type == FCOVCP_VALUE_SWITCH ? (c_type)(value != 0) : value;         \
        FCP_TRY(fcp_option_check(fcovcp_option_find(#name), (double)value));                       \
        options->field = value;                                                                    \
        return FCOVCP_OK;                                                                          \
    }                                                                                              \
    c_type fcovcp_options_##name(const fcovcp_options *options) {                                  \
        return fcp_options_or_default(options)->field;                                             \
    }                                                                                              \
    static fcovcp_status set_##name(fcovcp_options *options, double value) {                       \
        return fcovcp_options_set_##name(options, (c_type)value);                                  \
    }                                                                                              \
    static double get_##name(const fcovcp_options *options) {                                      \
        return (double)fcp_options_or_default(options)->field;                                     \
    }
#include "options/rows.def"
#undef STORED
#undef SPECIAL

fcovcp_status fcovcp_options_set_trim(fcovcp_options *options, double trim) {
    FCP_REQUIRE_POINTER(options);
    FCP_TRY(fcp_option_check(fcovcp_option_find("trim"), trim));
    options->test.trim = trim;
    return FCOVCP_OK;
}

double fcovcp_options_trim(const fcovcp_options *options) {
    return fcp_test_trim(&fcp_options_or_default(options)->test);
}

static fcovcp_status add_bspline(fcovcp_options *options, double size) {
    return fcovcp_options_add_bspline(options, (size_t)size);
}

static fcovcp_status use_preset(fcovcp_options *options, double preset) {
    return fcovcp_options_use_preset(options, (fcovcp_preset)preset);
}

static double has_interval(const fcovcp_options *options) {
    return fcovcp_options_confidence(options) > 0;
}

static fcovcp_status set_interval(fcovcp_options *options, double enabled) {
    const double level = fcovcp_options_confidence(has_interval(options) > 0 ? options : NULL);
    return fcovcp_options_set_confidence(options, enabled > 0 ? level : 0);
}

static int target_count(void) {
    int count = 0;
    while (fcp_target_name(count)) {
        count++;
    }
    return count;
}

/* The words in which the rows are written. */
enum {
    DETECT = FCP_FOR_DETECT,
    SCAN = FCP_FOR_SCAN,
    MONITOR = FCP_FOR_MONITOR,
    WATCHER = FCP_FOR_WATCHER,
    EVERY_JOB = FCP_FOR_ALL
};
#define EPOCHS "Epochs and bands"
#define PREPARING "Preparing the data"
#define TEST "The test"
#define P_VALUES "P-values"
#define LOCATING "Locating changes"
#define EVENTS "What to report"
#define RUNNING "Running"
#define OUTPUT "Output"
#define FROM(number) .least = (number)
#define ABOVE(number) .least = (number), .least_is_refused = 1
#define UP_TO(number) .most = (number)
#define BELOW(number) .most = (number), .most_is_refused = 1
#define FINITE .most = DBL_MAX
#define LIST .repeats = 1, .unreported = 1
#define WORDS(...) .words = ((const char *const[]){__VA_ARGS__, NULL})
#define HELP(value, text) .placeholder = (value), .help = (text)

#define SPECIAL(option, kind, its_flag, its_topic, its_jobs, ...)                                  \
    {.name = #option,                                                                              \
     .type = FCOVCP_VALUE_##kind,                                                                  \
     .flag = (its_flag),                                                                           \
     .topic = (its_topic),                                                                         \
     .jobs = (its_jobs),                                                                           \
     __VA_ARGS__},
#define STORED(option, kind, c_type, field, initial, ...)                                          \
    SPECIAL(option, kind, __VA_ARGS__, .set = set_##option, .get = get_##option)

static const fcovcp_option ROWS[] = {
#include "options/rows.def"
};

size_t fcovcp_option_count(void) {
    return sizeof ROWS / sizeof *ROWS;
}

const fcovcp_option *fcovcp_option_at(size_t index) {
    return index < fcovcp_option_count() ? &ROWS[index] : NULL;
}

const fcovcp_option *fcovcp_option_find(const char *name) {
    for (size_t i = 0; name && i < fcovcp_option_count(); i++) {
        if (fcp_option_is_called(&ROWS[i], name)) {
            return &ROWS[i];
        }
    }
    return NULL;
}
