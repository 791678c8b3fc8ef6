/* Setting and getting a number by its option's name. */
#include "core/error.h"
#include "options/option.h"

#include <math.h>

fcovcp_status fcovcp_options_set_number(fcovcp_options *options, const char *name, double value) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE_POINTER(name);
    const fcovcp_option *option = fcovcp_option_find(name);
    FCP_REQUIRE(option, "%s: there is no such option", name);
    FCP_REQUIRE(option->set, "%s: it takes text, not a number", option->name);
    FCP_TRY(fcp_option_check(option, value));
    if (option->type != FCOVCP_VALUE_REAL) {
        FCP_REQUIRE(value == floor(value), "%s: %g is not a whole number", option->name, value);
        FCP_REQUIRE(value <= fmin(FCP_LARGEST_WHOLE, (double)SIZE_MAX), "%s: %g is too large",
                    option->name, value);
    }
    return option->set(options, value);
}

fcovcp_status fcovcp_options_number(const fcovcp_options *options, const char *name,
                                    double *value) {
    FCP_REQUIRE_POINTER(name);
    FCP_REQUIRE_POINTER(value);
    const fcovcp_option *option = fcovcp_option_find(name);
    FCP_REQUIRE(option, "%s: there is no such option", name);
    FCP_REQUIRE(option->get, "%s: it holds no single number", option->name);
    *value = option->get(options);
    return FCOVCP_OK;
}
