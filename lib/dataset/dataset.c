/* The handle and its channels. */
#include "dataset/dataset.h"

#include "core/error.h"
#include "core/memory.h"

#include <math.h>

enum {
    NUMBER_TEXT_SIZE = 24
};

fcovcp_status fcovcp_dataset_create(const fcovcp_options *options, fcovcp_dataset **dataset) {
    FCP_REQUIRE_POINTER(dataset);
    options = fcp_options_or_default(options);
    FCP_REQUIRE(options->input.start < options->input.end, "the span from %g to %g is empty",
                options->input.start, options->input.end);
    fcovcp_dataset *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    const fcovcp_status status = fcovcp_options_copy(options, &made->options);
    if (status != FCOVCP_OK) {
        free(made);
        return status;
    }
    made->input = &made->options->input;
    made->will_truncate = options->prepare.tolerance > 0;
    *dataset = made;
    return FCOVCP_OK;
}

void fcovcp_dataset_destroy(fcovcp_dataset *dataset) {
    if (!dataset) {
        return;
    }
    for (size_t i = 0; i < dataset->channel_count; i++) {
        fcp_channel_release(&dataset->channels[i]);
    }
    free(dataset->channels);
    fcp_recipe_destroy(dataset->recipes);
    fcovcp_options_destroy(dataset->options);
    free(dataset);
}

static fcovcp_status reserve_channels(fcovcp_dataset *dataset, size_t count) {
    fcp_channel *channels =
        fcp_grow(dataset->channels, &dataset->channel_capacity, count, sizeof *channels);
    if (!channels) {
        return FCOVCP_ERROR_MEMORY;
    }
    dataset->channels = channels;
    return FCOVCP_OK;
}

static fcovcp_status add(fcovcp_dataset *dataset, const char *label, const fcp_recipe *recipe) {
    FCP_TRY(reserve_channels(dataset, dataset->channel_count + 1));
    char number[NUMBER_TEXT_SIZE] = "";
    fcp_append(number, sizeof number, "%zu", dataset->channel_count);
    fcp_channel *channel = &dataset->channels[dataset->channel_count];
    FCP_TRY(fcp_channel_init(channel, label ? label : number, recipe));
    channel->first_series = dataset->series_count;
    channel->stretch.time = dataset->time;
    dataset->channel_count++;
    dataset->series_count += recipe->bands.count;
    return FCOVCP_OK;
}

fcovcp_status fcp_dataset_add_with_recipe(fcovcp_dataset *dataset, const char *label,
                                          fcp_recipe *recipe) {
    const fcovcp_status status = add(dataset, label, recipe);
    if (status != FCOVCP_OK) {
        fcp_recipe_destroy(recipe);
        return status;
    }
    recipe->next = dataset->recipes;
    dataset->recipes = recipe;
    return FCOVCP_OK;
}

void fcp_dataset_remove_last(fcovcp_dataset *dataset) {
    fcp_channel *channel = &dataset->channels[--dataset->channel_count];
    dataset->series_count = channel->first_series;
    fcp_channel_release(channel);
    fcp_recipe *recipe = dataset->recipes;
    dataset->recipes = recipe->next;
    recipe->next = NULL;
    fcp_recipe_destroy(recipe);
}

void fcp_dataset_drain(fcovcp_dataset *dataset) {
    for (size_t i = 0; i < dataset->channel_count; i++) {
        dataset->channels[i].first_epoch += dataset->channels[i].rows;
        dataset->channels[i].rows = 0;
    }
}

fcovcp_status fcp_dataset_add_sampled(fcovcp_dataset *dataset, const char *label, fcp_source source,
                                      double rate) {
    for (const fcp_recipe *recipe = dataset->recipes; recipe; recipe = recipe->next) {
        if (recipe->source == source && recipe->rate == rate) {
            return add(dataset, label, recipe);
        }
    }
    fcp_recipe *recipe = NULL;
    FCP_TRY(fcp_recipe_create(dataset->input, dataset->will_truncate, source, rate, &recipe));
    return fcp_dataset_add_with_recipe(dataset, label, recipe);
}

fcovcp_status fcp_dataset_repeat_channel(fcovcp_dataset *dataset, size_t count) {
    FCP_TRY(reserve_channels(dataset, count));
    while (dataset->channel_count < count) {
        FCP_TRY(add(dataset, NULL, dataset->channels->recipe));
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_dataset_add_channel(fcovcp_dataset *dataset, const char *label, double rate) {
    FCP_REQUIRE_POINTER(dataset);
    FCP_TRY(fcp_check_rate(rate));
    return fcp_dataset_add_sampled(dataset, label, FCP_SOURCE_RECORDING, rate);
}

fcovcp_status fcovcp_dataset_add_curve_channel(fcovcp_dataset *dataset, const char *label,
                                               size_t points) {
    FCP_REQUIRE_POINTER(dataset);
    FCP_TRY(fcp_check_points(points));
    return fcp_dataset_add_sampled(dataset, label, FCP_SOURCE_CURVES, (double)points);
}

fcovcp_status fcovcp_dataset_mark_gap(fcovcp_dataset *dataset, double time) {
    FCP_REQUIRE_POINTER(dataset);
    FCP_REQUIRE(isfinite(time), "the time after a gap must be finite, not %g", time);
    dataset->time = time;
    for (size_t i = 0; i < dataset->channel_count; i++) {
        fcp_channel_restart(&dataset->channels[i], time);
    }
    return FCOVCP_OK;
}
