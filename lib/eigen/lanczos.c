#include "eigen/lanczos.h"

#include "core/error.h"
#include "core/linalg.h"
#include "core/random.h"
#include "core/vector.h"

#include <math.h>
#include <string.h>

enum {
    STEPS_BETWEEN_LOOKS = 3,
    /* With vectors this short a look costs more than many steps, so the looks grow further apart.
     */
    SHORT_VECTOR = 256
};

/* An eigenvalue must settle if it is LARGE against the root of the sum of squares of those that
 * have not, unless it is SLIGHT against that of all. The others matter through their third moment
 * alone, which the quadrature gives. Empirical: `make study PART=outline`. */
static const double LARGE = 0.2;
static const double SLIGHT = 0.08;

/* A Ritz value has settled when its residual is below this share of it. Two eigenvalues closer than
 * that pass for one. A steady wave makes such a pair, so the bar is far lower for a value that
 * holds more than DOMINANT of the root of the sum of squares. */
static const double SETTLED = 1e-2;
static const double SETTLED_IF_DOMINANT = 1e-6;
static const double DOMINANT = 0.5;

/* A new direction this much shorter than the vector that it came from is rounding. */
static const double EXHAUSTED = 1e-7;

/* The tridiagonal matrix so far. */
typedef struct {
    size_t count;
    double diagonal[FCP_MOST_RITZ_VALUES];
    /* lengths[0] is that of the random vector u, and lengths[j] links steps j - 1 and j. */
    double lengths[FCP_MOST_RITZ_VALUES + 1];
    /* The coordinates of A u in the basis. */
    double duals[FCP_MOST_RITZ_VALUES];
} recurrence;

double fcp_ritz_square(const fcp_ritz_value *ritz) {
    const double own = ritz->value * ritz->value;
    return ritz->settled ? own : fmax(ritz->mass * ritz->value, own);
}

/* Uniform numbers of variance 1. Signs alone could be orthogonal to an eigenvector. */
static void draw(size_t number, size_t size, double *vector) {
    fcp_random random = fcp_random_start(FCP_DEFAULT_SEED, FCP_RANDOM_LANCZOS, number);
    for (size_t i = 0; i < size; i++) {
        vector[i] = sqrt(12) * (fcp_random_uniform(&random) - 0.5);
    }
}

/* Takes out of `vector` its part along each of `basis`, whose images under M are `images`. */
static void orthogonalise(const double *const *basis, const double *const *images, size_t count,
                          size_t size, double *vector) {
    const fcp_vector_kernels *kernels = fcp_vector_best();
    for (size_t j = count; j-- > 0;) {
        kernels->add_scaled(-kernels->dot(images[j], vector, size), basis[j], size, vector);
    }
}

/* Sets the Ritz values, and whether they are enough. With y a Ritz vector, u' A M u is the sum of
 * <A u, y> <y, u>, and its expectation is the trace: that gives the masses. */
static fcovcp_status look(const recurrence *steps, fcp_lanczos *run, int *enough) {
    const size_t count = steps->count;
    double vectors[FCP_MOST_RITZ_VALUES * FCP_MOST_RITZ_VALUES];
    double values[FCP_MOST_RITZ_VALUES];
    memset(vectors, 0, count * count * sizeof *vectors);
    run->spanned_square = 0;
    for (size_t j = 0; j < count; j++) {
        const double link = steps->lengths[j + 1];
        vectors[j * count + j] = steps->diagonal[j];
        if (j + 1 < count) {
            vectors[j * count + j + 1] = vectors[(j + 1) * count + j] = link;
        }
        run->spanned_square += steps->diagonal[j] * steps->diagonal[j] + 2 * link * link;
    }
    FCP_TRY(fcp_symmetric_eigen(count, vectors, 1, values));
    double residuals[FCP_MOST_RITZ_VALUES];
    double square = 0;
    double unsettled = 0;
    for (size_t k = 0; k < count; k++) {
        const double *vector = vectors + k * count;
        const double dual = fcp_vector_best()->dot(vector, steps->duals, count);
        residuals[k] = fabs(steps->lengths[count] * vector[count - 1]);
        run->values[k] = (fcp_ritz_value){values[k], dual * vector[0] * steps->lengths[0],
                                          residuals[k] <= SETTLED * fabs(values[k])};
        square += fcp_ritz_square(&run->values[k]);
        unsettled += run->values[k].settled ? 0 : fcp_ritz_square(&run->values[k]);
    }
    run->count = count;
    *enough = 1;
    const double least = fmax(LARGE * sqrt(unsettled / square), SLIGHT);
    for (size_t k = 0; k < count; k++) {
        const double share = fabs(values[k]) / sqrt(square);
        *enough &= !(share > least && !run->values[k].settled) &&
                   !(share > DOMINANT && residuals[k] > SETTLED_IF_DOMINANT * fabs(values[k]));
    }
    return FCOVCP_OK;
}

