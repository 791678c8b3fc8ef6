#include "sim/recording.h"

#include "core/memory.h"

enum {
    /* Frames that stay in the cache while each channel is written into them. */
    BLOCK_FRAMES = 64
};

fcovcp_status fcp_recording_start(fcp_recording *recording, const fcp_model *model, size_t channels,
                                  size_t changing, size_t before, size_t points) {
    fcp_source *sources = fcp_malloc(channels, sizeof *sources);
    double *waves = sources ? fcp_source_waves(points) : NULL;
    if (!waves) {
        free(sources);
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t c = 0; c < channels; c++) {
        sources[c] = fcp_source_start(model, c, c < changing ? before : UINT64_MAX);
    }
    fcp_recording_release(recording);
    *recording = (fcp_recording){*model, channels, points, 0, waves, sources};
    return FCOVCP_OK;
}

void fcp_recording_read(fcp_recording *recording, size_t frames, double *samples) {
    while (frames > 0) {
        size_t count = fcp_min(fcp_min(frames, BLOCK_FRAMES), recording->points - recording->point);
        const double *waves = recording->waves + recording->point * FCOVCP_SIM_COEFFICIENTS;
        for (size_t c = 0; c < recording->channels; c++) {
            if (recording->point == 0) {
                fcp_source_advance(&recording->sources[c], &recording->model);
            }
            fcp_source_sample(&recording->sources[c], &recording->model, waves, count,
                              recording->channels, samples + c);
        }
        recording->point = (recording->point + count) % recording->points;
        samples += count * recording->channels;
        frames -= count;
    }
}

void fcp_recording_release(fcp_recording *recording) {
    free(recording->waves);
    free(recording->sources);
}
