/* A lane is a replicate. Each chunk of nodes is drawn once and applied to every spectrum. */
#include "null/kernel.h"

#include "core/memory.h"
#include "null/variates.h"

#include <string.h>

#define UNROLLED _Pragma("GCC unroll 8")

enum {
    HALF_CHUNK = FCP_CHUNK / 2
};

/* One Ornstein-Uhlenbeck process. Each has its own generator, so that it is the same however many
 * others are drawn. */
typedef struct {
    generator random;
    floats value;
} process;

typedef struct {
    /* totals[d] is the sum of the first d squared processes. */
    floats totals[FCP_MAX_TERMS + 1][FCP_CHUNK];
    floats gaussian[FCP_CHUNK];
    /* -log U times the node's span, for the maximum between nodes. */
    floats excursions[FCP_CHUNK];
} chunk;

/* A spectrum's result so far, with the root of its process and that root's variance per unit of
 * time at the last node. */
typedef struct {
    floats result;
    floats height;
    floats variance;
} track;

static inline void draw_normals(generator *random, floats normals[FCP_CHUNK]) {
    generator local = *random;
    UNROLLED
    for (int j = 0; j < FCP_CHUNK; j += 2) {
        next_normals(&local, normals + j);
    }
    *random = local;
}

static void add_squares(const fcp_node *nodes, process *term, const floats *before, floats *totals) {
    floats normals[FCP_CHUNK];
    draw_normals(&term->random, normals);
    floats value = term->value;
    UNROLLED
    for (int j = 0; j < FCP_CHUNK; j++) {
        value = multiply_add(splat(nodes[j].memory), value, nodes[j].innovation * normals[j]);
        totals[j] = multiply_add(value, value, before[j]);
    }
    term->value = value;
}

/* A sum of many Z^2 has the square of their correlation. */
static void draw_gaussian(const fcp_node *nodes, process *term, floats *values) {
    draw_normals(&term->random, values);
    for (int j = 0; j < FCP_CHUNK; j++) {
        float memory = nodes[j].memory * nodes[j].memory;
        float innovation = nodes[j].innovation * sqrtf(1 + memory);
        term->value = multiply_add(splat(memory), term->value, innovation * values[j]);
        values[j] = term->value;
    }
}

static void draw_excursions(const fcp_node *nodes, generator *random, floats *excursions) {
    for (int j = 0; j < FCP_CHUNK; j++) {
        excursions[j] = next_chi_square_2(random) * (nodes[j].span / 2);
    }
}

static inline floats lumped_part(const fcp_lumped *spectrum, floats gaussian) {
    return multiply_add(splat(spectrum->gaussian_weight), gaussian, splat(spectrum->drift));
}

static inline void reduce_nodes(const fcp_node *nodes, const chunk *drawn,
                                const fcp_lumped *spectrum, int summed, track *state) {
    floats sums[FCP_CHUNK];
    UNROLLED
    for (int j = 0; j < FCP_CHUNK; j++) {
        sums[j] = lumped_part(spectrum, drawn->gaussian[j]);
    }
    for (size_t d = 0; d < spectrum->step_count; d++) {
        const floats *totals = drawn->totals[spectrum->steps[d].terms];
        floats weight = splat(spectrum->steps[d].weight);
        UNROLLED
        for (int j = 0; j < FCP_CHUNK; j++) {
            sums[j] = multiply_add(weight, totals[j], sums[j]);
        }
    }
    floats result = splat(0);
    UNROLLED
    for (int j = 0; j < FCP_CHUNK; j++) {
        floats value = sums[j] * nodes[j].factor;
        result = summed ? result + value : larger(result, value);
    }
    state->result = summed ? state->result + result : larger(state->result, result);
}

/* R = sqrt(sum rho Z^2) is locally a Brownian motion with variance s^2 = sum rho^2 Z^2 / R^2. Its
 * maximum between the values a and b is (a + b + sqrt((a - b)^2 - 2 s^2 span log U)) / 2. The
 * result is kept doubled. */
static inline void cross_to(const fcp_node *node, floats sum, floats noise, floats excursion,
                            float smoothness, track *state) {
    /* The Gaussian term can take a sum to zero or below. s^2 is at most the largest weight. */
    sum = larger(sum, multiply_add(noise, splat(1.0F / FCP_MAX_TERMS), splat(1e-20F)));
    floats height = root(sum * node->factor);
    floats variance = noise * node->factor / sum;
    floats both = variance + state->variance;
    floats rise = height - state->height;
    floats top = height + state->height + root(multiply_add(rise, rise, both * excursion));
    float allowance = (smoothness * node->shortfall - node->shown) * (float)M_SQRT2;
    if (allowance != 0) {
        top = multiply_add(splat(-allowance), root(both), top);
    }
    *state = (track){larger(state->result, top), height, variance};
}

