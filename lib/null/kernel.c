/* A lane is a replicate. Each chunk of nodes is drawn once and applied to every spectrum. */
#include "null/kernel.h"

#include "core/memory.h"
#include "null/variates.h"

#include <string.h>

#define UNROLLED _Pragma("GCC unroll 8")

enum {
    HALF_CHUNK = FCP_CHUNK / 2,
    SPECTRA_AT_ONCE = 4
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

static void add_squares(const fcp_node *nodes, process *term, const floats *before,
                        floats *totals) {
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

/* The root to within 0.07%, in a third of the time: a guess of 1 / sqrt(a) from the bits of `a`,
 * and one step of Newton's method. The processors' own estimates differ from one maker to another.
 */
static inline floats rough_root(floats a) {
    floats inverse = (floats)(0x5F1FFFF9U - ((words)a >> 1U));
    floats guess = a * inverse;
    return guess * 0.703952253F * multiply_add(-guess, inverse, splat(2.38924456F));
}

/* R = sqrt(sum rho Z^2) is locally a Brownian motion with variance s^2 = sum rho^2 Z^2 / R^2. This
 * writes R and s^2, under the envelope, at half a chunk of nodes from `first`. */
static inline void measure_nodes(const fcp_node *nodes, const chunk *drawn, size_t first,
                                 const fcp_lumped *spectrum, floats *heights, floats *variances) {
    floats sums[HALF_CHUNK];
    floats noises[HALF_CHUNK];
    UNROLLED
    for (size_t j = 0; j < HALF_CHUNK; j++) {
        sums[j] = lumped_part(spectrum, drawn->gaussian[first + j]);
        noises[j] = splat(spectrum->spread);
    }
    for (size_t d = 0; d < spectrum->step_count; d++) {
        const floats *totals = drawn->totals[spectrum->steps[d].terms] + first;
        floats weight = splat(spectrum->steps[d].weight);
        floats squared_weight = splat(spectrum->steps[d].squared_weight);
        UNROLLED
        for (size_t j = 0; j < HALF_CHUNK; j++) {
            sums[j] = multiply_add(weight, totals[j], sums[j]);
            noises[j] = multiply_add(squared_weight, totals[j], noises[j]);
        }
    }
    UNROLLED
    for (size_t j = 0; j < HALF_CHUNK; j++) {
        /* The Gaussian term can take a sum to zero or below. s^2 is at most the largest weight. */
        floats sum =
            larger(sums[j], multiply_add(noises[j], splat(1.0F / FCP_MAX_TERMS), splat(1e-20F)));
        heights[first + j] = root(sum * nodes[first + j].factor);
        variances[first + j] = noises[j] * nodes[first + j].factor / sum;
    }
}

/* The maximum of R between the values a and b is (a + b + sqrt((a - b)^2 - 2 s^2 span log U)) / 2.
 * The result is kept doubled. Entry 0 of `heights` and `variances` is for the node before. */
static inline floats cross_nodes(const fcp_node *nodes, size_t count, const floats *heights,
                                 const floats *variances, const floats *excursions,
                                 float smoothness, floats result) {
    for (size_t j = 0; j < count; j++) {
        floats both = variances[j] + variances[j + 1];
        floats rise = heights[j + 1] - heights[j];
        floats top = heights[j] + heights[j + 1] +
                     rough_root(multiply_add(rise, rise, both * excursions[j]));
        float allowance = (smoothness * nodes[j].shortfall - nodes[j].shown) * (float)M_SQRT2;
        result = larger(result, multiply_add(splat(-allowance), rough_root(both), top));
    }
    return result;
}

/* The roots of a few spectra are started before any is used, since each takes long to arrive. */
static void reduce_paths(const fcp_node *nodes, size_t count, const chunk *drawn,
                         const fcp_lumped *spectra, size_t spectrum_count, track *tracks) {
    for (size_t first = 0; first < spectrum_count; first += SPECTRA_AT_ONCE) {
        const size_t members = fcp_min(SPECTRA_AT_ONCE, spectrum_count - first);
        floats heights[SPECTRA_AT_ONCE][FCP_CHUNK + 1];
        floats variances[SPECTRA_AT_ONCE][FCP_CHUNK + 1];
        for (size_t i = 0; i < members; i++) {
            heights[i][0] = tracks[first + i].height;
            variances[i][0] = tracks[first + i].variance;
            for (size_t half = 0; half < count; half += HALF_CHUNK) {
                measure_nodes(nodes, drawn, half, &spectra[first + i], heights[i] + 1,
                              variances[i] + 1);
            }
        }
        for (size_t i = 0; i < members; i++) {
            track *state = &tracks[first + i];
            *state = (track){cross_nodes(nodes, count, heights[i], variances[i], drawn->excursions,
                                         spectra[first + i].smoothness, state->result),
                             heights[i][count], variances[i][count]};
        }
    }
}

static void reduce_chunk(const fcp_null_job *job, size_t start, const chunk *drawn, track *tracks) {
    const fcp_node *nodes = job->nodes + start;
    if (job->reduction == FCP_REDUCE_PATH_MAXIMUM) {
        reduce_paths(nodes, fcp_min(FCP_CHUNK, job->node_count - start), drawn, job->spectra,
                     job->spectrum_count, tracks);
        return;
    }
    for (size_t i = 0; i < job->spectrum_count; i++) {
        if (job->reduction == FCP_REDUCE_SUM) {
            reduce_nodes(nodes, drawn, &job->spectra[i], 1, &tracks[i]);
        } else {
            reduce_nodes(nodes, drawn, &job->spectra[i], 0, &tracks[i]);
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
