#include "detect/plan.h"

#include "basis/basis.h"
#include "prepare/sample.h"

#include <string.h>

/* `status` is that of the series' check, whose message is still the thread's. */
static fcovcp_status add_job(const fcp_series *series, size_t count, const char *channel,
                             fcovcp_status status, fcp_plan *plan) {
    fcovcp_result *result = fcp_calloc(1, sizeof *result);
    if (!result) {
        return FCOVCP_ERROR_MEMORY;
    }
    plan->results[plan->count] = result;
    plan->jobs[plan->count++] = (fcp_job){.series = series, .count = count, .result = result};
    if (status != FCOVCP_OK) {
        FCP_TRY(fcp_result_fail(result, status));
    }
    result->channel = fcp_arena_text(&result->arena, channel);
    result->band = fcp_arena_text(&result->arena, series->band);
    result->columns = fcp_arena_take(&result->arena, count, sizeof *result->columns);
    if (!result->columns) {
        return FCOVCP_ERROR_MEMORY;
    }
    result->rate = series->rate;
    result->first_epoch = series->first_epoch;
    result->epoch_count = series->epochs;
    for (size_t c = 0; c < count; c++) {
        result->columns[result->channel_count++] =
            (fcp_columns){fcp_basis_share(series[c].basis), series[c].size};
        result->epoch_count = fcp_min(result->epoch_count, series[c].epochs);
    }
    return fcp_timeline_copy(series->timeline, &result->timeline);
}

/* Channels of different rates may end an epoch apart, but must agree on those that they share. */
static fcovcp_status check_alignment(const fcp_series *series, const fcp_series *first) {
    const size_t last = first->first_epoch + fcp_min(series->epochs, first->epochs) - 1;
    const double apart =
        fcp_timeline_time(series->timeline, last) - fcp_timeline_time(first->timeline, last);
    FCP_REQUIRE(
        series->first_epoch == first->first_epoch &&
            apart * apart < first->timeline->epoch_length * first->timeline->epoch_length / 4,
        "its epochs are not those of channel %s, so it cannot join the test", first->channel);
    return FCOVCP_OK;
}

/* Moves the series of the band of series[0] to the front, in order, and returns how many they are.
 * A band that was added twice is two bands. */
static size_t gather_band(fcp_series *series, size_t count) {
    size_t members = 1;
    for (size_t i = 1; i < count; i++) {
        if (strcmp(series[i].band, series->band) == 0 &&
            series[i].channel_index != series[members - 1].channel_index) {
            const fcp_series member = series[i];
            memmove(series + members + 1, series + members, (i - members) * sizeof *series);
            series[members++] = member;
        }
    }
    return members;
}

/* `usable` has room for the `count` series of one band. */
static fcovcp_status plan_joint(const fcp_series *series, size_t count, fcp_series *usable,
                                fcp_plan *plan) {
    size_t members = 0;
    for (size_t i = 0; i < count; i++) {
        fcovcp_status status = fcp_series_check(&series[i]);
        if (status == FCOVCP_OK && members > 0) {
            status = check_alignment(&series[i], usable);
        }
        if (status == FCOVCP_OK) {
            usable[members++] = series[i];
        } else {
            FCP_TRY(add_job(&series[i], 1, series[i].channel, status, plan));
        }
    }
    return members > 0 ? add_job(usable, members, "joint", FCOVCP_OK, plan) : FCOVCP_OK;
}

fcovcp_status fcp_plan_make(const fcovcp_options *options, const fcovcp_dataset *dataset,
                            fcp_arena *arena, fcp_plan *plan) {
    const size_t count = fcovcp_dataset_series_count(dataset);
    *plan = (fcp_plan){0};
    plan->jobs = fcp_arena_take(arena, count, sizeof *plan->jobs);
    plan->results = fcp_arena_take(arena, count, sizeof(fcovcp_result *));
    fcp_series *series = fcp_arena_take(arena, fcp_times(count, 2), sizeof *series);
    if (!series) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        series[i] = fcp_dataset_series(dataset, i);
    }
    for (size_t i = 0, members = 1; i < count; i += members) {
        if (options->joint) {
            members = gather_band(series + i, count - i);
            FCP_TRY(plan_joint(series + i, members, series + count + i, plan));
        } else {
            FCP_TRY(add_job(series + i, 1, series[i].channel, fcp_series_check(series + i), plan));
        }
    }
    return FCOVCP_OK;
}
