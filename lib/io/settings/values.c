#include "io/settings/values.h"

#include "core/error.h"
#include "io/settings/number.h"
#include "options/option.h"

#include <math.h>

static fcovcp_status choose(const fcovcp_option *option, const char *text, double *value) {
    char choices[FCP_MESSAGE_SIZE] = "";
    for (size_t i = 0; i < fcovcp_option_choice_count(option); i++) {
        const char *word = fcovcp_option_choice(option, i);
        if (word && strcmp(text, word) == 0) {
            *value = (double)i;
            return FCOVCP_OK;
        }
        if (word) {
            fcp_append(choices, sizeof choices, "%s%s", *choices ? ", " : "", word);
        }
    }
    return FCP_FAIL(FCOVCP_ERROR_ARGUMENT, "\"%s\" is not one of %s", text, choices);
}

fcovcp_status fcp_value_from_text(const fcovcp_option *option, const char *text, double *value) {
    if (fcovcp_option_choice_count(option) > 0) {
        return choose(option, text, value);
    }
    if (fcovcp_option_type(option) == FCOVCP_VALUE_COUNT) {
        uint64_t count = 0;
        FCP_TRY(fcp_whole_from_text(text, (uint64_t)FCP_LARGEST_WHOLE, &count));
        *value = (double)count;
        return FCOVCP_OK;
    }
    if (isinf(fcovcp_option_maximum(option)) && strcmp(text, "inf") == 0) {
        *value = INFINITY;
        return FCOVCP_OK;
    }
    return fcp_real_from_text(text, value);
}

fcovcp_status fcp_blame_option(const fcovcp_option *option, const char *name,
                               fcovcp_status status) {
    if (status == FCOVCP_OK) {
        return status;
    }
    const fcp_phrase own = fcp_phrase_of("%s: ", fcovcp_option_name(option));
    const char *cause = fcovcp_last_error();
    cause += strstr(cause, own.text) == cause ? strlen(own.text) : 0;
    return FCP_FAIL(status, "%s: %s", name, cause);
}
