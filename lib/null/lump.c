#include "null/lump.h"

#include "core/memory.h"

#include <math.h>

/* The numbers of terms that are tried, until one meets the tolerance. */
enum {
    FEWEST_TERMS = 8,
    TERM_STEP = 4
};

/* The error allowed in sum rho^4 / (sum rho^2)^2. It moves a p-value of 0.001 by about 1%. */
static const double tolerance = 5e-4;
/* Below this share of the largest, a weight adds nothing to a float but slow subnormal numbers. */
static const double negligible = 1e-12;

/* The sums of the first four powers of some weights. */
typedef struct {
    double first, second, third, fourth;
} powers;

/* `kept` leading weights, then `copies` of `weight`. */
typedef struct {
    size_t kept;
    size_t copies;
    double weight;
    double error;
} split;

/* rest[k] covers the weights from k on, over the largest. */
static void sum_powers(const fcp_spectrum *spectrum, powers rest[FCP_MAX_TERMS + 1]) {
    powers sum = {0};
    for (size_t k = spectrum->count; k-- > 0;) {
        double weight = spectrum->weights[k] / spectrum->weights[0];
        if (weight > negligible) {
            double square = weight * weight;
            sum = (powers){sum.first + weight, sum.second + square, sum.third + square * weight,
                           sum.fourth + square * square};
        }
        if (k <= FCP_MAX_TERMS) {
            rest[k] = sum;
        }
    }
}

/* With no more copies than third^4 / fourth^3, Hoelder's inequality leaves the drift and the
 * Gaussian term a share that is not negative. */
static split split_at(const powers *rest, size_t kept, size_t room) {
    if (rest->fourth == 0) {
        return (split){kept, 0, 0, 0};
    }
    double ratio = rest->third / rest->fourth;
    double copies = fmax(1, fmin(floor(rest->third * ratio * ratio * ratio + 1e-6), (double)room));
    double weight = cbrt(rest->third / copies);
    return (split){kept, (size_t)copies, weight, fabs(rest->third * weight - rest->fourth)};
}

static split choose_split(size_t count, const powers *rest) {
    split best = {.error = INFINITY};
    double allowed = tolerance * rest[0].second * rest[0].second;
    for (size_t terms = FEWEST_TERMS; terms <= FCP_MAX_TERMS && best.error > allowed;
         terms += TERM_STEP) {
        if (count <= terms) {
            return (split){count, 0, 0, 0};
        }
        for (size_t kept = 0; kept < terms; kept++) {
            split tried = split_at(&rest[kept], kept, terms - kept);
            best = tried.error <= best.error ? tried : best;
        }
    }
    return best;
}

static float flushed(double value, double least) {
    return value > least ? (float)value : 0;
}

/* The sum passes its mean by 2 sqrt(x sum rho^2) + 2 x rho_1 with a chance below exp(-x) (Laurent
 * and Massart's bound), and the maximum about the envelope's peak is seldom a standard deviation
 * below the mean. Where the envelope is below the ratio of these two heights, a node matters only
 * if one of those rare things happens. */
static float least_envelope(const fcp_spectrum *spectrum, const powers *all) {
    /* A chance of 0.001. */
    const double x = 7;
    const double mean = all->first + spectrum->drift / spectrum->weights[0];
    const double share =
        (mean - sqrt(2 * all->second)) / (mean + 2 * sqrt(x * all->second) + 2 * x);
    return share > 0 ? (float)share : 0;
}

void fcp_lump(const fcp_spectrum *spectrum, fcp_lumped *lumped) {
    powers rest[FCP_MAX_TERMS + 1] = {{0}};
    sum_powers(spectrum, rest);
    split chosen = choose_split(spectrum->count, rest);
    double scale = fmax(spectrum->weights[0], spectrum->drift);
    double unit = spectrum->weights[0] / scale;
    *lumped = (fcp_lumped){.count = chosen.kept + chosen.copies,
                           .smoothness = (float)spectrum->smoothness,
                           .least_envelope = least_envelope(spectrum, rest),
                           .scale = scale};
    double below = 0;
    for (size_t d = lumped->count; d-- > 0;) {
        double weight = flushed(
            d < chosen.kept ? spectrum->weights[d] / scale : chosen.weight * unit, negligible);
        if (weight != below) {
            lumped->steps[lumped->step_count++] = (fcp_weight_step){
                d + 1, (float)(weight - below), (float)(weight * weight - below * below)};
        }
        below = weight;
    }
    double copied = (double)chosen.copies * chosen.weight;
    double drift = spectrum->drift / scale + unit * (rest[chosen.kept].first - copied);
    double spread = unit * unit * (rest[chosen.kept].second - copied * chosen.weight);
    lumped->drift = flushed(drift, negligible);
    lumped->spread = flushed(spread, negligible * negligible);
    lumped->gaussian_weight = sqrtf(2 * lumped->spread);
}
