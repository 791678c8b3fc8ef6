/* The way from samples to coefficients, which channels of one rate share. */
#ifndef FCP_DATASET_RECIPE_H
#define FCP_DATASET_RECIPE_H

#include "dataset/bands.h"
#include "dataset/epoching.h"

typedef enum {
    FCP_SOURCE_RECORDING,
    FCP_SOURCE_CURVES,
    /* Coefficients that came ready-made. */
    FCP_SOURCE_FINISHED
} fcp_source;

typedef struct fcp_recipe {
    fcp_source source;
    /* For curves, their number of points. */
    double rate;
    /* It has no points if the rate and the epoch give none. */
    fcp_epoching epoching;
    fcp_band_set bands;
    struct fcp_recipe *next;
} fcp_recipe;

/* A recipe for a finished source has no bands yet. See fcp_bands_create() for
 * `will_truncate`. */
fcovcp_status fcp_recipe_create(const fcp_input_options *input, int will_truncate,
                                fcp_source source, double rate, fcp_recipe **recipe);

/* Ends `recipe` and those after it. */
void fcp_recipe_destroy(fcp_recipe *recipe);

/* Whether any of its bands is possible. */
int fcp_recipe_is_usable(const fcp_recipe *recipe);

#endif
