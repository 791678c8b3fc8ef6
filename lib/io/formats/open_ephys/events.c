#include "io/formats/open_ephys/events.h"

#include "io/formats/open_ephys/column.h"
#include "io/formats/shared/track.h"
#include "io/text/utf8.h"

#include <math.h>

enum {
    TTL_LINES = 256
};

/* One folder of events. An event lies at the stream's sample number origin + scale * its time. */
typedef struct {
    fcp_column times;
    double origin;
    double scale;
    /* Messages, or +line and -line for each rise and fall. */
    fcp_column values;
    /* The stream that the pulses came with, unless it is the one that is read. */
    fcp_excerpt stranger;
} event_list;

static fcovcp_status time_of(const fcp_track *track, event_list *events, uint64_t index,
                             double *time) {
    FCP_TRY(fcp_column_numbers(&events->times, index, 1, time));
    *time = fcp_track_time_of_stamp(track, events->origin + events->scale * *time);
    return FCOVCP_OK;
}

static fcovcp_status add_messages(fcp_track *track, event_list *events, uint64_t count) {
    for (uint64_t i = 0; i < count; i++) {
        double time = 0;
        fcp_span text;
        FCP_TRY(time_of(track, events, i, &time));
        FCP_TRY(fcp_column_text(&events->values, i, &text));
        FCP_TRY(fcp_track_add_marker(track, time, 0, text));
    }
    return FCOVCP_OK;
}

/* The events are taken from the last, so that a rise knows its fall. */
static fcovcp_status add_pulses(fcp_track *track, event_list *events, uint64_t count) {
    double falls[TTL_LINES + 1];
    for (size_t line = 0; line <= TTL_LINES; line++) {
        falls[line] = NAN;
    }
    while (count-- > 0) {
        double time = 0;
        double state = 0;
        FCP_TRY(time_of(track, events, count, &time));
        FCP_TRY(fcp_column_numbers(&events->values, count, 1, &state));
        size_t line = fabs(state) <= (double)TTL_LINES ? (size_t)fabs(state) : 0;
        if (line > 0 && state > 0) {
            char text[80] = "";
            const char *stranger = events->stranger.text;
            fcp_append(text, sizeof text, "TTL %zu%s%s", line, *stranger ? " of " : "", stranger);
            FCP_TRY(fcp_track_add_marker(track, time, falls[line] - time, fcp_span_of(text)));
        }
        falls[line] = state < 0 ? time : NAN;
    }
    return FCOVCP_OK;
}

/* Opens the times in seconds on the clock that all streams share, and gives the first. That is
 * negative if there are none: the old layout, or a stream that was never synchronised. */
static fcovcp_status open_seconds(const fcp_file_source *source, const char *header,
                                  const char *folder, fcp_column *seconds, double *first) {
    *first = -1;
    FCP_TRY(fcp_column_open(source, header, folder, "timestamps.npy", seconds));
    return seconds->length > 0 && seconds->layout.element && seconds->layout.element->kind == 'f'
               ? fcp_column_numbers(seconds, 0, 1, first)
               : FCOVCP_OK;
}

/* Another stream's events are placed by the shared clock if there is one. Otherwise they go by
 * their sample numbers, which all streams count from the start of the acquisition. */
static fcovcp_status open_times(const fcp_file_source *source, const fcp_structure *structure,
                                const json_t *entry, event_list *events) {
    const fcp_track *track = source->state;
    const char *header = structure->header.text;
    fcp_path folder = fcp_structure_folder(entry, "events");
    double rate = json_number_value(json_object_get(entry, "sample_rate"));
    events->scale = 1;
    if (*events->stranger.text) {
        FCP_COLUMN(own);
        double start = 0;
        double first = 0;
        FCP_TRY(open_seconds(source, header,
                             fcp_structure_folder(structure->stream, "continuous").text, &own,
                             &start));
        FCP_TRY(open_seconds(source, header, folder.text, &events->times, &first));
        if (start >= 0 && first >= 0) {
            events->scale = track->rate;
            events->origin = track->stretches[0].stamp - start * track->rate;
            return FCOVCP_OK;
        }
        fcp_column_close(&events->times);
        events->scale = rate > 0 ? track->rate / rate : 1;
    }
    return fcp_column_open_numbers(source, header, folder.text, &events->times);
}

static fcovcp_status add_list(fcp_file_source *source, const fcp_structure *structure,
                              const json_t *entry, event_list *events) {
    static const char *const names[] = {"text.npy", "states.npy", "channel_states.npy"};
    fcp_path folder = fcp_structure_folder(entry, "events");
    for (size_t i = 0; i < sizeof names / sizeof *names && events->values.length == 0; i++) {
        fcp_column_close(&events->values);
        FCP_TRY(fcp_column_open(source, structure->header.text, folder.text, names[i],
                                &events->values));
    }
    fcp_path name = fcp_structure_folder(entry, NULL);
    fcp_span stream = {name.text, strcspn(name.text, "/\\")};
    if (!fcp_span_is(stream, fcp_structure_folder(structure->stream, NULL).text)) {
        events->stranger = fcp_utf8_excerpt(stream);
    }
    FCP_TRY(open_times(source, structure, entry, events));
    uint64_t count = events->values.length;
    if (events->times.length < count) {
        count = events->times.length;
        FCP_TRY(fcp_source_note(source, "events in %s have no times, and are left out",
                                fcp_utf8_excerpt(stream).text));
    }
    /* A pulse is two events, and one marker past the limit makes the note that says so. */
    const uint64_t most = 2 * ((uint64_t)FCP_MAX_ANNOTATIONS + 1);
    return (events->values.layout.element ? add_pulses : add_messages)(source->state, events,
                                                                       count < most ? count : most);
}

fcovcp_status fcp_open_ephys_add_events(fcp_file_source *source, const fcp_structure *structure) {
    const json_t *entries = json_object_get(structure->root, "events");
    fcovcp_status status = FCOVCP_OK;
    for (size_t i = 0; i < json_array_size(entries) && status == FCOVCP_OK; i++) {
        event_list events = {0};
        status = add_list(source, structure, json_array_get(entries, i), &events);
        fcp_column_close(&events.times);
        fcp_column_close(&events.values);
        if (status == FCOVCP_ERROR_FORMAT) {
            status = fcp_source_note(source, "some events are left out: %s", fcovcp_last_error());
        }
    }
    return status;
}
