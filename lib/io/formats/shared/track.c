/* A track's channels and blocks. */
#include "io/formats/shared/track.h"

#include "io/formats/shared/limits.h"
#include "io/text/utf8.h"

#include <math.h>

static const struct {
    const char *spellings;
    double microvolts;
} VOLTAGES[] = {
    /* The micro sign in UTF-8 (two code points), Windows-1252, Shift JIS and GBK. */
    {"uV|\xC2\xB5V|\xCE\xBCV|\xB5V|\x83\xCAV|\xA6\xCCV|microvolt|microvolts", 1},
    {"nV|nanovolt|nanovolts", 1e-3},
    {"mV|millivolt|millivolts", 1e3},
    {"V|volt|volts", 1e6},
};

fcovcp_status fcp_track_add_channel(fcp_file_source *source, fcp_span label, fcp_span unit,
                                    fcp_file_channel channel) {
    for (size_t i = 0; i < sizeof VOLTAGES / sizeof *VOLTAGES; i++) {
        if (fcp_span_is(unit, VOLTAGES[i].spellings)) {
            channel.gain *= VOLTAGES[i].microvolts;
            channel.offset *= VOLTAGES[i].microvolts;
            unit = fcp_span_of("uV");
            break;
        }
    }
    channel.place = source->channel_count;
    channel.aside = channel.aside || fcp_label_is_marker(label);
    if (!isfinite(channel.gain) || channel.gain == 0 || !isfinite(channel.offset)) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "the scale of channel %zu (%s) is 0 or not a number",
                        channel.place, fcp_utf8_excerpt(label).text);
    }
    return fcp_source_add_channel(source, label, unit, channel);
}

fcovcp_status fcp_track_set_rate(fcp_track *track, double rate, const char *what) {
    if (!(rate >= 1 / FCP_MAX_RATE && rate <= FCP_MAX_RATE)) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "its %s is missing, or gives no possible rate", what);
    }
    track->rate = rate;
    return FCOVCP_OK;
}

static fcovcp_status keep_whole_trials(const fcp_file_source *source, uint64_t *frames) {
    if (fcp_times(source->points, source->channel_count) > FCP_MAX_RECORD_SAMPLES) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "a trial of %zu channels x %zu points is past the limit of %d samples",
                        source->channel_count, source->points, FCP_MAX_RECORD_SAMPLES);
    }
    if (*frames % source->points != 0) {
        *frames -= *frames % source->points;
        FCP_TRY(fcp_source_note(source, "its last trial is cut, and is left out"));
    }
    return source->curves ? FCOVCP_OK
                          : fcp_source_note(source,
                                            "its %zu trials of %zu samples are the epochs, and "
                                            "are laid end to end",
                                            (size_t)(*frames / source->points), source->points);
}

fcovcp_status fcp_track_begin(fcp_file_source *source, uint64_t frames, fcp_fetch *fetch) {
    fcp_track *track = source->state;
    FCP_TRY(source->points > 0 ? keep_whole_trials(source, &frames) : FCOVCP_OK);
    if (source->channel_count == 0 || frames == 0) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it holds no samples");
    }
    if (source->first_length == 0 || frames < source->first_length) {
        source->first_length = frames;
    }
    track->frames = source->first_length;
    track->fetch = fetch;
    track->stretches = fcp_calloc(1, sizeof *track->stretches);
    if (!track->stretches) {
        return FCOVCP_ERROR_MEMORY;
    }
    track->stretch_count = track->stretch_capacity = 1;
    track->stretches[0].pace = track->rate > 0 ? 1 / track->rate : 1;
    for (size_t i = 0; i < source->channel_count; i++) {
        source->channels[i].rate = track->rate;
    }
    source->duration = fcp_track_time_of_frame(track, (double)track->frames);
    return FCOVCP_OK;
}

fcovcp_status fcp_track_note_length(const fcp_file_source *source, uint64_t stated, uint64_t held) {
    if (stated == FCP_ROWS_UNKNOWN || stated == held) {
        return FCOVCP_OK;
    }
    return fcp_source_note(source,
                           "its header says %zu samples and its data file holds %zu; the first "
                           "%zu are read",
                           (size_t)stated, (size_t)held, (size_t)(stated < held ? stated : held));
}

