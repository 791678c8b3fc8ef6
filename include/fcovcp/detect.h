/** @file
 * The whole test in one call: did the covariance change, and when?
 *
 * There is one result for each channel and band, channel by channel. A channel or a band that
 * cannot be analysed has the cause in its own result, and the others go on. The results keep no
 * pointer to the data or the options.
 *
 * | Status | When |
 * |---|---|
 * | ::FCOVCP_ERROR_ARGUMENT | A pointer is NULL, or a number is out of range. |
 * | ::FCOVCP_ERROR_MEMORY, ::FCOVCP_ERROR_THREAD | The system refused memory or a thread. |
 * | ::FCOVCP_ERROR_CANCELLED | The progress callback asked to stop. |
 * | One of fcovcp_result_status() | No result has an answer: the first one's cause. |
 *
 * After a failure, fcovcp_last_error() gives a sentence that names the cause.
 */
#ifndef FCOVCP_DETECT_H
#define FCOVCP_DETECT_H

#include <fcovcp/dataset.h>
#include <fcovcp/results.h>

FCOVCP_BEGIN_DECLS

/** The fewest epochs that can be tested. */
#define FCOVCP_MIN_EPOCHS 8

/** Tests a recording that is in memory. By default it is cut into epochs of one second, and each
 * channel is tested in the bands from delta to gamma.
 * @param options How to test; NULL for the defaults.
 * @param samples The samples. Channel c of frame f is sample `f * frame_stride + c *
 * channel_stride`.
 * @param type The type of each sample.
 * @param frames The number of samples in each channel.
 * @param channels The number of channels, at least 1.
 * @param frame_stride `channels` for interleaved frames; 1 for one channel after another.
 * @param channel_stride 1 for interleaved frames; `frames` for one channel after another.
 * @param rate The sampling rate in Hz.
 * @param[out] results A new list, which the caller frees with fcovcp_results_destroy(). It is left
 * as it was if the call fails.
 * @return ::FCOVCP_OK, or one of the statuses at the top of this file. */
FCOVCP_API fcovcp_status fcovcp_detect(const fcovcp_options *options, const void *samples,
                                       fcovcp_sample_type type, size_t frames, size_t channels,
                                       size_t frame_stride, size_t channel_stride, double rate,
                                       fcovcp_results **results);

/** Tests a sequence of curves, each of which is one epoch. Bands are then in cycles per curve, and
 * times count curves.
 * @param options How to test; NULL for the defaults.
 * @param curves One curve after another: `count` times `points` numbers.
 * @param count The number of curves, at least ::FCOVCP_MIN_EPOCHS.
 * @param points The number of points in each.
 * @param[out] results A new list, which the caller frees with fcovcp_results_destroy(). It is left
 * as it was if the call fails.
 * @return ::FCOVCP_OK, or one of the statuses at the top of this file. */
FCOVCP_API fcovcp_status fcovcp_detect_curves(const fcovcp_options *options, const double *curves,
                                              size_t count, size_t points,
                                              fcovcp_results **results);

/** Tests a dataset, which may have been filled block by block, from a file or from a stream.
 * @param options How to test; NULL for the defaults.
 * @param dataset The data, with at least one channel. Its bands, and its way from samples to
 * coefficients, are those that it was created with, and not those of `options`.
 * @param[out] results A new list, which the caller frees with fcovcp_results_destroy(). It is left
 * as it was if the call fails.
 * @return ::FCOVCP_OK, or one of the statuses at the top of this file. */
FCOVCP_API fcovcp_status fcovcp_detect_dataset(const fcovcp_options *options,
                                               const fcovcp_dataset *dataset,
                                               fcovcp_results **results);

/** Tests one more dataset and appends its results, so that a large recording can be taken a few
 * channels at a time. The p-values are then adjusted anew across the whole list, which can change
 * whether an earlier result is significant, and its warning ::FCOVCP_WARNING_FEW_REPLICATES.
 * @param options How to test; NULL for the defaults.
 * @param dataset The data, as for fcovcp_detect_dataset().
 * @param results A list from fcovcp_results_create() or from an earlier test. It is left as it was
 * if the call fails.
 * @return ::FCOVCP_OK, even if no new result has an answer; or one of the other statuses at the top
 * of this file. */
FCOVCP_API fcovcp_status fcovcp_detect_more(const fcovcp_options *options,
                                            const fcovcp_dataset *dataset, fcovcp_results *results);

FCOVCP_END_DECLS

#endif
