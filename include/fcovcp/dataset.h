/** @file
 * The detector's input, built piece by piece: for labels, mixed rates, gaps, and recordings that do
 * not fit in memory.
 *
 * A dataset cuts each channel into epochs and keeps only their coefficients, as one *series* for
 * each channel and band. A *stretch* is a run of samples without a gap. Its epoch i begins at its
 * sample round(i * rate * epoch) and has floor(rate * epoch) points, so epochs do not drift. A
 * channel with bad samples or an impossible band does not fail these calls: its results carry the
 * error, and the other channels go on.
 */
#ifndef FCOVCP_DATASET_H
#define FCOVCP_DATASET_H

#include <fcovcp/options.h>

FCOVCP_BEGIN_DECLS

/** Coefficients of epochs, with their labels and times. */
typedef struct fcovcp_dataset fcovcp_dataset;

/** Makes an empty dataset.
 * @param options It reads the bands, the epoch length, the start and end, the grid, and what to do
 * about missing samples, trends and the cube root. They are copied; NULL gives the defaults.
 * @param[out] dataset The new dataset, to be freed with fcovcp_dataset_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_MEMORY, or ::FCOVCP_ERROR_ARGUMENT, also if the start is not
 * before the end. */
FCOVCP_API fcovcp_status fcovcp_dataset_create(const fcovcp_options *options,
                                               fcovcp_dataset **dataset);

/** Frees a dataset.
 * @param dataset The dataset, or NULL. */
FCOVCP_API void fcovcp_dataset_destroy(fcovcp_dataset *dataset);

/** Adds a channel with no samples yet. Channels are numbered from 0 as they are added.
 * @param dataset The dataset.
 * @param label Its name, which is copied. With NULL it is named by its number.
 * @param rate Its samples a second. Channels may differ.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_dataset_add_channel(fcovcp_dataset *dataset, const char *label,
                                                    double rate);

/** Adds a channel of curves, which are then appended end to end. Its bands count cycles per curve,
 * and its times count curves.
 * @param dataset The dataset.
 * @param label Its name, which is copied. With NULL it is named by its number.
 * @param points The number of samples in each curve.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_TOO_LARGE or ::FCOVCP_ERROR_MEMORY.
 */
FCOVCP_API fcovcp_status fcovcp_dataset_add_curve_channel(fcovcp_dataset *dataset,
                                                          const char *label, size_t points);

/** Adds a finished channel of coefficients that you have computed. It is one series, whatever the
 * bands, and takes no samples.
 * @param dataset The dataset.
 * @param label Its name, which is copied. With NULL it is named by its number.
 * @param coefficients Coordinates in an orthonormal basis, one epoch a row (`epochs` x `size`).
 * They are copied. A NaN drops its row if the options allow missing values.
 * @param epochs The number of rows, which lie one epoch length apart.
 * @param size The number of coefficients in a row.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_TOO_LARGE or ::FCOVCP_ERROR_MEMORY.
 */
FCOVCP_API fcovcp_status fcovcp_dataset_add_coefficients(fcovcp_dataset *dataset, const char *label,
                                                         const double *coefficients, size_t epochs,
                                                         size_t size);

/** Appends a block of samples to a channel. The coefficients do not depend on where the blocks are
 * cut; blocks of eight or more whole epochs are the fastest. Threads may append to distinct
 * channels at once.
 * @param dataset The dataset.
 * @param channel The channel's number.
 * @param samples The first sample. They are not needed after the call.
 * @param type Their type, which may differ from block to block.
 * @param count How many there are; any number.
 * @param stride The distance from one to the next, in samples.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_TOO_LARGE or ::FCOVCP_ERROR_MEMORY;
 * ::FCOVCP_ERROR_STATE for a channel of coefficients. After a failure the block may be appended
 * again. */
FCOVCP_API fcovcp_status fcovcp_dataset_append(fcovcp_dataset *dataset, size_t channel,
                                               const void *samples, fcovcp_sample_type type,
                                               size_t count, size_t stride);

/** Shows samples to a channel before any is appended, so that the cube root knows their median.
 * That is exact up to 65,536 samples, and that of a random subset beyond. Without a survey the
 * median is that of the first block appended; without the cube root the call does nothing.
 * @param dataset The dataset.
 * @param channel The channel's number.
 * @param samples The first sample. They are not needed after the call.
 * @param type Their type, which may differ from block to block.
 * @param count How many there are; any number.
 * @param stride The distance from one to the next, in samples.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_TOO_LARGE or ::FCOVCP_ERROR_MEMORY;
 * ::FCOVCP_ERROR_STATE once samples have been appended, or for a channel of coefficients. */
FCOVCP_API fcovcp_status fcovcp_dataset_survey(fcovcp_dataset *dataset, size_t channel,
                                               const void *samples, fcovcp_sample_type type,
                                               size_t count, size_t stride);

/** Marks a gap in every channel, and discards their unfinished epochs. The first sample is at 0
 * unless this is called before it.
 * @param dataset The dataset.
 * @param time When the next sample was taken, in seconds.
 * @return ::FCOVCP_OK, or ::FCOVCP_ERROR_ARGUMENT, also for a time that is not finite. */
FCOVCP_API fcovcp_status fcovcp_dataset_mark_gap(fcovcp_dataset *dataset, double time);

/** Counts the series. They come channel by channel, and within a channel band by band.
 * @param dataset The dataset.
 * @return The count. */
FCOVCP_API size_t fcovcp_dataset_series_count(const fcovcp_dataset *dataset);

/** Gives the coefficients of one series, with zeros for a dropped epoch.
 * @param dataset The dataset.
 * @param index Below fcovcp_dataset_series_count().
 * @param[out] epochs The number of rows; may be NULL.
 * @param[out] size The number of coefficients in a row; may be NULL.
 * @return The rows, which last until the dataset is changed or freed. NULL if the series has no
 * epoch or cannot be analysed. */
FCOVCP_API const double *fcovcp_dataset_coefficients(const fcovcp_dataset *dataset, size_t index,
                                                     size_t *epochs, size_t *size);

FCOVCP_END_DECLS

#endif
