#include "options/options.h"

static const double DEFAULT_TRIM = 0.05;

double fcovcp_options_epoch_length(const fcovcp_options *options) {
    return fcp_options_or_default(options)->input.epoch;
}

double fcovcp_options_start(const fcovcp_options *options) {
    return fcp_options_or_default(options)->input.start;
}

double fcovcp_options_end(const fcovcp_options *options) {
    return fcp_options_or_default(options)->input.end;
}

fcovcp_missing fcovcp_options_missing(const fcovcp_options *options) {
    return fcp_options_or_default(options)->input.missing;
}

fcovcp_detrend fcovcp_options_detrend(const fcovcp_options *options) {
    return fcp_options_or_default(options)->input.detrend;
}

int fcovcp_options_cube_root(const fcovcp_options *options) {
    return fcp_options_or_default(options)->input.cube_root;
}

fcovcp_outliers fcovcp_options_outliers(const fcovcp_options *options) {
    return fcp_options_or_default(options)->prepare.outliers;
}

int fcovcp_options_remove_mean_change(const fcovcp_options *options) {
    return fcp_options_or_default(options)->prepare.remove_mean_change;
}

size_t fcovcp_options_components(const fcovcp_options *options) {
    return fcp_options_or_default(options)->prepare.components;
}

double fcovcp_options_tolerance(const fcovcp_options *options) {
    return fcp_options_or_default(options)->prepare.tolerance;
}

int fcovcp_options_whiten(const fcovcp_options *options) {
    return fcp_options_or_default(options)->prepare.whiten;
}

int fcovcp_options_joint(const fcovcp_options *options) {
    return fcp_options_or_default(options)->joint;
}

fcovcp_target fcovcp_options_target(const fcovcp_options *options) {
    return fcp_options_or_default(options)->test.target;
}

size_t fcovcp_options_leading(const fcovcp_options *options) {
    return fcp_options_or_default(options)->test.leading;
}

fcovcp_statistic fcovcp_options_statistic(const fcovcp_options *options) {
    return fcp_options_or_default(options)->test.statistic;
}

double fcovcp_options_weight(const fcovcp_options *options) {
    return fcp_options_or_default(options)->test.weight;
}

fcovcp_route fcovcp_options_route(const fcovcp_options *options) {
    return fcp_options_or_default(options)->test.route;
}

int fcovcp_options_correction(const fcovcp_options *options) {
    return fcp_options_or_default(options)->test.correction;
}

fcovcp_method fcovcp_options_method(const fcovcp_options *options) {
    return fcp_options_or_default(options)->null.method;
}

size_t fcovcp_options_block(const fcovcp_options *options) {
    return fcp_options_or_default(options)->null.block;
}

size_t fcovcp_options_replicates(const fcovcp_options *options) {
    return fcp_options_or_default(options)->null.replicates;
}

uint64_t fcovcp_options_seed(const fcovcp_options *options) {
    return fcp_options_or_default(options)->null.seed;
}

double fcovcp_options_alpha(const fcovcp_options *options) {
    return fcp_options_or_default(options)->verdict.alpha;
}

fcovcp_adjust fcovcp_options_adjust(const fcovcp_options *options) {
    return fcp_options_or_default(options)->verdict.adjust;
}

int fcovcp_options_multiple(const fcovcp_options *options) {
    return fcp_options_or_default(options)->locate.multiple;
}

size_t fcovcp_options_min_segment(const fcovcp_options *options) {
    return fcp_options_or_default(options)->locate.min_segment;
}

int fcovcp_options_refine(const fcovcp_options *options) {
    return fcp_options_or_default(options)->locate.refine;
}

double fcovcp_options_confidence(const fcovcp_options *options) {
    return fcp_options_or_default(options)->locate.confidence;
}

int fcovcp_options_keep_path(const fcovcp_options *options) {
    return fcp_options_or_default(options)->keep.path;
}

int fcovcp_options_keep_surfaces(const fcovcp_options *options) {
    return fcp_options_or_default(options)->keep.surfaces;
}

size_t fcovcp_options_eigenfunctions(const fcovcp_options *options) {
    return fcp_options_or_default(options)->keep.eigenfunctions;
}

size_t fcovcp_options_threads(const fcovcp_options *options) {
    return fcp_options_or_default(options)->threads;
}

double fcovcp_options_trim(const fcovcp_options *options) {
    options = fcp_options_or_default(options);
    if (options->test.trim >= 0) {
        return options->test.trim;
    }
    return options->test.weight > 0 || options->test.target == FCOVCP_TARGET_EIGENVALUES
               ? DEFAULT_TRIM
               : 0;
}

fcovcp_kernel fcovcp_options_kernel(const fcovcp_options *options) {
    return fcp_options_or_default(options)->test.window.kernel;
}

fcovcp_bandwidth fcovcp_options_bandwidth(const fcovcp_options *options, double *value) {
    options = fcp_options_or_default(options);
    if (value) {
        *value = options->test.window.value;
    }
    return options->test.window.bandwidth;
}

fcovcp_truncation fcovcp_options_truncation(const fcovcp_options *options, double *value) {
    options = fcp_options_or_default(options);
    if (value) {
        *value = options->test.truncation_value;
    }
    return options->test.truncation;
}

fcovcp_law fcovcp_options_law(const fcovcp_options *options, size_t *points) {
    options = fcp_options_or_default(options);
    if (points) {
        *points = options->null.law_points;
    }
    return options->null.law;
}

fcovcp_progress_fn fcovcp_options_progress(const fcovcp_options *options, void **context) {
    options = fcp_options_or_default(options);
    if (context) {
        *context = options->progress.context;
    }
    return options->progress.function;
}

double fcovcp_options_min_change(const fcovcp_options *options) {
    return fcp_options_or_default(options)->scan.min_change;
}

double fcovcp_options_min_duration(const fcovcp_options *options) {
    return fcp_options_or_default(options)->scan.min_duration;
}

double fcovcp_options_false_alarms(const fcovcp_options *options) {
    return fcp_options_or_default(options)->scan.false_alarms;
}
