/* The course of one change: the features that moved, combined into one series that goes from 0 in
 * the state before to 1 in the state after. */
#ifndef FCP_SCAN_COURSE_H
#define FCP_SCAN_COURSE_H

#include "scan/states.h"

/* Epochs in which those features are mostly unusable are left out. */
typedef struct {
    size_t count;
    size_t *epochs;
    double *values;
} fcp_course;

/* The course from epoch `first` to before `end`. The state before ends at `before_end`, and the
 * state after begins at `after_first`. It has no values if no feature has data on both sides. */
fcovcp_status fcp_course_make(const fcp_contrast *contrast, size_t first, size_t before_end,
                              size_t after_first, size_t end, fcp_arena *arena, fcp_course *course);

/* How many of its values lie before `epoch`. */
size_t fcp_course_index(const fcp_course *course, size_t epoch);

#endif
