#include "monitor/sentry.h"

#include "core/error.h"
#include "cusum/products.h"
#include "monitor/onset.h"
#include "monitor/reference.h"

#include <math.h>
#include <string.h>

/* The recent test's share of alpha. Its thresholds grow only as the root of log(1 / alpha), so it
 * loses little by a small one. */
static const double RECENT_SHARE = 0.2;

static size_t usable_count(const fcp_duty *duty, const fcp_history *history) {
    size_t count = 0;
    for (size_t i = duty->training.first; i < duty->training.end; i++) {
        count += (size_t)fcp_history_has(history, i, duty->channel);
    }
    return count;
}

int fcp_duty_is_possible(const fcp_duty *duty, const fcp_history *history) {
    return 2 * usable_count(duty, history) >= duty->training.end - duty->training.first;
}

static void copy_coefficients(const fcp_duty *duty, const fcp_history *history, size_t index,
                              double *row) {
    const double *stored = fcp_history_row(history, index);
    memcpy(row, fcp_row_coefficients(history->stream, stored, duty->channel, duty->band),
           duty->band->size * sizeof *row);
}

static fcp_prepared_epoch prepare_row(fcp_sentry *sentry, const fcp_history *history, size_t index,
                                      fcp_cap_memory *cap) {
    copy_coefficients(&sentry->duty, history, index, sentry->prepared);
    const double shrinkage =
        fcp_preparation_follow(&sentry->preparation, cap, sentry->prepared, sentry->product);
    return (fcp_prepared_epoch){sentry->prepared, shrinkage};
}

/* Gives the recent test its past: the training rows of the `reference`, scaled as they are there.
 */
static void recall_training(fcp_sentry *sentry, const fcp_history *history,
                            const fcp_reference *reference) {
    const fcp_duty *duty = &sentry->duty;
    size_t left = usable_count(duty, history);
    for (size_t i = duty->training.first; i < duty->training.end; i++) {
        if (fcp_history_has(history, i, duty->channel) && left-- <= reference->rows.epochs) {
            fcp_prepared_epoch epoch = prepare_row(sentry, history, i, &sentry->cap);
            epoch.shrinkage /= reference->factor;
            fcp_recent_step(&sentry->recent, epoch, sentry->product);
        }
    }
}

static fcovcp_status train(const fcp_detector_options *options, const fcp_prepare_options *prepare,
                           const fcp_history *history, fcp_sentry *sentry) {
    const fcp_duty *duty = &sentry->duty;
    const size_t training = duty->training.end - duty->training.first;
    if (!fcp_duty_is_possible(duty, history)) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_FEW_EPOCHS,
                        "%zu of the %zu training epochs are constant or not finite",
                        training - usable_count(duty, history), training);
    }
    const size_t size = duty->band->size;
    fcp_arena *arena = &sentry->arena;
    FCP_SCRATCH(scratch);
    double *rows = fcp_arena_doubles(&scratch, training, size);
    if (!rows) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t count = 0;
    double largest = 0;
    for (size_t i = duty->training.first; i < duty->training.end; i++) {
        if (fcp_history_has(history, i, duty->channel)) {
            copy_coefficients(duty, history, i, rows + count++ * size);
            largest = fmax(largest, fcp_row_magnitude(history->stream, fcp_history_row(history, i),
                                                      duty->channel));
        }
    }
    fcp_reference reference;
    sentry->preparation = fcp_preparation_begin(size, arena);
    FCP_TRY(fcp_reference_fit(prepare, options->test->correction, rows, count, largest,
                              &sentry->preparation, &reference));
    FCP_TRY(fcp_detector_fit(options, &reference.rows, duty->horizon,
                             duty->alpha * (1 - RECENT_SHARE), arena, &sentry->detector));
    FCP_TRY(fcp_recent_init(&sentry->recent, reference.rows.size, duty->horizon,
                            duty->alpha * RECENT_SHARE, arena));
    sentry->prepared = fcp_arena_doubles(arena, 1, size);
    sentry->product = fcp_arena_doubles(arena, 1, fcp_max(size, sentry->detector.dimension));
    if (!sentry->product) {
        return FCOVCP_ERROR_MEMORY;
    }
    recall_training(sentry, history, &reference);
    return FCOVCP_OK;
}

static int check_row(fcp_sentry *sentry, const fcp_history *history, size_t index) {
    if (!fcp_history_has(history, index, sentry->duty.channel)) {
        return 0;
    }
    const fcp_prepared_epoch epoch = prepare_row(sentry, history, index, &sentry->cap);
    fcp_detector_residual(&sentry->detector, epoch.row, sentry->product);
    sentry->detector_level = fcp_detector_step(&sentry->detector, sentry->product);
    fcp_recent_step(&sentry->recent, epoch, sentry->product);
    return 1;
}

fcovcp_status fcp_sentry_create(const fcp_detector_options *options,
                                const fcp_prepare_options *prepare, const fcp_duty *duty,
                                const fcp_history *history, fcp_sentry **sentry) {
    fcp_sentry *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    made->duty = *duty;
    const fcovcp_status status = train(options, prepare, history, made);
    if (status != FCOVCP_OK) {
        fcp_sentry_destroy(made);
        return status;
    }
    for (size_t i = duty->training.end; i < history->count; i++) {
        (void)check_row(made, history, i);
    }
    *sentry = made;
    return FCOVCP_OK;
}

void fcp_sentry_destroy(fcp_sentry *sentry) {
    if (sentry) {
        fcp_arena_release(&sentry->arena);
        free(sentry);
    }
}

int fcp_sentry_check(fcp_sentry *sentry, const fcp_history *history) {
    return check_row(sentry, history, history->count - 1);
}

double fcp_sentry_level(const fcp_sentry *sentry) {
    return fmax(sentry->detector_level, fcp_recent_level(&sentry->recent));
}

size_t fcp_sentry_onset(fcp_sentry *sentry, const fcp_history *history, int recent, size_t earliest,
                        const fcp_onset_room *room) {
    const size_t reach =
        recent ? fcp_min(fcp_recent_reach(&sentry->recent), history->depth) : history->depth;
    const size_t first = fcp_max(fcp_max(earliest, sentry->duty.training.end),
                                 history->count - fcp_min(history->count, reach));
    fcp_cap_memory cap = {0};
    size_t count = 0;
    for (size_t i = first; i < history->count; i++) {
        if (fcp_history_has(history, i, sentry->duty.channel)) {
            const fcp_prepared_epoch epoch = prepare_row(sentry, history, i, &cap);
            room->rows[count] = i;
            room->scores[count++] =
                recent ? fcp_recent_evidence(&sentry->recent, epoch, history->count - 1 - i,
                                             sentry->product)
                       : fcp_detector_evidence(&sentry->detector, epoch.row, sentry->product);
        }
    }
    const double earlier = sentry->detector.reference_count;
    return room->rows[fcp_find_onset(room->scores, count, earlier, room->work)];
}
