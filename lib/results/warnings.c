#include "results/warnings.h"

#include "results/changes.h"

#include <math.h>

enum {
    FEW_EPOCHS = 30,
    /* In independent epochs. */
    SHORT_SIDE = 15,
    /* A peak this near to the change splits the epochs as well. */
    NEAR_MISS = 2
};

/* The window may take this share of the epochs before its estimate is too rough to trust. */
static const double WIDEST_WINDOW = 0.15;

/* The negative eigenvalues' share at which they matter. The correction takes them into the law's
 * mean and variance, and then they matter later. */
static const double NEGATIVE_SHARE = 0.1;
static const double CORRECTED_NEGATIVE_SHARE = 0.4;

static fcovcp_status warn_of_dominance(const fcp_dominance *dominance, fcovcp_result *result) {
    const size_t count = dominance->count;
    if (count == 0) {
        return FCOVCP_OK;
    }
    char list[FCP_MESSAGE_SIZE / 2] = "";
    for (size_t i = 0; i < count; i++) {
        fcp_append(list, sizeof list, "%s%zu", i > 0 ? ", " : "", dominance->epochs[i]);
    }
    return fcp_result_warn(result, FCOVCP_WARNING_DOMINANT_EPOCHS,
                           "%s %s %s the statistic, with %d%% of its weight, and can hide a change "
                           "or pass for one; for artefacts, use `outliers = cap`",
                           count > 1 ? "epochs" : "epoch", list,
                           count > 1 ? "dominate" : "dominates", (int)(100 * dominance->share));
}

static fcovcp_status warn_of_cluster(const fcp_cluster *cluster, fcovcp_result *result) {
    if (cluster->count == 0) {
        return FCOVCP_OK;
    }
    return fcp_result_warn(
        result, FCOVCP_WARNING_DROPPED_CLUSTER,
        "the dropped epochs cluster in time: %zu of %zu lie in epochs %zu to %zu, so the rule may "
        "have removed the event itself; `outliers = cap` keeps them",
        cluster->count, cluster->total, cluster->first, cluster->last);
}

fcovcp_status fcp_warn_of_outliers(const fcp_sample *sample, fcovcp_result *result) {
    FCP_TRY(warn_of_dominance(&sample->dominance, result));
    return warn_of_cluster(&sample->cluster, result);
}

fcovcp_status fcp_warn_of_mean_change(size_t epoch, fcovcp_result *result) {
    if (epoch == 0) {
        return FCOVCP_OK;
    }
    return fcp_result_warn(
        result, FCOVCP_WARNING_MEAN_CHANGE,
        "the mean curve changes near epoch %zu, which can pass for a change in the covariance; use "
        "`remove_mean_change`, or `detrend` for a drifting baseline",
        epoch);
}

fcovcp_status fcp_warn_of_flat_epochs(size_t flat, fcovcp_result *result) {
    if (flat > 0) {
        FCP_TRY(fcp_result_warn(result, FCOVCP_WARNING_FLAT_EPOCHS,
                                "%zu %s constant, as when a lead is off or a file is padded, and "
                                "that can pass for a change; `span` leaves a stretch out",
                                flat, flat > 1 ? "epochs are" : "epoch is"));
    }
    return FCOVCP_OK;
}

/* A weighted maximum near an end is a sum of few epochs, whose tail is heavier than the law's. */
static fcovcp_status warn_of_short_side(const fcp_test *test, const fcp_null_options *null,
                                        double alpha, fcovcp_result *result) {
    const size_t side = fcp_min(test->path.change, test->features.epochs - test->path.change);
    if (test->options.weight == 0 || test->options.statistic != FCOVCP_STATISTIC_MAX ||
        null->method != FCOVCP_METHOD_SIMULATION ||
        (double)side >= (double)SHORT_SIDE * fcp_dependence_factor(test) ||
        fcp_test_tail(test, null) > alpha) {
        return FCOVCP_OK;
    }
    return fcp_result_warn(
        result, FCOVCP_WARNING_FEW_EPOCHS,
        "the weighted statistic rests on the %zu %s at one end, too few for a sure p-value; "
        "try a larger `trim`, or `method = permutation`",
        side, side > 1 ? "epochs" : "epoch");
}

