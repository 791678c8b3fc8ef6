/* The data of a scan's HTML page: its JSON, and what the page draws, as fine as a screen shows. */
#include "core/error.h"
#include "io/report/events/json.h"
#include "io/report/events/words.h"
#include "io/report/events/writers.h"
#include "io/report/json.h"
#include "io/report/page/page.h"

#include <math.h>
#include <string.h>

/* A picture's cell is two hexadecimal digits: ZERO_CODE + CODES_PER_DECIBEL * its decibels. */
enum {
    ZERO_CODE = 128,
    CODES_PER_DECIBEL = 4,
    HIGHEST_CODE = 255
};

/* Each of `count` values, `stride` apart and passed through `convert`, in whole hundredths. */
static json_t *hundredths(const double *values, size_t count, size_t stride,
                          double (*convert)(double)) {
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++) {
        const double value = convert ? convert(values[i * stride]) : values[i * stride];
        fcp_tree_push(&list, fcp_tree_real(round(100 * value) / 100));
    }
    return list;
}

/* A power of 0 has none, and becomes null. */
static double decibels(double power) {
    return 10 * log10(power);
}

static json_t *picture_row(const double *values, size_t columns) {
    static const char digits[] = "0123456789abcdef";
    char *text = fcp_malloc(columns + 1, 2);
    for (size_t j = 0; text && j < columns; j++) {
        const double code = round((double)ZERO_CODE + (double)CODES_PER_DECIBEL * values[j]);
        const unsigned kept = (unsigned)fmin(fmax(code, 0), HIGHEST_CODE);
        text[2 * j] = digits[kept / 16];
        text[2 * j + 1] = digits[kept % 16];
    }
    json_t *row = text ? json_stringn(text, 2 * columns) : NULL;
    free(text);
    return row;
}

static json_t *picture(const fcovcp_events *events, fcovcp_picture which) {
    size_t rows = 0;
    size_t columns = 0;
    const double *values = fcovcp_events_picture(events, which, &rows, &columns);
    json_t *list = json_array();
    for (size_t i = 0; values && i < rows; i++) {
        fcp_tree_push(&list, picture_row(values + i * columns, columns));
    }
    return list;
}

static json_t *channels(const fcovcp_events *events) {
    json_t *list = json_array();
    for (size_t c = 0; c < fcovcp_events_channel_count(events); c++) {
        json_t *channel = json_object();
        fcp_tree_set(&channel, "label", fcp_tree_text(fcovcp_events_channel_label(events, c)));
        fcp_tree_set(&channel, "used", json_boolean(fcovcp_events_channel_used(events, c)));
        fcp_tree_push(&list, channel);
    }
    return list;
}

static json_t *bands(const fcovcp_events *events) {
    json_t *list = json_array();
    for (size_t b = 0; b < fcovcp_events_band_count(events); b++) {
        double edges[2] = {0};
        (void)fcovcp_events_band_edges(events, b, &edges[0], &edges[1]);
        json_t *band = json_object();
        fcp_tree_set(&band, "name", fcp_tree_text(fcovcp_events_band_name(events, b)));
        fcp_tree_set(&band, "edges", fcp_tree_reals(edges, 2));
        fcp_tree_push(&list, band);
    }
    return list;
}

/* The unit that all channels have, or "". */
static const char *common_unit(const fcovcp_report *report) {
    const char *unit = NULL;
    FCP_EACH_ENTRY(entry, report, FCP_ENTRY_UNIT) {
        if (unit && strcmp(unit, entry->text) != 0) {
            return "";
        }
        unit = entry->text;
    }
    return unit ? unit : "";
}

static json_t *recording(const fcp_timeline *timeline) {
    const fcovcp_events *events = timeline->events;
    json_t *object = json_object();
    fcp_tree_set(&object, "start", fcp_tree_real(fcovcp_events_start_time(events)));
    fcp_tree_set(&object, "end", fcp_tree_real(fcovcp_events_end_time(events)));
    fcp_tree_set(&object, "epochs", fcp_tree_count(fcovcp_events_epoch_count(events)));
    fcp_tree_set(&object, "epoch_length", fcp_tree_real(fcovcp_events_epoch_length(events)));
    fcp_tree_set(&object, "unit", json_string(common_unit(timeline->report)));
    fcp_tree_set(&object, "channels", channels(events));
    fcp_tree_set(&object, "bands", bands(events));
    size_t count = 0;
    const double *values = fcovcp_events_frequencies(events, &count);
    fcp_tree_set(&object, "frequencies", fcp_tree_reals(values, count));
    values = fcovcp_events_picture_times(events, &count);
    fcp_tree_set(&object, "column_times", fcp_tree_reals(values, 2 * count));
    fcp_tree_set(&object, "by_frequency", picture(events, FCOVCP_PICTURE_FREQUENCIES));
    fcp_tree_set(&object, "by_channel", picture(events, FCOVCP_PICTURE_CHANNELS));
    return object;
}

/* "gains" in decibels and "moved" as fcovcp_what bits, channel by channel and band by band. */
static void set_cells(json_t **object, const fcovcp_event *event) {
    size_t rows = 0;
    size_t columns = 0;
    const double *ratios = fcovcp_event_ratios(event, &rows, &columns);
    const size_t cells = ratios ? rows * columns : 0;
    json_t *moved = json_array();
    for (size_t i = 0; i < cells; i++) {
        fcp_tree_push(&moved,
                      fcp_tree_count(fcovcp_event_what_at(event, i / columns, i % columns)));
    }
    fcp_tree_set(object, "gains", hundredths(ratios, cells, 1, decibels));
    fcp_tree_set(object, "moved", moved);
}

static json_t *drawn_event(const fcp_timeline *timeline, const fcovcp_event *event) {
    json_t *object = fcp_json_event(timeline, event);
    set_cells(&object, event);
    size_t count = 0;
    const double *values = fcovcp_event_spectra(event, &count);
    fcp_tree_set(&object, "before", hundredths(values, count, 1, decibels));
    fcp_tree_set(&object, "after", hundredths(values ? values + count : NULL, count, 1, decibels));
    values = fcovcp_event_course(event, &count);
    fcp_tree_set(&object, "course_times", hundredths(values, count, 2, NULL));
    fcp_tree_set(&object, "course", hundredths(values ? values + 1 : NULL, count, 2, NULL));
    return object;
}

/* A night has thousands, and the page shows their sentences and not their lists. */
static json_t *drawn_burst(const fcp_timeline *timeline, const fcovcp_event *event) {
    json_t *object = fcp_json_burst(timeline, event);
    (void)json_object_del(object, "channels");
    (void)json_object_del(object, "bands");
    return object;
}

fcovcp_status fcp_timeline_html(const fcp_timeline *timeline) {
    FILE *stream = timeline->stream;
    fcp_page_begin(stream, &fcp_scan_page);
    FCP_TRY(fcp_json_begin(stream, timeline->report, FCOVCP_JOB_SCAN));
    FCP_TRY(fcp_page_print_shared(stream, timeline->report, fcp_timeline_headline(timeline).text));
    FCP_TRY(fcp_tree_print(stream, ",\n \"recording\": ", recording(timeline)));
    FCP_TRY(fcp_json_finish_timeline(timeline, drawn_event, drawn_burst));
    fcp_page_end(stream, &fcp_scan_page);
    return FCOVCP_OK;
}
