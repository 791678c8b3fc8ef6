/** @file
 * The detector's input, built piece by piece: for labels, mixed rates, gaps, and recordings that do
 * not fit in memory.
 *
 * A dataset cuts each channel into epochs and keeps only their coefficients, as one *series* for
 * each channel and band. Epoch i of a stretch begins at its sample round(i * rate * epoch) and has
 * floor(rate * epoch) points, so epochs do not drift. A channel with bad samples or an impossible
 * band does not fail these calls: its results carry the error, and the other channels go on.
 */
#ifndef FCOVCP_DATASET_H
#define FCOVCP_DATASET_H

#include <fcovcp/options.h>

FCOVCP_BEGIN_DECLS

/** Coefficients of epochs, with their labels and times. */
typedef struct fcovcp_dataset fcovcp_dataset;

/** Makes an empty dataset, which takes from `options` the bands and the steps from samples to
 * coefficients. */
FCOVCP_API fcovcp_status fcovcp_dataset_create(const fcovcp_options *options,
                                               fcovcp_dataset **dataset);

/** Ends a dataset. */
FCOVCP_API void fcovcp_dataset_destroy(fcovcp_dataset *dataset);

/** Adds a channel sampled at `rate` Hz. Channels are numbered as they are added, and a NULL `label`
 * is that number. */
FCOVCP_API fcovcp_status fcovcp_dataset_add_channel(fcovcp_dataset *dataset, const char *label,
                                                    double rate);

/** Adds a channel of curves with `points` samples each, to be appended end to end. Its bands count
 * cycles per curve, and its times count curves. */
FCOVCP_API fcovcp_status fcovcp_dataset_add_curve_channel(fcovcp_dataset *dataset,
                                                          const char *label, size_t points);

/** Adds a finished channel of the caller's own orthonormal `coefficients` (`epochs` x `size`): one
 * series, whatever the bands. Rows lie an epoch apart, and a missing value drops its row if the
 * options allow any. */
FCOVCP_API fcovcp_status fcovcp_dataset_add_coefficients(fcovcp_dataset *dataset, const char *label,
                                                         const double *coefficients, size_t epochs,
                                                         size_t size);

/** Appends `count` samples, `stride` apart, to `channel`. Blocks may have any length, and threads
 * may append to distinct channels at once. */
FCOVCP_API fcovcp_status fcovcp_dataset_append(fcovcp_dataset *dataset, size_t channel,
                                               const void *samples, fcovcp_sample_type type,
                                               size_t count, size_t stride);

/** Shows samples to `channel` before any is appended, so that the cube root knows their median; it
 * is exact up to 65,536 samples, and that of a random subset beyond. Without a survey the median is
 * that of the first block appended. */
FCOVCP_API fcovcp_status fcovcp_dataset_survey(fcovcp_dataset *dataset, size_t channel,
                                               const void *samples, fcovcp_sample_type type,
                                               size_t count, size_t stride);

/** Ends the current stretch of every channel and discards its unfinished epoch. The next sample is
 * at `time` seconds; the first stretch begins at 0 unless this is called before it. */
FCOVCP_API fcovcp_status fcovcp_dataset_mark_gap(fcovcp_dataset *dataset, double time);

/** The number of series: channel by channel, and within a channel band by band. */
FCOVCP_API size_t fcovcp_dataset_series_count(const fcovcp_dataset *dataset);

/** The coefficients of series `index` (`epochs` x `size`), with zeros for a dropped epoch. NULL if
 * the series has no epoch or cannot be analysed. */
FCOVCP_API const double *fcovcp_dataset_coefficients(const fcovcp_dataset *dataset, size_t index,
                                                     size_t *epochs, size_t *size);

FCOVCP_END_DECLS

#endif
