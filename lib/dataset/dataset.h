/* The inside of a dataset, for the files of this folder. */
#ifndef FCP_DATASET_DATASET_H
#define FCP_DATASET_DATASET_H

#include "dataset/channel.h"

#include <fcovcp/dataset.h>

struct fcovcp_dataset {
    /* A copy of the caller's options, and the two parts of it that this folder reads. */
    fcovcp_options *options;
    const fcp_input_options *input;
    int will_truncate;
    /* A list. */
    fcp_recipe *recipes;
    fcp_channel *channels;
    size_t channel_count;
    size_t channel_capacity;
    size_t series_count;
    /* When the current stretch began. */
    double time;
};

/* Adds a channel of samples; for curves, the `rate` is their number of points. */
fcovcp_status fcp_dataset_add_sampled(fcovcp_dataset *dataset, const char *label, fcp_source source,
                                      double rate);

/* Adds channels like the first until there are `count`. */
fcovcp_status fcp_dataset_repeat_channel(fcovcp_dataset *dataset, size_t count);

/* Adds a channel with a new `recipe`, which it ends on failure. */
fcovcp_status fcp_dataset_add_with_recipe(fcovcp_dataset *dataset, const char *label,
                                          fcp_recipe *recipe);

/* Undoes that. */
void fcp_dataset_remove_last(fcovcp_dataset *dataset);

/* Forgets the rows of every channel. Later ones keep their numbers and times. */
void fcp_dataset_drain(fcovcp_dataset *dataset);

#endif
