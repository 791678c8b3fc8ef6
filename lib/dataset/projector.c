#include "dataset/projector.h"

#include "basis/band.h"
#include "basis/frames.h"
#include "core/error.h"

#include <math.h>
#include <string.h>

/* The one basis that gives every band from the samples as they are, or NULL. */
static const fcovcp_basis *sole_basis(const fcp_input_options *input, const fcp_band_set *bands) {
    if (input->cube_root || input->detrend != FCOVCP_DETREND_NONE) {
        return NULL;
    }
    for (size_t b = 0; b < bands->count && bands->count > 1; b++) {
        if (!fcp_basis_is_slice(bands->items[b].basis, bands->hull)) {
            return NULL;
        }
    }
    return bands->hull ? bands->hull : bands->items->basis;
}

/* A slice needs all that its hull does. */
static size_t work_size(const fcp_band_set *bands) {
    size_t size = 0;
    for (size_t b = 0; b < bands->count; b++) {
        const fcovcp_basis *basis = bands->items[b].basis;
        size = fcp_max(size, basis ? fcp_basis_work_size(basis) : 0);
    }
    return size;
}

fcovcp_status fcp_projector_init(fcp_projector *projector, const fcp_input_options *input,
                                 const fcp_recipe *recipe, size_t height, fcp_arena *arena) {
    const fcovcp_basis *sole = sole_basis(input, &recipe->bands);
    const size_t frames_work = sole ? fcp_frames_work_size(sole, height) : 0;
    const size_t pitch = fcp_pitch(recipe->epoching.points);
    const size_t spectra = fcp_padded(height * fcovcp_basis_size(recipe->bands.hull));
    const size_t work = fcp_max(work_size(&recipe->bands), frames_work);
    const size_t spare = input->missing == FCOVCP_MISSING_FIT ? pitch : 0;
    double *block = fcp_arena_doubles(arena, height * pitch + spectra + spare + work, 1);
    if (!block) {
        return FCOVCP_ERROR_MEMORY;
    }
    projector->input = input;
    projector->recipe = recipe;
    projector->kernels = fcp_basis_kernels_best();
    projector->short_cut = frames_work > 0 ? sole : NULL;
    projector->height = height;
    projector->pitch = pitch;
    projector->rows = block;
    projector->spectra = projector->rows + height * pitch;
    projector->spare = projector->spectra + spectra;
    projector->work = projector->spare + spare;
    projector->count = 0;
    return FCOVCP_OK;
}

double *fcp_projector_room(const fcp_projector *projector) {
    return projector->rows + projector->count * projector->pitch;
}

static double *destination(const fcp_queued_epoch *epoch, size_t band) {
    const fcp_channel *channel = epoch->channel;
    return channel->tracks[band].coefficients +
           epoch->row * channel->recipe->bands.items[band].size;
}

/* The caller's samples are never changed. */
static double *own_samples(const fcp_projector *projector, fcp_queued_epoch *epoch) {
    if (epoch->samples != epoch->room) {
        memcpy(epoch->room, epoch->samples, projector->recipe->epoching.points * sizeof(double));
        epoch->samples = epoch->room;
    }
    return epoch->room;
}

/* Takes the cube root if it is wanted, and tallies the epoch, whose samples lie in `range`. */
static void transform(const fcp_projector *projector, fcp_queued_epoch *epoch, fcp_extremes range) {
    epoch->tally->flat_epochs += range.low == range.high;
    if (projector->input->cube_root) {
        const double median = epoch->channel->median.value;
        projector->kernels->cube_root(epoch->samples, projector->recipe->epoching.points, median,
                                      epoch->room);
        epoch->samples = epoch->room;
        range = (fcp_extremes){cbrt(range.low - median), cbrt(range.high - median), 1};
    }
    const double magnitude = fcp_magnitude(range);
    if (magnitude > epoch->tally->magnitude) {
        epoch->tally->magnitude = magnitude;
    }
}

