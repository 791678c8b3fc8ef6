#include "monitor/recent.h"

#include "core/vector.h"
#include "cusum/products.h"

#include <float.h>
#include <math.h>

enum {
    /* In epochs: a departure's weight in the direction falls by 1 / DIRECTION_SPAN at each. */
    DIRECTION_SPAN = 32,
    /* After so many spans a weight has fallen below 1%. */
    FADING_SPANS = 5
};

static const double DIRECTION_KEPT = 1 - 1.0 / (double)DIRECTION_SPAN;

fcovcp_status fcp_recent_init(fcp_recent *recent, size_t size, size_t horizon, double alpha,
                              fcp_arena *arena) {
    recent->size = size;
    recent->dimension = fcp_product_size(size);
    fcp_streak_init(&recent->power, 1, horizon, alpha * 2 / 3);
    fcp_streak_init(&recent->shape, 0, horizon, alpha / 3);
    recent->mean = fcp_arena_zeros(arena, 1, recent->dimension);
    recent->direction = fcp_arena_zeros(arena, 1, recent->dimension);
    return recent->direction ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

/* Never 0, so that it has a logarithm and can divide. */
static double power_of(const fcp_recent *recent, const double *row) {
    return fmax(fcp_vector_best()->dot(row, row, recent->size), DBL_MIN);
}

/* Of the epoch as it was before the cap: ranks need none. */
static double log_power(const fcp_recent *recent, fcp_prepared_epoch epoch) {
    return log(power_of(recent, epoch.row)) - 2 * log(fmax(epoch.shrinkage, DBL_MIN));
}

static void find_departure(const fcp_recent *recent, const double *row, double *departure) {
    const double scale = 1 / power_of(recent, row);
    fcp_products_best()->outer(row, 1, recent->size, departure);
    for (size_t j = 0; j < recent->dimension; j++) {
        departure[j] = scale * departure[j] - recent->mean[j];
    }
}

void fcp_recent_step(fcp_recent *recent, fcp_prepared_epoch epoch, double *work) {
    fcp_streak_step(&recent->power, log_power(recent, epoch));
    /* One coefficient has no shape. */
    if (recent->size == 1) {
        return;
    }
    const fcp_vector_kernels *vector = fcp_vector_best();
    const size_t dimension = recent->dimension;
    const size_t earlier = recent->shape.count;
    find_departure(recent, epoch.row, work);
    const double length = sqrt(vector->dot(recent->direction, recent->direction, dimension));
    fcp_streak_step(&recent->shape,
                    length > 0 ? vector->dot(work, recent->direction, dimension) / length : 0);
    const double share = 1 / (double)fcp_min(earlier + 1, FCP_STREAK_MEMORY);
    vector->add_scaled(share, work, dimension, recent->mean);
    /* The first epoch has no mean to depart from. */
    for (size_t j = 0; earlier > 0 && j < dimension; j++) {
        recent->direction[j] = DIRECTION_KEPT * recent->direction[j] + work[j];
    }
}

static int shape_leads(const fcp_recent *recent) {
    return recent->shape.level > recent->power.level;
}

double fcp_recent_level(const fcp_recent *recent) {
    return fmax(recent->power.level, recent->shape.level);
}

size_t fcp_recent_reach(const fcp_recent *recent) {
    return FADING_SPANS *
           (shape_leads(recent) ? fcp_max(recent->shape.span, DIRECTION_SPAN) : recent->power.span);
}

/* The direction holds the epoch's own departure, which is no evidence. */
double fcp_recent_evidence(const fcp_recent *recent, fcp_prepared_epoch epoch, size_t age,
                           double *work) {
    if (!shape_leads(recent)) {
        return recent->power.sign * fcp_streak_score(&recent->power, log_power(recent, epoch));
    }
    const fcp_vector_kernels *vector = fcp_vector_best();
    find_departure(recent, epoch.row, work);
    return vector->dot(work, recent->direction, recent->dimension) -
           pow(DIRECTION_KEPT, (double)age) * vector->dot(work, work, recent->dimension);
}
