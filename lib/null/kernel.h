/* The null simulation's inner loops, for each instruction set. */
#ifndef FCP_NULL_KERNEL_H
#define FCP_NULL_KERNEL_H

#include "core/isa.h"
#include "null/lump.h"
#include "null/nodes.h"

enum {
    /* Replicates come in multiples of the widest vector. */
    FCP_TILE = 16,
    /* Nodes are drawn this many at a time, so that their squares stay in the first cache. */
    FCP_CHUNK = 8,
    /* The floats of scratch space that a spectrum needs. */
    FCP_TRACK_FLOATS = 3 * FCP_TILE
};

typedef enum {
    FCP_REDUCE_SUM,
    FCP_REDUCE_NODE_MAXIMUM,
    FCP_REDUCE_PATH_MAXIMUM
} fcp_reduction;

typedef struct {
    uint64_t seed;
    fcp_reduction reduction;
    /* Zeros follow them, up to a multiple of FCP_CHUNK. */
    const fcp_node *nodes;
    size_t node_count;
    /* The largest of their factors. */
    float peak;
    /* Whether the law has points between them. */
    int has_gaps;
    const fcp_lumped *spectra;
    size_t spectrum_count;
    /* The most that any spectrum has. */
    size_t terms;
    /* One array a spectrum, aligned to a cache line. */
    float *const *draws;
} fcp_null_job;

typedef struct {
    /* Draws the replicates from `first` up to `end`, both multiples of FCP_TILE. */
    void (*draw)(const fcp_null_job *job, size_t first, size_t end, float *scratch);
    size_t (*count_at_least)(const float *draws, size_t count, float threshold);
    /* For tests and benchmarks: `count` normal numbers, a multiple of 2 FCP_TILE. */
    void (*normals)(uint64_t seed, size_t count, float *values);
} fcp_null_kernels;

FCP_ISA_DECLARE(fcp_null_kernels, fcp_null_kernel);

/* fcp_law_simulate() with the kernels of `isa`. */
fcovcp_status fcp_law_simulate_with(fcp_isa isa, const fcp_null_settings *settings,
                                    const fcp_spectrum *spectra, size_t count,
                                    const fcp_progress *progress, fcp_law **laws);

#endif
