#include "support/model.h"

#include "core/random.h"

#include <fcovcp/sim.h>
#include <math.h>
#include <stdlib.h>

enum {
    BURN_IN = 50
};

size_t model_size(const model *truth) {
    return truth->setting > 0 ? FCOVCP_SIM_COEFFICIENTS : truth->size;
}

/* A normal number times this is Student's t. */
static double student_scale(int degrees, fcp_random *random) {
    double squares = 0;
    for (int i = 0; i < degrees; i++) {
        const double normal = fcp_random_normal(random);
        squares += normal * normal;
    }
    return degrees > 0 ? sqrt(degrees / squares) : 1;
}

static void draw_paper(const model *truth, uint64_t seed, uint64_t run, double *rows) {
    const size_t before = truth->change > 0 ? truth->change : truth->epochs;
    fcovcp_sim *sim = NULL;
    if (fcovcp_sim_create(&sim) || fcovcp_sim_set_setting(sim, truth->setting) ||
        fcovcp_sim_set_sigma(sim, truth->sigma) || fcovcp_sim_set_phi(sim, truth->phi) ||
        fcovcp_sim_set_seed(sim, seed) ||
        fcovcp_sim_coefficients(sim, run, before, truth->epochs - before, rows)) {
        abort();
    }
    fcovcp_sim_destroy(sim);
}

static void draw_series(const model *truth, fcp_random *random, double *rows) {
    const size_t burn_in = truth->phi != 0 ? BURN_IN : 1;
    for (size_t j = 0; j < truth->size; j++) {
        const size_t pair = j / 2 + 1;
        const double scale = pow((double)pair, -truth->decay / 2);
        double value = 0;
        double previous = 0;
        for (size_t i = 0; i < burn_in + truth->epochs; i++) {
            double innovation =
                truth->skewed ? -log(fcp_random_uniform(random)) - 1 : fcp_random_normal(random);
            innovation *= student_scale(truth->tails, random);
            value = truth->phi * value + innovation + truth->moving_average * previous;
            previous = innovation;
            if (i >= burn_in) {
                rows[(i - burn_in) * truth->size + j] = scale * value;
            }
        }
    }
}

/* Neither changes the power of a pair. */
static void change_shape(const model *truth, double *row) {
    const size_t half = truth->size / 2;
    for (size_t j = 0; j < half && truth->coupling != 0; j++) {
        const size_t pairs[] = {j / 2 + 1, (half + j) / 2 + 1};
        const double scale = pow((double)pairs[1] / (double)pairs[0], -truth->decay / 2);
        row[half + j] = truth->coupling * scale * row[j] +
                        sqrt(1 - truth->coupling * truth->coupling) * row[half + j];
    }
    for (size_t j = 0; j < truth->size; j++) {
        row[j] *= sqrt(j % 2 ? 1 - truth->phase : 1 + truth->phase);
    }
}

double *model_draw(const model *truth, uint64_t seed, uint64_t run) {
    const size_t size = model_size(truth);
    double *rows = calloc(truth->epochs * size + 1, sizeof *rows);
    if (!rows) {
        abort();
    }
    fcp_random random = fcp_random_start(seed, FCP_RANDOM_TEST, run);
    if (truth->setting > 0) {
        draw_paper(truth, seed, run, rows);
    } else {
        draw_series(truth, &random, rows);
        for (size_t i = truth->change; i > 0 && i < truth->epochs; i++) {
            change_shape(truth, rows + i * size);
        }
    }
    const model_step *step = truth->steps;
    double gain = 1;
    double level = fcp_random_normal(&random);
    for (size_t i = 0; i < truth->epochs; i++) {
        if (step < truth->steps + MODEL_MOST_STEPS && step->gain > 0 && step->epoch == i) {
            gain = (step++)->gain;
        }
        double scale =
            gain * student_scale(truth->setting > 0 ? truth->tails : truth->epoch_tails, &random);
        if (truth->volatility > 0) {
            level = truth->memory * level +
                    sqrt(1 - truth->memory * truth->memory) * fcp_random_normal(&random);
            scale *= exp(truth->volatility * level);
        }
        for (size_t j = 0; j < size; j++) {
            rows[i * size + j] =
                scale * rows[i * size + j] + (i >= truth->mean_change ? truth->mean_jump : 0);
        }
    }
    return rows;
}
