#include "detect/analyse.h"

#include "core/rows.h"
#include "detect/describe.h"
#include "detect/input.h"
#include "inference/resample.h"
#include "inference/target.h"
#include "inference/target_eigenvalues.h"
#include "lrcov/route.h"

#include <math.h>

enum {
    FEW_EPOCHS = 30,
    /* In independent epochs. */
    SHORT_SIDE = 15
};

/* The window may take this share of the epochs before its estimate is too rough to trust. */
static const double WIDEST_WINDOW = 0.15;

/* The negative eigenvalues' share at which they matter. The correction takes them into the law's
 * mean and variance, and then they matter later. */
static const double NEGATIVE_SHARE = 0.1;
static const double CORRECTED_NEGATIVE_SHARE = 0.4;

/* A weighted maximum near an end is a sum of few epochs, whose tail is heavier than the law's. */
static fcovcp_status warn_of_short_side(const fcovcp_options *options, const fcp_test *test,
                                        fcovcp_result *result) {
    const fcp_calibration *calibration = &test->calibration;
    const size_t side = fcp_min(test->path.change, test->features.epochs - test->path.change);
    const double tau =
        fcp_spectrum_mean(&calibration->spectrum) / calibration->estimator.dependence.variance;
    if (options->test.weight == 0 || options->test.statistic != FCOVCP_STATISTIC_MAX ||
        options->null.method != FCOVCP_METHOD_SIMULATION ||
        (double)side >= SHORT_SIDE * fmax(tau, 1) ||
        fcp_test_tail(test, &options->null) > options->verdict.alpha) {
        return FCOVCP_OK;
    }
    return fcp_result_warn(
        result, FCOVCP_WARNING_FEW_EPOCHS,
        "the weighted statistic rests on the %zu %s at one end, too few for a sure p-value; "
        "try a larger `trim`, or `method = permutation`",
        side, side > 1 ? "epochs" : "epoch");
}

static fcovcp_status warn(const fcovcp_options *options, const fcp_job *job, const fcp_test *test) {
    fcovcp_result *result = job->result;
    const fcp_estimator *estimator = &test->calibration.estimator;
    const size_t epochs = test->features.epochs;
    size_t flat = 0;
    for (size_t c = 0; c < job->count; c++) {
        flat += job->series[c].flat_epochs;
    }
    if (flat > 0) {
        FCP_TRY(fcp_result_warn(result, FCOVCP_WARNING_FLAT_EPOCHS,
                                "%zu %s constant, as when a lead is off or a file is padded, and "
                                "that can pass for a change; `span` leaves a stretch out",
                                flat, flat > 1 ? "epochs are" : "epoch is"));
    }
    /* With several changes, the whole recording's long-run covariance decides nothing. */
    if (options->locate.multiple) {
        return FCOVCP_OK;
    }
    if (epochs < FEW_EPOCHS) {
        return fcp_result_warn(result, FCOVCP_WARNING_FEW_EPOCHS,
                               "%zu epochs are too few for more than a rough p-value; a shorter "
                               "`epoch_length` gives more",
                               epochs);
    }
    FCP_TRY(warn_of_short_side(options, test, result));
    const size_t reach = estimator->dependence.apparent_reach;
    if (estimator->dependence.cut_short || (double)(3 * reach) > WIDEST_WINDOW * (double)epochs) {
        FCP_TRY(fcp_result_warn(result, FCOVCP_WARNING_DEPENDENCE,
                                "the dependence reaches at least %zu epochs, too far for %zu "
                                "epochs to give a sure p-value; an episode or more changes look "
                                "the same and may be missed, so try `multiple`",
                                reach, epochs));
    }
    const int absorbed =
        options->test.correction && options->test.window.bandwidth == FCOVCP_BANDWIDTH_AUTO;
    if (test->calibration.negative_share > (absorbed ? CORRECTED_NEGATIVE_SHARE : NEGATIVE_SHARE)) {
        FCP_TRY(
            fcp_result_warn(result, FCOVCP_WARNING_INDEFINITE,
                            "the long-run covariance has negative eigenvalues, %d%% of the "
                            "positive ones; a smaller bandwidth or `kernel = bartlett` avoids them",
                            (int)fmin(100 * test->calibration.negative_share, 1e6)));
    }
    return FCOVCP_OK;
}

/* The path in the input's numbering: a dropped epoch has the value of the next that is kept. */
static fcovcp_status keep_path(const fcp_sample *sample, const fcp_test *test, double unit,
                               fcovcp_result *result) {
    result->path = fcp_arena_zeros(&result->arena, result->epoch_count, 1);
    if (!result->path) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t k = 1; k < sample->epochs; k++) {
        for (size_t epoch = sample->numbers[k - 1] + 1; epoch <= sample->numbers[k]; epoch++) {
            result->path[epoch - result->first_epoch] = unit * test->path.values[k - 1];
        }
    }
    return FCOVCP_OK;
}

/* What a unit of the test is worth in the result. The trace and eigenvalue statistics are stated
 * over their long-run variance, and a whitened one has no units. */
static double result_unit(const fcovcp_options *options, const fcp_sample *sample,
                          const fcp_test *test, int *exponent) {
    *exponent = 0;
    if (options->test.target != FCOVCP_TARGET_COVARIANCE) {
        const fcp_calibration *calibration = &test->calibration;
        double mean = 0;
        fcp_rows_mean(calibration->eigenvalues, calibration->estimator.residuals.dimension, 1,
                      &mean);
        return 1 / (isnormal(mean) && mean > 0 ? mean : fcp_spectrum_mean(&calibration->spectrum));
    }
    const int power = options->prepare.whiten ? 0 : 4 * sample->exponent;
    if (fcp_power_fits(power)) {
        return ldexp(1, power);
    }
    *exponent = power;
    return 1;
}