static int reaches_too_far(const fcp_calibration *calibration, size_t epochs) {
    const fcp_dependence *dependence = &calibration->estimator.dependence;
    return dependence->cut_short ||
           (double)(3 * dependence->apparent_reach) > WIDEST_WINDOW * (double)epochs;
}

static fcovcp_status warn_of_stray_peak(const fcp_test *test, const fcp_null_options *null,
                                        double alpha, fcovcp_result *result) {
    if (fcp_test_tail(test, null) <= alpha) {
        return FCOVCP_OK;
    }
    return fcp_result_warn(result, FCOVCP_WARNING_STRAY_PEAK,
                           "the CUSUM peaks away from the likeliest change, as it can in a wide "
                           "band, so the p-value may be far too large; try `multiple`");
}

/* The epochs between the peak and the change are centred with the wrong side, and so look
 * dependent. That is no dependence unless it shows at the change too, but it widens the null law
 * all the same, and can hide the change. */
static fcovcp_status warn_of_dependence(const fcp_test *test, size_t change,
                                        const fcp_null_options *null, double alpha,
                                        fcovcp_result *result) {
    const size_t epochs = test->features.epochs;
    const size_t peak = test->path.change;
    FCP_SCRATCH(scratch);
    fcp_calibration calibration = test->calibration;
    if (!reaches_too_far(&calibration, epochs)) {
        return FCOVCP_OK;
    }
    if (fcp_max(change, peak) - fcp_min(change, peak) > NEAR_MISS) {
        FCP_TRY(fcp_calibrate_at(&test->options, &test->features, change, &scratch, &calibration));
    }
    if (!reaches_too_far(&calibration, epochs)) {
        return warn_of_stray_peak(test, null, alpha, result);
    }
    return fcp_result_warn(
        result, FCOVCP_WARNING_DEPENDENCE,
        "the dependence reaches at least %zu epochs, too far for %zu epochs to give "
        "a sure p-value; an episode looks the same, so try `multiple`",
        calibration.estimator.dependence.apparent_reach, epochs);
}

fcovcp_status fcp_warn_of_test(const fcp_test *test, size_t change, const fcp_null_options *null,
                               double alpha, fcovcp_result *result) {
    const size_t epochs = test->features.epochs;
    if (epochs < FEW_EPOCHS) {
        return fcp_result_warn(result, FCOVCP_WARNING_FEW_EPOCHS,
                               "%zu epochs are too few for more than a rough p-value; a shorter "
                               "`epoch_length` gives more",
                               epochs);
    }
    FCP_TRY(warn_of_short_side(test, null, alpha, result));
    FCP_TRY(warn_of_dependence(test, change, null, alpha, result));
    const int absorbed =
        test->options.correction && test->options.window.bandwidth == FCOVCP_BANDWIDTH_AUTO;
    if (test->calibration.negative_share > (absorbed ? CORRECTED_NEGATIVE_SHARE : NEGATIVE_SHARE)) {
        FCP_TRY(
            fcp_result_warn(result, FCOVCP_WARNING_INDEFINITE,
                            "the long-run covariance has negative eigenvalues, %d%% of the "
                            "positive ones; a smaller bandwidth or `kernel = bartlett` avoids them",
                            (int)fmin(100 * test->calibration.negative_share, 1e6)));
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_warn_of_ignored(const fcp_null_options *null, const fcp_locate_options *locate,
                                  fcovcp_result *result) {
    const int resamples = null->method != FCOVCP_METHOD_SIMULATION;
    if (!resamples && locate->refine) {
        return FCOVCP_OK;
    }
    return fcp_result_warn(
        result, FCOVCP_WARNING_IGNORED_OPTION, "`multiple` %s%s%s",
        resamples ? "ignores `method`: it needs p-values too small for resampling" : "",
        resamples && !locate->refine ? "; and it " : "",
        locate->refine ? "" : "gives the best estimate of each change, even with `refine` off");
}

fcovcp_status fcp_warn_of_floor(size_t replicates, fcovcp_result *result) {
    if (result->status != FCOVCP_OK || result->p_value != 1 / (double)(replicates + 1)) {
        return FCOVCP_OK;
    }
    char text[FCP_MESSAGE_SIZE] = "";
    fcp_append(text, sizeof text,
               "the p-value is the smallest that %zu replicates can give, and too large to be "
               "significant; raise `replicates`",
               replicates);
    result->floor_text = fcp_arena_text(&result->arena, text);
    return result->floor_text ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}
