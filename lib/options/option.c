/* What one row of the table says, and the check of a value against it. */
#include "options/option.h"

#include "core/error.h"

#include <math.h>

const char *fcovcp_option_name(const fcovcp_option *option) {
    return option ? option->name : NULL;
}

const char *fcovcp_option_flag(const fcovcp_option *option) {
    return option ? option->flag : NULL;
}

fcovcp_value_type fcovcp_option_type(const fcovcp_option *option) {
    return option ? option->type : FCOVCP_VALUE_SWITCH;
}

const char *fcovcp_option_topic(const fcovcp_option *option) {
    return option ? option->topic : NULL;
}

const char *fcovcp_option_help(const fcovcp_option *option) {
    return option ? option->help : NULL;
}

const char *fcovcp_option_placeholder(const fcovcp_option *option) {
    return option ? option->placeholder : NULL;
}

const char *fcovcp_option_default_words(const fcovcp_option *option) {
    return option ? option->default_words : NULL;
}

double fcovcp_option_minimum(const fcovcp_option *option) {
    return option ? option->least : 0;
}

double fcovcp_option_maximum(const fcovcp_option *option) {
    return option ? option->most : 0;
}

size_t fcovcp_option_choice_count(const fcovcp_option *option) {
    if (!option) {
        return 0;
    }
    if (option->word_count) {
        return (size_t)option->word_count();
    }
    size_t count = option->type == FCOVCP_VALUE_SWITCH ? 2 : 0;
    while (option->words && option->words[count]) {
        count++;
    }
    return count;
}

const char *fcovcp_option_choice(const fcovcp_option *option, size_t index) {
    if (index >= fcovcp_option_choice_count(option)) {
        return NULL;
    }
    if (option->word) {
        return option->word((int)index);
    }
    if (option->words) {
        return option->words[index];
    }
    return index ? "on" : "off";
}

int fcovcp_option_repeats(const fcovcp_option *option) {
    return option && option->repeats;
}

int fcovcp_option_is_reported(const fcovcp_option *option) {
    return option && option->flag && !option->unreported;
}

int fcovcp_option_is_read_by(const fcovcp_option *option, fcovcp_job job) {
    return option && (unsigned)job <= FCOVCP_JOB_WATCHER && (option->jobs & 1U << (unsigned)job);
}

static fcovcp_status refuse_range(const fcovcp_option *option, double value) {
    char upper[64] = "";
    if (option->most < DBL_MAX && option->type == FCOVCP_VALUE_COUNT) {
        fcp_append(upper, sizeof upper, " and at most %zu", (size_t)option->most);
    } else if (option->most < DBL_MAX) {
        fcp_append(upper, sizeof upper, " and %s %g", option->most_is_refused ? "below" : "at most",
                   option->most);
    } else if (!isfinite(value) && isfinite(option->most)) {
        fcp_append(upper, sizeof upper, " and finite");
    }
    return FCP_FAIL(FCOVCP_ERROR_ARGUMENT, "%s: it must be %s %g%s, not %g", option->name,
                    option->least_is_refused ? "above" : "at least", option->least, upper, value);
}

fcovcp_status fcp_option_check(const fcovcp_option *option, double value) {
    const size_t choices = fcovcp_option_choice_count(option);
    if (choices > 0) {
        FCP_REQUIRE(value >= 0 && value < (double)choices &&
                        fcovcp_option_choice(option, (size_t)value),
                    "%s: %g is not one of its choices", option->name, value);
        return FCOVCP_OK;
    }
    const int fits_least =
        option->least_is_refused ? value > option->least : value >= option->least;
    const int fits_most = option->most_is_refused ? value < option->most : value <= option->most;
    return fits_least && fits_most ? FCOVCP_OK : refuse_range(option, value);
}
