/** @file
 * The settings of the detector, of streams and of monitors.
 *
 * Each setter checks its own value; a call that uses the options checks that they agree. A getter
 * has its setter's name without `set_`. Wherever options are taken as `const`, NULL means the
 * defaults, for getters too. They are given here in parentheses. An `enabled` of zero is off.
 */
#ifndef FCOVCP_OPTIONS_H
#define FCOVCP_OPTIONS_H

#include <fcovcp/basis.h>
#include <fcovcp/lrcov.h>
#include <fcovcp/null.h>

FCOVCP_BEGIN_DECLS

/** A set of options. */
typedef struct fcovcp_options fcovcp_options;

/** A recipe. */
typedef enum fcovcp_preset {
    /** The test of Jiao, Frostig and Ombao as their tables run it: the truncated kernel with
     * l = N^(1/4), N^(1/2) eigenvalues, bridges on a plain grid of 100 points, no correction and no
     * adjustment. */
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
/** Makes the default options. */
FCOVCP_API fcovcp_status fcovcp_options_create(fcovcp_options **options);
/** Makes a `copy` of `options`. */
FCOVCP_API fcovcp_status fcovcp_options_copy(const fcovcp_options *options, fcovcp_options **copy);
/** Ends a set of options. */
FCOVCP_API void fcovcp_options_destroy(fcovcp_options *options);
/** Sets the options that `preset` names, and leaves the others. */
FCOVCP_API fcovcp_status fcovcp_options_use_preset(fcovcp_options *options, fcovcp_preset preset);
/** @} */

/** @name Bands
 * Each channel is tested in each band that is added. With none, a recording gets those of delta,
 * theta, alpha, beta and gamma that fit its rate and epoch, and curves get `full`.
 * @{ */
/** Adds the Fourier band from `low` to `high` Hz, ends included (cycles per curve for curves). A
 * NULL `name` gives "LOW:HIGH". */
FCOVCP_API fcovcp_status fcovcp_options_add_band(fcovcp_options *options, const char *name,
                                                 double low, double high);
/** Adds "delta" (0.5 to 4 Hz), "theta" (4 to 8), "alpha" (8 to 12), "beta" (12 to 30), "gamma"
 * (30 to 50), or "full", the grid itself. */
FCOVCP_API fcovcp_status fcovcp_options_add_named_band(fcovcp_options *options, const char *name);
/** Adds `size` cubic B-splines, as the band "bspline:SIZE". */
FCOVCP_API fcovcp_status fcovcp_options_add_bspline(fcovcp_options *options, size_t size);
/** Adds any `basis` with as many points as an epoch has. The caller may then destroy it. */
FCOVCP_API fcovcp_status fcovcp_options_add_basis(fcovcp_options *options, const char *name,
                                                  const fcovcp_basis *basis);
/** The number of bands added. */
FCOVCP_API size_t fcovcp_options_band_count(const fcovcp_options *options);
/** The name of band `index`. */
FCOVCP_API const char *fcovcp_options_band_name(const fcovcp_options *options, size_t index);
/** 1 if band `index` is a range of frequencies, whose ends then go to `low` and `high`. */
FCOVCP_API int fcovcp_options_band_range(const fcovcp_options *options, size_t index, double *low,
                                         double *high);
/** The basis of band `index` if fcovcp_options_add_basis() added it, else NULL. */
FCOVCP_API const fcovcp_basis *fcovcp_options_band_basis(const fcovcp_options *options,
                                                         size_t index);
/** Says that an epoch's `count` points lie at the increasing `times`, in any unit; they are mapped
 * onto [0, 1]. For `weights` see fcovcp_basis_create_uneven(). A `count` of 0 restores the even
 * grid. */
FCOVCP_API fcovcp_status fcovcp_options_set_grid(fcovcp_options *options, const double *times,
                                                 const double *weights, size_t count);
/** The times given to fcovcp_options_set_grid(), or NULL. */
FCOVCP_API const double *fcovcp_options_grid(const fcovcp_options *options, size_t *count);
/** @} */

/** @name From samples to coefficients
 * @{ */
/** The length of an epoch in seconds (1). */
FCOVCP_API fcovcp_status fcovcp_options_set_epoch_length(fcovcp_options *options, double seconds);
/** See fcovcp_options_set_epoch_length(). */
FCOVCP_API double fcovcp_options_epoch_length(const fcovcp_options *options);
/** Leaves out epochs that begin before this time (0). The others keep their numbers. */
FCOVCP_API fcovcp_status fcovcp_options_set_start(fcovcp_options *options, double seconds);
/** See fcovcp_options_set_start(). */
FCOVCP_API double fcovcp_options_start(const fcovcp_options *options);
/** Leaves out epochs that end after this time (infinity). */
FCOVCP_API fcovcp_status fcovcp_options_set_end(fcovcp_options *options, double seconds);
/** See fcovcp_options_set_end(). */
FCOVCP_API double fcovcp_options_end(const fcovcp_options *options);
/** What NaN means (an error). */
FCOVCP_API fcovcp_status fcovcp_options_set_missing(fcovcp_options *options,
                                                    fcovcp_missing missing);
/** See fcovcp_options_set_missing(). */
FCOVCP_API fcovcp_missing fcovcp_options_missing(const fcovcp_options *options);
/** What is taken out of each epoch (nothing). */
FCOVCP_API fcovcp_status fcovcp_options_set_detrend(fcovcp_options *options,
                                                    fcovcp_detrend detrend);
/** See fcovcp_options_set_detrend(). */
FCOVCP_API fcovcp_detrend fcovcp_options_detrend(const fcovcp_options *options);
/** Takes the cube root of each sample less its channel's median (off). */
FCOVCP_API fcovcp_status fcovcp_options_set_cube_root(fcovcp_options *options, int enabled);
/** See fcovcp_options_set_cube_root(). */
FCOVCP_API int fcovcp_options_cube_root(const fcovcp_options *options);
/** @} */

/** @name Preparing the coefficients
 * @{ */
/** What happens to outlying epochs (they are kept). */
FCOVCP_API fcovcp_status fcovcp_options_set_outliers(fcovcp_options *options,
                                                     fcovcp_outliers outliers);
/** See fcovcp_options_set_outliers(). */
FCOVCP_API fcovcp_outliers fcovcp_options_outliers(const fcovcp_options *options);
/** Finds changes in the mean curve and centres each stretch by its own mean (off). */
FCOVCP_API fcovcp_status fcovcp_options_set_remove_mean_change(fcovcp_options *options,
                                                               int enabled);
/** See fcovcp_options_set_remove_mean_change(). */
FCOVCP_API int fcovcp_options_remove_mean_change(const fcovcp_options *options);
/** Keeps this many principal components of each band (0: the band as it is). */
FCOVCP_API fcovcp_status fcovcp_options_set_components(fcovcp_options *options, size_t count);
/** See fcovcp_options_set_components(). */
FCOVCP_API size_t fcovcp_options_components(const fcovcp_options *options);
/** Keeps the fewest leading functions of each band whose mean squared error is below this, in
 * squared units of the data (0: all). `full` is then the whole Fourier basis. */
FCOVCP_API fcovcp_status fcovcp_options_set_tolerance(fcovcp_options *options, double error);
/** See fcovcp_options_set_tolerance(). */
FCOVCP_API double fcovcp_options_tolerance(const fcovcp_options *options);
/** Whitens by the pooled covariance, so that loud components do not drown the rest (off). */
FCOVCP_API fcovcp_status fcovcp_options_set_whiten(fcovcp_options *options, int enabled);
/** See fcovcp_options_set_whiten(). */
FCOVCP_API int fcovcp_options_whiten(const fcovcp_options *options);
/** Tests all channels together, and so their coupling too: one result a band (off). */
FCOVCP_API fcovcp_status fcovcp_options_set_joint(fcovcp_options *options, int enabled);
/** See fcovcp_options_set_joint(). */
FCOVCP_API int fcovcp_options_joint(const fcovcp_options *options);
/** @} */

/** @name The statistic
 * @{ */
/** What is tested (the covariance). */
FCOVCP_API fcovcp_status fcovcp_options_set_target(fcovcp_options *options, fcovcp_target target);
/** See fcovcp_options_set_target(). */
FCOVCP_API fcovcp_target fcovcp_options_target(const fcovcp_options *options);
/** How many eigenvalues ::FCOVCP_TARGET_EIGENVALUES tests, at least 1 (3). */
FCOVCP_API fcovcp_status fcovcp_options_set_leading(fcovcp_options *options, size_t count);
/** See fcovcp_options_set_leading(). */
FCOVCP_API size_t fcovcp_options_leading(const fcovcp_options *options);
/** The maximum or the integral (the maximum). */
FCOVCP_API fcovcp_status fcovcp_options_set_statistic(fcovcp_options *options,
                                                      fcovcp_statistic statistic);
/** See fcovcp_options_set_statistic(). */
FCOVCP_API fcovcp_statistic fcovcp_options_statistic(const fcovcp_options *options);
/** The exponent gamma in [0, 1]; a larger one favours changes near the ends (0). */
FCOVCP_API fcovcp_status fcovcp_options_set_weight(fcovcp_options *options, double gamma);
/** See fcovcp_options_set_weight(). */
FCOVCP_API double fcovcp_options_weight(const fcovcp_options *options);
/** The share left out at each end, in [0, 0.5) (0, or 0.05 for a weighted CUSUM and for the
 * eigenvalue test). */
FCOVCP_API fcovcp_status fcovcp_options_set_trim(fcovcp_options *options, double trim);
/** See fcovcp_options_set_trim(). */
FCOVCP_API double fcovcp_options_trim(const fcovcp_options *options);
/** @} */

/** @name The long-run covariance
 * @{ */
/** The lag window (automatic). */
FCOVCP_API fcovcp_status fcovcp_options_set_kernel(fcovcp_options *options, fcovcp_kernel kernel);
/** See fcovcp_options_set_kernel(). */
FCOVCP_API fcovcp_kernel fcovcp_options_kernel(const fcovcp_options *options);
/** The caller's lag window. */
FCOVCP_API fcovcp_status fcovcp_options_set_kernel_function(fcovcp_options *options,
                                                            fcovcp_kernel_fn function,
                                                            void *context);
/** The bandwidth (automatic). */
FCOVCP_API fcovcp_status fcovcp_options_set_bandwidth(fcovcp_options *options,
                                                      fcovcp_bandwidth rule, double value);
/** See fcovcp_options_set_bandwidth(); `value` may be NULL. */
FCOVCP_API fcovcp_bandwidth fcovcp_options_bandwidth(const fcovcp_options *options, double *value);
/** The route (the cheaper one). */
FCOVCP_API fcovcp_status fcovcp_options_set_route(fcovcp_options *options, fcovcp_route route);
/** See fcovcp_options_set_route(). */
FCOVCP_API fcovcp_route fcovcp_options_route(const fcovcp_options *options);
/** The eigenvalues that the null law takes (all). Fewer make the test reject more often. */
FCOVCP_API fcovcp_status fcovcp_options_set_truncation(fcovcp_options *options,
                                                       fcovcp_truncation rule, double value);
/** See fcovcp_options_set_truncation(); `value` may be NULL. */
FCOVCP_API fcovcp_truncation fcovcp_options_truncation(const fcovcp_options *options,
                                                       double *value);
/** Corrects the null law for the error in the estimated eigenvalues (on). */
FCOVCP_API fcovcp_status fcovcp_options_set_correction(fcovcp_options *options, int enabled);
/** See fcovcp_options_set_correction(). */
FCOVCP_API int fcovcp_options_correction(const fcovcp_options *options);
/** @} */

/** @name The null law
 * @{ */
/** Where critical values come from (simulation). */
FCOVCP_API fcovcp_status fcovcp_options_set_method(fcovcp_options *options, fcovcp_method method);
/** See fcovcp_options_set_method(). */
FCOVCP_API fcovcp_method fcovcp_options_method(const fcovcp_options *options);
/** The simulated law (::FCOVCP_LAW_POINTS); 0 `points` means one for each epoch. */
FCOVCP_API fcovcp_status fcovcp_options_set_law(fcovcp_options *options, fcovcp_law law,
                                                size_t points);
/** See fcovcp_options_set_law(); `points` may be NULL. */
FCOVCP_API fcovcp_law fcovcp_options_law(const fcovcp_options *options, size_t *points);
/** The block length of the bootstrap and the permutation (0: automatic). */
FCOVCP_API fcovcp_status fcovcp_options_set_block(fcovcp_options *options, size_t epochs);
/** See fcovcp_options_set_block(). */
FCOVCP_API size_t fcovcp_options_block(const fcovcp_options *options);
/** The number of draws, from 1 to 100,000,000 (10,000). */
FCOVCP_API fcovcp_status fcovcp_options_set_replicates(fcovcp_options *options, size_t replicates);
/** See fcovcp_options_set_replicates(). */
FCOVCP_API size_t fcovcp_options_replicates(const fcovcp_options *options);
/** The seed (fixed). */
FCOVCP_API fcovcp_status fcovcp_options_set_seed(fcovcp_options *options, uint64_t seed);
/** See fcovcp_options_set_seed(). */
FCOVCP_API uint64_t fcovcp_options_seed(const fcovcp_options *options);
/** The level, in (0, 1) (0.05). */
FCOVCP_API fcovcp_status fcovcp_options_set_alpha(fcovcp_options *options, double alpha);
/** See fcovcp_options_set_alpha(). */
FCOVCP_API double fcovcp_options_alpha(const fcovcp_options *options);
/** The adjustment across channels and bands (Holm's). */
FCOVCP_API fcovcp_status fcovcp_options_set_adjust(fcovcp_options *options, fcovcp_adjust adjust);
/** See fcovcp_options_set_adjust(). */
FCOVCP_API fcovcp_adjust fcovcp_options_adjust(const fcovcp_options *options);
/** @} */

/** @name Locating changes
 * @{ */
/** Looks for any number of changes (off). */
FCOVCP_API fcovcp_status fcovcp_options_set_multiple(fcovcp_options *options, int enabled);
/** See fcovcp_options_set_multiple(). */
FCOVCP_API int fcovcp_options_multiple(const fcovcp_options *options);
/** The fewest epochs between two changes, at least 8 (20). */
FCOVCP_API fcovcp_status fcovcp_options_set_min_segment(fcovcp_options *options, size_t epochs);
/** See fcovcp_options_set_min_segment(). */
FCOVCP_API size_t fcovcp_options_min_segment(const fcovcp_options *options);
/** Moves a single change to the best Gaussian likelihood (off); several changes are always refined.
 */
FCOVCP_API fcovcp_status fcovcp_options_set_refine(fcovcp_options *options, int enabled);
/** See fcovcp_options_set_refine(). */
FCOVCP_API int fcovcp_options_refine(const fcovcp_options *options);
/** The level of a change's interval, in (0, 1), or 0 for no interval (0.95). */
FCOVCP_API fcovcp_status fcovcp_options_set_confidence(fcovcp_options *options, double level);
/** See fcovcp_options_set_confidence(). */
FCOVCP_API double fcovcp_options_confidence(const fcovcp_options *options);
/** @} */

/** @name Scans and continuous monitors
 * @{ */
/** The smallest ratio of power to report, at least 1 (1.5). */
FCOVCP_API fcovcp_status fcovcp_options_set_min_change(fcovcp_options *options, double ratio);
/** See fcovcp_options_set_min_change(). */
FCOVCP_API double fcovcp_options_min_change(const fcovcp_options *options);
/** The shortest state that a scan reports, in seconds (30). */
FCOVCP_API fcovcp_status fcovcp_options_set_min_duration(fcovcp_options *options, double seconds);
/** See fcovcp_options_set_min_duration(). */
FCOVCP_API double fcovcp_options_min_duration(const fcovcp_options *options);
/** A continuous monitor's false alarms an hour, over all channels (1). */
FCOVCP_API fcovcp_status fcovcp_options_set_false_alarms(fcovcp_options *options, double per_hour);
/** See fcovcp_options_set_false_alarms(). */
FCOVCP_API double fcovcp_options_false_alarms(const fcovcp_options *options);
/** @} */

/** @name What results keep
 * @{ */
/** Keeps the CUSUM path and the epochs' amplitudes (on). */
FCOVCP_API fcovcp_status fcovcp_options_set_keep_path(fcovcp_options *options, int enabled);
/** See fcovcp_options_set_keep_path(). */
FCOVCP_API int fcovcp_options_keep_path(const fcovcp_options *options);
/** Keeps the covariance before and after the change (off). */
FCOVCP_API fcovcp_status fcovcp_options_set_keep_surfaces(fcovcp_options *options, int enabled);
/** See fcovcp_options_set_keep_surfaces(). */
FCOVCP_API int fcovcp_options_keep_surfaces(const fcovcp_options *options);
/** Keeps this many leading eigenfunctions of the long-run covariance (0). Only
 * ::FCOVCP_TARGET_COVARIANCE has any. */
FCOVCP_API fcovcp_status fcovcp_options_set_eigenfunctions(fcovcp_options *options, size_t count);
/** See fcovcp_options_set_eigenfunctions(). */
FCOVCP_API size_t fcovcp_options_eigenfunctions(const fcovcp_options *options);
/** @} */

/** @name Running
 * @{ */
/** The number of threads, at most 1024; 0 means one for each core (1). */
FCOVCP_API fcovcp_status fcovcp_options_set_threads(fcovcp_options *options, size_t threads);
/** See fcovcp_options_set_threads(). */
FCOVCP_API size_t fcovcp_options_threads(const fcovcp_options *options);
/** The progress callback (NULL). */
FCOVCP_API fcovcp_status fcovcp_options_set_progress(fcovcp_options *options,
                                                     fcovcp_progress_fn progress, void *context);
/** The progress callback, and its `context` (may be NULL). */
FCOVCP_API fcovcp_progress_fn fcovcp_options_progress(const fcovcp_options *options,
                                                      void **context);
/** @} */

FCOVCP_END_DECLS

#endif
