/** @file
 * The whole test in one call.
 *
 * There is one result for each channel and band, in that order. A channel that cannot be analysed
 * has its own status and the others go on; when none can be, the call fails with the first cause.
 * The caller ends the results with fcovcp_results_destroy().
 */
#ifndef FCOVCP_DETECT_H
#define FCOVCP_DETECT_H

#include <fcovcp/dataset.h>
#include <fcovcp/results.h>

FCOVCP_BEGIN_DECLS

/** The fewest epochs that can be tested. */
#define FCOVCP_MIN_EPOCHS 8

/** Tests a recording sampled at `rate` Hz. Channel c of frame f is sample
 * `f * frame_stride + c * channel_stride`: the strides are (`channels`, 1) for interleaved frames,
 * and (1, `frames`) for one channel after another. */
FCOVCP_API fcovcp_status fcovcp_detect(const fcovcp_options *options, const void *samples,
                                       fcovcp_sample_type type, size_t frames, size_t channels,
                                       size_t frame_stride, size_t channel_stride, double rate,
                                       fcovcp_results **results);

/** Tests `curves` (`count` x `points`). Bands count cycles per curve, and times count curves. */
FCOVCP_API fcovcp_status fcovcp_detect_curves(const fcovcp_options *options, const double *curves,
                                              size_t count, size_t points,
                                              fcovcp_results **results);

/** Tests a `dataset`. The bands and the steps from samples to coefficients are the dataset's own;
 * the rest comes from `options`. */
FCOVCP_API fcovcp_status fcovcp_detect_dataset(const fcovcp_options *options,
                                               const fcovcp_dataset *dataset,
                                               fcovcp_results **results);

/** Tests one more `dataset`, appends to `results` and adjusts the p-values across all of them, so
 * that a large recording can be taken a few channels at a time. It succeeds even when no channel
 * can be analysed. */
FCOVCP_API fcovcp_status fcovcp_detect_more(const fcovcp_options *options,
                                            const fcovcp_dataset *dataset, fcovcp_results *results);

FCOVCP_END_DECLS

#endif
