/* An annotation signal holds lists of the form
 *     +onset [0x15 duration] 0x14 text 0x14 ... text 0x14 0x00
 * and zeros after them. A record's first list begins with an empty text, and gives its onset. */
#include "io/formats/edf/edf.h"
#include "io/text/number.h"

#include <math.h>

enum {
    TEXT_END = 0x14,
    DURATION_START = 0x15
};

static fcp_span lists_of(const fcp_edf_header *header, const fcp_edf_signal *signal,
                         const char *record) {
    return (fcp_span){record + signal->offset, signal->samples * header->sample_bytes};
}

/* Takes what stands before the next `end`, and that byte too. */
static fcp_span take_until(fcp_span *rest, char end) {
    const char *found = memchr(rest->text, end, rest->length);
    fcp_span taken = {rest->text, found ? (size_t)(found - rest->text) : rest->length};
    *rest = fcp_span_after(*rest, taken.length + (found != NULL));
    return taken;
}

static int is_time(fcp_span text, double *seconds) {
    return fcp_number_parse(text, '.', seconds) && fabs(*seconds) < 1e12;
}

static int take_times(fcp_span *list, double *onset, double *duration) {
    if (!fcp_span_holds(*list, TEXT_END)) {
        return 0;
    }
    fcp_span times = take_until(list, TEXT_END);
    *duration = 0;
    return is_time(take_until(&times, DURATION_START), onset) &&
           (times.length == 0 || (is_time(times, duration) && *duration >= 0));
}

int fcp_edf_record_onset(const fcp_edf_header *header, const char *record, double *onset,
                         size_t *decimals) {
    for (size_t i = 0; i < header->signal_count; i++) {
        if (header->signals[i].holds_annotations) {
            fcp_span lists = lists_of(header, &header->signals[i], record);
            fcp_span list = take_until(&lists, '\0');
            fcp_span times = list;
            *decimals = fcp_span_past(take_until(&times, TEXT_END), ".").length;
            double duration = 0;
            return take_times(&list, onset, &duration) && take_until(&list, TEXT_END).length == 0;
        }
    }
    return 0;
}

static fcovcp_status collect_list(fcp_file_source *source, fcp_span list, double origin) {
    double onset = 0;
    double duration = 0;
    if (!take_times(&list, &onset, &duration)) {
        return fcp_source_note(source, "annotations with no readable time are left out");
    }
    while (list.length > 0) {
        fcp_span text = fcp_span_trim(take_until(&list, TEXT_END));
        if (text.length > 0) {
            FCP_TRY(fcp_source_annotate(source, onset - origin, duration, text));
        }
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_edf_collect_annotations(fcp_file_source *source, const fcp_edf_header *header,
                                          const char *record, double origin) {
    for (size_t i = 0; i < header->signal_count; i++) {
        if (!header->signals[i].holds_annotations) {
            continue;
        }
        fcp_span lists = lists_of(header, &header->signals[i], record);
        while (lists.length > 0 && lists.text[0] != '\0') {
            FCP_TRY(collect_list(source, take_until(&lists, '\0'), origin));
        }
    }
    return FCOVCP_OK;
}
