/* Takes epochs from samples to the rows of their channels, several at a time. Each thread has its
 * own. */
#ifndef FCP_DATASET_PROJECTOR_H
#define FCP_DATASET_PROJECTOR_H

#include "core/memory.h"
#include "dataset/channel.h"

typedef struct {
    const double *samples;
    /* Its row in the projector, where it can be changed; `samples` may point there already. */
    double *room;
    const fcp_channel *channel;
    size_t row;
    fcp_tally *tally;
} fcp_queued_epoch;

typedef struct {
    const fcp_input_options *input;
    const fcp_recipe *recipe;
    const fcp_basis_kernels *kernels;
    /* The basis that takes interleaved frames as they are, or NULL. */
    const fcovcp_basis *short_cut;
    size_t height;
    size_t pitch;
    double *rows;
    double *work;
    /* The hull's coefficients for each row, and a curve that is being completed. */
    double *spectra;
    double *spare;
    size_t count;
    fcp_queued_epoch queue[FCP_MAX_GROUP];
} fcp_projector;

/* It holds `height` epochs, at most FCP_MAX_GROUP, in memory from `arena`. */
fcovcp_status fcp_projector_init(fcp_projector *projector, const fcp_input_options *input,
                                 const fcp_recipe *recipe, size_t height, fcp_arena *arena);

/* The row of the next epoch, in which the caller may piece its samples together. */
double *fcp_projector_room(const fcp_projector *projector);

/* Queues one epoch of each of `count` `channels`, at most the height, for their `row`. The samples
 * and the `tallies` must last until the flush. */
fcovcp_status fcp_projector_push(fcp_projector *projector, const fcp_samples *samples,
                                 const fcp_channel *channels, size_t count, size_t row,
                                 fcp_tally *tallies);

/* Projects what is queued. Only a fit to missing points can fail, for lack of memory. */
fcovcp_status fcp_projector_flush(fcp_projector *projector);

#endif
