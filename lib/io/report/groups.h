/* The significant changes of all results, grouped by the time that they share. */
#ifndef FCP_IO_REPORT_GROUPS_H
#define FCP_IO_REPORT_GROUPS_H

#include "core/memory.h"

#include <fcovcp/results.h>

typedef struct {
    const fcovcp_result *result;
    const fcovcp_change *change;
    /* The change's own p-value, raised by the factor that adjusted its result's. */
    double p_value;
    /* The times that it can share with others, and its place among all findings. */
    double from;
    double to;
    size_t order;
} fcp_finding;

/* Findings of different results, the strongest first. */
typedef struct {
    const fcp_finding *members;
    size_t count;
    /* The median of their times. */
    double time;
} fcp_group;

typedef struct {
    /* In order of time. */
    fcp_group *groups;
    size_t count;
    /* The findings that are in none of them. */
    size_t left_out;
    /* The changes of significant results that are no findings, since their own p is too large. */
    size_t too_weak;
} fcp_grouping;

/* Forms the `most` largest groups of the findings at level `alpha`, in memory from `arena`. */
fcovcp_status fcp_group_findings(const fcovcp_results *results, double alpha, size_t most,
                                 fcp_arena *arena, fcp_grouping *grouping);

#endif
