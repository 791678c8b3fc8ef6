/* Each stage on one channel, beside the operation that limits it. */
#include "bench/measure.h"

#include "core/vector.h"
#include "null/kernel.h"

#include <cblas.h>
#include <lapacke.h>
#include <stdlib.h>
#include <string.h>

enum {
    REPLICATES = 10000,
    BATCH = 32,
    NORMALS = 1 << 16
};

/* A matrix (rows x columns), with room for its columns' products and for their eigenvalues. */
typedef struct {
    size_t rows;
    size_t columns;
    double *entries;
    double *products;
    double *copy;
    double *values;
} dense;

typedef struct {
    const recording *data;
    fcovcp_basis *basis;
    double *coefficients;
    fcovcp_cusum *cusum;
    fcovcp_lrcov *lrcov;
    fcovcp_eigen *eigen;
    fcp_null_settings settings;
    fcp_spectrum spectra[BATCH];
    size_t batch;
    fcp_isa isa;
} stages;

static dense make_dense(size_t rows, size_t columns, double *entries) {
    double *room = must_allocate((2 * columns + 1) * columns);
    return (dense){
        rows, columns, entries, room, room + columns * columns, room + 2 * columns * columns};
}

static void read_entries(void *context) {
    dense *matrix = context;
    *matrix->values =
        fcp_vector_best()->dot(matrix->entries, matrix->entries, matrix->rows * matrix->columns);
}

static void call_dgemm(void *context) {
    dense *matrix = context;
    int order = (int)matrix->columns;
    cblas_dgemm(CblasRowMajor, CblasTrans, CblasNoTrans, order, order, (int)matrix->rows, 1,
                matrix->entries, order, matrix->entries, order, 0, matrix->products, order);
}

static void call_dsyevd(void *context) {
    dense *matrix = context;
    int order = (int)matrix->columns;
    memcpy(matrix->copy, matrix->products, matrix->columns * matrix->columns * sizeof(double));
    if (LAPACKE_dsyevd(LAPACK_COL_MAJOR, 'N', 'L', order, matrix->copy, order, matrix->values)) {
        must(fcovcp_set_error(FCOVCP_ERROR_NUMERICAL, "dsyevd failed"));
    }
}

static void project(void *context) {
    stages *run = context;
    must(fcovcp_basis_project(run->basis, run->data->samples, FCOVCP_SAMPLE_DOUBLE,
                              run->data->epochs, run->data->points, 1, run->coefficients));
}

static void accumulate(void *context) {
    stages *run = context;
    must(fcovcp_cusum_compute(run->cusum, run->coefficients, run->data->epochs,
                              fcovcp_basis_size(run->basis)));
}

static void estimate(void *context) {
    stages *run = context;
    must(fcovcp_lrcov_compute(run->lrcov, run->coefficients, run->data->epochs,
                              fcovcp_basis_size(run->basis), fcovcp_cusum_change(run->cusum)));
}

static void decompose(void *context) {
    stages *run = context;
    size_t order = 0;
    const double *matrix = fcovcp_lrcov_matrix(run->lrcov, &order);
    must(fcovcp_eigen_compute(run->eigen, matrix, order));
}

static void simulate(void *context) {
    stages *run = context;
    fcp_law *laws[BATCH];
    must(fcp_law_simulate_with(run->isa, &run->settings, run->spectra, run->batch, NULL, laws));
    for (size_t i = 0; i < run->batch; i++) {
        fcp_law_destroy(laws[i]);
    }
}

static void draw_normals(void *room) {
    FCP_ISA_CHOOSE(fcp_isa_best(), fcp_null_kernel)->normals(1, NORMALS, room);
}

static void measure_null(stages *run) {
    static const char *const names[] = {"null_portable", "null_avx2", "null_avx512"};
    fcp_spectrum spectrum = {.smoothness = 1};
    spectrum.weights = fcovcp_eigen_values(run->eigen, &spectrum.count);
    while (spectrum.weights[spectrum.count - 1] <= 0) {
        spectrum.count--;
    }
    for (size_t i = 0; i < BATCH; i++) {
        run->spectra[i] = spectrum;
    }
    run->settings = (fcp_null_settings){.law = FCOVCP_LAW_POINTS,
                                        .points = run->data->epochs,
                                        .replicates = REPLICATES,
                                        .threads = 1};
    run->batch = 1;
    double alone = 0;
    for (size_t isa = 0; isa < sizeof names / sizeof *names && isa <= fcp_isa_best(); isa++) {
        run->isa = (fcp_isa)isa;
        alone = best_time(simulate, run);
        report(names[isa], alone);
    }
    report("null", alone);
    run->batch = BATCH;
    report("null_further", (best_time(simulate, run) - alone) / (BATCH - 1));

    fcp_lumped lumped;
    fcp_lump(&spectrum, &lumped);
    double *room = must_allocate(NORMALS);
    report("normals",
           (double)((lumped.count + 1) * fcp_nodes_lay(&run->settings, NULL) * REPLICATES));
    report("normals_a_second", NORMALS / best_time(draw_normals, room));
    free(room);
}

/* The samples stand in for the products, since only their size matters. */
static void measure_limits(const stages *run) {
    const recording *data = run->data;
    size_t order = 0;
    const double *matrix = fcovcp_lrcov_matrix(run->lrcov, &order);
    dense samples = make_dense(data->epochs * data->points, 1, data->samples);
    dense products = make_dense(data->epochs, order, data->samples);
    report("read_samples", best_time(read_entries, &samples));
    report("read_products", best_time(read_entries, &products));
    report("dgemm", best_time(call_dgemm, &products));
    memcpy(products.products, matrix, order * order * sizeof *matrix);
    report("dsyevd", best_time(call_dsyevd, &products));
    free(samples.products);
    free(products.products);
}

void measure_stages(const recording *data) {
    stages run = {.data = data};
    must(fcovcp_basis_create_fourier(data->points, 1, 0, 4, &run.basis));
    must(fcovcp_cusum_create(&run.cusum));
    must(fcovcp_lrcov_create(&run.lrcov));
    must(fcovcp_eigen_create(&run.eigen));
    run.coefficients = must_allocate(data->epochs * fcovcp_basis_size(run.basis));
    report("basis", best_time(project, &run));
    report("cusum", best_time(accumulate, &run));
    report("lrcov", best_time(estimate, &run));
    report("eigen", best_time(decompose, &run));
    measure_null(&run);
    measure_limits(&run);
    free(run.coefficients);
    fcovcp_eigen_destroy(run.eigen);
    fcovcp_lrcov_destroy(run.lrcov);
    fcovcp_cusum_destroy(run.cusum);
    fcovcp_basis_destroy(run.basis);
}