/* Takes the nodes from `first` of the chunk, up to `end` or half a chunk of them. */
static inline void reduce_path(const fcp_node *nodes, const chunk *drawn, size_t first, size_t end,
                               const fcp_lumped *spectrum, track *state) {
    floats sums[HALF_CHUNK];
    floats noises[HALF_CHUNK];
    UNROLLED
    for (size_t j = 0; j < HALF_CHUNK; j++) {
        sums[j] = lumped_part(spectrum, drawn->gaussian[first + j]);
        noises[j] = splat(spectrum->spread);
    }
    for (size_t d = 0; d < spectrum->step_count; d++) {
        const floats *totals = drawn->totals[spectrum->steps[d].terms];
        floats weight = splat(spectrum->steps[d].weight);
        floats squared_weight = splat(spectrum->steps[d].squared_weight);
        UNROLLED
        for (size_t j = 0; j < HALF_CHUNK; j++) {
            sums[j] = multiply_add(weight, totals[first + j], sums[j]);
            noises[j] = multiply_add(squared_weight, totals[first + j], noises[j]);
        }
    }
    track local = *state;
    UNROLLED
    for (size_t j = 0; j < HALF_CHUNK; j++) {
        if (first + j < end) {
            cross_to(&nodes[first + j], sums[j], noises[j], drawn->excursions[first + j],
                     spectrum->smoothness, &local);
        }
    }
    *state = local;
}

static void reduce_chunk(const fcp_null_job *job, size_t start, const chunk *drawn, track *tracks) {
    const fcp_node *nodes = job->nodes + start;
    size_t end = fcp_min(FCP_CHUNK, job->node_count - start);
    for (size_t i = 0; i < job->spectrum_count; i++) {
        if (job->reduction == FCP_REDUCE_SUM) {
            reduce_nodes(nodes, drawn, &job->spectra[i], 1, &tracks[i]);
        } else if (job->reduction == FCP_REDUCE_NODE_MAXIMUM) {
            reduce_nodes(nodes, drawn, &job->spectra[i], 0, &tracks[i]);
        } else {
            for (size_t first = 0; first < end; first += HALF_CHUNK) {
                reduce_path(nodes, drawn, first, end, &job->spectra[i], &tracks[i]);
            }
        }
    }
}

static void draw_vector(const fcp_null_job *job, size_t first, track *tracks) {
    const int on_path = job->reduction == FCP_REDUCE_PATH_MAXIMUM;
    generator random = start_generator(job->seed, first);
    generator crossings = spawn_generator(&random);
    process gaussian = {spawn_generator(&random), splat(0)};
    process terms[FCP_MAX_TERMS];
    for (size_t d = 0; d < job->terms; d++) {
        terms[d] = (process){spawn_generator(&random), splat(0)};
    }
    memset(tracks, 0, job->spectrum_count * sizeof *tracks);
    chunk drawn;
    memset(drawn.totals[0], 0, sizeof drawn.totals[0]);
    for (size_t start = 0; start < job->node_count; start += FCP_CHUNK) {
        const fcp_node *nodes = job->nodes + start;
        for (size_t d = 0; d < job->terms; d++) {
            add_squares(nodes, &terms[d], drawn.totals[d], drawn.totals[d + 1]);
        }
        draw_gaussian(nodes, &gaussian, drawn.gaussian);
        if (on_path) {
            draw_excursions(nodes, &crossings, drawn.excursions);
        }
        reduce_chunk(job, start, &drawn, tracks);
    }
    for (size_t i = 0; i < job->spectrum_count; i++) {
        floats result = larger(tracks[i].result, splat(0));
        result = on_path ? result * result * 0.25F : result;
        memcpy(job->draws[i] + first, &result, sizeof result);
    }
}

static void draw(const fcp_null_job *job, size_t first, size_t end, float *scratch) {
    for (; first < end; first += FCP_LANES) {
        draw_vector(job, first, (track *)scratch);
    }
}

static size_t count_at_least(const float *draws, size_t count, float threshold) {
    uint32_t found = 0;
    for (size_t i = 0; i < count; i++) {
        found += draws[i] >= threshold;
    }
    return found;
}

static void normals(uint64_t seed, size_t count, float *values) {
    generator random = start_generator(seed, 0);
    for (size_t i = 0; i < count; i += (size_t)2 * FCP_LANES) {
        floats pair[2];
        next_normals(&random, pair);
        memcpy(values + i, pair, sizeof pair);
    }
}

const fcp_null_kernels FCP_ISA_NAME(fcp_null_kernel) = {draw, count_at_least, normals};
