#include "dataset/timeline.h"

#include "core/memory.h"

fcovcp_status fcp_timeline_start_run(fcp_timeline *timeline, size_t epoch, double time) {
    if (timeline->count > 0 && timeline->runs[timeline->count - 1].epoch == epoch) {
        timeline->runs[timeline->count - 1].time = time;
        return FCOVCP_OK;
    }
    fcp_run *runs =
        fcp_grow(timeline->runs, &timeline->capacity, timeline->count + 1, sizeof *runs);
    if (!runs) {
        return FCOVCP_ERROR_MEMORY;
    }
    runs[timeline->count++] = (fcp_run){epoch, time};
    timeline->runs = runs;
    return FCOVCP_OK;
}

/* The number of runs that begin at `epoch` or before. */
static size_t runs_begun(const fcp_timeline *timeline, size_t epoch) {
    size_t begun = 0;
    size_t end = timeline->count;
    while (begun < end) {
        size_t middle = begun + (end - begun) / 2;
        if (timeline->runs[middle].epoch <= epoch) {
            begun = middle + 1;
        } else {
            end = middle;
        }
    }
    return begun;
}

size_t fcp_timeline_first_gap(const fcp_timeline *timeline, size_t after, size_t last) {
    const size_t next = runs_begun(timeline, after);
    return next < timeline->count && timeline->runs[next].epoch <= last ? timeline->runs[next].epoch
                                                                        : 0;
}

double fcp_timeline_time(const fcp_timeline *timeline, size_t epoch) {
    const size_t begun = runs_begun(timeline, epoch);
    fcp_run run = begun > 0 ? timeline->runs[begun - 1] : (fcp_run){0, 0};
    return run.time + (double)(epoch - run.epoch) * timeline->epoch_length;
}

fcovcp_status fcp_timeline_copy(const fcp_timeline *timeline, fcp_timeline *copy) {
    fcp_run *runs = fcp_duplicate(timeline->runs, timeline->count, sizeof *runs);
    if (!runs) {
        return FCOVCP_ERROR_MEMORY;
    }
    *copy = (fcp_timeline){timeline->epoch_length, runs, timeline->count, timeline->count};
    return FCOVCP_OK;
}

void fcp_timeline_release(fcp_timeline *timeline) {
    free(timeline->runs);
    *timeline = (fcp_timeline){.epoch_length = timeline->epoch_length};
}
