#include "options/values.h"

int holds_number(const fcovcp_option *option) {
    double value = 0;
    return fcovcp_options_number(NULL, fcovcp_option_name(option), &value) == FCOVCP_OK;
}

double number_of(const fcovcp_options *options, const fcovcp_option *option) {
    double value = NAN;
    ASSERT_OK(fcovcp_options_number(options, fcovcp_option_name(option), &value));
    return value;
}

static double uniform(double normal) {
    return erfc(normal / sqrt(2)) / 2;
}

/* The value at `share` of the way through the option's range, or through its first 100. */
static double value_at(const fcovcp_option *option, double share) {
    if (fcovcp_option_choice_count(option) > 0) {
        const size_t index = (size_t)(share * (double)fcovcp_option_choice_count(option));
        return fcovcp_option_choice(option, index) ? (double)index : 0;
    }
    const double least = fcovcp_option_minimum(option);
    const double value = least + share * fmin(fcovcp_option_maximum(option) - least, 100);
    return fcovcp_option_type(option) == FCOVCP_VALUE_COUNT ? floor(value) : value;
}

static void set_rules(fcovcp_options *options, const double *normals) {
    const fcovcp_truncation truncation = (fcovcp_truncation)(4 * uniform(normals[0]));
    const double eighths = ceil(8 * uniform(normals[1]));
    ASSERT_OK(fcovcp_options_set_truncation(
        options, truncation, truncation == FCOVCP_TRUNCATION_COUNT ? eighths : eighths / 8));
    ASSERT_OK(fcovcp_options_set_bandwidth(options, (fcovcp_bandwidth)(3 * uniform(normals[2])),
                                           2 + fabs(normals[3])));
    ASSERT_OK(fcovcp_options_set_law(options, (fcovcp_law)(3 * uniform(normals[4])),
                                     normals[5] > 0 ? 50 : 0));
    if (fcovcp_options_end(options) <= fcovcp_options_start(options)) {
        ASSERT_OK(fcovcp_options_set_end(options, INFINITY));
    }
}

fcovcp_options *random_options(uint64_t seed) {
    const size_t count = fcovcp_option_count();
    double *normals = new_normals(2 * count + 6, seed);
    fcovcp_options *options = NULL;
    ASSERT_OK(fcovcp_options_create(&options));
    for (size_t i = 0; i < count; i++) {
        const fcovcp_option *option = fcovcp_option_at(i);
        if (holds_number(option) && normals[2 * i] > 0) {
            ASSERT_OK(fcovcp_options_set_number(options, fcovcp_option_name(option),
                                                value_at(option, uniform(normals[2 * i + 1]))));
        }
    }
    set_rules(options, normals + 2 * count);
    free(normals);
    return options;
}

void check_same_rules(const fcovcp_options *options, const fcovcp_options *other) {
    double values[2] = {0};
    size_t points[2] = {0};
    ck_assert(fcovcp_options_bandwidth(options, &values[0]) ==
              fcovcp_options_bandwidth(other, &values[1]));
    ck_assert_double_eq(values[0], values[1]);
    ck_assert(fcovcp_options_truncation(options, &values[0]) ==
              fcovcp_options_truncation(other, &values[1]));
    ck_assert_double_eq(values[0], values[1]);
    ck_assert(fcovcp_options_law(options, &points[0]) == fcovcp_options_law(other, &points[1]));
    ck_assert_uint_eq(points[0], points[1]);
}
