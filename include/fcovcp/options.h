/** @file
 * The settings of an analysis: of fcovcp_detect(), scans, streams and monitors.
 *
 * @code
 * fcovcp_options *options = NULL;
 * fcovcp_options_create(&options);
 * fcovcp_options_add_named_band(options, "theta");
 * fcovcp_options_set_alpha(options, 0.01);
 * // ... pass them to any number of calls ...
 * fcovcp_options_destroy(options);
 * @endcode
 *
 * - A setter returns ::FCOVCP_OK, or ::FCOVCP_ERROR_ARGUMENT if `options` is NULL or the value is
 *   out of its range. The options are then as they were. Other statuses are listed with the call.
 * - Whether options agree with each other, and with the data, is checked by the call that uses
 *   them.
 * - A getter has its setter's name without `set_`.
 * - Wherever options are taken as `const`, NULL stands for the defaults, in getters too.
 * - Each job reads only some options. option_list.h says which, and sets options by name.
 */
#ifndef FCOVCP_OPTIONS_H
#define FCOVCP_OPTIONS_H

#include <fcovcp/basis.h>
#include <fcovcp/lrcov.h>
#include <fcovcp/null.h>

FCOVCP_BEGIN_DECLS

/** A set of options. */
typedef struct fcovcp_options fcovcp_options;

/** A ready-made choice of options; see fcovcp_options_use_preset(). */
typedef enum fcovcp_preset {
    /** The test of Jiao, Frostig and Ombao as their tables run it. For N epochs it has the
     * truncated kernel with a bandwidth of N^(1/4), N^(1/2) eigenvalues, bridges on a plain grid of
     * 100 points, no correction and no adjustment. The data are taken as they are. */
    FCOVCP_PRESET_PAPER = 0,
    /** That test after their application's steps: the cube root, and outliers dropped. */
    FCOVCP_PRESET_PAPER_APPLICATION = 1,
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_PRESET_MAX_ENUM = 0x7FFFFFFF
} fcovcp_preset;

