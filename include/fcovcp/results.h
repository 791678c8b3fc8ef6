/** @file
 * What the detector found: a list with one result for each channel and band.
 *
 * Check fcovcp_result_status() first, then fcovcp_result_significant(); the change of a result that
 * is not significant means nothing.
 *
 * The list owns its results, and their changes, texts and arrays. All stay valid until
 * fcovcp_results_destroy(), and need neither the data nor the options any more. Any number of
 * threads may read them at once. A getter that is given NULL, or a result that has no answer,
 * returns 0 or NULL, or 1 for a p-value.
 *
 * Epochs are numbered from 0 at the start of the input, and dropped ones keep their numbers.
 */
#ifndef FCOVCP_RESULTS_H
#define FCOVCP_RESULTS_H

#include <fcovcp/change.h>
#include <fcovcp/options.h>

FCOVCP_BEGIN_DECLS

/** The results of a call, one for each channel and band. */
typedef struct fcovcp_results fcovcp_results;

/** The result for one channel and band. */
typedef struct fcovcp_result fcovcp_result;

/** A reason to read a result with care. Later releases may add values. */
typedef enum fcovcp_warning {
    FCOVCP_WARNING_NONE = 0,            /**< There is no such warning. */
    FCOVCP_WARNING_INDEFINITE = 1,      /**< Negative eigenvalues are large enough to matter. */
    FCOVCP_WARNING_DEPENDENCE = 2,      /**< The dependence is too strong for so few epochs. */
    FCOVCP_WARNING_DOMINANT_EPOCHS = 3, /**< A few epochs make most of the statistic. */
    FCOVCP_WARNING_DROPPED_CLUSTER = 4, /**< The dropped outliers cluster in time. */
    FCOVCP_WARNING_MEAN_CHANGE = 5,     /**< The mean curve changes. */
    FCOVCP_WARNING_FLAT_EPOCHS = 6,     /**< Some epochs are constant. */
    FCOVCP_WARNING_FEW_EPOCHS = 7,      /**< There are too few epochs to trust the p-value. */
    FCOVCP_WARNING_FEW_REPLICATES = 8,  /**< No p-value can be small enough to be significant. */
    FCOVCP_WARNING_IGNORED_OPTION = 9,  /**< An option that was set had no effect. */
    FCOVCP_WARNING_STRAY_PEAK = 10,     /**< The peak misses the change, and p is too large. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_WARNING_MAX_ENUM = 0x7FFFFFFF
} fcovcp_warning;

/** A function of two times within an epoch, which fcovcp_result_surface() evaluates. */
typedef enum fcovcp_surface {
    FCOVCP_SURFACE_BEFORE = 0,        /**< The covariance before the change. */
    FCOVCP_SURFACE_AFTER = 1,         /**< The covariance after it. */
    FCOVCP_SURFACE_DIFFERENCE = 2,    /**< After, less before. */
    FCOVCP_SURFACE_EIGENFUNCTION = 3, /**< An eigenfunction of the long-run covariance. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_SURFACE_MAX_ENUM = 0x7FFFFFFF
} fcovcp_surface;

/** @name The list
 * @{ */
/** Creates an empty list, for fcovcp_detect_more() to fill.
 * @param[out] results The new list, which the caller frees with fcovcp_results_destroy().
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_results_create(fcovcp_results **results);
/** Frees a list and all that it holds.
 * @param results The list, or NULL. */
FCOVCP_API void fcovcp_results_destroy(fcovcp_results *results);
/** Counts the results, those without an answer too.
 * @param results The list. */
FCOVCP_API size_t fcovcp_results_count(const fcovcp_results *results);
/** Gives one result.
 * @param results The list.
 * @param index From 0 to below fcovcp_results_count().
 * @return The result, or NULL if there is no such index. */
FCOVCP_API const fcovcp_result *fcovcp_results_at(const fcovcp_results *results, size_t index);
/** @} */

/** @name What was tested
 * These have values even if the result has no answer.
 * @{ */
/** Says whether the result has an answer.
 * @param result The result.
 * @return ::FCOVCP_OK, or why this channel and band could not be analysed, such as
 * ::FCOVCP_ERROR_FLAT, ::FCOVCP_ERROR_NOT_FINITE, ::FCOVCP_ERROR_TOO_FEW_EPOCHS or
 * ::FCOVCP_ERROR_TOO_LARGE. */
FCOVCP_API fcovcp_status fcovcp_result_status(const fcovcp_result *result);
/** A sentence that names the cause if the status is not ::FCOVCP_OK, and otherwise NULL. */
FCOVCP_API const char *fcovcp_result_error(const fcovcp_result *result);
/** The channel's label; "joint" for a joint test. */
FCOVCP_API const char *fcovcp_result_channel(const fcovcp_result *result);
/** The number of channels that were tested together: 1, except in a joint test. */
FCOVCP_API size_t fcovcp_result_channel_count(const fcovcp_result *result);
/** The band's name, such as "alpha" or "4:8". */
FCOVCP_API const char *fcovcp_result_band(const fcovcp_result *result);
/** The sampling rate in Hz; for curves, the number of points in each. */
FCOVCP_API double fcovcp_result_rate(const fcovcp_result *result);
/** The length of an epoch in seconds; 1 for curves. */
FCOVCP_API double fcovcp_result_epoch_length(const fcovcp_result *result);
/** The number of the first epoch: 0, unless the start of the input was left out. */
FCOVCP_API size_t fcovcp_result_first_epoch(const fcovcp_result *result);
/** The number of epochs, including those that were dropped. */
FCOVCP_API size_t fcovcp_result_epoch_count(const fcovcp_result *result);
/** Converts an epoch, such as an end of an interval, to a time.
 * @param result The result.
 * @param epoch The epoch's number.
 * @return When the epoch begins, in seconds from the start of the input, including any gaps. */
FCOVCP_API double fcovcp_result_epoch_time(const fcovcp_result *result, size_t epoch);
/** @} */

/** @name The answer
 * @{ */
/** 1 if the adjusted p-value is at most alpha, and otherwise 0. */
FCOVCP_API int fcovcp_result_significant(const fcovcp_result *result);
/** The best estimate of the change, whether or not it is significant. Of several changes, the one
 * with the smallest p-value. */
FCOVCP_API const fcovcp_change *fcovcp_result_change(const fcovcp_result *result);
/** The p-value of "nothing changes", for this result alone. It is never 0. */
FCOVCP_API double fcovcp_result_p_value(const fcovcp_result *result);
/** The standard error that random draws give the p-value; 0 if several changes were sought, which
 * takes no draws. */
FCOVCP_API double fcovcp_result_p_error(const fcovcp_result *result);
/** The p-value adjusted for the number of results in the list that have an answer; see
 * fcovcp_options_set_adjust(). */
FCOVCP_API double fcovcp_result_p_adjusted(const fcovcp_result *result);
/** The number of changes whose p-value is at most alpha before adjustment: 0 or 1, unless
 * fcovcp_options_set_multiple() is on. They are findings only if the result is significant. */
FCOVCP_API size_t fcovcp_result_change_count(const fcovcp_result *result);
/** Gives one of those changes, in order of time.
 * @param result The result.
 * @param index From 0 to below fcovcp_result_change_count().
 * @return The change, or NULL if there is no such index. */
FCOVCP_API const fcovcp_change *fcovcp_result_change_at(const fcovcp_result *result, size_t index);
/** The number of warnings. Each kind is given once at most. */
FCOVCP_API size_t fcovcp_result_warning_count(const fcovcp_result *result);
/** Gives the kind of a warning.
 * @param result The result.
 * @param index From 0 to below fcovcp_result_warning_count().
 * @return The kind, or ::FCOVCP_WARNING_NONE if there is no such index. */
FCOVCP_API fcovcp_warning fcovcp_result_warning(const fcovcp_result *result, size_t index);
/** Gives a warning as a sentence, with the epochs concerned and what to try.
 * @param result The result.
 * @param index From 0 to below fcovcp_result_warning_count().
 * @return The sentence, or NULL if there is no such index. */
FCOVCP_API const char *fcovcp_result_warning_text(const fcovcp_result *result, size_t index);
/** Lists the epochs that were left out, as outliers or for missing samples.
 * @param result The result.
 * @param[out] count The length of the array; may be NULL.
 * @return Their numbers, ascending. */
FCOVCP_API const size_t *fcovcp_result_dropped(const fcovcp_result *result, size_t *count);
/** @} */

/** @name The evidence
 * These describe the one test that gave the p-value. It takes in all the epochs, unless several
 * changes were sought: then it is the test of the window with the strongest evidence.
 * @{ */
/** The first epoch of that test. */
FCOVCP_API size_t fcovcp_result_window_first(const fcovcp_result *result);
/** The epoch after the last of that test. */
FCOVCP_API size_t fcovcp_result_window_end(const fcovcp_result *result);
/** What that test looked at: the options' target, except that a search for several changes in the
 * covariance tests the trace too. */
FCOVCP_API fcovcp_target fcovcp_result_target(const fcovcp_result *result);
/** The test statistic. */
FCOVCP_API double fcovcp_result_statistic(const fcovcp_result *result);
/** The smallest statistic whose p-value is at most alpha, before adjustment. If several changes
 * were sought it allows for the whole search, as the p-value does. */
FCOVCP_API double fcovcp_result_critical_value(const fcovcp_result *result);
/** The epoch at which the CUSUM is highest, which is the paper's estimate of the change. In a wide
 * band it can lie far into the louder side, so prefer fcovcp_result_change(). */
FCOVCP_API size_t fcovcp_result_peak_epoch(const fcovcp_result *result);
/** Multiply the statistic, the critical value, the path and the eigenvalues by 2 to this power. It
 * is 0 unless they would not fit a double, as with samples beyond about 1e-70 or 1e70. */
FCOVCP_API int fcovcp_result_exponent(const fcovcp_result *result);
/** The number of coefficients that each epoch was reduced to. */
FCOVCP_API size_t fcovcp_result_basis_size(const fcovcp_result *result);
/** The bandwidth of the long-run covariance, in epochs; 0 if they were found to be independent. */
FCOVCP_API double fcovcp_result_bandwidth(const fcovcp_result *result);
/** The length of the blocks that the bootstrap or permutation drew, in epochs; 0 for other methods.
 */
FCOVCP_API size_t fcovcp_result_block(const fcovcp_result *result);
/** Gives the eigenvalues of the long-run covariance, before any correction or truncation. For a
 * wide test the first call works them out, which can take long; see
 * fcovcp_options_set_keep_eigenvalues().
 * @param result The result.
 * @param[out] count The length of the array; may be NULL.
 * @return The eigenvalues, descending. Those that must be 0, when there are fewer epochs than
 * products of coefficients, are left out, and one that is 0 to rounding is exactly 0. NULL if they
 * were not kept, if both the epochs and the products are more than ::FCOVCP_MAX_ORDER, or if memory
 * runs out. */
FCOVCP_API const double *fcovcp_result_eigenvalues(const fcovcp_result *result, size_t *count);
/** Gives the CUSUM for each place of the change.
 * @param result The result.
 * @param[out] count The length of the array; may be NULL.
 * @return Entry i is for a change at fcovcp_result_first_epoch() + i, and is 0 outside the test's
 * window and at its first epoch. NULL if fcovcp_options_set_keep_path() was off. */
FCOVCP_API const double *fcovcp_result_path(const fcovcp_result *result, size_t *count);
/** @} */

/** @name More about the data
 * These always take in all the epochs.
 * @{ */
/** Gives each epoch's root mean square in the band, about the mean curve and before any capping.
 * @param result The result.
 * @param[out] count The length of the array; may be NULL.
 * @return Entry i is for fcovcp_result_first_epoch() + i, and is 0 if its samples were missing.
 * NULL if fcovcp_options_set_keep_path() was off. */
FCOVCP_API const double *fcovcp_result_amplitudes(const fcovcp_result *result, size_t *count);
/** Gives the p-value of a test of each leading eigenvalue alone.
 * @param result The result.
 * @param[out] count The length of the array; may be NULL.
 * @return The p-values, or NULL unless the target is ::FCOVCP_TARGET_EIGENVALUES. */
FCOVCP_API const double *fcovcp_result_leading_p_values(const fcovcp_result *result, size_t *count);
/** Gives the epoch at which the CUSUM of each leading eigenvalue alone is highest.
 * @param result The result.
 * @param[out] count The length of the array; may be NULL.
 * @return The epochs, or NULL unless the target is ::FCOVCP_TARGET_EIGENVALUES. */
FCOVCP_API const size_t *fcovcp_result_leading_changes(const fcovcp_result *result, size_t *count);
/** The number of eigenfunctions that were kept: at most that of
 * fcovcp_options_set_eigenfunctions(). */
FCOVCP_API size_t fcovcp_result_eigenfunction_count(const fcovcp_result *result);
/** Evaluates a covariance or an eigenfunction at all pairs of some times. It needs
 * fcovcp_options_set_keep_surfaces() or fcovcp_options_set_eigenfunctions().
 * @param result The result.
 * @param surface Which function. "Before" and "after" refer to fcovcp_result_change().
 * @param index Which eigenfunction, from 0; for the other surfaces, 0.
 * @param times Times within an epoch, each from 0 to 1.
 * @param count Their number, at least 1.
 * @param[out] values The caller's room for a square matrix whose side is `count` times
 * fcovcp_result_channel_count(), with a block for each two channels.
 * @return ::FCOVCP_OK, ::FCOVCP_ERROR_ARGUMENT, ::FCOVCP_ERROR_MEMORY, ::FCOVCP_ERROR_TOO_LARGE, or
 * ::FCOVCP_ERROR_STATE if the result has no answer, the covariance was not kept, or the input was
 * the caller's own coefficients. */
FCOVCP_API fcovcp_status fcovcp_result_surface(const fcovcp_result *result, fcovcp_surface surface,
                                               size_t index, const double *times, size_t count,
                                               double *values);
/** @} */

FCOVCP_END_DECLS

#endif