/* Compares the frames that the header states with the bytes that are there. */
static fcovcp_status count_frames(const fcp_file_source *source, const fcp_array_layout *layout,
                                  uint64_t bytes, uint64_t *frames) {
    size_t frame_bytes = layout->channels * layout->element->size;
    uint64_t held = bytes / frame_bytes;
    size_t extra = (size_t)(bytes % frame_bytes);
    int is_stated = layout->rows != FCP_ROWS_UNKNOWN;
    *frames = layout->rows < held ? layout->rows : held;
    /* With one channel after another, a wrong length would shift every channel but the first. */
    if (layout->fortran_order && (is_stated ? held != layout->rows : extra > 0)) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                        "its data file is cut short or too long: it stores one channel after "
                        "another, and %zu bytes are not what its header describes",
                        (size_t)bytes);
    }
    if (is_stated && held != layout->rows) {
        return fcp_track_note_length(source, layout->rows, held);
    }
    return extra == 0 ? FCOVCP_OK
                      : fcp_source_note(source,
                                        "the last bytes of its data are less than a frame of %zu "
                                        "channels, and are left out",
                                        layout->channels);
}

fcovcp_status fcp_track_begin_array(fcp_file_source *source, fcp_array_layout layout) {
    fcp_track *track = source->state;
    fcp_bytes *data = &track->data;
    layout.channels = fcp_max(source->channel_count, 1);
    layout.points = 1;
    uint64_t bytes = data->size > data->position ? data->size - data->position : 0;
    uint64_t frames = 0;
    FCP_TRY(count_frames(source, &layout, bytes, &frames));
    layout.rows = frames;
    FCP_TRY(fcp_track_begin(source, layout.rows, NULL));
    data->size = data->position + layout.rows * layout.channels * layout.element->size;
    track->block_samples = FCP_SCATTERED_BLOCK_SAMPLES;
    return fcp_array_begin(source, &track->array, data, layout);
}

/* Reads at most `count` frames, and sets it to how many those were. */
static fcovcp_status read_frames(fcp_file_source *source, fcp_block *block, size_t *count) {
    fcp_track *track = source->state;
    if (!track->fetch) {
        FCP_TRY(fcp_array_read(source, &track->array, track->frames_read + *count, block));
        *count = (size_t)(track->array.rows_read - track->frames_read);
        return FCOVCP_OK;
    }
    FCP_TRY(fcp_block_shape(block, *count));
    FCP_TRY(track->fetch(source, track->frames_read, *count, block));
    fcp_apply_gains(source, block);
    return FCOVCP_OK;
}

fcovcp_status fcp_track_read(fcp_file_source *source, fcp_block *block) {
    fcp_track *track = source->state;
    uint64_t first = track->frames_read;
    if (first == track->frames) {
        return FCOVCP_OK;
    }
    size_t next = track->current + 1;
    int after_gap = next < track->stretch_count && first == track->stretches[next].first;
    next += (size_t)after_gap;
    uint64_t end = next < track->stretch_count ? track->stretches[next].first : track->frames;
    size_t trial = fcp_max(source->points, 1);
    size_t aim = track->block_samples > 0 ? track->block_samples : FCP_BLOCK_SAMPLES;
    size_t count = trial * fcp_max(aim / (source->channel_count * trial), 1);
    count = end - first < count ? (size_t)(end - first) : count;
    FCP_TRY(read_frames(source, block, &count));
    track->current = next - 1;
    track->frames_read += count;
    block->after_gap = after_gap && !source->settings->ignore_times;
    block->time = fcp_track_time_of_frame(track, (double)first);
    block->duration = (double)count / (track->rate > 0 ? track->rate : 1);
    block->fraction = (double)track->frames_read / (double)track->frames;
    return FCOVCP_OK;
}

void fcp_track_close(void *state) {
    fcp_track *track = state;
    fcp_bytes_close(&track->data);
    free(track->markers);
    free(track->stretches);
    fcp_arena_release(&track->arena);
}
