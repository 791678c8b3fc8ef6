#include "scan/fit.h"

#include <math.h>
#include <string.h>

enum {
    GAIN_COUNT = 6,
    RAMP_GRID = 6
};

static const double GAINS[GAIN_COUNT] = {0, 0.03, 0.07, 0.14, 0.28, 0.5};

/* With a `stride` of -1 from the last value, this is the transposed filter. */
static void whiten(const fcp_fitter *fitter, double *values, ptrdiff_t stride) {
    const double keep = fitter->phi * (1 - fitter->gain);
    const double take = fitter->phi * fitter->gain;
    double predicted = 0;
    for (ptrdiff_t t = 0; take > 0 && t < (ptrdiff_t)fitter->count; t++) {
        const double value = values[t * stride];
        values[t * stride] = value - predicted;
        predicted = keep * predicted + take * value;
    }
}

static double dot(const fcp_fitter *fitter, const double *a, const double *b) {
    double sum = 0;
    for (size_t t = 0; t < fitter->count; t++) {
        sum += a[t] * b[t];
    }
    return sum;
}

static void whiten_and_centre(const fcp_fitter *fitter, double *values) {
    whiten(fitter, values, 1);
    const double along = dot(fitter, values, fitter->constant);
    for (size_t t = 0; t < fitter->count; t++) {
        values[t] -= along * fitter->constant[t];
    }
}

static void set_gain(fcp_fitter *fitter, double gain) {
    fitter->gain = gain;
    for (size_t t = 0; t < fitter->count; t++) {
        fitter->constant[t] = 1;
    }
    whiten(fitter, fitter->constant, 1);
    const double over_length = 1 / sqrt(dot(fitter, fitter->constant, fitter->constant));
    for (size_t t = 0; t < fitter->count; t++) {
        fitter->constant[t] *= over_length;
    }
    memcpy(fitter->series, fitter->values, fitter->count * sizeof(double));
    whiten_and_centre(fitter, fitter->series);
    fitter->squares = dot(fitter, fitter->series, fitter->series);
}

fcovcp_status fcp_fitter_make(const double *values, size_t count, double lifetime, fcp_arena *arena,
                              fcp_fitter *fitter) {
    double *block = fcp_arena_doubles(arena, 4, count);
    if (!block) {
        return FCOVCP_ERROR_MEMORY;
    }
    *fitter = (fcp_fitter){values,        count, exp(-1 / lifetime), 0, block,
                           block + count, 0,     block + 2 * count};
    return FCOVCP_OK;
}

static double explained_by(double product, double squares) {
    return product > 0 && squares > 1e-9 ? product * product / squares : 0;
}

/* A whitened step's products with the series and the constant are sums, from the step on, of their
 * transposed filters. Its own squares are those of the start of the whitened constant. */
static void explain_steps(const fcp_fitter *fitter, double *explained) {
    const size_t count = fitter->count;
    double *series = memcpy(fitter->work, fitter->series, count * sizeof(double));
    double *constant = memcpy(fitter->work + count, fitter->constant, count * sizeof(double));
    whiten(fitter, series + count - 1, -1);
    whiten(fitter, constant + count - 1, -1);
    double product = 0;
    double along = 0;
    double squares = 0;
    for (size_t i = count - 1; i > 0; i--) {
        const double response = fitter->constant[count - 1 - i] / fitter->constant[0];
        product += series[i];
        along += constant[i];
        squares += response * response;
        explained[i] = explained_by(product, squares - along * along);
    }
}

double fcp_fit_step(fcp_fitter *fitter, size_t earliest, size_t latest, double *explained) {
    double least = INFINITY;
    double best_gain = 0;
    for (size_t g = 0; g < GAIN_COUNT; g++) {
        set_gain(fitter, GAINS[g]);
        explain_steps(fitter, explained);
        for (size_t i = earliest; i <= latest; i++) {
            if (fitter->squares - explained[i] < least) {
                least = fitter->squares - explained[i];
                best_gain = GAINS[g];
            }
        }
    }
    set_gain(fitter, best_gain);
    explain_steps(fitter, explained);
    return least;
}

