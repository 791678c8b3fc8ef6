/* A lane is a replicate. Each chunk of nodes is drawn once and applied to every spectrum. */
#include "null/kernel.h"

#include "core/memory.h"
#include "null/variates.h"

#include <string.h>

#define UNROLLED _Pragma("GCC unroll 8")

enum {
    HALF_CHUNK = FCP_CHUNK / 2,
    SPECTRA_AT_ONCE = 8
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
        floats sum = larger(
            sums[j], multiply_add(noises[j], splat(1.0F / (float)FCP_MAX_TERMS), splat(1e-20F)));
        heights[j] = root(sum * nodes[first + j].factor);
        variances[j] = noises[j] * nodes[first + j].factor / sum;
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

/* If not, the maximum over the path is that over the nodes, which needs no roots. */
static int needs_path(const fcp_null_job *job, const fcp_lumped *spectrum) {
    return job->reduction == FCP_REDUCE_PATH_MAXIMUM &&
           (job->has_gaps || spectrum->smoothness != 1);
}

/* The envelope's highest share of its peak at the nodes first..end-1 and on the way to them. */
static float highest_share(const fcp_null_job *job, size_t first, size_t end) {
    float highest = 0;
    for (size_t j = first - (first > 0); j < end; j++) {
        highest = job->nodes[j].factor > highest ? job->nodes[j].factor : highest;
    }
    return highest / job->peak;
}

/* Takes the spectra through half a chunk of nodes, from `start + half`. The roots of a few are
 * started before any is used, since each takes long to arrive. A spectrum's first node stands for
 * the one before it too: a rise from 0 would be as wrong as the rough root of its whole height. */
static void reduce_paths(const fcp_null_job *job, size_t start, size_t half, const chunk *drawn,
                         track *tracks) {
    const fcp_node *nodes = job->nodes + start;
    const size_t count = fcp_min(HALF_CHUNK, job->node_count - start - half);
    /* One node more, so that the way to it is not left out either. */
    const float share =
        highest_share(job, start + half, fcp_min(start + half + count + 1, job->node_count));
    for (size_t next = 0; next < job->spectrum_count;) {
        size_t members[SPECTRA_AT_ONCE];
        floats heights[SPECTRA_AT_ONCE][HALF_CHUNK + 1];
        floats variances[SPECTRA_AT_ONCE][HALF_CHUNK + 1];
        size_t found = 0;
        for (; next < job->spectrum_count && found < SPECTRA_AT_ONCE; next++) {
            if (share >= job->spectra[next].least_envelope &&
                needs_path(job, &job->spectra[next])) {
                measure_nodes(nodes, drawn, half, &job->spectra[next], heights[found] + 1,
                              variances[found] + 1);
                const int is_under_way = tracks[next].height[0] > 0;
                heights[found][0] = is_under_way ? tracks[next].height : heights[found][1];
                variances[found][0] = is_under_way ? tracks[next].variance : variances[found][1];
                members[found++] = next;
            }
        }
        for (size_t i = 0; i < found; i++) {
            track *state = &tracks[members[i]];
            *state = (track){cross_nodes(nodes + half, count, heights[i], variances[i],
                                         drawn->excursions + half,
                                         job->spectra[members[i]].smoothness, state->result),
                             heights[i][count], variances[i][count]};
        }
    }
}

static void reduce_chunk(const fcp_null_job *job, size_t start, const chunk *drawn, track *tracks) {
    const fcp_node *nodes = job->nodes + start;
    if (job->reduction == FCP_REDUCE_PATH_MAXIMUM) {
        for (size_t half = 0; half < FCP_CHUNK && start + half < job->node_count;
             half += HALF_CHUNK) {
            reduce_paths(job, start, half, drawn, tracks);
        }
    }
    for (size_t i = 0; i < job->spectrum_count; i++) {
        if (job->reduction == FCP_REDUCE_SUM) {
            reduce_nodes(nodes, drawn, &job->spectra[i], 1, &tracks[i]);
        } else if (!needs_path(job, &job->spectra[i])) {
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
        result = needs_path(job, &job->spectra[i]) ? result * result * 0.25F : result;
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
