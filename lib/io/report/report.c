/* The report handle: what it holds about a run. */
#include "io/report/report.h"
#include "io/settings/message.h"

#include "core/error.h"
#include "core/memory.h"
#include "io/report/text.h"

#include <math.h>

enum {
    DEFAULT_TIMES = 50,
    MAX_TIMES = 8192,
    MAX_REACH = 1000000
};

fcovcp_status fcovcp_report_create(const fcovcp_options *options, fcovcp_report **report) {
    FCP_REQUIRE_POINTER(report);
    fcovcp_report *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    double times[DEFAULT_TIMES];
    for (size_t j = 0; j < DEFAULT_TIMES; j++) {
        times[j] = (double)j / (double)DEFAULT_TIMES;
    }
    fcovcp_status status = fcovcp_options_copy(options, &made->options);
    if (status == FCOVCP_OK) {
        status = fcovcp_report_set_surface_times(made, times, DEFAULT_TIMES);
    }
    if (status != FCOVCP_OK) {
        fcovcp_report_destroy(made);
        return status;
    }
    *report = made;
    return FCOVCP_OK;
}

static void keep_entries(fcovcp_report *report, size_t count) {
    while (report->entry_count > count) {
        fcp_entry *last = &report->entries[--report->entry_count];
        free(last->name);
        free(last->text);
    }
}

void fcovcp_report_destroy(fcovcp_report *report) {
    if (report) {
        keep_entries(report, 0);
        free(report->entries);
        free(report->times);
        fcovcp_options_destroy(report->options);
        free(report);
    }
}

static fcovcp_status add(fcovcp_report *report, fcp_entry_kind kind, const char *name,
                         const char *text) {
    size_t count = report->entry_count;
    fcp_entry *entries =
        fcp_grow(report->entries, &report->entry_capacity, count + 1, sizeof *entries);
    if (!entries) {
        return FCOVCP_ERROR_MEMORY;
    }
    report->entries = entries;
    report->entry_count++;
    entries[count] = (fcp_entry){
        .kind = kind, .name = fcp_valid_text(name), .text = text ? fcp_valid_text(text) : NULL};
    if (!entries[count].name || (text && !entries[count].text)) {
        keep_entries(report, count);
        return FCOVCP_ERROR_MEMORY;
    }
    return FCOVCP_OK;
}

const fcp_entry *fcp_next_entry(const fcovcp_report *report, fcp_entry_kind kind,
                                const fcp_entry *previous) {
    size_t first = previous ? (size_t)(previous - report->entries) + 1 : 0;
    for (size_t i = first; i < report->entry_count; i++) {
        if (report->entries[i].kind == kind) {
            return &report->entries[i];
        }
    }
    return NULL;
}

void fcp_print_notes(FILE *stream, const fcovcp_report *report) {
    FCP_EACH_ENTRY(note, report, FCP_ENTRY_NOTE) {
        fcp_print(stream, "note: ");
        fcp_print_plain(stream, note->name);
        fcp_print(stream, "\n");
    }
}

fcovcp_status fcovcp_report_add_input(fcovcp_report *report, const char *path) {
    FCP_REQUIRE_POINTER(report);
    FCP_REQUIRE_POINTER(path);
    return add(report, FCP_ENTRY_INPUT, path, NULL);
}

fcovcp_status fcovcp_report_add_setting(fcovcp_report *report, const char *name, const char *text) {
    FCP_REQUIRE_POINTER(report);
    FCP_REQUIRE_POINTER(name);
    return add(report, FCP_ENTRY_SETTING, name, text);
}

fcovcp_status fcovcp_report_add_annotation(fcovcp_report *report, double onset, double duration,
                                           const char *text) {
    FCP_REQUIRE_POINTER(report);
    FCP_REQUIRE_POINTER(text);
    FCP_REQUIRE(isfinite(onset) && isfinite(duration) && duration >= 0,
                "an annotation needs a finite onset and a duration of 0 or more, not %g and %g",
                onset, duration);
    FCP_TRY(add(report, FCP_ENTRY_ANNOTATION, text, NULL));
    report->entries[report->entry_count - 1].onset = onset;
    report->entries[report->entry_count - 1].duration = duration;
    return FCOVCP_OK;
}

static fcovcp_status add_from(fcovcp_report *report, const fcovcp_reader *reader) {
    for (size_t i = 0; i < fcovcp_reader_channel_count(reader); i++) {
        FCP_TRY(add(report, FCP_ENTRY_UNIT, fcovcp_reader_label(reader, i),
                    fcovcp_reader_unit(reader, i)));
    }
    for (size_t i = 0; i < fcovcp_reader_note_count(reader); i++) {
        FCP_TRY(
            add(report, FCP_ENTRY_NOTE, fcp_with_flags(fcovcp_reader_note(reader, i)).text, NULL));
    }
    for (size_t i = 0; i < fcovcp_reader_annotation_count(reader); i++) {
        FCP_TRY(fcovcp_report_add_annotation(report, fcovcp_reader_annotation_onset(reader, i),
                                             fcovcp_reader_annotation_duration(reader, i),
                                             fcovcp_reader_annotation_text(reader, i)));
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_report_add_reader(fcovcp_report *report, const fcovcp_reader *reader) {
    FCP_REQUIRE_POINTER(report);
    FCP_REQUIRE_POINTER(reader);
    size_t count = report->entry_count;
    fcovcp_status status = add_from(report, reader);
    if (status != FCOVCP_OK) {
        keep_entries(report, count);
        return status;
    }
    report->curves = fcovcp_reader_curve_points(reader) > 0;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_report_set_surface_times(fcovcp_report *report, const double *times,
                                              size_t count) {
    FCP_REQUIRE_POINTER(report);
    FCP_REQUIRE_POINTER(times);
    FCP_REQUIRE(count >= 1 && count <= MAX_TIMES, "a surface needs 1 to %d times, not %zu",
                MAX_TIMES, count);
    for (size_t j = 0; j < count; j++) {
        FCP_REQUIRE(times[j] >= 0 && times[j] <= 1, "time %zu is %g, which is not in [0, 1]", j,
                    times[j]);
    }
    double *copy = fcp_duplicate(times, count, sizeof *times);
    if (!copy) {
        return FCOVCP_ERROR_MEMORY;
    }
    free(report->times);
    report->times = copy;
    report->time_count = count;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_report_set_reach(fcovcp_report *report, size_t epochs) {
    FCP_REQUIRE_POINTER(report);
    FCP_REQUIRE(epochs <= MAX_REACH, "the reach must be at most %d epochs, not %zu", MAX_REACH,
                epochs);
    report->reach = epochs;
    return FCOVCP_OK;
}
