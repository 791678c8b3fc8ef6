#include "io/source/source.h"

#include "io/text/utf8.h"

#include <math.h>
#include <stdlib.h>

enum {
    NOTED_GAPS = 3,
    /* A few samples of so many channels could not be analysed; few channels of so many samples can.
     */
    FEWEST_TURNED_COLUMNS = 513,
    TURNED_ASPECT = 4
};

fcovcp_status fcp_source_note(const fcp_file_source *source, const char *format, ...) {
    char text[FCP_MESSAGE_SIZE] = "";
    fcp_append(text, sizeof text, "%s: ", source->name);
    va_list arguments;
    va_start(arguments, format);
    fcp_append_list(text, sizeof text, format, arguments);
    va_end(arguments);
    return fcp_journal_note(source->journal, text);
}

fcovcp_status fcp_source_note_gap(fcp_file_source *source, const char *place, size_t number,
                                  double length) {
    if (++source->gap_count > NOTED_GAPS + 1) {
        return FCOVCP_OK;
    }
    if (source->gap_count > NOTED_GAPS) {
        return fcp_source_note(source, "there are more gaps, from %s %zu on", place, number);
    }
    return fcp_source_note(source, "a gap of %g %s lies before %s %zu, and no epoch spans it",
                           length, source->channels[0].rate > 0 ? "s" : "samples", place, number);
}

int fcp_rows_are_channels(size_t rows, size_t columns) {
    return rows < columns && (columns > FCP_MAX_CHANNELS || (columns >= FEWEST_TURNED_COLUMNS &&
                                                             columns / TURNED_ASPECT >= rows));
}

fcovcp_status fcp_source_note_turned(const fcp_file_source *source, size_t rows, size_t columns) {
    return fcp_source_note(source,
                           "it has %zu rows of %zu columns, so each row is taken as a channel; "
                           "`curves` would take each as a curve",
                           rows, columns);
}

fcovcp_status fcp_source_annotate(const fcp_file_source *source, double onset, double duration,
                                  fcp_span text) {
    if (!(fabs(onset) < 1e15)) {
        return fcp_source_note(source, "annotations with no readable time are left out");
    }
    duration = duration > 0 && duration < 1e15 ? duration : 0;
    /* MNE's marks for samples that it made up, and for where it joined two recordings. In
     * BrainVision the marker's type stands before them. */
    int is_filler = fcp_span_ends_with(text, "BAD_ACQ_SKIP");
    if (is_filler || fcp_span_ends_with(text, "BAD boundary|EDGE boundary")) {
        FCP_TRY(fcp_journal_skip(source->journal, (fcp_skip){onset, onset + is_filler * duration}));
        FCP_TRY(fcp_source_note(source, "%s marked \"%s\"",
                                is_filler ? "samples are left out where they are"
                                          : "no epoch spans a join that is",
                                fcp_utf8_excerpt(text).text));
    }
    return fcp_journal_annotate(source->journal, onset, duration, text);
}

fcovcp_status fcp_source_open_side(const fcp_file_source *source, const char *path,
                                   fcp_bytes *bytes) {
    bytes->interrupt = &source->settings->interrupt;
    int exists = fcp_path_is_file(path);
    fcovcp_status status = exists ? fcp_bytes_open(bytes, path) : FCOVCP_ERROR_FILE;
    if (status == FCOVCP_OK) {
        return FCOVCP_OK;
    }
    char *name = fcp_utf8_copy_end(fcp_span_of(path));
    if (name) {
        fcp_set_message("its side file %s %s", name, exists ? fcovcp_last_error() : "is missing");
    }
    free(name);
    return name ? status : FCOVCP_ERROR_MEMORY;
}