static double *scaled_copy(fcp_arena *arena, const double *values, size_t count, double unit) {
    double *copy = fcp_arena_doubles(arena, count, 1);
    for (size_t i = 0; copy && i < count; i++) {
        copy[i] = unit * values[i];
    }
    return copy;
}

static fcovcp_status keep_evidence(const fcovcp_options *options, const fcp_sample *sample,
                                   const fcp_test *test, double unit, fcovcp_result *result) {
    const fcp_calibration *calibration = &test->calibration;
    result->statistic = unit * test->statistic;
    result->basis_size = sample->tested.size;
    result->bandwidth = calibration->estimator.window.bandwidth;
    result->eigenvalue_count = calibration->estimator.residuals.dimension;
    result->eigenvalues =
        scaled_copy(&result->arena, calibration->eigenvalues, result->eigenvalue_count, unit);
    if (!result->eigenvalues) {
        return FCOVCP_ERROR_MEMORY;
    }
    if (options->keep.path) {
        FCP_TRY(keep_path(sample, test, unit, result));
    }
    if (options->keep.eigenfunctions > 0 && options->test.target == FCOVCP_TARGET_COVARIANCE) {
        FCP_TRY(fcp_keep_eigenfunctions(sample, test, options->keep.eigenfunctions, result));
    }
    return FCOVCP_OK;
}

static fcovcp_status keep_leading_tests(const fcovcp_options *options, const fcp_sample *sample,
                                        const fcp_progress *progress, fcovcp_result *result) {
    fcp_leading_tests tests;
    FCP_TRY(fcp_test_each_eigenvalue(&options->test, &options->null, options->threads,
                                     &sample->tested, progress, &result->arena, &tests));
    for (size_t j = 0; j < tests.count; j++) {
        tests.changes[j] = sample->numbers[tests.changes[j]];
    }
    result->leading_p_values = tests.p_values;
    result->leading_changes = tests.changes;
    result->leading_count = tests.count;
    return FCOVCP_OK;
}

void fcp_conclude(const fcovcp_options *options, double p_value, double p_error,
                  double critical_value, fcovcp_result *result) {
    result->critical_value = critical_value;
    if (!options->locate.multiple) {
        result->p_value = result->changes[0].p_value = p_value;
        result->p_error = p_error;
        result->change_count = p_value <= options->verdict.alpha;
    }
}

/* Resamples now, or leaves the spectrum for the shared simulation. */
static fcovcp_status start_null(const fcovcp_options *options, const fcp_test *test, double unit,
                                const fcp_progress *progress, fcp_job *job) {
    if (options->null.method != FCOVCP_METHOD_SIMULATION) {
        fcp_resampled resampled;
        FCP_TRY(fcp_resample(test, &options->null, options->verdict.alpha, options->threads,
                             progress, &resampled));
        job->result->block = resampled.block;
        fcp_conclude(options, resampled.p_value, resampled.p_error, unit * resampled.critical_value,
                     job->result);
        return FCOVCP_OK;
    }
    const fcp_spectrum *spectrum = &test->calibration.spectrum;
    const double *weights =
        scaled_copy(&job->result->arena, spectrum->weights, spectrum->count, unit);
    if (!weights) {
        return FCOVCP_ERROR_MEMORY;
    }
    job->spectrum =
        (fcp_spectrum){weights, spectrum->count, unit * spectrum->drift, spectrum->smoothness};
    job->epochs = test->features.epochs;
    return FCOVCP_OK;
}

/* Before any work, unless fewer epochs or coefficients may yet go into the test. */
static fcovcp_status check_width(const fcovcp_options *options, const fcp_job *job) {
    size_t size = 0;
    for (size_t c = 0; c < job->count; c++) {
        size += job->series[c].size;
    }
    const int narrows = options->prepare.components > 0 || options->prepare.tolerance > 0 ||
                        options->test.target != FCOVCP_TARGET_COVARIANCE;
    return narrows ? FCOVCP_OK : fcp_check_width(job->result->epoch_count, size);
}

fcovcp_status fcp_analyse(const fcovcp_options *options, fcp_job *job,
                          const fcp_progress *progress) {
    fcovcp_result *result = job->result;
    FCP_TRY(check_width(options, job));
    FCP_SCRATCH(scratch);
    fcp_sample sample;
    FCP_TRY(fcp_prepare_input(&options->prepare, options->keep.path, job->series, job->count,
                              &scratch, &sample, result));
    fcp_features features;
    FCP_TRY(fcp_target_features(&options->test, &sample.tested, &scratch, &features));
    fcp_test test;
    fcp_progress part = fcp_progress_part(progress, 0, 0.4);
    FCP_TRY(fcp_test_run(&options->test, &features, &part, &scratch, &test));
    FCP_TRY(warn(options, job, &test));
    const double unit = result_unit(options, &sample, &test, &result->exponent);
    FCP_TRY(keep_evidence(options, &sample, &test, unit, result));
    part = fcp_progress_part(progress, 0.4, 0.6);
    FCP_TRY(fcp_report_changes(options, &sample, &test, &part, result));
    if (options->test.target == FCOVCP_TARGET_EIGENVALUES) {
        part = fcp_progress_part(progress, 0.6, 0.7);
        FCP_TRY(keep_leading_tests(options, &sample, &part, result));
    }
    part = fcp_progress_part(progress, 0.7, 1);
    return start_null(options, &test, unit, &part, job);
}
