#include "inference/resample.h"

#include "core/error.h"
#include "core/linalg.h"
#include "core/order.h"
#include "core/random.h"
#include "cusum/products.h"
#include "lrcov/route.h"
#include "options/targets.h"

#include <math.h>
#include <string.h>

enum {
    /* Resamples whose means are found together, in the room that a walk needs. */
    GROUP = FCP_WALK_LANES,
    REPLICATES_PER_TASK = 8 * GROUP,
    FEWEST_AUTOMATIC_BLOCKS = 10
};

/* A shuffle that restores the data's order must count as reaching their statistic, though its sums
 * are rounded in another order. */
static const double TIE = 1e-12;

typedef struct {
    const fcp_null_options *null;
    fcovcp_statistic statistic;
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
    const size_t block = job->block;
    const size_t drawn = (job->epochs + block - 1) / block;
    fcp_random_indices(random, job->epochs / block, drawn, order);
    /* From the end, so that each number is read before its place is filled. */
    for (size_t b = drawn; block > 1 && b-- > 0;) {
        const size_t start = order[b] * block;
        for (size_t i = b * block; i < fcp_min((b + 1) * block, job->epochs); i++) {
            order[i] = start + i - b * block;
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

/* The means of `count` resamples, as one product of their epochs' multiplicities with the rows. */
static void find_means(const resampling *job, const size_t *orders, size_t count, double *work,
                       double *means) {
    const size_t epochs = job->epochs;
    memset(work, 0, count * epochs * sizeof *work);
    for (size_t first = 0; first < count * epochs; first += epochs) {
        for (size_t i = 0; i < epochs; i++) {
            work[first + orders[first + i]]++;
        }
    }
    fcp_multiply(FCP_PLAIN, FCP_PLAIN, count, job->width, epochs, 1 / (double)epochs, work,
                 job->rows, 0, means);
}

static fcovcp_status draw_some(void *context, size_t task, size_t worker,
                               const fcp_progress *progress) {
    (void)worker;
    (void)progress;
    const resampling *job = context;
    const fcp_null_options *null = job->null;
    const size_t epochs = job->epochs;
    FCP_SCRATCH(scratch);
    size_t *orders = fcp_arena_take(&scratch, epochs, (GROUP + 1) * sizeof *orders);
    double *means = fcp_arena_doubles(&scratch, GROUP, job->width);
    double *work = fcp_arena_doubles(&scratch, epochs, FCP_WALK_LANES);
    fcp_path path = {.values = fcp_arena_doubles(&scratch, epochs, 1)};
    if (!path.values) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_random random = fcp_random_start(null->seed, FCP_RANDOM_RESAMPLING, task);
    const size_t end = fcp_min((task + 1) * REPLICATES_PER_TASK, null->replicates);
    for (size_t first = task * REPLICATES_PER_TASK; first < end; first += GROUP) {
        const size_t count = fcp_min(GROUP, end - first);
        for (size_t r = 0; r < count; r++) {
            if (null->method == FCOVCP_METHOD_BOOTSTRAP) {
                draw_blocks(job, &random, orders + r * epochs);
            } else {
                shuffle_blocks(job, &random, orders + GROUP * epochs, orders + r * epochs);
            }
        }
        find_means(job, orders, count, work, means);
        for (size_t r = 0; r < count; r++) {
            fcp_products_best()->walk(job->rows, job->width, means + r * job->width,
                                      orders + r * epochs, epochs, work, path.values);
            fcp_path_finish(epochs, job->factors, &path);
            job->draws[first + r] = fcp_path_statistic(&path, job->statistic);
        }
    }
    return FCOVCP_OK;
}

static void summarise(size_t count, double alpha, double statistic, double *draws,
                      fcp_resampled *resampled) {
    double reached = 0;
    for (size_t i = 0; i < count; i++) {
        reached += draws[i] >= statistic * (1 - TIE);
    }
    const double p_value = (1 + reached) / (double)(1 + count);
    resampled->p_value = p_value;
    resampled->p_error = sqrt(p_value * (1 - p_value) / (double)count);
    /* The draw that a statistic must pass for its p-value to be at most alpha. */
    const size_t above = fcp_max(1, (size_t)(alpha * (double)(1 + count)));
    resampled->critical_value = fcp_select(draws, count, count - fcp_min(above, count));
}

fcovcp_status fcp_resample(const fcp_test *test, const fcp_null_options *null, double alpha,
                           size_t threads, const fcp_progress *progress, fcp_resampled *resampled) {
    const size_t epochs = test->features.epochs;
    const size_t block = null->block > 0
                             ? null->block
                             : fcp_automatic_block(&test->calibration.estimator.dependence, epochs);
    if (block > epochs / 2) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_FEW_EPOCHS, "%zu epochs do not make two blocks of %zu",
                        epochs, block);
    }
    FCP_SCRATCH(scratch);
    fcp_features features = test->features;
    if (!test->calibration.eigenvalues) {
        FCP_TRY(fcp_route_take(&test->features, FCOVCP_ROUTE_AUTO, &scratch, &features));
    }
    const size_t width = fcp_whole_lanes(fcp_features_dimension(&features));
    double *rows = fcp_arena_zeros(&scratch, epochs, width);
    double *factors = fcp_arena_doubles(&scratch, epochs, 1);
    double *draws = fcp_arena_doubles(&scratch, null->replicates, 1);
    if (!draws) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < epochs; i++) {
        fcp_features_get(&features, i, 1, rows + i * width);
    }
    fcp_path_factors(epochs, test->options.weight, fcp_test_trim(&test->options), factors);
    resampling job = {null, test->options.statistic, epochs, block, rows, width, factors, draws};
    const size_t tasks = (null->replicates + REPLICATES_PER_TASK - 1) / REPLICATES_PER_TASK;
    FCP_TRY(fcp_parallel_for(threads, tasks, draw_some, &job, progress));
    resampled->block = block;
    summarise(null->replicates, alpha, test->statistic, draws, resampled);
    return FCOVCP_OK;
}
