/* From blocks of any length to epochs. */
#include "core/error.h"
#include "dataset/dataset.h"
#include "dataset/projector.h"

static fcovcp_status check_block(const fcovcp_dataset *dataset, size_t channel,
                                 const fcp_samples *block, size_t count) {
    FCP_REQUIRE(channel < dataset->channel_count, "there is no channel %zu: the dataset has %zu",
                channel, dataset->channel_count);
    FCP_REQUIRE(block->start || count == 0, "the samples of channel %zu are NULL", channel);
    FCP_TRY(fcp_check_samples(block, 1, count));
    if (dataset->channels[channel].recipe->source == FCP_SOURCE_FINISHED) {
        return FCP_FAIL(FCOVCP_ERROR_STATE, "channel %zu holds coefficients and takes no samples",
                        channel);
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_dataset_survey(fcovcp_dataset *dataset, size_t channel, const void *samples,
                                    fcovcp_sample_type type, size_t count, size_t stride) {
    FCP_REQUIRE_POINTER(dataset);
    const fcp_samples block = {samples, type, 0, stride};
    FCP_TRY(check_block(dataset, channel, &block, count));
    fcp_channel *surveyed = &dataset->channels[channel];
    if (surveyed->stretch.first_sample + surveyed->stretch.samples > 0) {
        return FCP_FAIL(FCOVCP_ERROR_STATE, "channel %zu must be surveyed before it is appended to",
                        channel);
    }
    return dataset->input->cube_root ? fcp_median_show(&surveyed->median, &block, count)
                                     : FCOVCP_OK;
}

static fcovcp_status settle_median(fcp_median *median, const fcp_samples *block, size_t count) {
    if (median->seen > 0) {
        fcp_median_settle(median);
    }
    if (!median->settled) {
        FCP_TRY(fcp_median_show(median, block, count));
        fcp_median_settle(median);
    }
    return FCOVCP_OK;
}

/* The samples of `epoch`; one that began in an earlier block is pieced together in `room`. */
static fcp_samples epoch_samples(const fcp_channel *channel, const fcp_samples *block, size_t epoch,
                                 double *room) {
    const fcp_epoching *epoching = &channel->recipe->epoching;
    const uint64_t begin = fcp_epoch_begin(epoching, epoch);
    if (begin >= channel->stretch.samples) {
        return fcp_samples_from(block, 0, (size_t)(begin - channel->stretch.samples));
    }
    const size_t held = channel->pending.count;
    fcp_pending_read(&channel->pending, room);
    fcp_basis_kernels_best()->load(block, 1, epoching->points - held, 0, room + held);
    return (fcp_samples){room, FCOVCP_SAMPLE_DOUBLE, 0, 1};
}

static fcovcp_status project_epochs(const fcp_input_options *input, fcp_channel *channel,
                                    const fcp_samples *block, fcp_epoch_range epochs) {
    FCP_TRY(fcp_channel_open(channel, epochs));
    FCP_SCRATCH(scratch);
    fcp_projector projector;
    FCP_TRY(fcp_projector_init(&projector, input, channel->recipe,
                               fcp_min(FCP_BATCH, epochs.end - epochs.first), &scratch));
    fcp_tally tally = {0};
    for (size_t epoch = epochs.first; epoch < epochs.end; epoch++) {
        const fcp_samples samples =
            epoch_samples(channel, block, epoch, fcp_projector_room(&projector));
        FCP_TRY(fcp_projector_push(&projector, &samples, channel, 1,
                                   fcp_channel_row(channel, epoch), &tally));
    }
    FCP_TRY(fcp_projector_flush(&projector));
    fcp_channel_commit(channel, epochs, &tally);
    return FCOVCP_OK;
}

/* Whatever can fail comes before the first change that shows. */
static fcovcp_status append(const fcp_input_options *input, fcp_channel *channel,
                            const fcp_samples *block, size_t count) {
    const fcp_epoch_range completed = fcp_channel_next_epochs(channel, count);
    /* The samples at the end of the block that belong to an unfinished epoch. */
    const size_t tail = fcp_min(
        count, fcp_stretch_place(&channel->stretch, &channel->recipe->epoching, count).held);
    if (tail > 0) {
        FCP_TRY(
            fcp_pending_reserve(&channel->pending, block->type, channel->recipe->epoching.points));
    }
    if (input->cube_root) {
        FCP_TRY(settle_median(&channel->median, block, count));
    }
    const fcp_epoch_range kept = fcp_channel_kept(channel, input, completed);
    if (kept.first < kept.end) {
        FCP_TRY(project_epochs(input, channel, block, kept));
    }
    if (completed.first < completed.end) {
        channel->pending.count = 0;
    }
    if (tail > 0) {
        const fcp_samples rest = fcp_samples_from(block, 0, count - tail);
        fcp_pending_add(&channel->pending, &rest, tail);
    } else {
        fcp_pending_release(&channel->pending);
    }
    channel->stretch.samples += count;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_dataset_append(fcovcp_dataset *dataset, size_t channel, const void *samples,
                                    fcovcp_sample_type type, size_t count, size_t stride) {
    FCP_REQUIRE_POINTER(dataset);
    const fcp_samples block = {samples, type, 0, stride};
    FCP_TRY(check_block(dataset, channel, &block, count));
    if (count == 0 || !fcp_recipe_is_usable(dataset->channels[channel].recipe)) {
        return FCOVCP_OK;
    }
    return append(dataset->input, &dataset->channels[channel], &block, count);
}
