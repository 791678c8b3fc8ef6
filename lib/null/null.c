#include "core/check.h"
#include "core/error.h"
#include "core/memory.h"
#include "core/random.h"
#include "null/handle.h"

#include <float.h>
#include <math.h>

fcovcp_status fcovcp_null_create(fcovcp_null **null) {
    FCP_REQUIRE_POINTER(null);
    fcovcp_null *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    made->settings = (fcp_null_settings){.law = FCOVCP_LAW_CONTINUOUS,
                                         .statistic = FCOVCP_STATISTIC_MAX,
                                         .replicates = FCP_DEFAULT_REPLICATES,
                                         .seed = FCP_DEFAULT_SEED,
                                         .threads = 1};
    *null = made;
    return FCOVCP_OK;
}

void fcovcp_null_destroy(fcovcp_null *null) {
    if (null) {
        fcp_law_destroy(null->law);
        free(null);
    }
}

fcovcp_status fcovcp_null_set_law(fcovcp_null *null, fcovcp_law law, size_t points) {
    FCP_REQUIRE_POINTER(null);
    FCP_TRY(fcp_check_choice("law", (int)law, FCOVCP_LAW_GRID));
    FCP_REQUIRE(law == FCOVCP_LAW_CONTINUOUS || points >= 2,
                "the law needs at least 2 points, not %zu", points);
    null->settings.law = law;
    null->settings.points = points;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_null_set_statistic(fcovcp_null *null, fcovcp_statistic statistic) {
    FCP_REQUIRE_POINTER(null);
    FCP_TRY(fcp_check_choice("statistic", (int)statistic, FCOVCP_STATISTIC_INTEGRAL));
    null->settings.statistic = statistic;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_null_set_weight(fcovcp_null *null, double gamma) {
    FCP_REQUIRE_POINTER(null);
    FCP_TRY(fcp_check_weight(gamma));
    null->settings.gamma = gamma;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_null_set_trim(fcovcp_null *null, double trim) {
    FCP_REQUIRE_POINTER(null);
    FCP_TRY(fcp_check_trim(trim));
    null->settings.trim = trim;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_null_set_replicates(fcovcp_null *null, size_t replicates) {
    FCP_REQUIRE_POINTER(null);
    FCP_TRY(fcp_check_replicates(replicates));
    null->settings.replicates = replicates;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_null_set_seed(fcovcp_null *null, uint64_t seed) {
    FCP_REQUIRE_POINTER(null);
    null->settings.seed = seed;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_null_set_threads(fcovcp_null *null, size_t threads) {
    FCP_REQUIRE_POINTER(null);
    FCP_TRY(fcp_check_threads(threads));
    null->settings.threads = threads;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_null_set_progress(fcovcp_null *null, fcovcp_progress_fn progress,
                                       void *context) {
    FCP_REQUIRE_POINTER(null);
    null->progress = (fcp_progress){progress, context, 0, 1};
    return FCOVCP_OK;
}

fcovcp_status fcp_null_draw(fcovcp_null *null, const fcp_spectrum *spectrum) {
    fcp_law *law = NULL;
    FCP_TRY(fcp_law_simulate(&null->settings, spectrum, 1, &null->progress, &law));
    fcp_law_destroy(null->law);
    null->law = law;
    return FCOVCP_OK;
}

static int descending(const void *first, const void *second) {
    double a = *(const double *)first;
    double b = *(const double *)second;
    return (a < b) - (a > b);
}

fcovcp_status fcovcp_null_compute(fcovcp_null *null, const double *eigenvalues, size_t count) {
    FCP_REQUIRE_POINTER(null);
    FCP_REQUIRE_POINTER(eigenvalues);
    FCP_SCRATCH(arena);
    double *weights = fcp_arena_doubles(&arena, count, 1);
    if (!weights) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_spectrum spectrum = {.weights = weights, .smoothness = 1};
    for (size_t d = 0; d < count; d++) {
        if (!isfinite(eigenvalues[d])) {
            return FCP_FAIL(FCOVCP_ERROR_NOT_FINITE, "eigenvalue %zu is %g", d, eigenvalues[d]);
        }
        if (eigenvalues[d] > 0) {
            weights[spectrum.count++] = eigenvalues[d];
        }
    }
    qsort(weights, spectrum.count, sizeof *weights, descending);
    return fcp_null_draw(null, &spectrum);
}

static fcovcp_status check_computed(const fcovcp_null *null) {
    if (!null->law) {
        return FCP_FAIL(FCOVCP_ERROR_STATE, "no law is drawn yet; call fcovcp_null_compute first");
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_null_quantile(const fcovcp_null *null, double level, double *quantile,
                                   double *error) {
    FCP_REQUIRE_POINTER(null);
    FCP_REQUIRE_POINTER(quantile);
    FCP_TRY(fcp_check_probability("level", level));
    FCP_TRY(check_computed(null));
    double spread = 0;
    double value = fcp_law_quantile(null->law, level, error ? &spread : NULL);
    if (!(value < DBL_MAX) || !isfinite(spread)) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "the quantile overflows; scale the eigenvalues down");
    }
    *quantile = value;
    if (error) {
        *error = spread;
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_null_p_value(const fcovcp_null *null, double statistic, double *p_value,
                                  double *error) {
    FCP_REQUIRE_POINTER(null);
    FCP_REQUIRE_POINTER(p_value);
    if (!isfinite(statistic)) {
        return FCP_FAIL(FCOVCP_ERROR_NOT_FINITE, "the statistic is %g", statistic);
    }
    FCP_TRY(check_computed(null));
    *p_value = fcp_law_p_value(null->law, statistic, error);
    return FCOVCP_OK;
}
