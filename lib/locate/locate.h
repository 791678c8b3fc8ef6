/* Where the changes are, and how surely. */
#ifndef FCP_LOCATE_LOCATE_H
#define FCP_LOCATE_LOCATE_H

#include "locate/segment.h"
#include "prepare/sample.h"

/* Whether a test sees enough for the place of its change to deserve care. */
int fcp_is_suggestive(double p_value, double alpha);

/* The one change of a `test` of all the sample's epochs: the best estimate, or without `refine` the
 * test's peak. It is placed with less care unless the test is `suggestive`. */
fcovcp_status fcp_locate_one(const fcp_locate_options *options, const fcp_sample *sample,
                             const fcp_test *test, int suggestive, const fcp_progress *progress,
                             fcp_split *split);

/* What a search for several changes found. */
typedef struct {
    fcp_segmentation changes;
    /* The test that decides whether anything changes, and the epoch that its rows begin at. Its
     * p-value and critical value allow for the whole search. */
    fcp_test test;
    size_t first;
    double p_value;
    double critical_value;
} fcp_search_outcome;

/* What the outcome points to is the sample's own, or comes from `arena`. */
fcovcp_status fcp_locate_several(const fcp_locate_options *options, const fcp_test_options *test,
                                 const fcp_null_options *null, double alpha,
                                 const fcp_sample *sample, const fcp_progress *progress,
                                 fcp_arena *arena, fcp_search_outcome *outcome);

#endif
