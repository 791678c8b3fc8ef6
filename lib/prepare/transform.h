/* Maps that are fitted to some epochs and can then be applied to any. Rows are `size` coefficients
 * whose squares fit a double. */
#ifndef FCP_PREPARE_TRANSFORM_H
#define FCP_PREPARE_TRANSFORM_H

#include "cusum/features.h"

/* Tukey's fences on the epochs' norms. */
typedef struct {
    double low;
    double high;
} fcp_fences;

#define FCP_TUKEY_REACH 1.5

/* Q1 - reach * IQR and Q3 + reach * IQR of the square roots of `squares`. */
fcovcp_status fcp_fences_fit(const double *squares, size_t count, double reach, fcp_fences *fences);

/* Shrinks a row whose distance from the median row is above the fence to that fence. */
typedef struct {
    size_t size;
    const double *median;
    double fence;
    /* The median of the distances. */
    double typical;
} fcp_cap;

fcovcp_status fcp_cap_fit(const double *rows, size_t count, size_t size, fcp_arena *arena,
                          fcp_cap *cap);
/* The rows come out centred by the median. */
void fcp_cap_apply(const fcp_cap *cap, double *rows, size_t count);

enum {
    FCP_CAP_MEMORY = 9
};

/* The distances of the latest rows, in a ring. It starts as {0}. */
typedef struct {
    double distances[FCP_CAP_MEMORY];
    size_t count;
} fcp_cap_memory;

/* Caps the next `row` of a live series, and returns the factor by which it shrank. When most of the
 * latest rows are above the fence they are a change, which must not be flattened: the fence then
 * moves up with their median. */
double fcp_cap_follow(const fcp_cap *cap, fcp_cap_memory *memory, double *row);

/* A linear map from `size` coefficients to `mapped_size`. */
typedef struct {
    size_t size;
    size_t mapped_size;
    /* mapped_size x size. */
    const double *matrix;
    /* For principal components, the variances of all `size` of them. */
    const double *variances;
} fcp_map;

/* The principal components of centred rows, all of them: lower `mapped_size` to keep fewer. */
fcovcp_status fcp_principal_fit(const double *rows, size_t count, size_t size, fcp_arena *arena,
                                fcp_map *map);

/* (C + ridge)^-1/2 of centred rows. It is symmetric, so that each coordinate keeps its meaning. */
fcovcp_status fcp_whitening_fit(const double *rows, size_t count, size_t size, fcp_arena *arena,
                                fcp_map *map);

void fcp_map_apply(const fcp_map *map, const double *rows, size_t count, double *mapped);

/* The mapped, or whitened, rows of `rows`, from `arena`. */
fcovcp_status fcp_map_features(const fcp_map *map, const fcp_features *rows, fcp_arena *arena,
                               fcp_features *mapped);
fcovcp_status fcp_whiten_features(const fcp_features *rows, fcp_arena *arena, fcp_features *white);

#endif
