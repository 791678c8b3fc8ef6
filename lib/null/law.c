#include "null/law.h"

#include "core/memory.h"
#include "null/draws.h"

#include <float.h>
#include <math.h>
#include <string.h>

/* Where the formula takes over from the draws. It starts `offset` from them on the log scale, and
 * the offset fades while the formula falls by `length`, so that the join is continuous and
 * monotone. */
typedef struct {
    double statistic;
    double log_formula;
    double offset;
    double length;
} join;

void fcp_law_destroy(fcp_law *law) {
    if (law) {
        free(law->draws);
        free(law);
    }
}

static float float_of(uint32_t bits) {
    float value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* The draw that stands at `rank` from the top, from 1. Floats that are not negative are ordered as
 * their bits, so counting finds it bit by bit and leaves the draws as they are. */
static double ranked_draw(const fcp_law *law, size_t rank) {
    uint32_t bits = 0;
    for (uint32_t bit = 1U << 30U; bit; bit >>= 1U) {
        size_t found = law->kernels->count_at_least(law->draws, law->count, float_of(bits | bit));
        bits |= found >= rank ? bit : 0;
    }
    return float_of(bits) * law->scale;
}

static size_t exceedances(const fcp_law *law, double statistic) {
    float threshold = (float)fmax(fmin(statistic / law->scale, FLT_MAX), 0);
    if (threshold * law->scale < statistic) {
        threshold = nextafterf(threshold, INFINITY);
    }
    return law->kernels->count_at_least(law->draws, law->count, threshold);
}

static double counted_chance(const fcp_law *law, size_t found) {
    return (double)(found + 1) / (double)(law->count + 1);
}

/* Past the join, the relative error stays what it is there. */
static double chance_error(const fcp_law *law, double chance) {
    double counted = fmax(chance, counted_chance(law, law->few));
    return chance * sqrt((1 - counted) / (counted * (double)law->count));
}

static join find_join(const fcp_law *law) {
    double statistic = ranked_draw(law, law->few);
    double log_formula = log(fcp_tail_chance(&law->tail, statistic));
    double offset = log(counted_chance(law, law->few)) - log_formula;
    /* The offset is gone by the time that the formula underflows. */
    double length = fmin(fmax(1.5, 2 * fabs(offset)), log_formula - log(DBL_MIN));
    return (join){statistic, log_formula, offset, length};
}

static double far_chance(const fcp_law *law, double statistic) {
    join at = find_join(law);
    double formula = fcp_tail_chance(&law->tail, statistic);
    double fallen = fmax(at.log_formula - log(formula), 0);
    double chance =
        fallen < at.length ? formula * exp(at.offset * (1 - fallen / at.length)) : formula;
    return fmax(fmin(chance, counted_chance(law, law->few)), DBL_MIN);
}

static double far_quantile(const fcp_law *law, double chance) {
    join at = find_join(law);
    double fallen = (at.log_formula + at.offset - log(chance)) / (1 + at.offset / at.length);
    double formula = fallen < at.length ? exp(at.log_formula - fallen) : chance;
    return fcp_tail_invert(&law->tail, formula, at.statistic);
}

double fcp_law_p_value(const fcp_law *law, double statistic, double *error) {
    size_t found = exceedances(law, statistic);
    double chance = found < law->few ? far_chance(law, statistic) : counted_chance(law, found);
    if (error) {
        *error = chance_error(law, chance);
    }
    return chance;
}

/* A p-value is at most `chance` just when the statistic is above this. The small term undoes the
 * rounding of 1 - level. */
static double critical_value(const fcp_law *law, double chance) {
    size_t rank = (size_t)((chance + 2 * DBL_EPSILON) * (double)(law->count + 1));
    if (law->few > 0 && rank <= law->few) {
        return far_quantile(law, chance);
    }
    return ranked_draw(law, fcp_max(1, fcp_min(rank, law->count)));
}

double fcp_law_quantile(const fcp_law *law, double level, double *error) {
    double chance = 1 - level;
    if (error) {
        double spread = fmin(chance_error(law, chance), chance / 2);
        *error = (critical_value(law, chance - spread) - critical_value(law, chance + spread)) / 2;
    }
    return critical_value(law, chance);
}
