/* Each finding spans its interval, and at least a few epochs about its time. The time that most
 * spans hold makes a group; its findings are taken out, and the rest are grouped likewise. */
#include "io/report/groups.h"

#include "io/report/summary.h"

#include <math.h>

/* The least reach of a span is a hundredth of the recording, within these numbers of epochs. */
static const double LEAST_REACH = 2;
static const double MOST_REACH = 5;

/* An end of a span: its weight is positive where it begins and negative where it ends. */
typedef struct {
    double time;
    double weight;
} edge;

static fcp_finding finding_of(const fcovcp_result *result, const fcovcp_change *change,
                              size_t order) {
    const double epochs = (double)fcovcp_result_epoch_count(result);
    const double reach =
        fcovcp_result_epoch_length(result) * fmin(fmax(epochs / 100, LEAST_REACH), MOST_REACH);
    const double time = fcovcp_change_time(change);
    const double own = fcovcp_change_p_value(change);
    const double least = fcovcp_result_p_value(result);
    const double p_value = (own > least ? own / least : 1) * fcovcp_result_p_adjusted(result);
    double ends[2] = {time, time};
    (void)fcp_interval_times(result, change, ends);
    return (fcp_finding){
        result, change, fmin(p_value, 1), fmin(ends[0], time - reach), fmax(ends[1], time + reach),
        order};
}

/* Two changes of one result share no time: each span stops short of the middle between them. */
static void keep_apart(fcp_finding *earlier, fcp_finding *later) {
    const double middle =
        (fcovcp_change_time(earlier->change) + fcovcp_change_time(later->change)) / 2;
    earlier->to = fmin(earlier->to, nextafter(middle, -INFINITY));
    later->from = fmax(later->from, middle);
}

static size_t significant_changes(const fcovcp_result *result) {
    return fcovcp_result_significant(result) ? fcp_row_count(result) : 0;
}

/* Returns their number. */
static size_t list_findings(const fcovcp_results *results, double alpha, fcp_finding *findings) {
    size_t count = 0;
    for (size_t i = 0; i < fcovcp_results_count(results); i++) {
        const fcovcp_result *result = fcovcp_results_at(results, i);
        const size_t first = count;
        for (size_t row = 0; row < significant_changes(result); row++) {
            findings[count] = finding_of(result, fcp_row_change(result, row), count);
            if (findings[count].p_value > alpha) {
                continue;
            }
            if (count > first) {
                keep_apart(&findings[count - 1], &findings[count]);
            }
            count++;
        }
    }
    return count;
}

static int compare(double a, double b) {
    return (a > b) - (a < b);
}

/* At one time, spans begin before others end. */
static int by_edge(const void *left, const void *right) {
    const edge *a = left;
    const edge *b = right;
    return a->time != b->time ? compare(a->time, b->time) : compare(b->weight, a->weight);
}

static int by_strength(const void *left, const void *right) {
    const fcp_finding *a = left;
    const fcp_finding *b = right;
    return a->p_value != b->p_value ? compare(a->p_value, b->p_value)
                                    : compare((double)a->order, (double)b->order);
}

static int by_change(const void *left, const void *right) {
    return compare(fcovcp_change_time(((const fcp_finding *)left)->change),
                   fcovcp_change_time(((const fcp_finding *)right)->change));
}

static int by_time(const void *left, const void *right) {
    return compare(((const fcp_group *)left)->time, ((const fcp_group *)right)->time);
}

/* A finding weighs from 1 to 2, so that of equally large groups the stronger comes first. */
static double busiest_time(const fcp_finding *findings, size_t count, edge *edges) {
    for (size_t i = 0; i < count; i++) {
        const double weight = 1 + fmin(-log10(findings[i].p_value) / 100, 1);
        edges[2 * i] = (edge){findings[i].from, weight};
        edges[2 * i + 1] = (edge){findings[i].to, -weight};
    }
    qsort(edges, 2 * count, sizeof *edges, by_edge);
    double load = 0;
    double most = 0;
    double time = edges->time;
    for (size_t i = 0; i < 2 * count; i++) {
        load += edges[i].weight;
        if (load > most) {
            most = load;
            time = edges[i].time;
        }
    }
    return time;
}

static int holds(const fcp_finding *finding, double time) {
    return finding->from <= time && time <= finding->to;
}

/* 1 for a notable rise in power, -1 for a fall, and otherwise 0. */
static int direction_of(const fcp_finding *finding) {
    const double ratio = fcp_power_ratio(finding->change);
    return fcp_ratio_is_notable(ratio) ? compare(ratio, 1) : 0;
}

/* Moves to `members` the findings that hold `time`, and closes up the rest.
 * Rises and falls do not share a group: the more numerous are taken. */
static fcp_group take_group(fcp_finding *findings, size_t count, double time,
                            fcp_finding *members) {
    double balance = 0;
    for (size_t i = 0; i < count; i++) {
        balance += holds(&findings[i], time) ? direction_of(&findings[i]) : 0;
    }
    const int unwanted = balance < 0 ? 1 : -1;
    size_t taken = 0;
    for (size_t i = 0; i < count; i++) {
        if (holds(&findings[i], time) && direction_of(&findings[i]) != unwanted) {
            members[taken++] = findings[i];
        } else {
            findings[i - taken] = findings[i];
        }
    }
    qsort(members, taken, sizeof *members, by_change);
    const double median = fcovcp_change_time(members[(taken - 1) / 2].change);
    qsort(members, taken, sizeof *members, by_strength);
    return (fcp_group){members, taken, median};
}

fcovcp_status fcp_group_findings(const fcovcp_results *results, double alpha, size_t most,
                                 fcp_arena *arena, fcp_grouping *grouping) {
    size_t changes = 0;
    for (size_t i = 0; i < fcovcp_results_count(results); i++) {
        changes += significant_changes(fcovcp_results_at(results, i));
    }
    fcp_finding *findings = fcp_arena_take(arena, changes, sizeof *findings);
    fcp_finding *members = fcp_arena_take(arena, changes, sizeof *members);
    edge *edges = fcp_arena_take(arena, changes, 2 * sizeof *edges);
    fcp_group *groups = fcp_arena_take(arena, most, sizeof *groups);
    if (!groups) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t count = list_findings(results, alpha, findings);
    const size_t too_weak = changes - count;
    size_t formed = 0;
    for (; formed < most && count > 0; formed++) {
        groups[formed] = take_group(findings, count, busiest_time(findings, count, edges), members);
        members += groups[formed].count;
        count -= groups[formed].count;
    }
    qsort(groups, formed, sizeof *groups, by_time);
    *grouping = (fcp_grouping){groups, formed, count, too_weak};
    return FCOVCP_OK;
}
