/** @file
 * What the detector found.
 *
 * Epochs are numbered as in the input, dropped ones counted. Results and changes belong to their
 * ::fcovcp_results, which needs neither the data nor the options any more.
 */
#ifndef FCOVCP_RESULTS_H
#define FCOVCP_RESULTS_H

#include <fcovcp/change.h>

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
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_WARNING_MAX_ENUM = 0x7FFFFFFF
} fcovcp_warning;

/** A function of two times. */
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
/** Makes an empty list, for fcovcp_detect_more(). */
FCOVCP_API fcovcp_status fcovcp_results_create(fcovcp_results **results);
/** Ends a list and all that it holds. */
FCOVCP_API void fcovcp_results_destroy(fcovcp_results *results);
/** The number of results. */
FCOVCP_API size_t fcovcp_results_count(const fcovcp_results *results);
/** Result `index`. */
FCOVCP_API const fcovcp_result *fcovcp_results_at(const fcovcp_results *results, size_t index);
/** @} */

/** @name What was tested
 * @{ */
/** ::FCOVCP_OK, or why the channel could not be analysed. Then only this group has values. */
FCOVCP_API fcovcp_status fcovcp_result_status(const fcovcp_result *result);
/** The cause of a failed status, or NULL. */
FCOVCP_API const char *fcovcp_result_error(const fcovcp_result *result);
/** The channel's label; "joint" for a joint test. */
FCOVCP_API const char *fcovcp_result_channel(const fcovcp_result *result);
/** The number of channels that were tested together. */
FCOVCP_API size_t fcovcp_result_channel_count(const fcovcp_result *result);
/** The band's name. */
FCOVCP_API const char *fcovcp_result_band(const fcovcp_result *result);
/** Samples a second, or points a curve. */
FCOVCP_API double fcovcp_result_rate(const fcovcp_result *result);
/** The length of an epoch in seconds; 1 for curves. */
FCOVCP_API double fcovcp_result_epoch_length(const fcovcp_result *result);
/** The number of the first epoch: 0, unless the start of the input was left out. */
FCOVCP_API size_t fcovcp_result_first_epoch(const fcovcp_result *result);
/** The number of epochs, dropped ones counted. */
FCOVCP_API size_t fcovcp_result_epoch_count(const fcovcp_result *result);
/** The time at which `epoch` begins, in seconds, gaps counted. */
FCOVCP_API double fcovcp_result_epoch_time(const fcovcp_result *result, size_t epoch);
/** @} */

/** @name The answer
 * @{ */
/** The estimated change, significant or not. Of several, the one with the strongest evidence. */
FCOVCP_API const fcovcp_change *fcovcp_result_change(const fcovcp_result *result);
/** The p-value of "nothing changes". It is never 0. */
FCOVCP_API double fcovcp_result_p_value(const fcovcp_result *result);
/** The p-value's Monte Carlo standard error. */
FCOVCP_API double fcovcp_result_p_error(const fcovcp_result *result);
/** The p-value adjusted across all results. */
FCOVCP_API double fcovcp_result_p_adjusted(const fcovcp_result *result);
/** 1 if the adjusted p-value is at most alpha, else 0. */
FCOVCP_API int fcovcp_result_significant(const fcovcp_result *result);
/** The number of changes found at level alpha, before adjustment: at most 1, unless
 * fcovcp_options_set_multiple() is on. They are findings only if the result is significant. */
FCOVCP_API size_t fcovcp_result_change_count(const fcovcp_result *result);
/** Change `index` of those, in order of time. */
FCOVCP_API const fcovcp_change *fcovcp_result_change_at(const fcovcp_result *result, size_t index);
/** The number of warnings. */
FCOVCP_API size_t fcovcp_result_warning_count(const fcovcp_result *result);
/** The kind of warning `index`. */
FCOVCP_API fcovcp_warning fcovcp_result_warning(const fcovcp_result *result, size_t index);
/** Warning `index` as a sentence, with the epochs concerned and what to try. */
FCOVCP_API const char *fcovcp_result_warning_text(const fcovcp_result *result, size_t index);
/** The epochs that were dropped, ascending. */
FCOVCP_API const size_t *fcovcp_result_dropped(const fcovcp_result *result, size_t *count);
/** @} */

/** @name The evidence
 * These describe one CUSUM over all the epochs, also when several changes were sought.
 * @{ */
/** The statistic, the critical value, the path and the eigenvalues are in units of
 * 2^exponent. The exponent is 0 unless they would not fit a double, as with samples beyond about
 * 1e-70 or 1e70. */
FCOVCP_API int fcovcp_result_exponent(const fcovcp_result *result);
/** The test statistic. */
FCOVCP_API double fcovcp_result_statistic(const fcovcp_result *result);
/** The statistic's critical value at level alpha, before adjustment. */
FCOVCP_API double fcovcp_result_critical_value(const fcovcp_result *result);
/** The number of coefficients for each epoch that went into the test. */
FCOVCP_API size_t fcovcp_result_basis_size(const fcovcp_result *result);
/** The bandwidth of the long-run covariance. */
FCOVCP_API double fcovcp_result_bandwidth(const fcovcp_result *result);
/** The block length of the bootstrap or permutation, else 0. */
FCOVCP_API size_t fcovcp_result_block(const fcovcp_result *result);
/** The long-run covariance's eigenvalues, descending, before any correction or truncation. The
 * Gram route leaves out zeros. For a wide test the first call works them out, which can take long;
 * see fcovcp_options_set_keep_spectrum(). NULL if they were not kept, if both the epochs and the
 * products are more than ::FCOVCP_MAX_ORDER, or if memory runs out. */
FCOVCP_API const double *fcovcp_result_eigenvalues(const fcovcp_result *result, size_t *count);
/** The CUSUM path: entry i is for a change at epoch first + i, so entry 0 is 0. NULL if not kept.
 */
FCOVCP_API const double *fcovcp_result_path(const fcovcp_result *result, size_t *count);
/** Each epoch's root mean square in the band, about the mean curve and before capping; 0 where its
 * samples were missing. NULL if not kept. */
FCOVCP_API const double *fcovcp_result_amplitudes(const fcovcp_result *result, size_t *count);
/** With ::FCOVCP_TARGET_EIGENVALUES, the p-value of each leading eigenvalue alone. */
FCOVCP_API const double *fcovcp_result_leading_p_values(const fcovcp_result *result, size_t *count);
/** With ::FCOVCP_TARGET_EIGENVALUES, the change of each leading eigenvalue alone. */
FCOVCP_API const size_t *fcovcp_result_leading_changes(const fcovcp_result *result, size_t *count);
/** The number of eigenfunctions kept. */
FCOVCP_API size_t fcovcp_result_eigenfunction_count(const fcovcp_result *result);
/** Writes a `surface` at all pairs of `count` `times` in [0, 1] to `values`, a square of side
 * `count` x channel count, in blocks by channel. `index` chooses the eigenfunction and is otherwise
 * 0. It needs fcovcp_options_set_keep_surfaces() or fcovcp_options_set_eigenfunctions(). */
FCOVCP_API fcovcp_status fcovcp_result_surface(const fcovcp_result *result, fcovcp_surface surface,
                                               size_t index, const double *times, size_t count,
                                               double *values);
/** @} */

FCOVCP_END_DECLS

#endif
