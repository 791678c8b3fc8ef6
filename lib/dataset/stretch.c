#include "dataset/stretch.h"

#include <math.h>

/* In epochs. A span's ends are differences of times, which are rounded at their own size. */
static const double SPAN_TOLERANCE = 1e-7;

fcp_place fcp_stretch_place(const fcp_stretch *stretch, const fcp_epoching *epoching,
                            size_t count) {
    const uint64_t samples = stretch->samples + count;
    if (samples == 0) {
        return (fcp_place){0};
    }
    const uint64_t epoch = fcp_epochs_within(epoching, samples);
    const uint64_t begin = fcp_epoch_begin(epoching, epoch);
    return begin <= samples ? (fcp_place){(size_t)epoch, (size_t)(samples - begin), 0}
                            : (fcp_place){(size_t)epoch, 0, (size_t)(begin - samples)};
}

static size_t clamp(double epoch, size_t lowest, size_t highest) {
    if (epoch >= (double)highest) {
        return highest;
    }
    return epoch > (double)lowest ? (size_t)epoch : lowest;
}

fcp_epoch_range fcp_stretch_kept(const fcp_stretch *stretch, const fcp_epoching *epoching,
                                 double start, double end, fcp_epoch_range epochs) {
    const double from = ceil((start - stretch->time) / epoching->seconds - SPAN_TOLERANCE);
    const double to = floor((end - stretch->time) / epoching->seconds + SPAN_TOLERANCE);
    const size_t first = clamp(from, epochs.first, epochs.end);
    return (fcp_epoch_range){first, clamp(to, first, epochs.end)};
}

void fcp_stretch_restart(fcp_stretch *stretch, const fcp_epoching *epoching, double time) {
    const size_t epochs = fcp_stretch_place(stretch, epoching, 0).epoch;
    *stretch = (fcp_stretch){time, stretch->first_epoch + epochs,
                             stretch->first_sample + stretch->samples, 0};
}
