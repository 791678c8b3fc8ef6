/* The targets: what a test looks for a change in. */
#ifndef FCP_OPTIONS_TARGETS_H
#define FCP_OPTIONS_TARGETS_H

#include "options/options.h"

/* One row for each value of fcovcp_target, in order: the value, its name, whether the ends of the
 * path are trimmed by default, and the function in lib/inference that gives its features. */
#define FCP_TARGETS(ROW)                                                                           \
    ROW(FCOVCP_TARGET_COVARIANCE, "covariance", 0, fcp_covariance_features)                        \
    ROW(FCOVCP_TARGET_TRACE, "trace", 0, fcp_trace_features)                                       \
    ROW(FCOVCP_TARGET_EIGENVALUES, "eigenvalues", 1, fcp_eigenvalue_features)

/* The name of `target`, or NULL if there is no such target. */
static inline const char *fcp_target_name(int target) {
#define FCP_TARGET_NAME(value, name, trimmed, features) [value] = (name),
    static const char *const names[] = {FCP_TARGETS(FCP_TARGET_NAME)};
#undef FCP_TARGET_NAME
    return target >= 0 && (size_t)target < sizeof names / sizeof *names ? names[target] : NULL;
}

/* The share of the epochs that is left out at each end: the user's, or else 0.05 for a weighted
 * path and for a target that asks for it. */
static inline double fcp_test_trim(const fcp_test_options *test) {
#define FCP_TARGET_TRIMMED(value, name, trimmed, features) [value] = (trimmed),
    static const int trimmed[] = {FCP_TARGETS(FCP_TARGET_TRIMMED)};
#undef FCP_TARGET_TRIMMED
    if (test->trim >= 0) {
        return test->trim;
    }
    return test->weight > 0 || trimmed[test->target] ? 0.05 : 0;
}

#endif
