/* The threads share out time, not channels, so that each reads whole frames in order. */
#include "dataset/recording.h"

#include "core/error.h"
#include "dataset/dataset.h"
#include "dataset/projector.h"

enum {
    /* The samples in a task. */
    TASK_SAMPLES = 1 << 18,
    /* The samples that a projector should hold, to stay in the second-level cache. */
    CACHED_SAMPLES = 1 << 15
};

typedef struct {
    fcovcp_dataset *dataset;
    const fcp_recording *recording;
    size_t threads;
    fcp_epoch_range epochs;
    size_t task_epochs;
    /* The channels that are read together. */
    size_t group;
    /* For each worker a projector, and a tally for each channel, `tally_pitch` apart. */
    fcp_projector *projectors;
    fcp_tally *tallies;
    size_t tally_pitch;
} job;

static fcovcp_status find_median(void *context, size_t index, size_t worker,
                                 const fcp_progress *progress) {
    (void)worker;
    (void)progress;
    const job *shared = context;
    fcp_median *median = &shared->dataset->channels[index].median;
    const fcp_samples samples = fcp_samples_from(&shared->recording->samples, index, 0);
    FCP_TRY(fcp_median_show(median, &samples, shared->recording->frames));
    fcp_median_settle(median);
    return FCOVCP_OK;
}

static fcovcp_status project_epochs(void *context, size_t index, size_t worker,
                                    const fcp_progress *progress) {
    const job *shared = context;
    const size_t channels = shared->recording->channels;
    fcp_projector *projector = &shared->projectors[worker];
    fcp_tally *tallies = shared->tallies + worker * shared->tally_pitch;
    const size_t first = shared->epochs.first + index * shared->task_epochs;
    const size_t end = fcp_min(first + shared->task_epochs, shared->epochs.end);
    for (size_t c = 0; c < channels; c += shared->group) {
        if (c > 0 && c % FCP_MAX_GROUP == 0) {
            FCP_TRY(fcp_progress_report(progress, (double)c / (double)channels));
        }
        for (size_t epoch = first; epoch < end; epoch++) {
            const size_t begin = (size_t)fcp_epoch_begin(&projector->recipe->epoching, epoch);
            const fcp_samples samples = fcp_samples_from(&shared->recording->samples, c, begin);
            FCP_TRY(fcp_projector_push(projector, &samples, shared->dataset->channels + c,
                                       fcp_min(shared->group, channels - c),
                                       epoch - shared->epochs.first, tallies + c));
        }
    }
    return fcp_projector_flush(projector);
}

static size_t group_size(const fcp_recording *recording, size_t points) {
    if (recording->samples.curve_stride >= recording->samples.point_stride) {
        return 1;
    }
    const size_t batches = fcp_max(CACHED_SAMPLES / points / FCP_BATCH, 1);
    return fcp_min(fcp_min(batches * FCP_BATCH, FCP_MAX_GROUP), recording->channels);
}

static fcovcp_status equip(job *shared, size_t workers, fcp_arena *arena) {
    /* The padding keeps the workers' tallies in different cache lines. */
    shared->tally_pitch = fcp_pitch(shared->recording->channels);
    const size_t tallies = fcp_times(workers, shared->tally_pitch);
    shared->projectors = fcp_arena_take(arena, workers, sizeof(fcp_projector));
    shared->tallies = fcp_arena_take(arena, tallies, sizeof(fcp_tally));
    if (!shared->tallies) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < tallies; i++) {
        shared->tallies[i] = (fcp_tally){0};
    }
    const fcovcp_dataset *dataset = shared->dataset;
    for (size_t i = 0; i < workers; i++) {
        FCP_TRY(fcp_projector_init(&shared->projectors[i], dataset->input,
                                   dataset->channels->recipe, fcp_max(shared->group, FCP_BATCH),
                                   arena));
    }
    return FCOVCP_OK;
}

static fcovcp_status project_all(job *shared, const fcp_progress *progress) {
    fcovcp_dataset *dataset = shared->dataset;
    const size_t channels = shared->recording->channels;
    const size_t points = dataset->channels->recipe->epoching.points;
    shared->group = group_size(shared->recording, points);
    shared->task_epochs = fcp_padded(1 + TASK_SAMPLES / fcp_max(fcp_times(points, channels), 1));
    const size_t epochs = shared->epochs.end - shared->epochs.first;
    const size_t tasks = (epochs + shared->task_epochs - 1) / shared->task_epochs;
    const size_t workers = fcp_worker_count(shared->threads, tasks);
    FCP_SCRATCH(scratch);
    FCP_TRY(equip(shared, workers, &scratch));
    FCP_TRY(fcp_parallel_for(workers, tasks, project_epochs, shared, progress));
    for (size_t c = 0; c < channels; c++) {
        for (size_t i = 1; i < workers; i++) {
            fcp_tally_merge(&shared->tallies[c], &shared->tallies[i * shared->tally_pitch + c]);
        }
        fcp_channel_commit(&dataset->channels[c], shared->epochs, &shared->tallies[c]);
        dataset->channels[c].stretch.samples = shared->recording->frames;
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_dataset_fill(fcovcp_dataset *dataset, const fcp_recording *recording,
                               size_t threads, const fcp_progress *progress) {
    const fcp_input_options *input = dataset->input;
    const size_t fresh = recording->frames - (size_t)dataset->channels->stretch.samples;
    const fcp_epoch_range all = fcp_channel_next_epochs(dataset->channels, fresh);
    job shared = {.dataset = dataset,
                  .recording = recording,
                  .threads = threads,
                  .epochs = fcp_channel_kept(dataset->channels, input, all)};
    for (size_t c = 0; c < recording->channels; c++) {
        FCP_TRY(fcp_channel_open(&dataset->channels[c], shared.epochs));
    }
    const double survey_share = input->cube_root ? 0.5 : 0;
    if (input->cube_root) {
        const fcp_progress survey = fcp_progress_part(progress, 0, survey_share);
        FCP_TRY(fcp_parallel_for(threads, recording->channels, find_median, &shared, &survey));
    }
    const fcp_progress rest = fcp_progress_part(progress, survey_share, 1);
    return project_all(&shared, &rest);
}
