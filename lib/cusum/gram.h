/* The inner products of all pairs of outer products, K_ij = <x_i, x_j> = (xi_i . xi_j)^2. With few
 * epochs and many coefficients, everything about the x_i is cheaper through K. */
#ifndef FCP_CUSUM_GRAM_H
#define FCP_CUSUM_GRAM_H

#include "core/parallel.h"
#include "cusum/features.h"

enum {
    FCP_GRAM_PANEL = 64
};

/* The lower triangle, in panels of FCP_GRAM_PANEL rows that each reach to the end of their block on
 * the diagonal. */
typedef struct {
    size_t epochs;
    const double *panels;
    /* The sum of each row of K, and of its part to the left of the diagonal. */
    const double *sums;
    const double *left_sums;
} fcp_gram;

/* `features` are outer products. What `gram` points to comes from `arena`. */
fcovcp_status fcp_gram_make(const fcp_features *features, const fcp_progress *progress,
                            fcp_arena *arena, fcp_gram *gram);

/* How many entries of row i are stored: more than i. */
static inline size_t fcp_gram_width(const fcp_gram *gram, size_t i) {
    return fcp_min(i - i % FCP_GRAM_PANEL + FCP_GRAM_PANEL, gram->epochs);
}

static inline const double *fcp_gram_row(const fcp_gram *gram, size_t i) {
    const size_t first = i - i % FCP_GRAM_PANEL;
    return gram->panels + first * (first + FCP_GRAM_PANEL) / 2 +
           (i - first) * fcp_gram_width(gram, i);
}

/* image = K vector. */
void fcp_gram_apply(const fcp_gram *gram, const double *vector, double *image);

#endif
