#include "detect/options.h"

static const double DEFAULT_TRIM = 0.05;

double fcovcp_options_epoch_length(const fcovcp_options *options) {
    return fcp_options_or_default(options)->epoch;
}

double fcovcp_options_start(const fcovcp_options *options) {
    return fcp_options_or_default(options)->start;
}

double fcovcp_options_end(const fcovcp_options *options) {
    return fcp_options_or_default(options)->end;
}

fcovcp_missing fcovcp_options_missing(const fcovcp_options *options) {
    return fcp_options_or_default(options)->missing;
}

fcovcp_detrend fcovcp_options_detrend(const fcovcp_options *options) {
    return fcp_options_or_default(options)->detrend;
}

int fcovcp_options_cube_root(const fcovcp_options *options) {
    return fcp_options_or_default(options)->cube_root;
}

fcovcp_outliers fcovcp_options_outliers(const fcovcp_options *options) {
    return fcp_options_or_default(options)->outliers;
}

int fcovcp_options_remove_mean_change(const fcovcp_options *options) {
    return fcp_options_or_default(options)->remove_mean_change;
}

size_t fcovcp_options_components(const fcovcp_options *options) {
    return fcp_options_or_default(options)->components;
}

double fcovcp_options_tolerance(const fcovcp_options *options) {
    return fcp_options_or_default(options)->tolerance;
}

int fcovcp_options_whiten(const fcovcp_options *options) {
    return fcp_options_or_default(options)->whiten;
}

int fcovcp_options_joint(const fcovcp_options *options) {
    return fcp_options_or_default(options)->joint;
}

fcovcp_target fcovcp_options_target(const fcovcp_options *options) {
    return fcp_options_or_default(options)->target;
}

size_t fcovcp_options_leading(const fcovcp_options *options) {
    return fcp_options_or_default(options)->leading;
}

fcovcp_statistic fcovcp_options_statistic(const fcovcp_options *options) {
    return fcp_options_or_default(options)->statistic;
}

double fcovcp_options_weight(const fcovcp_options *options) {
    return fcp_options_or_default(options)->weight;
}

fcovcp_route fcovcp_options_route(const fcovcp_options *options) {
    return fcp_options_or_default(options)->route;
}

int fcovcp_options_correction(const fcovcp_options *options) {
    return fcp_options_or_default(options)->correction;
}

fcovcp_method fcovcp_options_method(const fcovcp_options *options) {
    return fcp_options_or_default(options)->method;
}

size_t fcovcp_options_block(const fcovcp_options *options) {
    return fcp_options_or_default(options)->block;
}

size_t fcovcp_options_replicates(const fcovcp_options *options) {
    return fcp_options_or_default(options)->replicates;
}

uint64_t fcovcp_options_seed(const fcovcp_options *options) {
    return fcp_options_or_default(options)->seed;
}

double fcovcp_options_alpha(const fcovcp_options *options) {
    return fcp_options_or_default(options)->alpha;
}

fcovcp_adjust fcovcp_options_adjust(const fcovcp_options *options) {
    return fcp_options_or_default(options)->adjust;
}

int fcovcp_options_multiple(const fcovcp_options *options) {
    return fcp_options_or_default(options)->multiple;
}

size_t fcovcp_options_min_segment(const fcovcp_options *options) {
    return fcp_options_or_default(options)->min_segment;
}

int fcovcp_options_refine(const fcovcp_options *options) {
    return fcp_options_or_default(options)->refine;
}

double fcovcp_options_confidence(const fcovcp_options *options) {
    return fcp_options_or_default(options)->confidence;
}

int fcovcp_options_keep_path(const fcovcp_options *options) {
    return fcp_options_or_default(options)->keep_path;
}

int fcovcp_options_keep_surfaces(const fcovcp_options *options) {
    return fcp_options_or_default(options)->keep_surfaces;
}

size_t fcovcp_options_eigenfunctions(const fcovcp_options *options) {
    return fcp_options_or_default(options)->eigenfunctions;
}

size_t fcovcp_options_threads(const fcovcp_options *options) {
    return fcp_options_or_default(options)->threads;
}

double fcovcp_options_trim(const fcovcp_options *options) {
    options = fcp_options_or_default(options);
    if (options->trim >= 0) {
        return options->trim;
    }
    return options->weight > 0 || options->target == FCOVCP_TARGET_EIGENVALUES ? DEFAULT_TRIM : 0;
}

fcovcp_kernel fcovcp_options_kernel(const fcovcp_options *options) {
    return fcp_options_or_default(options)->window.kernel;
}

fcovcp_bandwidth fcovcp_options_bandwidth(const fcovcp_options *options, double *value) {
    options = fcp_options_or_default(options);
    if (value) {
        *value = options->window.value;
    }
    return options->window.bandwidth;
}

fcovcp_truncation fcovcp_options_truncation(const fcovcp_options *options, double *value) {
    options = fcp_options_or_default(options);
    if (value) {
        *value = options->truncation_value;
    }
    return options->truncation;
}

fcovcp_law fcovcp_options_law(const fcovcp_options *options, size_t *points) {
    options = fcp_options_or_default(options);
    if (points) {
        *points = options->law_points;
    }
    return options->law;
}

fcovcp_progress_fn fcovcp_options_progress(const fcovcp_options *options, void **context) {
    options = fcp_options_or_default(options);
    if (context) {
        *context = options->progress.context;
    }
    return options->progress.function;
}
