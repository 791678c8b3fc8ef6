#include "detect/resample.h"

#include "core/error.h"
#include "core/order.h"
#include "core/random.h"
#include "cusum/products.h"

#include <math.h>

enum {
    REPLICATES_PER_TASK = 50,
    FEWEST_AUTOMATIC_BLOCKS = 10
};

/* A shuffle that restores the data's order must count as reaching their statistic, though its sums
 * are rounded in another order. */
static const double TIE = 1e-12;

typedef struct {
    const fcovcp_options *options;
    size_t epochs;
    size_t block;
    /* The features, each padded with zeros to `width`. */
    const double *rows;
    size_t width;
    const double *factors;
    double *draws;
} resampling;

size_t fcp_automatic_block(const fcp_dependence *dependence, size_t epochs) {
    const double moment = fmax(fabs(dependence->first_moment), dependence->power_moment);
    const size_t block = (size_t)ceil(3 * cbrt(1.5 * (double)epochs * moment * moment));
    return fcp_max(1, fcp_min(block, epochs / FEWEST_AUTOMATIC_BLOCKS));
}

/* The blocks do not overlap, as in Sharipov, Tewes and Wendler (2016). */
static void draw_blocks(const resampling *job, fcp_random *random, size_t *order) {
    const size_t blocks = job->epochs / job->block;
    for (size_t first = 0; first < job->epochs; first += job->block) {
        size_t epoch = job->block * fcp_random_index(random, blocks);
        for (size_t i = first; i < fcp_min(first + job->block, job->epochs); i++) {
            order[i] = epoch++;
        }
    }
}

static void shuffle_blocks(const resampling *job, fcp_random *random, size_t *starts,
                           size_t *order) {
    size_t blocks = 0;
    for (size_t first = 0; first < job->epochs; first += job->block) {
        const size_t place = fcp_random_index(random, blocks + 1);
        starts[blocks++] = first;
        starts[blocks - 1] = starts[place];
        starts[place] = first;
    }
    for (size_t b = 0; b < blocks; b++) {
        for (size_t epoch = starts[b]; epoch < fcp_min(starts[b] + job->block, job->epochs);
             epoch++) {
            *order++ = epoch;
        }
    }
}

static fcovcp_status draw_some(void *context, size_t task, size_t worker,
                               const fcp_progress *progress) {
    (void)worker;
    (void)progress;
    const resampling *job = context;
    const fcovcp_options *options = job->options;
    FCP_SCRATCH(scratch);
    size_t *order = fcp_arena_take(&scratch, 2 * job->epochs, sizeof *order);
    double *work = fcp_arena_doubles(&scratch, job->epochs, FCP_WALK_LANES);
    fcp_path path = {.values = fcp_arena_doubles(&scratch, job->epochs, 1)};
    if (!path.values) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_random random = fcp_random_start(options->seed, FCP_RANDOM_RESAMPLING, task);
    const size_t end = fcp_min((task + 1) * REPLICATES_PER_TASK, options->replicates);
    for (size_t replicate = task * REPLICATES_PER_TASK; replicate < end; replicate++) {
        if (options->method == FCOVCP_METHOD_BOOTSTRAP) {
            draw_blocks(job, &random, order);
        } else {
            shuffle_blocks(job, &random, order + job->epochs, order);
        }
        fcp_products_best()->walk(job->rows, job->width, order, job->epochs, work, path.values);
        fcp_path_finish(job->epochs, job->factors, &path);
        job->draws[replicate] = fcp_path_statistic(&path, options->statistic);
    }
    return FCOVCP_OK;
}

static void summarise(const fcovcp_options *options, double statistic, double *draws,
                      fcp_resampled *resampled) {
    const size_t count = options->replicates;
    double reached = 0;
    for (size_t i = 0; i < count; i++) {
        reached += draws[i] >= statistic * (1 - TIE);
    }
    const double p_value = (1 + reached) / (double)(1 + count);
    resampled->p_value = p_value;
    resampled->p_error = sqrt(p_value * (1 - p_value) / (double)count);
    /* The draw that a statistic must pass for its p-value to be at most alpha. */
    const size_t above = fcp_max(1, (size_t)(options->alpha * (double)(1 + count)));
    resampled->critical_value = fcp_select(draws, count, count - fcp_min(above, count));
}

fcovcp_status fcp_resample(const fcovcp_options *options, const fcp_test *test,
                           const fcp_progress *progress, fcp_resampled *resampled) {
    const size_t epochs = test->features.epochs;
    const size_t block = options->block > 0
                             ? options->block
                             : fcp_automatic_block(&test->calibration.estimator.dependence, epochs);
    if (block > epochs / 2) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_FEW_EPOCHS, "%zu epochs do not make two blocks of %zu",
                        epochs, block);
    }
    const size_t dimension = fcp_features_dimension(&test->features);
    const size_t width = (dimension + FCP_WALK_LANES - 1) / FCP_WALK_LANES * FCP_WALK_LANES;
    FCP_SCRATCH(scratch);
    double *rows = fcp_arena_zeros(&scratch, epochs, width);
    double *factors = fcp_arena_doubles(&scratch, epochs, 1);
    double *draws = fcp_arena_doubles(&scratch, options->replicates, 1);
    if (!draws) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < epochs; i++) {
        fcp_features_get(&test->features, i, 1, rows + i * width);
    }
    fcp_path_factors(epochs, options->weight, fcovcp_options_trim(options), factors);
    resampling job = {options, epochs, block, rows, width, factors, draws};
    const size_t tasks = (options->replicates + REPLICATES_PER_TASK - 1) / REPLICATES_PER_TASK;
    FCP_TRY(fcp_parallel_for(options->threads, tasks, draw_some, &job, progress));
    resampled->block = block;
    summarise(options, test->statistic, draws, resampled);
    return FCOVCP_OK;
}