/* Scales `vector` to length 1, unless it has none, and sets its image under M. */
static fcovcp_status normalise(const fcp_operator *action, double *vector, fcp_arena *arena,
                               const double **image, double *length) {
    double *mapped = action->metric ? fcp_arena_doubles(arena, action->size, 1) : vector;
    if (!mapped) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(action->metric ? action->metric(action->context, vector, mapped) : FCOVCP_OK);
    *length = sqrt(fmax(fcp_vector_best()->dot(vector, mapped, action->size), 0));
    const double factor = *length > 0 ? 1 / *length : 0;
    for (size_t i = 0; i < action->size; i++) {
        const double scaled = factor * mapped[i];
        vector[i] *= factor;
        mapped[i] = scaled;
    }
    *image = mapped;
    return FCOVCP_OK;
}

fcovcp_status fcp_lanczos_run(const fcp_operator *action, size_t fewest_steps,
                              const fcp_progress *progress, fcp_arena *arena, fcp_lanczos *run) {
    const size_t size = action->size;
    const fcp_vector_kernels *kernels = fcp_vector_best();
    const double *images[FCP_MOST_RITZ_VALUES + 1];
    recurrence steps = {0};
    double *dual = fcp_arena_doubles(arena, action->metric ? size : 0, 1);
    double *vector = fcp_arena_doubles(arena, size, 1);
    if (!vector) {
        return FCOVCP_ERROR_MEMORY;
    }
    draw(0, size, vector);
    FCP_TRY(action->metric ? action->apply(action->context, vector, dual) : FCOVCP_OK);
    FCP_TRY(normalise(action, vector, arena, &images[0], &steps.lengths[0]));
    size_t next_look = fewest_steps;
    for (int enough = 0; !enough;) {
        const size_t j = steps.count++;
        FCP_TRY(fcp_progress_report(progress, (double)j / (double)(j + fewest_steps)));
        run->basis[j] = vector;
        vector = fcp_arena_doubles(arena, size, 1);
        FCP_TRY(vector ? action->apply(action->context, images[j], vector) : FCOVCP_ERROR_MEMORY);
        steps.diagonal[j] = kernels->dot(images[j], vector, size);
        /* Without a metric, A u lies in the first two directions. */
        const double plain = j == 0 ? steps.diagonal[0] : (j == 1 ? steps.lengths[1] : 0);
        steps.duals[j] =
            action->metric ? kernels->dot(images[j], dual, size) : steps.lengths[0] * plain;
        /* Twice, since once leaves what rounding makes of a large eigenvalue. */
        orthogonalise(run->basis, images, j + 1, size, vector);
        orthogonalise(run->basis, images, j + 1, size, vector);
        FCP_TRY(normalise(action, vector, arena, &images[j + 1], &steps.lengths[j + 1]));
        const double scale = fabs(steps.diagonal[j]) + (j > 0 ? steps.lengths[j] : 0);
        const int last =
            steps.count == FCP_MOST_RITZ_VALUES || !(steps.lengths[j + 1] > EXHAUSTED * scale);
        if (last || steps.count == next_look) {
            next_look += size < SHORT_VECTOR ? next_look * 2 / 3 : STEPS_BETWEEN_LOOKS;
            FCP_TRY(look(&steps, run, &enough));
        }
        enough |= last;
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_lanczos_probe(const fcp_operator *action, const fcp_lanczos *run, size_t probe,
                                double *square) {
    const size_t size = action->size;
    FCP_SCRATCH(scratch);
    double *vector = fcp_arena_doubles(&scratch, 2, size);
    if (!vector) {
        return FCOVCP_ERROR_MEMORY;
    }
    double *image = vector + size;
    draw(1 + probe, size, vector);
    orthogonalise(run->basis, run->basis, run->count, size, vector);
    FCP_TRY(action->apply(action->context, vector, image));
    orthogonalise(run->basis, run->basis, run->count, size, image);
    *square = fcp_vector_best()->dot(image, image, size);
    return FCOVCP_OK;
}