/* What the series leaves after `ramp`, in one pass. */
static double left_by(const fcp_fitter *fitter, fcp_ramp ramp) {
    const double keep = fitter->phi * (1 - fitter->gain);
    const double take = fitter->phi * fitter->gain;
    const double slope = 1 / (double)fcp_max(ramp.to - ramp.from, 1);
    double predicted = 0;
    double product = 0;
    double along = 0;
    double squares = 0;
    for (size_t t = ramp.from; t < fitter->count; t++) {
        const double value = t < ramp.to ? ((double)(t - ramp.from) + 0.5) * slope : 1;
        const double white = value - predicted;
        predicted = keep * predicted + take * value;
        product += white * fitter->series[t];
        along += white * fitter->constant[t];
        squares += white * white;
    }
    return fitter->squares - explained_by(product, squares - along * along);
}

typedef struct {
    size_t narrowest;
    fcp_ramp ramp;
    double left;
} ramp_search;

/* An end that has wrapped below 0 is past the series too. */
static int try_ramp(const fcp_fitter *fitter, size_t from, size_t to, ramp_search *best) {
    if (to > fitter->count || from > to || to - from < best->narrowest) {
        return 0;
    }
    const double left = left_by(fitter, (fcp_ramp){from, to});
    const int is_better = left < best->left;
    if (is_better) {
        *best = (ramp_search){best->narrowest, {from, to}, left};
    }
    return is_better;
}

static void refine_ramp(const fcp_fitter *fitter, ramp_search *best) {
    for (size_t move = (best->ramp.to - best->ramp.from) / 3;
         move > (best->ramp.to - best->ramp.from) / 40;) {
        const fcp_ramp at = best->ramp;
        const int moved = try_ramp(fitter, at.from - fcp_min(move, at.from), at.to, best) +
                          try_ramp(fitter, at.from + move, at.to, best) +
                          try_ramp(fitter, at.from, at.to - move, best) +
                          try_ramp(fitter, at.from, fcp_min(at.to + move, fitter->count), best);
        move = moved ? move : move / 2;
    }
}

double fcp_fit_ramp(fcp_fitter *fitter, size_t centre, size_t narrowest, fcp_ramp *ramp) {
    const size_t count = fitter->count;
    ramp_search best = {fcp_min(narrowest, count), {0, count}, INFINITY};
    set_gain(fitter, GAINS[1]);
    for (size_t i = 0; i < RAMP_GRID; i++) {
        for (size_t j = i + 1; j <= RAMP_GRID; j++) {
            try_ramp(fitter, i * count / RAMP_GRID, j * count / RAMP_GRID, &best);
        }
    }
    for (size_t reach = (narrowest + 1) / 2; reach < count; reach *= 2) {
        try_ramp(fitter, centre - fcp_min(reach, centre), fcp_min(centre + reach, count), &best);
    }
    refine_ramp(fitter, &best);
    for (size_t g = 0; g < GAIN_COUNT; g++) {
        set_gain(fitter, GAINS[g]);
        best.left = fmin(best.left, left_by(fitter, best.ramp));
    }
    *ramp = best.ramp;
    return best.left;
}

double fcp_fit_both(fcp_fitter *fitter, fcp_ramp first, fcp_ramp second) {
    double *a = fitter->work;
    double *b = fitter->work + fitter->count;
    double least = INFINITY;
    for (size_t g = 0; g < GAIN_COUNT; g++) {
        set_gain(fitter, GAINS[g]);
        for (size_t t = 0; t < fitter->count; t++) {
            a[t] = fcp_ramp_at(first, t);
            b[t] = fcp_ramp_at(second, t);
        }
        whiten_and_centre(fitter, a);
        whiten_and_centre(fitter, b);
        const double aa = dot(fitter, a, a) + 1e-9;
        const double ab = dot(fitter, a, b);
        const double ay = dot(fitter, a, fitter->series);
        const double rest = dot(fitter, b, fitter->series) - ab * ay / aa;
        least = fmin(least, fitter->squares - ay * ay / aa -
                                explained_by(fabs(rest), dot(fitter, b, b) - ab * ab / aa));
    }
    return least;
}
