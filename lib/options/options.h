/* The options as the library reads them. */
#ifndef FCP_OPTIONS_OPTIONS_H
#define FCP_OPTIONS_OPTIONS_H

#include "core/parallel.h"
#include "lrcov/window.h"

#include <fcovcp/options.h>

typedef enum {
    FCP_BAND_FOURIER,
    FCP_BAND_FULL,
    FCP_BAND_BSPLINE,
    FCP_BAND_BASIS
} fcp_band_kind;

enum {
    FCP_BAND_NAME_SIZE = 64
};

typedef struct {
    fcp_band_kind kind;
    char name[FCP_BAND_NAME_SIZE];
    double low;
    double high;
    size_t splines;
    fcovcp_basis *basis;
} fcp_band;

/* The named bands: delta to gamma, and the grid itself. */
enum {
    FCP_RHYTHM_COUNT = 5
};
extern const fcp_band FCP_RHYTHMS[FCP_RHYTHM_COUNT];
extern const fcp_band FCP_FULL_BAND;

/* How samples become coefficients. */
typedef struct {
    fcp_band *bands;
    size_t band_count;
    size_t band_capacity;
    double *grid_times;
    double *grid_weights;
    size_t grid_points;

    double epoch;
    double start;
    double end;
    fcovcp_missing missing;
    fcovcp_detrend detrend;
    int cube_root;
} fcp_input_options;

/* What is done to the coefficients before they are tested. */
typedef struct {
    fcovcp_outliers outliers;
    int remove_mean_change;
    size_t components;
    double tolerance;
    int whiten;
} fcp_prepare_options;

enum {
    FCP_TRIM_NOT_SET = -1
};

/* The statistic, and the spectrum of its null law. */
typedef struct {
    fcovcp_target target;
    size_t leading;
    fcovcp_statistic statistic;
    double weight;
    /* FCP_TRIM_NOT_SET at first; fcp_test_trim() gives the value in force. */
    double trim;

    fcp_window_rule window;
    fcovcp_route route;
    fcovcp_truncation truncation;
    double truncation_value;
    int correction;
    /* Set by the monitor alone: its statistic is rid of the epochs' own squared norms. */
    int without_own_squares;
} fcp_test_options;

/* How the null law is drawn. */
typedef struct {
    fcovcp_method method;
    fcovcp_law law;
    size_t law_points;
    size_t block;
    size_t replicates;
    uint64_t seed;
} fcp_null_options;

/* What counts as significant. */
typedef struct {
    double alpha;
    fcovcp_adjust adjust;
} fcp_verdict_options;

/* How changes are placed. */
typedef struct {
    int multiple;
    size_t min_segment;
    int refine;
    double confidence;
} fcp_locate_options;

/* What a scan, or a continuous monitor, reports. */
typedef struct {
    double min_change;   /* A ratio of power. */
    double min_duration; /* Seconds. */
    double false_alarms; /* An hour, over all channels. */
} fcp_scan_options;

/* What a result holds beyond its numbers. */
typedef struct {
    int path;
    int surfaces;
    fcovcp_keep eigenvalues;
    size_t eigenfunctions;
} fcp_keep_options;

struct fcovcp_options {
    fcp_input_options input;
    fcp_prepare_options prepare;
    int joint;
    fcp_test_options test;
    fcp_null_options null;
    fcp_verdict_options verdict;
    fcp_locate_options locate;
    fcp_scan_options scan;
    fcp_keep_options keep;

    size_t threads;
    fcp_progress progress;
};

/* `options`, or the defaults for NULL. */
const fcovcp_options *fcp_options_or_default(const fcovcp_options *options);

#endif
