/* One row of a table of options. libfcovcp-io has such rows for the reader, which libfcovcp's
 * getters read, so new fields go at the end. */
#ifndef FCP_OPTIONS_OPTION_H
#define FCP_OPTIONS_OPTION_H

#include <fcovcp/option_list.h>
#include <float.h>
#include <string.h>

enum {
    FCP_FOR_DETECT = 1U << FCOVCP_JOB_DETECT,
    FCP_FOR_SCAN = 1U << FCOVCP_JOB_SCAN,
    FCP_FOR_MONITOR = 1U << FCOVCP_JOB_MONITOR,
    FCP_FOR_WATCHER = 1U << FCOVCP_JOB_WATCHER,
    FCP_FOR_ALL = FCP_FOR_DETECT | FCP_FOR_SCAN | FCP_FOR_MONITOR | FCP_FOR_WATCHER
};

/* Past 2^53 a double no longer holds every whole number. */
#define FCP_LARGEST_WHOLE 9007199254740992.0

/* option_list.h says what most of the fields mean. */
struct fcovcp_option {
    const char *name;
    const char *flag;
    const char *placeholder;
    const char *topic;
    const char *help;
    const char *default_words;
    fcovcp_value_type type;
    unsigned jobs;
    int repeats;
    int unreported;

    double least;
    double most;
    int least_is_refused;
    int most_is_refused;

    /* The words of a choice, ended by NULL; or the functions of a module that has its own table. */
    const char *const *words;
    const char *(*word)(int value);
    int (*word_count)(void);

    /* The value as a number. NULL where there is none. */
    fcovcp_status (*set)(fcovcp_options *options, double value);
    double (*get)(const fcovcp_options *options);
};

static inline int fcp_option_is_called(const fcovcp_option *option, const char *name) {
    return strcmp(name, option->name) == 0 || (option->flag && strcmp(name, option->flag) == 0);
}

/* Whether `value` is in the option's range, or among its choices. */
fcovcp_status fcp_option_check(const fcovcp_option *option, double value);

#endif