/* Detrending again for another basis is as good as starting from the samples. */
static void project(const fcp_projector *projector, const fcovcp_basis *basis,
                    fcp_queued_epoch *epochs, size_t count, double *const *coefficients) {
    const fcovcp_detrend detrend = projector->input->detrend;
    const double *curves[FCP_BATCH] = {0};
    for (size_t i = 0; i < count; i++) {
        if (detrend != FCOVCP_DETREND_NONE) {
            fcp_basis_detrend(basis, detrend == FCOVCP_DETREND_LINEAR,
                              own_samples(projector, &epochs[i]));
        }
        curves[i] = epochs[i].samples;
    }
    fcp_basis_project_batch(basis, curves, count, projector->work, coefficients);
}

static double *spectrum(const fcp_projector *projector, size_t index) {
    return projector->spectra + index * fcovcp_basis_size(projector->recipe->bands.hull);
}

static void copy_slices(const fcp_projector *projector, const fcp_queued_epoch *epochs,
                        size_t count, size_t band) {
    const fcp_fitted_band *slice = &projector->recipe->bands.items[band];
    const size_t offset = fcp_basis_slice_offset(slice->basis);
    for (size_t i = 0; i < count; i++) {
        memcpy(destination(&epochs[i], band), spectrum(projector, i) + offset,
               slice->size * sizeof(double));
    }
}

static void project_bands(const fcp_projector *projector, fcp_queued_epoch *epochs, size_t count) {
    const fcp_band_set *bands = &projector->recipe->bands;
    double *outputs[FCP_BATCH] = {0};
    if (bands->hull) {
        for (size_t i = 0; i < count; i++) {
            outputs[i] = spectrum(projector, i);
        }
        project(projector, bands->hull, epochs, count, outputs);
    }
    for (size_t b = 0; b < bands->count; b++) {
        const fcovcp_basis *basis = bands->items[b].basis;
        if (fcp_basis_is_slice(basis, bands->hull)) {
            copy_slices(projector, epochs, count, b);
        } else if (basis) {
            for (size_t i = 0; i < count; i++) {
                outputs[i] = destination(&epochs[i], b);
            }
            project(projector, basis, epochs, count, outputs);
        }
    }
}

static fcp_extremes range_of_present(const double *curve, size_t points) {
    fcp_extremes range = {NAN, NAN, 1};
    for (size_t j = 0; j < points; j++) {
        range.low = fmin(range.low, curve[j]);
        range.high = fmax(range.high, curve[j]);
    }
    return range;
}

/* Each band completes the epoch in its own way, and drops it if too few points remain. */
static fcovcp_status fit_bands(const fcp_projector *projector, fcp_queued_epoch epoch) {
    const fcp_recipe *recipe = projector->recipe;
    const size_t points = recipe->epoching.points;
    fcp_tally *tally = epoch.tally;
    fcp_tally shown = {0};
    epoch.tally = &shown;
    transform(projector, &epoch, range_of_present(epoch.samples, points));
    int used = 0;
    for (size_t b = 0; b < recipe->bands.count; b++) {
        const fcovcp_basis *basis = recipe->bands.items[b].basis;
        memcpy(projector->spare, epoch.samples, points * sizeof(double));
        const fcovcp_status status =
            basis ? fcp_basis_complete(basis, projector->spare) : FCOVCP_ERROR_BAND;
        if (status == FCOVCP_ERROR_MEMORY) {
            return status;
        }
        if (status == FCOVCP_OK) {
            fcp_queued_epoch whole = {.samples = projector->spare, .room = projector->spare};
            project(projector, basis, &whole, 1, (double *[]){destination(&epoch, b)});
            used = 1;
        } else {
            fcp_channel_skip_band(epoch.channel, b, epoch.row);
        }
    }
    if (used) {
        fcp_tally_merge(tally, &shown);
    }
    return FCOVCP_OK;
}

