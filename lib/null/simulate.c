#include "core/error.h"
#include "core/memory.h"
#include "null/draws.h"

#include <string.h>

enum {
    TASK_REPLICATES = 32 * FCP_TILE,
    /* The formula takes over where a count's error reaches a tenth, but not above 2%. */
    FEW_EXCEEDANCES = 100,
    FEW_SHARE = 50
};

typedef struct {
    fcp_null_job job;
    const fcp_null_kernels *kernels;
    size_t padded_replicates;
    float *scratch;
} simulation;

static size_t round_up(size_t count, size_t multiple) {
    return (count + multiple - 1) / multiple * multiple;
}

static fcovcp_status draw_task(void *context, size_t index, size_t worker,
                               const fcp_progress *progress) {
    (void)progress;
    const simulation *run = context;
    size_t first = index * TASK_REPLICATES;
    run->kernels->draw(&run->job, first, fcp_min(first + TASK_REPLICATES, run->padded_replicates),
                       run->scratch + worker * run->job.spectrum_count * FCP_TRACK_FLOATS);
    return FCOVCP_OK;
}

static fcp_reduction reduction_of(const fcp_null_settings *settings) {
    if (settings->statistic == FCOVCP_STATISTIC_INTEGRAL) {
        return FCP_REDUCE_SUM;
    }
    return settings->law == FCOVCP_LAW_GRID ? FCP_REDUCE_NODE_MAXIMUM : FCP_REDUCE_PATH_MAXIMUM;
}

static fcovcp_status lay_nodes(const fcp_null_settings *settings, fcp_arena *arena,
                               fcp_null_job *job) {
    FCP_TRY(fcp_nodes_check(settings));
    job->node_count = fcp_nodes_lay(settings, NULL);
    size_t padded = round_up(job->node_count, FCP_CHUNK);
    fcp_node *nodes = fcp_arena_take(arena, padded, sizeof *nodes);
    if (!nodes) {
        return FCOVCP_ERROR_MEMORY;
    }
    memset(nodes, 0, padded * sizeof *nodes);
    fcp_nodes_lay(settings, nodes);
    job->nodes = nodes;
    for (size_t j = 0; j < job->node_count; j++) {
        job->peak = nodes[j].factor > job->peak ? nodes[j].factor : job->peak;
        job->has_gaps |= nodes[j].span > 0;
    }
    return FCOVCP_OK;
}

static fcp_law *new_law(const simulation *run, const fcp_null_settings *settings,
                        const fcp_spectrum *spectrum, double scale) {
    fcp_law *law = fcp_calloc(1, sizeof *law);
    if (!law) {
        return NULL;
    }
    law->draws = fcp_malloc(run->padded_replicates, sizeof *law->draws);
    if (!law->draws) {
        free(law);
        return NULL;
    }
    law->kernels = run->kernels;
    law->count = settings->replicates;
    law->scale = scale;
    if (settings->law != FCOVCP_LAW_GRID) {
        law->few = fcp_max(1, fcp_min(FEW_EXCEEDANCES, law->count / FEW_SHARE));
        fcp_tail_prepare(settings, spectrum, &law->tail);
    }
    return law;
}

/* Leaves what it has made in `laws`, even when it fails. */
static fcovcp_status draw_laws(simulation *run, const fcp_null_settings *settings,
                               const fcp_spectrum *spectra, const fcp_progress *progress,
                               fcp_law **laws) {
    FCP_SCRATCH(arena);
    FCP_TRY(lay_nodes(settings, &arena, &run->job));
    size_t count = run->job.spectrum_count;
    size_t tasks = round_up(run->padded_replicates, TASK_REPLICATES) / TASK_REPLICATES;
    size_t tracks = fcp_times(fcp_worker_count(settings->threads, tasks), count);
    fcp_lumped *lumped = fcp_arena_take(&arena, count, sizeof *lumped);
    float **draws = fcp_arena_take(&arena, count, sizeof *draws);
    run->scratch = fcp_arena_take(&arena, tracks, FCP_TRACK_FLOATS * sizeof(float));
    if (!run->scratch) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        FCP_REQUIRE(spectra[i].count > 0 && spectra[i].weights[0] > 0,
                    "the null law needs a positive eigenvalue");
        fcp_lump(&spectra[i], &lumped[i]);
        laws[i] = new_law(run, settings, &spectra[i], lumped[i].scale);
        if (!laws[i]) {
            return FCOVCP_ERROR_MEMORY;
        }
        draws[i] = laws[i]->draws;
        run->job.terms = fcp_max(run->job.terms, lumped[i].count);
    }
    run->job.spectra = lumped;
    run->job.draws = draws;
    return fcp_parallel_for(settings->threads, tasks, draw_task, run, progress);
}

fcovcp_status fcp_law_simulate_with(fcp_isa isa, const fcp_null_settings *settings,
                                    const fcp_spectrum *spectra, size_t count,
                                    const fcp_progress *progress, fcp_law **laws) {
    if (count == 0) {
        return FCOVCP_OK;
    }
    fcp_law **made = fcp_calloc(count, sizeof(fcp_law *));
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    simulation run = {.job = {.seed = settings->seed,
                              .reduction = reduction_of(settings),
                              .spectrum_count = count},
                      .kernels = FCP_ISA_CHOOSE(isa, fcp_null_kernel),
                      .padded_replicates = round_up(settings->replicates, FCP_TILE)};
    fcovcp_status status = draw_laws(&run, settings, spectra, progress, made);
    for (size_t i = 0; i < count; i++) {
        if (status == FCOVCP_OK) {
            laws[i] = made[i];
        } else {
            fcp_law_destroy(made[i]);
        }
    }
    free(made);
    return status;
}

fcovcp_status fcp_law_simulate(const fcp_null_settings *settings, const fcp_spectrum *spectra,
                               size_t count, const fcp_progress *progress, fcp_law **laws) {
    return fcp_law_simulate_with(fcp_isa_best(), settings, spectra, count, progress, laws);
}
