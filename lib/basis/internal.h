/* The inside of a basis, for the files of this folder. */
#ifndef FCP_BASIS_INTERNAL_H
#define FCP_BASIS_INTERNAL_H

#include "basis/band.h"
#include "basis/basis.h"
#include "basis/grid.h"
#include "basis/kernels.h"
#include "core/fft.h"

#include <stdatomic.h>

/* The last three are tables: they keep each function at each point. */
typedef enum {
    FCP_BASIS_GRID,
    FCP_BASIS_FOURIER,
    FCP_BASIS_SAMPLED,
    FCP_BASIS_BSPLINE,
    FCP_BASIS_RESAMPLED
} fcp_basis_kind;

typedef struct {
    fcp_harmonics harmonics;
    /* The cosine and sine of 2 pi j / points, for each point j. */
    double *circle;
    /* One of three: the `hull` of a slice, an `fft`, or panels for a curve's even and odd part. */
    fcovcp_basis *hull;
    fcp_fft *fft;
    double *cosines;
    double *sines;
} fcp_fourier;

typedef struct {
    /* size x points */
    double *values;
    /* The values times the weights, as panels. */
    double *panels;
    /* The coefficients of the curve 1. */
    double *constant;
    /* size x size: the functions are this times the B-splines, or times those of `even`. */
    double *mix;
    fcovcp_basis *even;
} fcp_table;

struct fcovcp_basis {
    atomic_size_t owners;
    fcp_basis_kind kind;
    size_t size;
    int uneven;
    const fcp_basis_kernels *kernels;
    const fcp_panel_kernels *product;
    /* It holds every array below; a slice borrows those of its hull. */
    fcp_arena memory;
    fcp_grid grid;
    /* For the grid basis, the square roots of the weights. */
    double *scales;
    fcp_fourier fourier;
    fcp_table table;
};

static inline int fcp_basis_is_fourier(const fcovcp_basis *basis) {
    return basis->kind == FCP_BASIS_FOURIER;
}

/* Checks the size of a table. */
fcovcp_status fcp_check_table(size_t points, size_t size);

/* A basis with one owner and no grid yet, or NULL. */
fcovcp_basis *fcp_basis_allocate(fcp_basis_kind kind, size_t size);

/* A basis that has its grid but no functions yet. NULL `times` give the even grid. */
fcovcp_status fcp_basis_begin(fcp_basis_kind kind, size_t points, size_t size, const double *times,
                              const double *weights, fcovcp_basis **made);

/* Hands `made` over if `status` is success, and otherwise ends it. Returns `status`. */
fcovcp_status fcp_basis_finish(fcovcp_basis *made, fcovcp_status status, fcovcp_basis **basis);

/* Writes each function at one `point` of the grid. */
void fcp_basis_column(const fcovcp_basis *basis, size_t point, double *values);

/* Orthonormalises table.values, which the caller has written, and fills the rest of the table. */
fcovcp_status fcp_table_orthonormalise(fcovcp_basis *basis);
size_t fcp_table_work_size(const fcovcp_basis *basis);
void fcp_table_project(const fcovcp_basis *basis, const double *const *curves, size_t count,
                       double *work, double *const *coefficients);

/* Function `index` of a Fourier basis is `amplitude` times a cosine or a sine. */
typedef struct {
    size_t harmonic;
    size_t is_sine;
    double amplitude;
} fcp_wave;

fcp_wave fcp_fourier_wave(const fcovcp_basis *basis, size_t index);
double fcp_fourier_value(const fcovcp_basis *basis, size_t index, size_t point);
size_t fcp_fourier_work_size(const fcovcp_basis *basis);
void fcp_fourier_project(const fcovcp_basis *basis, const double *const *curves, size_t count,
                         double *work, double *const *coefficients);

size_t fcp_slice_work_size(const fcovcp_basis *basis);
void fcp_slice_project(const fcovcp_basis *basis, const double *const *curves, size_t count,
                       double *work, double *const *coefficients);

/* Writes `size` cubic B-splines at `count` `times` (size x count). */
void fcp_bspline_values(size_t size, const double *times, size_t count, double *values);

#endif