/* An epoch with a NaN, an infinity or too large a value. */
static fcovcp_status settle_unusable(const fcp_projector *projector,
                                     const fcp_queued_epoch *epoch) {
    const fcovcp_missing missing = projector->input->missing;
    if (!fcp_tally_check(epoch->tally, epoch->samples, projector->recipe->epoching.points,
                         epoch->row, missing) ||
        missing == FCOVCP_MISSING_DROP) {
        fcp_channel_skip(epoch->channel, epoch->row);
        return FCOVCP_OK;
    }
    return fit_bands(projector, *epoch);
}

fcovcp_status fcp_projector_flush(fcp_projector *projector) {
    fcp_queued_epoch batch[FCP_BATCH];
    size_t count = 0;
    for (size_t i = 0; i < projector->count; i++) {
        fcp_queued_epoch *epoch = &projector->queue[i];
        const fcp_extremes range =
            projector->kernels->scan(epoch->samples, projector->recipe->epoching.points);
        if (fcp_is_usable(range)) {
            transform(projector, epoch, range);
            batch[count++] = *epoch;
        } else {
            FCP_TRY(settle_unusable(projector, epoch));
        }
        if (count == FCP_BATCH || (count > 0 && i + 1 == projector->count)) {
            project_bands(projector, batch, count);
            count = 0;
        }
    }
    projector->count = 0;
    return FCOVCP_OK;
}

static fcovcp_status enqueue(fcp_projector *projector, const fcp_samples *samples,
                             const fcp_channel *channels, size_t count, size_t row,
                             fcp_tally *tallies) {
    if (projector->count + count > projector->height) {
        FCP_TRY(fcp_projector_flush(projector));
    }
    const int in_place = fcp_samples_are_rows(samples);
    if (!in_place) {
        projector->kernels->load(samples, count, projector->recipe->epoching.points,
                                 projector->pitch, fcp_projector_room(projector));
    }
    for (size_t i = 0; i < count; i++) {
        double *room = fcp_projector_room(projector);
        const double *curve = in_place ? fcp_samples_from(samples, i, 0).start : room;
        projector->queue[projector->count++] =
            (fcp_queued_epoch){curve, room, &channels[i], row, &tallies[i]};
    }
    return FCOVCP_OK;
}

/* Takes whole panels of channels; an epoch that proves unusable goes the long way after all. */
static fcovcp_status take_short_cut(fcp_projector *projector, const fcp_samples *samples,
                                    const fcp_channel *channels, size_t count, size_t row,
                                    fcp_tally *tallies) {
    const fcp_band_set *bands = &projector->recipe->bands;
    fcp_queued_epoch epochs[FCP_MAX_GROUP];
    double *outputs[FCP_MAX_GROUP] = {0};
    for (size_t i = 0; i < count; i++) {
        epochs[i] = (fcp_queued_epoch){.channel = &channels[i], .row = row, .tally = &tallies[i]};
        outputs[i] = bands->hull ? spectrum(projector, i) : destination(&epochs[i], 0);
    }
    fcp_extremes extremes[FCP_MAX_GROUP];
    fcp_frames_project(projector->short_cut, samples, count, projector->work, extremes, outputs);
    for (size_t b = 0; bands->hull && b < bands->count; b++) {
        copy_slices(projector, epochs, count, b);
    }
    for (size_t i = 0; i < count; i++) {
        if (fcp_is_usable(extremes[i])) {
            transform(projector, &epochs[i], extremes[i]);
        } else {
            const fcp_samples curve = fcp_samples_from(samples, i, 0);
            FCP_TRY(enqueue(projector, &curve, &channels[i], 1, row, &tallies[i]));
        }
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_projector_push(fcp_projector *projector, const fcp_samples *samples,
                                 const fcp_channel *channels, size_t count, size_t row,
                                 fcp_tally *tallies) {
    size_t done = 0;
    if (projector->short_cut && samples->curve_stride == 1 && count >= FCP_PANEL) {
        done = count - count % FCP_PANEL;
        FCP_TRY(take_short_cut(projector, samples, channels, done, row, tallies));
    }
    if (done == count) {
        return FCOVCP_OK;
    }
    const fcp_samples rest = fcp_samples_from(samples, done, 0);
    return enqueue(projector, &rest, channels + done, count - done, row, tallies + done);
}
