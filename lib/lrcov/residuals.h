/* z_i = x_i less the mean of its own side of the change (the paper's X_i - Xbar*_i, section 3.2).
 */
#ifndef FCP_LRCOV_RESIDUALS_H
#define FCP_LRCOV_RESIDUALS_H

#include "cusum/gram.h"

/* With m_0 the mean before the change and m_1 that after it, epochs i and j on the sides s and t
 * have
 *
 *     <z_i, z_j> = <x_i, x_j> - along[t][i] - along[s][j] + mean_products[s + t].
 *
 * For outer products that takes `size` operations in place of `dimension`. */
typedef struct {
    fcp_features features;
    size_t dimension;
    /* 0 when all epochs are centred together, by `after`. */
    size_t change;
    /* m_0 and m_1; NULL if there is a `gram`. */
    const double *before;
    const double *after;
    const fcp_gram *gram;
    /* along[s][i] = <x_i, m_s>. */
    const double *along[2];
    double mean_products[3];
    /* |m_0 - m_1|^2, or 0 without a change. */
    double jump;
    /* Whether the formula above is used. It is not for features that are cheap to form, or that
     * vary so little that its terms would cancel. */
    int by_formula;
} fcp_residuals;

/* What the residuals point to comes from `arena`. */
fcovcp_status fcp_residuals_make(const fcp_features *features, size_t change, fcp_arena *arena,
                                 fcp_residuals *residuals);

/* The same from `gram`, which must last, and may be NULL. With a Gram matrix the residuals can only
 * be used if they come out `by_formula`, and fcp_residuals_get() cannot be. */
fcovcp_status fcp_residuals_with_gram(const fcp_features *features, const fcp_gram *gram,
                                      size_t change, fcp_arena *arena, fcp_residuals *residuals);

/* Writes z_first .. z_{first + count - 1}, with zeros for those past the last epoch. */
void fcp_residuals_get(const fcp_residuals *residuals, size_t first, size_t count, double *out);

/* Subtracts from one number an epoch the mean of its own side. */
void fcp_centre_sides(const fcp_residuals *residuals, double *values);

/* scores[i] = <m_0 - m_1, x_i>, at any width. */
fcovcp_status fcp_jump_scores(const fcp_features *features, size_t change, double *scores);

#endif
