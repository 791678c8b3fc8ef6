/* One channel of a dataset: its coefficients in each band, and how far it has come. */
#ifndef FCP_DATASET_CHANNEL_H
#define FCP_DATASET_CHANNEL_H

#include "dataset/median.h"
#include "dataset/pending.h"
#include "dataset/recipe.h"
#include "dataset/stretch.h"
#include "dataset/timeline.h"

/* The rows of one band. */
typedef struct {
    double *coefficients;
    unsigned char *skipped;
} fcp_track;

/* What some rows have shown. It starts as {0}. */
typedef struct {
    double magnitude;
    size_t flat_epochs;
    /* Unless this is FCOVCP_OK, the rest is the earliest bad sample. */
    fcovcp_status status;
    size_t row;
    size_t point;
    double value;
} fcp_tally;

enum {
    FCP_CHANNEL_ERROR_SIZE = 160
};

typedef struct {
    char *label;
    const fcp_recipe *recipe;
    size_t first_series;
    /* One for each band of the recipe. Row i is epoch first_epoch + i. */
    fcp_track *tracks;
    size_t first_epoch;
    size_t rows;
    size_t capacity;
    fcp_timeline timeline;
    fcp_tally tally;
    char error[FCP_CHANNEL_ERROR_SIZE];
    fcp_stretch stretch;
    fcp_pending pending;
    fcp_median median;
} fcp_channel;

/* Adds `part` to `whole`, in any order. */
void fcp_tally_merge(fcp_tally *whole, const fcp_tally *part);

/* Records the first bad one of the `count` `values` of `row`. Returns whether there is none. */
int fcp_tally_check(fcp_tally *tally, const double *values, size_t count, size_t row,
                    fcovcp_missing missing);

fcovcp_status fcp_channel_init(fcp_channel *channel, const char *label, const fcp_recipe *recipe);
void fcp_channel_release(fcp_channel *channel);

/* Makes room for `rows` in each track. */
fcovcp_status fcp_channel_reserve(fcp_channel *channel, size_t rows);

/* Gives `row` of `band` no data, or does so in every band. */
void fcp_channel_skip_band(const fcp_channel *channel, size_t band, size_t row);
void fcp_channel_skip(const fcp_channel *channel, size_t row);

/* The epochs of the current stretch that `count` more samples complete. */
fcp_epoch_range fcp_channel_next_epochs(const fcp_channel *channel, size_t count);

/* Those of `epochs` that lie in the span of `input`. */
fcp_epoch_range fcp_channel_kept(const fcp_channel *channel, const fcp_input_options *input,
                                 fcp_epoch_range epochs);

/* Makes the rows for `epochs` of the current stretch, which stay unseen until they are committed.
 */
fcovcp_status fcp_channel_open(fcp_channel *channel, fcp_epoch_range epochs);

/* The row of an `epoch` of the current stretch that has been opened. */
static inline size_t fcp_channel_row(const fcp_channel *channel, size_t epoch) {
    return channel->stretch.first_epoch + epoch - channel->first_epoch;
}

/* Takes in the filled `epochs`, and what they have shown. */
void fcp_channel_commit(fcp_channel *channel, fcp_epoch_range epochs, const fcp_tally *tally);

/* Ends the current stretch and begins one at `time`. */
void fcp_channel_restart(fcp_channel *channel, double time);

#endif
