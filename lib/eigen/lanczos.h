/* The outline of a spectrum from a few products of the operator with a vector.
 *
 * Lanczos' method from a random vector gives one Ritz value a step. The outermost settle on
 * eigenvalues. The others are the nodes of a Gauss quadrature of the remaining spectrum, and each
 * stands for many eigenvalues. */
#ifndef FCP_EIGEN_LANCZOS_H
#define FCP_EIGEN_LANCZOS_H

#include "core/memory.h"
#include "core/parallel.h"

typedef fcovcp_status fcp_apply_fn(const void *context, const double *vector, double *image);

/* The operator A M on vectors of `size` numbers, for a symmetric A and a positive semi-definite M.
 * It is self-adjoint in the inner product of M. A NULL `metric` is the identity. */
typedef struct {
    size_t size;
    fcp_apply_fn *apply;
    fcp_apply_fn *metric;
    const void *context;
} fcp_operator;

enum {
    FCP_MOST_RITZ_VALUES = 48
};

typedef struct {
    double value;
    /* An estimate of the sum of the eigenvalues that it stands for. */
    double mass;
    /* Whether it is one eigenvalue, and stands for no others. */
    int settled;
} fcp_ritz_value;

typedef struct {
    size_t count;
    /* Descending. */
    fcp_ritz_value values[FCP_MOST_RITZ_VALUES];
    /* The part of the trace of the operator's square that involves the basis. */
    double spanned_square;
    const double *basis[FCP_MOST_RITZ_VALUES];
} fcp_lanczos;

/* Steps until every eigenvalue that is large against the root of their sum of squares has settled.
 * The random numbers are the same on every call. The basis comes from `arena`. */
fcovcp_status fcp_lanczos_run(const fcp_operator *action, size_t fewest_steps,
                              const fcp_progress *progress, fcp_arena *arena, fcp_lanczos *run);

/* An unbiased estimate of the rest of the trace of the square, from random vector number `probe`
 * (Hutchinson's). The operator has no metric. */
fcovcp_status fcp_lanczos_probe(const fcp_operator *action, const fcp_lanczos *run, size_t probe,
                                double *square);

/* The sum of the squared eigenvalues that a Ritz value stands for. It is at least its own square,
 * since Ritz values interlace the eigenvalues. */
double fcp_ritz_square(const fcp_ritz_value *ritz);

#endif
