/* The steps from an epoch's coefficients to the vector whose outer product is tested.
 *
 * Each step is fitted once, to some rows that the earlier steps have been applied to, and is then
 * applied to those rows and recorded. A batch test fits the steps to all its epochs and is done. A
 * monitor fits them to its training epochs, and applies the record to each later epoch. */
#ifndef FCP_PREPARE_PREPARATION_H
#define FCP_PREPARE_PREPARATION_H

#include "options/options.h"
#include "prepare/transform.h"

typedef enum {
    FCP_STEP_SCALE,
    FCP_STEP_SUBTRACT,
    FCP_STEP_CAP,
    FCP_STEP_MAP
} fcp_step_kind;

typedef struct {
    fcp_step_kind kind;
    union {
        int exponent;
        const double *row;
        fcp_cap cap;
        fcp_map map;
    };
} fcp_step;

enum {
    /* Enough to normalise twice, cap, reduce, whiten and centre twice. */
    FCP_MAX_STEPS = 16
};

typedef struct {
    /* Holds what the steps point to. */
    fcp_arena *arena;
    /* The coefficients in a row before the steps, and after them. */
    size_t size;
    size_t prepared_size;
    /* Before any whitening, a prepared row is in units of 2^exponent. */
    int exponent;
    /* The product of the maps (prepared_size x size), or NULL if there is none. */
    const double *matrix;
    fcp_step steps[FCP_MAX_STEPS];
    size_t step_count;
} fcp_preparation;

/* No steps yet, for rows of `size` coefficients. */
fcp_preparation fcp_preparation_begin(size_t size, fcp_arena *arena);

/* Subtracts the mean row, which is the mean curve of the paper's section 2. */
fcovcp_status fcp_fit_centring(fcp_preparation *preparation, double *rows, size_t count);

/* Centres, and scales by a power of two so that fourth powers neither overflow nor vanish. */
fcovcp_status fcp_fit_normalising(fcp_preparation *preparation, double *rows, size_t count);

/* Shrinks the loudest rows; see fcp_cap. */
fcovcp_status fcp_fit_cap(fcp_preparation *preparation, double *rows, size_t count);

/* Centred rows that hold several channels side by side, each with `sizes[c]` coefficients. */
typedef struct {
    fcp_features rows;
    const size_t *sizes;
    size_t channels;
} fcp_stacked_rows;

/* Keeps fewer coefficients and whitens them, as far as `options` ask. The `reduced` rows come from
 * the preparation's arena, or are the given ones. */
fcovcp_status fcp_fit_reduction(fcp_preparation *preparation, const fcp_prepare_options *options,
                                const fcp_stacked_rows *stacked, fcp_features *reduced);

/* Takes `count` other `rows` through all the steps, in place. `work` is as large as the rows. */
void fcp_preparation_apply(const fcp_preparation *preparation, double *rows, size_t count,
                           double *work);

/* The same for the next `row` of a live series, with fcp_cap_follow() for the cap. Returns the
 * factor by which that shrank it. */
double fcp_preparation_follow(const fcp_preparation *preparation, fcp_cap_memory *memory,
                              double *row, double *work);

#endif