/** What a NaN sample means. An infinity is always an error. */
typedef enum fcovcp_missing {
    FCOVCP_MISSING_ERROR = 0, /**< Its channel cannot be analysed. */
    FCOVCP_MISSING_FIT = 1,  /**< Its epoch is fitted on the other points, or dropped if too few. */
    FCOVCP_MISSING_DROP = 2, /**< Its epoch is dropped. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_MISSING_MAX_ENUM = 0x7FFFFFFF
} fcovcp_missing;

/** What is taken out of each epoch before it is projected. */
typedef enum fcovcp_detrend {
    FCOVCP_DETREND_NONE = 0,   /**< Nothing. */
    FCOVCP_DETREND_OFFSET = 1, /**< Its mean. */
    FCOVCP_DETREND_LINEAR = 2, /**< Its least-squares line. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_DETREND_MAX_ENUM = 0x7FFFFFFF
} fcovcp_detrend;

/** What happens to epochs whose norm is past the fences Q1 - 1.5 IQR and Q3 + 1.5 IQR. */
typedef enum fcovcp_outliers {
    FCOVCP_OUTLIERS_KEEP = 0, /**< Nothing. */
    FCOVCP_OUTLIERS_CAP = 1,  /**< Those above are shrunk to the upper fence, about the median. */
    FCOVCP_OUTLIERS_DROP = 2, /**< Those past either fence are dropped and listed. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_OUTLIERS_MAX_ENUM = 0x7FFFFFFF
} fcovcp_outliers;

/** What is tested for a change. */
typedef enum fcovcp_target {
    FCOVCP_TARGET_COVARIANCE = 0,  /**< The whole covariance. */
    FCOVCP_TARGET_TRACE = 1,       /**< Its trace: the total power. */
    FCOVCP_TARGET_EIGENVALUES = 2, /**< Its leading eigenvalues, jointly and singly. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_TARGET_MAX_ENUM = 0x7FFFFFFF
} fcovcp_target;

/** How many eigenvalues of the long-run covariance the null law takes. */
typedef enum fcovcp_truncation {
    FCOVCP_TRUNCATION_NONE = 0,  /**< All; the value is ignored. */
    FCOVCP_TRUNCATION_COUNT = 1, /**< As many as the value. */
    FCOVCP_TRUNCATION_POWER = 2, /**< floor(N^value), with a value in (0, 1]. */
    FCOVCP_TRUNCATION_SHARE = 3, /**< The fewest that hold this share of the trace, in (0, 1]. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_TRUNCATION_MAX_ENUM = 0x7FFFFFFF
} fcovcp_truncation;

/** When the list of fcovcp_result_eigenvalues() is worked out. A wide test does not need it, and
 * it can cost fifty times the test. The choice changes no other number. */
typedef enum fcovcp_keep {
    /** At the first call of the getter. Until it is destroyed, a wide result holds a copy of its
     * coefficients: 8 bytes for each coefficient of each epoch. */
    FCOVCP_KEEP_ON_REQUEST = 0,
    /** During the test, on its threads and with its progress callback. */
    FCOVCP_KEEP_AT_ONCE = 1,
    /** Never; the list is then empty. */
    FCOVCP_KEEP_NEVER = 2,
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_KEEP_MAX_ENUM = 0x7FFFFFFF
} fcovcp_keep;

/** Where critical values come from. */
typedef enum fcovcp_method {
    FCOVCP_METHOD_SIMULATION = 0,  /**< Brownian bridges, weighted by the eigenvalues. */
    FCOVCP_METHOD_BOOTSTRAP = 1,   /**< Blocks of epochs, drawn with replacement. */
    FCOVCP_METHOD_PERMUTATION = 2, /**< Blocks of epochs, shuffled. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_METHOD_MAX_ENUM = 0x7FFFFFFF
} fcovcp_method;

/** How p-values are adjusted across channels and bands. */
typedef enum fcovcp_adjust {
    FCOVCP_ADJUST_NONE = 0, /**< Not at all. */
    FCOVCP_ADJUST_HOLM = 1, /**< Holm: the chance of any false finding. */
    FCOVCP_ADJUST_BH = 2,   /**< Benjamini and Hochberg: the share of false findings. */
    /** Not a value to use: it keeps the type 32 bits wide. */
    FCOVCP_ADJUST_MAX_ENUM = 0x7FFFFFFF
} fcovcp_adjust;

/** @name The handle
 * @{ */
/** Makes a set of options with the default values.
 * @param[out] options The new options. Free them with fcovcp_options_destroy().
 * @return ::FCOVCP_ERROR_MEMORY if memory ran out. */
FCOVCP_API fcovcp_status fcovcp_options_create(fcovcp_options **options);
/** Makes an independent copy. Callbacks and their contexts are shared.
 * @param options The options, or NULL for the defaults.
 * @param[out] copy The new options. Free them with fcovcp_options_destroy().
 * @return ::FCOVCP_ERROR_MEMORY if memory ran out. */
FCOVCP_API fcovcp_status fcovcp_options_copy(const fcovcp_options *options, fcovcp_options **copy);
/** Frees a set of options. What was made from them has its own copy and stays valid.
 * @param options The options, or NULL. */
FCOVCP_API void fcovcp_options_destroy(fcovcp_options *options);
/** Sets every option that says how the test is computed, so that no earlier setting is left over.
 * Call it first, and then change what should differ. These stay as they are: the bands, grid,
 * epoch length, start, end and `missing`; `joint`, `multiple` and `min_segment`; `alpha`,
 * `confidence`, `replicates` and `seed`; and the options of scans, of what results keep, and of
 * running.
 * @param options The options to change.
 * @param preset Which preset. */
FCOVCP_API fcovcp_status fcovcp_options_use_preset(fcovcp_options *options, fcovcp_preset preset);
/** @} */

/** @name Bands
 * Each channel is tested in each band that is added. With none, a recording gets those of delta,
 * theta, alpha, beta and gamma that fit its rate and epoch, and curves get `full`.
 * @{ */
/** Adds a range of frequencies.
 * @param options The options to change.
 * @param name Its name in the results, of 1 to 63 bytes; NULL gives "LOW:HIGH".
 * @param low The lowest frequency in Hz, or in cycles per curve for curves; 0 or more.
 * @param high The highest. Both ends belong to the band.
 * @return ::FCOVCP_ERROR_BAND unless 0 <= `low` <= `high`, ::FCOVCP_ERROR_ARGUMENT for a bad name
 * or an end that is not finite, or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_options_add_band(fcovcp_options *options, const char *name,
                                                 double low, double high);
/** Adds one of the usual bands.
 * @param options The options to change.
 * @param name "delta" (0.5 to 4 Hz), "theta" (4 to 8), "alpha" (8 to 12), "beta" (12 to 30),
 * "gamma" (30 to 50), or "full", which takes an epoch's samples as they are.
 * @return ::FCOVCP_ERROR_ARGUMENT for any other name, or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_options_add_named_band(fcovcp_options *options, const char *name);
/** Adds a band of cubic B-splines, named "bspline:SIZE".
 * @param options The options to change.
 * @param size The number of splines, from 4 to ::FCOVCP_MAX_ORDER.
 * @return ::FCOVCP_ERROR_ARGUMENT for a size out of range, or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_options_add_bspline(fcovcp_options *options, size_t size);
/** Adds a band that is spanned by functions of your own.
 * @param options The options to change.
 * @param name Its name in the results, of 1 to 63 bytes; NULL gives "custom".
 * @param basis The functions, with as many points as an epoch has. You may destroy it after this
 * call.
 * @return ::FCOVCP_ERROR_ARGUMENT for a bad name, or ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_options_add_basis(fcovcp_options *options, const char *name,
                                                  const fcovcp_basis *basis);
/** The number of bands that were added; 0 while the default ones apply. */
FCOVCP_API size_t fcovcp_options_band_count(const fcovcp_options *options);
/** The name of a band, or NULL past the last. It belongs to `options`.
 * @param options The options, or NULL for the defaults.
 * @param index The band, from 0, in the order of adding. */
FCOVCP_API const char *fcovcp_options_band_name(const fcovcp_options *options, size_t index);
/** Gives the frequencies of a band.
 * @param options The options, or NULL for the defaults.
 * @param index The band, from 0.
 * @param[out] low Its lowest frequency; may be NULL.
 * @param[out] high Its highest; may be NULL.
 * @return 1 if the band is a range of frequencies. Otherwise 0, and the outputs are untouched. */
FCOVCP_API int fcovcp_options_band_edges(const fcovcp_options *options, size_t index, double *low,
                                         double *high);
/** The basis of a band that fcovcp_options_add_basis() added, or NULL for any other band. It
 * belongs to `options`.
 * @param options The options, or NULL for the defaults.
 * @param index The band, from 0. */
FCOVCP_API const fcovcp_basis *fcovcp_options_band_basis(const fcovcp_options *options,
                                                         size_t index);
/** Says that the points of an epoch are unevenly spaced. The arrays are copied.
 * @param options The options to change.
 * @param times The increasing times of the points, in any unit; they are mapped onto [0, 1].
 * @param weights Their positive quadrature weights, or NULL; see fcovcp_basis_create_uneven().
 * @param count The number of points, 2 or more. The default, 0, is an even grid.
 * @return ::FCOVCP_ERROR_ARGUMENT for times or weights that break these rules, or
 * ::FCOVCP_ERROR_MEMORY. */
FCOVCP_API fcovcp_status fcovcp_options_set_grid(fcovcp_options *options, const double *times,
                                                 const double *weights, size_t count);
/** The times given to fcovcp_options_set_grid(), or NULL for an even grid. They belong to
 * `options`.
 * @param options The options, or NULL for the defaults.
 * @param[out] count How many there are; may be NULL. */
FCOVCP_API const double *fcovcp_options_grid(const fcovcp_options *options, size_t *count);
/** @} */

/** @name From samples to coefficients
 * @{ */
/** Sets the length of the epochs into which a recording is cut. Each epoch is one curve, and its
 * length is the step in which changes are located.
 * @param options The options to change.
 * @param seconds Above 0. The default is 1. */
FCOVCP_API fcovcp_status fcovcp_options_set_epoch_length(fcovcp_options *options, double seconds);
/** The value in force; see fcovcp_options_set_epoch_length(). */
FCOVCP_API double fcovcp_options_epoch_length(const fcovcp_options *options);
/** Leaves out the epochs that begin before a time. The others keep their numbers and times.
 * @param options The options to change.
 * @param seconds From the start of the recording, 0 or more. The default is 0. */
FCOVCP_API fcovcp_status fcovcp_options_set_start(fcovcp_options *options, double seconds);
/** The value in force; see fcovcp_options_set_start(). */
FCOVCP_API double fcovcp_options_start(const fcovcp_options *options);
/** Leaves out the epochs that end after a time.
 * @param options The options to change.
 * @param seconds From the start of the recording, above 0. The default is infinity. */
FCOVCP_API fcovcp_status fcovcp_options_set_end(fcovcp_options *options, double seconds);
/** The value in force; see fcovcp_options_set_end(). */
FCOVCP_API double fcovcp_options_end(const fcovcp_options *options);
/** Says what to do about samples that are NaN.
 * @param options The options to change.
 * @param missing The default is ::FCOVCP_MISSING_ERROR. */
FCOVCP_API fcovcp_status fcovcp_options_set_missing(fcovcp_options *options,
                                                    fcovcp_missing missing);
/** The value in force; see fcovcp_options_set_missing(). */
FCOVCP_API fcovcp_missing fcovcp_options_missing(const fcovcp_options *options);
/** Takes the mean or a straight line out of each epoch, as a drifting baseline needs.
 * @param options The options to change.
 * @param detrend The default is ::FCOVCP_DETREND_NONE. */
FCOVCP_API fcovcp_status fcovcp_options_set_detrend(fcovcp_options *options,
                                                    fcovcp_detrend detrend);
/** The value in force; see fcovcp_options_set_detrend(). */
FCOVCP_API fcovcp_detrend fcovcp_options_detrend(const fcovcp_options *options);
/** Subtracts each channel's median and takes the cube root of each sample, which tames heavy tails.
 * @param options The options to change.
 * @param enabled Zero for off, anything else for on. The default is off. */
FCOVCP_API fcovcp_status fcovcp_options_set_cube_root(fcovcp_options *options, int enabled);
/** The value in force; see fcovcp_options_set_cube_root(). */
FCOVCP_API int fcovcp_options_cube_root(const fcovcp_options *options);
/** @} */

/** @name Preparing the coefficients
 * @{ */
/** Says what to do about epochs that are far louder or quieter than the rest.
 * @param options The options to change.
 * @param outliers The default is ::FCOVCP_OUTLIERS_KEEP. */
FCOVCP_API fcovcp_status fcovcp_options_set_outliers(fcovcp_options *options,
                                                     fcovcp_outliers outliers);
/** The value in force; see fcovcp_options_set_outliers(). */
FCOVCP_API fcovcp_outliers fcovcp_options_outliers(const fcovcp_options *options);
/** Finds changes in the mean curve and centres each stretch by its own mean, so that they do not
 * pass for changes in the covariance.
 * @param options The options to change.
 * @param enabled Zero for off, anything else for on. The default is off. */
FCOVCP_API fcovcp_status fcovcp_options_set_remove_mean_change(fcovcp_options *options,
                                                               int enabled);
/** The value in force; see fcovcp_options_set_remove_mean_change(). */
FCOVCP_API int fcovcp_options_remove_mean_change(const fcovcp_options *options);
/** Reduces each band to its leading principal components.
 * @param options The options to change.
 * @param count How many to keep, at most ::FCOVCP_MAX_ORDER. The default, 0, keeps the band as it
 * is. */
FCOVCP_API fcovcp_status fcovcp_options_set_components(fcovcp_options *options, size_t count);
/** The value in force; see fcovcp_options_set_components(). */
FCOVCP_API size_t fcovcp_options_components(const fcovcp_options *options);
/** Keeps the fewest leading functions of each band that fit the epochs well enough. The band `full`
 * is then the whole Fourier basis.
 * @param options The options to change.
 * @param error The mean squared error to stay below, in squared units of the data. The default, 0,
 * keeps all functions. */
FCOVCP_API fcovcp_status fcovcp_options_set_tolerance(fcovcp_options *options, double error);
/** The value in force; see fcovcp_options_set_tolerance(). */
FCOVCP_API double fcovcp_options_tolerance(const fcovcp_options *options);
/** Scales the coefficients by their pooled covariance, so that loud components do not drown a
 * change in quiet ones.
 * @param options The options to change.
 * @param enabled Zero for off, anything else for on. The default is off. */
FCOVCP_API fcovcp_status fcovcp_options_set_whiten(fcovcp_options *options, int enabled);
/** The value in force; see fcovcp_options_set_whiten(). */
FCOVCP_API int fcovcp_options_whiten(const fcovcp_options *options);
/** Tests all channels together, and so their coupling too. There is then one result for each band.
 * @param options The options to change.
 * @param enabled Zero for off, anything else for on. The default is off. */
FCOVCP_API fcovcp_status fcovcp_options_set_joint(fcovcp_options *options, int enabled);
/** The value in force; see fcovcp_options_set_joint(). */
FCOVCP_API int fcovcp_options_joint(const fcovcp_options *options);
/** @} */

/** @name The statistic
 * @{ */
/** Chooses what is tested for a change.
 * @param options The options to change.
 * @param target The default is ::FCOVCP_TARGET_COVARIANCE. */
FCOVCP_API fcovcp_status fcovcp_options_set_target(fcovcp_options *options, fcovcp_target target);
/** The value in force; see fcovcp_options_set_target(). */
FCOVCP_API fcovcp_target fcovcp_options_target(const fcovcp_options *options);
/** Sets how many eigenvalues ::FCOVCP_TARGET_EIGENVALUES tests.
 * @param options The options to change.
 * @param count From 1 to ::FCOVCP_MAX_ORDER. The default is 3. */
FCOVCP_API fcovcp_status fcovcp_options_set_leading(fcovcp_options *options, size_t count);
/** The value in force; see fcovcp_options_set_leading(). */
FCOVCP_API size_t fcovcp_options_leading(const fcovcp_options *options);
/** Chooses how the CUSUM path becomes one number.
 * @param options The options to change.
 * @param statistic The default is ::FCOVCP_STATISTIC_MAX. */
FCOVCP_API fcovcp_status fcovcp_options_set_statistic(fcovcp_options *options,
                                                      fcovcp_statistic statistic);
/** The value in force; see fcovcp_options_set_statistic(). */
FCOVCP_API fcovcp_statistic fcovcp_options_statistic(const fcovcp_options *options);
/** Weights the CUSUM path, so that changes near the ends of the recording are found more easily.
 * @param options The options to change.
 * @param gamma From 0 to 1; a larger one favours the ends more. The default, 0, is no weight. */
FCOVCP_API fcovcp_status fcovcp_options_set_weight(fcovcp_options *options, double gamma);
/** The value in force; see fcovcp_options_set_weight(). */
FCOVCP_API double fcovcp_options_weight(const fcovcp_options *options);
/** Keeps the search for a change away from the ends of the recording.
 * @param options The options to change.
 * @param trim The share of the epochs left out at each end, at least 0 and below 0.5. The default
 * is 0, or 0.05 for a weighted CUSUM and for the test of eigenvalues. */
FCOVCP_API fcovcp_status fcovcp_options_set_trim(fcovcp_options *options, double trim);
/** The value in force; see fcovcp_options_set_trim(). */
FCOVCP_API double fcovcp_options_trim(const fcovcp_options *options);
/** @} */

/** @name The long-run covariance
 * @{ */
/** Chooses the lag window, which weights the autocovariances in the long-run covariance.
 * @param options The options to change.
 * @param kernel Any but ::FCOVCP_KERNEL_FUNCTION. The default is ::FCOVCP_KERNEL_AUTO. */
FCOVCP_API fcovcp_status fcovcp_options_set_kernel(fcovcp_options *options, fcovcp_kernel kernel);
/** The value in force; see fcovcp_options_set_kernel(). */
FCOVCP_API fcovcp_kernel fcovcp_options_kernel(const fcovcp_options *options);
/** Uses a lag window of your own.
 * @param options The options to change.
 * @param function The window; not NULL.
 * @param context Passed to `function`. It is not copied, and must outlive these options and all
 * that is made from them. */
FCOVCP_API fcovcp_status fcovcp_options_set_kernel_function(fcovcp_options *options,
                                                            fcovcp_kernel_fn function,
                                                            void *context);
/** Sets the width of the lag window, and so how many epochs apart may still be dependent.
 * @param options The options to change.
 * @param rule How to read `value`. The default is ::FCOVCP_BANDWIDTH_AUTO.
 * @param value The rule's number; see ::fcovcp_bandwidth. */
FCOVCP_API fcovcp_status fcovcp_options_set_bandwidth(fcovcp_options *options,
                                                      fcovcp_bandwidth rule, double value);
/** The rule that fcovcp_options_set_bandwidth() set.
 * @param options The options, or NULL for the defaults.
 * @param[out] value The rule's number; may be NULL. */
FCOVCP_API fcovcp_bandwidth fcovcp_options_bandwidth(const fcovcp_options *options, double *value);
/** Chooses how the long-run covariance is formed. The direct and the Gram route differ in time and
 * memory, not in their results.
 * @param options The options to change.
 * @param route The default, ::FCOVCP_ROUTE_AUTO, takes the cheaper, and calibrates a wide test
 * from a few of its eigenvalues and not from all. */
FCOVCP_API fcovcp_status fcovcp_options_set_route(fcovcp_options *options, fcovcp_route route);
/** The value in force; see fcovcp_options_set_route(). */
FCOVCP_API fcovcp_route fcovcp_options_route(const fcovcp_options *options);
/** Sets how many eigenvalues of the long-run covariance the null law takes. With fewer, the test
 * finds more changes that are not there.
 * @param options The options to change.
 * @param rule How to read `value`. The default is ::FCOVCP_TRUNCATION_NONE.
 * @param value The rule's number; see ::fcovcp_truncation. */
FCOVCP_API fcovcp_status fcovcp_options_set_truncation(fcovcp_options *options,
                                                       fcovcp_truncation rule, double value);
/** The rule that fcovcp_options_set_truncation() set.
 * @param options The options, or NULL for the defaults.
 * @param[out] value The rule's number; may be NULL. */
FCOVCP_API fcovcp_truncation fcovcp_options_truncation(const fcovcp_options *options,
                                                       double *value);
/** Corrects the null law for the error in the estimated eigenvalues. Without it, p-values from
 * short recordings are unreliable.
 * @param options The options to change.
 * @param enabled Zero for off, anything else for on. The default is on. */
FCOVCP_API fcovcp_status fcovcp_options_set_correction(fcovcp_options *options, int enabled);
/** The value in force; see fcovcp_options_set_correction(). */
FCOVCP_API int fcovcp_options_correction(const fcovcp_options *options);
/** @} */

/** @name The null law
 * @{ */
/** Chooses where critical values and p-values come from.
 * @param options The options to change.
 * @param method The default is ::FCOVCP_METHOD_SIMULATION. */
FCOVCP_API fcovcp_status fcovcp_options_set_method(fcovcp_options *options, fcovcp_method method);
/** The value in force; see fcovcp_options_set_method(). */
FCOVCP_API fcovcp_method fcovcp_options_method(const fcovcp_options *options);
/** Chooses the law that ::FCOVCP_METHOD_SIMULATION draws from.
 * @param options The options to change.
 * @param law The default is ::FCOVCP_LAW_POINTS.
 * @param points The points on each Brownian bridge, 2 or more. The default, 0, is one for each
 * epoch. The continuous law ignores it. */
FCOVCP_API fcovcp_status fcovcp_options_set_law(fcovcp_options *options, fcovcp_law law,
                                                size_t points);
/** The law that fcovcp_options_set_law() set.
 * @param options The options, or NULL for the defaults.
 * @param[out] points Its number of points; may be NULL. */
FCOVCP_API fcovcp_law fcovcp_options_law(const fcovcp_options *options, size_t *points);
/** Sets the length of the blocks that the bootstrap and the permutation move as one.
 * @param options The options to change.
 * @param epochs The default, 0, chooses it from the data. */
FCOVCP_API fcovcp_status fcovcp_options_set_block(fcovcp_options *options, size_t epochs);
/** The value in force; see fcovcp_options_set_block(). */
FCOVCP_API size_t fcovcp_options_block(const fcovcp_options *options);
/** Sets the number of draws from the null law. More take longer and give a smaller Monte Carlo
 * error.
 * @param options The options to change.
 * @param replicates From 1 to 100,000,000. The default is 10,000. */
FCOVCP_API fcovcp_status fcovcp_options_set_replicates(fcovcp_options *options, size_t replicates);
/** The value in force; see fcovcp_options_set_replicates(). */
FCOVCP_API size_t fcovcp_options_replicates(const fcovcp_options *options);
/** Sets the seed of the random numbers.
 * @param options The options to change.
 * @param seed Any number. The default is a constant, so a run repeats exactly. */
FCOVCP_API fcovcp_status fcovcp_options_set_seed(fcovcp_options *options, uint64_t seed);
/** The value in force; see fcovcp_options_set_seed(). */
FCOVCP_API uint64_t fcovcp_options_seed(const fcovcp_options *options);
/** Sets the level of the test: the chance of a finding when nothing changed.
 * @param options The options to change.
 * @param alpha Above 0 and below 1. The default is 0.05. */
FCOVCP_API fcovcp_status fcovcp_options_set_alpha(fcovcp_options *options, double alpha);
/** The value in force; see fcovcp_options_set_alpha(). */
FCOVCP_API double fcovcp_options_alpha(const fcovcp_options *options);
/** Chooses how p-values allow for the number of channels and bands that are tested.
 * @param options The options to change.
 * @param adjust The default is ::FCOVCP_ADJUST_HOLM. */
FCOVCP_API fcovcp_status fcovcp_options_set_adjust(fcovcp_options *options, fcovcp_adjust adjust);
/** The value in force; see fcovcp_options_set_adjust(). */
FCOVCP_API fcovcp_adjust fcovcp_options_adjust(const fcovcp_options *options);
/** @} */

/** @name Locating changes
 * @{ */
/** Looks for any number of changes instead of one.
 * @param options The options to change.
 * @param enabled Zero for off, anything else for on. The default is off. */
FCOVCP_API fcovcp_status fcovcp_options_set_multiple(fcovcp_options *options, int enabled);
/** The value in force; see fcovcp_options_set_multiple(). */
FCOVCP_API int fcovcp_options_multiple(const fcovcp_options *options);
/** Sets how close two changes may be.
 * @param options The options to change.
 * @param epochs The fewest epochs between them, 8 or more. The default is 20. */
FCOVCP_API fcovcp_status fcovcp_options_set_min_segment(fcovcp_options *options, size_t epochs);
/** The value in force; see fcovcp_options_set_min_segment(). */
FCOVCP_API size_t fcovcp_options_min_segment(const fcovcp_options *options);
/** Gives the best estimate of where the change is. When it is off the change is the epoch at which
 * the CUSUM is highest, as in the paper, which a wide band can put far into the louder side.
 * Several changes always get the best estimate. The statistic and the p-value do not depend on
 * this.
 * @param options The options to change.
 * @param enabled Zero for off, anything else for on. The default is on. */
FCOVCP_API fcovcp_status fcovcp_options_set_refine(fcovcp_options *options, int enabled);
/** The value in force; see fcovcp_options_set_refine(). */
FCOVCP_API int fcovcp_options_refine(const fcovcp_options *options);
/** Sets the level of the interval about each change.
 * @param options The options to change.
 * @param level Below 1; 0 gives no interval, which saves time. The default is 0.95. */
FCOVCP_API fcovcp_status fcovcp_options_set_confidence(fcovcp_options *options, double level);
/** The value in force; see fcovcp_options_set_confidence(). */
FCOVCP_API double fcovcp_options_confidence(const fcovcp_options *options);
/** @} */

/** @name Scans and continuous monitors
 * @{ */
/** Sets the smallest change that a scan or a continuous monitor reports.
 * @param options The options to change.
 * @param ratio A ratio of power, 1 or more. It holds both ways: the default, 2, reports power that
 * doubles or halves. */
FCOVCP_API fcovcp_status fcovcp_options_set_min_change(fcovcp_options *options, double ratio);
/** The value in force; see fcovcp_options_set_min_change(). */
FCOVCP_API double fcovcp_options_min_change(const fcovcp_options *options);
/** Sets the shortest state that a scan reports.
 * @param options The options to change.
 * @param seconds Above 0. The default is 35. */
FCOVCP_API fcovcp_status fcovcp_options_set_min_duration(fcovcp_options *options, double seconds);
/** The value in force; see fcovcp_options_set_min_duration(). */
FCOVCP_API double fcovcp_options_min_duration(const fcovcp_options *options);
/** Sets how often a continuous monitor may raise an alarm while nothing changes.
 * @param options The options to change.
 * @param per_hour Alarms an hour over all channels, above 0. The default is 1. */
FCOVCP_API fcovcp_status fcovcp_options_set_false_alarms(fcovcp_options *options, double per_hour);
/** The value in force; see fcovcp_options_set_false_alarms(). */
FCOVCP_API double fcovcp_options_false_alarms(const fcovcp_options *options);
/** @} */

/** @name What results keep
 * @{ */
/** Keeps the CUSUM path and the amplitude of each epoch in the results, for plots.
 * @param options The options to change.
 * @param enabled Zero for off, anything else for on. The default is on. */
FCOVCP_API fcovcp_status fcovcp_options_set_keep_path(fcovcp_options *options, int enabled);
/** The value in force; see fcovcp_options_set_keep_path(). */
FCOVCP_API int fcovcp_options_keep_path(const fcovcp_options *options);
/** Keeps the covariance before and after the change in the results.
 * @param options The options to change.
 * @param enabled Zero for off, anything else for on. The default is off. */
FCOVCP_API fcovcp_status fcovcp_options_set_keep_surfaces(fcovcp_options *options, int enabled);
/** The value in force; see fcovcp_options_set_keep_surfaces(). */
FCOVCP_API int fcovcp_options_keep_surfaces(const fcovcp_options *options);
/** Chooses when the long-run covariance's eigenvalues are worked out for the results.
 * @param options The options to change.
 * @param when The default is ::FCOVCP_KEEP_ON_REQUEST. */
FCOVCP_API fcovcp_status fcovcp_options_set_keep_eigenvalues(fcovcp_options *options,
                                                             fcovcp_keep when);
/** The value in force; see fcovcp_options_set_keep_eigenvalues(). */
FCOVCP_API fcovcp_keep fcovcp_options_keep_eigenvalues(const fcovcp_options *options);
/** Keeps leading eigenfunctions of the long-run covariance in the results. Only
 * ::FCOVCP_TARGET_COVARIANCE has any.
 * @param options The options to change.
 * @param count At most ::FCOVCP_MAX_ORDER. The default is 0. */
FCOVCP_API fcovcp_status fcovcp_options_set_eigenfunctions(fcovcp_options *options, size_t count);
/** The value in force; see fcovcp_options_set_eigenfunctions(). */
FCOVCP_API size_t fcovcp_options_eigenfunctions(const fcovcp_options *options);
/** @} */

/** @name Running
 * @{ */
/** Sets the number of threads that a call may use. The results are the same for any number.
 * @param options The options to change.
 * @param threads At most 1024; 0 means one for each core. The default is 1. */
FCOVCP_API fcovcp_status fcovcp_options_set_threads(fcovcp_options *options, size_t threads);
/** The value in force; see fcovcp_options_set_threads(). */
FCOVCP_API size_t fcovcp_options_threads(const fcovcp_options *options);
/** Sets a callback that is told how far a long call has come, and can cancel it.
 * @param options The options to change.
 * @param progress The default, NULL, is none.
 * @param context Passed to `progress`. It is not copied, and must outlive the calls that use these
 * options. */
FCOVCP_API fcovcp_status fcovcp_options_set_progress(fcovcp_options *options,
                                                     fcovcp_progress_fn progress, void *context);
/** The callback that fcovcp_options_set_progress() set, or NULL.
 * @param options The options, or NULL for the defaults.
 * @param[out] context Its context; may be NULL. */
FCOVCP_API fcovcp_progress_fn fcovcp_options_progress(const fcovcp_options *options,
                                                      void **context);
/** @} */

FCOVCP_END_DECLS

#endif
