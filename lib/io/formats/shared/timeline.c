/* A track's gaps and markers. */
#include "io/formats/shared/limits.h"
#include "io/formats/shared/track.h"
#include "io/text/utf8.h"

#include <math.h>

typedef struct fcp_marker {
    double time;
    double duration;
    fcp_span text;
    size_t order;
} marker;

static double frames_a_second(const fcp_track *track) {
    return track->rate > 0 ? track->rate : 1;
}

static double time_in(const fcp_track *track, const fcp_stretch *stretch, double frame) {
    return stretch->time + (frame - (double)stretch->first) / frames_a_second(track);
}

fcovcp_status fcp_track_add_gap(fcp_file_source *source, uint64_t frame, double length) {
    fcp_track *track = source->state;
    fcp_stretch last = track->stretches[track->stretch_count - 1];
    /* With the times ignored a stretch is still needed, to place the markers. */
    int counts = !source->settings->ignore_times;
    if (frame <= last.first || frame >= track->frames) {
        return FCOVCP_OK;
    }
    if (track->stretch_count > FCP_MAX_GAPS) {
        return counts ? fcp_too_many_gaps() : FCOVCP_OK;
    }
    fcp_stretch *stretches = fcp_grow(track->stretches, &track->stretch_capacity,
                                      track->stretch_count + 1, sizeof *stretches);
    if (!stretches) {
        return FCOVCP_ERROR_MEMORY;
    }
    track->stretches = stretches;
    length = counts && length > 0 && length < FCP_MAX_SECONDS ? length : 0;
    stretches[track->stretch_count++] = (fcp_stretch){
        .first = frame, .time = time_in(track, &last, (double)frame) + length, .pace = last.pace};
    return counts ? fcp_source_note_gap(source, "sample", (size_t)frame, length) : FCOVCP_OK;
}

static int by_frame(const void *left, const void *right) {
    const fcp_break *a = left;
    const fcp_break *b = right;
    return (a->frame > b->frame) - (a->frame < b->frame);
}

fcovcp_status fcp_track_add_breaks(fcp_file_source *source, fcp_break *breaks, size_t count) {
    const fcp_track *track = source->state;
    if (count > 1) {
        qsort(breaks, count, sizeof *breaks, by_frame);
    }
    for (size_t i = 0; i < count; i++) {
        double length = breaks[i].length;
        if (isnan(length) && i > 0) {
            double frames = (double)(breaks[i].frame - breaks[i - 1].frame);
            length = breaks[i].date - breaks[i - 1].date - frames / frames_a_second(track);
        }
        FCP_TRY(fcp_track_add_gap(source, breaks[i].frame, length));
    }
    return FCOVCP_OK;
}

/* The last stretch that begins at or before a frame or a stamp; else the first. */
static size_t find_stretch(const fcp_track *track, double at, int is_stamp) {
    size_t low = 0;
    for (size_t high = track->stretch_count; high - low > 1;) {
        size_t middle = low + (high - low) / 2;
        const fcp_stretch *stretch = &track->stretches[middle];
        if ((is_stamp ? stretch->stamp : (double)stretch->first) <= at) {
            low = middle;
        } else {
            high = middle;
        }
    }
    return low;
}

double fcp_track_time_of_frame(const fcp_track *track, double frame) {
    return time_in(track, &track->stretches[find_stretch(track, frame, 0)], frame);
}

double fcp_track_time_of_stamp(const fcp_track *track, double stamp) {
    size_t index = find_stretch(track, stamp, 1);
    const fcp_stretch *stretch = &track->stretches[index];
    int is_last = index + 1 == track->stretch_count;
    double frames = (double)((is_last ? track->frames : stretch[1].first) - stretch->first);
    /* Inside the stretch time goes by the frames, and outside it by the clock. */
    double inside = fmin(fmax((stamp - stretch->stamp) / stretch->pace, 0), frames);
    double outside = (stamp - stretch->stamp - inside * stretch->pace) /
                     (track->stamps_count_frames ? frames_a_second(track) : 1);
    double time = stretch->time + inside / frames_a_second(track) + outside;
    return !is_last && time > stretch[1].time ? stretch[1].time : time;
}

fcovcp_status fcp_track_add_marker(fcp_track *track, double time, double duration, fcp_span text) {
    /* One past the limit is kept, so that the journal says that some are left out. */
    if (track->marker_count > FCP_MAX_ANNOTATIONS) {
        return FCOVCP_OK;
    }
    marker *markers =
        fcp_grow(track->markers, &track->marker_capacity, track->marker_count + 1, sizeof *markers);
    if (!markers) {
        return FCOVCP_ERROR_MEMORY;
    }
    track->markers = markers;
    char *clean = fcp_utf8_copy(text);
    const char *kept = clean ? fcp_arena_text(&track->arena, clean) : NULL;
    free(clean);
    if (!kept) {
        return FCOVCP_ERROR_MEMORY;
    }
    markers[track->marker_count] =
        (marker){isnan(time) ? HUGE_VAL : time, duration, fcp_span_of(kept), track->marker_count};
    track->marker_count++;
    return FCOVCP_OK;
}

static int earlier_first(const void *left, const void *right) {
    const marker *a = left;
    const marker *b = right;
    return a->time != b->time ? (a->time > b->time) - (a->time < b->time)
                              : (a->order > b->order) - (a->order < b->order);
}

fcovcp_status fcp_track_annotate(fcp_file_source *source) {
    fcp_track *track = source->state;
    if (track->marker_count > 1) {
        qsort(track->markers, track->marker_count, sizeof *track->markers, earlier_first);
    }
    for (size_t i = 0; i < track->marker_count; i++) {
        const marker *at = &track->markers[i];
        FCP_TRY(fcp_source_annotate(source, at->time, at->duration, at->text));
    }
    return FCOVCP_OK;
}
