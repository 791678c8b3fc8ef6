/* Sequences of coefficients with a known truth: the paper's model, and others to try it against. */
#ifndef TESTS_SUPPORT_MODEL_H
#define TESTS_SUPPORT_MODEL_H

#include <stddef.h>
#include <stdint.h>

enum {
    MODEL_MOST_STEPS = 10
};

/* From `epoch` on, all amplitudes are `gain` times the model's. */
typedef struct {
    size_t epoch;
    double gain;
} model_step;

/* A field left at zero is not in play. */
typedef struct {
    size_t epochs;
    /* The paper's model in this setting, with its change at `change`. */
    int setting;
    double sigma;
    size_t change;
    /* Otherwise `size` series x_i = phi x_(i-1) + e_i + moving_average e_(i-1), whose pair f =
     * 1, 2.. has a variance in proportion to f^-decay. */
    size_t size;
    double decay;
    double phi;
    double moving_average;
    /* From `change` on, the first of each pair has its variance times 1 + phase and the second
     * times 1 - phase; and series j of the first half has the correlation `coupling` with that of
     * the second. */
    double phase;
    double coupling;
    /* Whole epochs are scaled so that each coefficient is Student's t with these degrees of
     * freedom. */
    int epoch_tails;
    /* Innovations that are exponential, less their mean. */
    int skewed;
    /* Student's t with these degrees of freedom: each coefficient's innovation by itself, or in the
     * paper's model a whole epoch at once. */
    int tails;
    /* The log amplitude of whole epochs is an autoregression with this deviation and memory. */
    double volatility;
    double memory;
    /* The mean of each coefficient jumps by this at `mean_change`. */
    double mean_jump;
    size_t mean_change;
    model_step steps[MODEL_MOST_STEPS];
} model;

size_t model_size(const model *truth);

/* Run `run` of the model: epochs x size numbers, which the caller frees. */
double *model_draw(const model *truth, uint64_t seed, uint64_t run);

#endif
