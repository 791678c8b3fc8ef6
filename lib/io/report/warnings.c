/* Notes and warnings for a terminal: each text once, with the results that share it. */
#include "io/report/summary.h"
#include "io/report/text.h"

#include <string.h>

enum {
    TEXTS_SHOWN = 3,
    RESULTS_NAMED = 3
};

typedef struct {
    const char *text;
    const fcovcp_result *named[RESULTS_NAMED];
    size_t count;
} group;

/* The warnings of one kind. */
typedef struct {
    group groups[TEXTS_SHOWN];
    size_t others;
} family;

static void join(family *kind, const fcovcp_result *result, const char *text) {
    for (group *next = kind->groups; next < kind->groups + TEXTS_SHOWN; next++) {
        if (!next->text || strcmp(next->text, text) == 0) {
            if (next->count < RESULTS_NAMED) {
                next->named[next->count] = result;
            }
            next->text = text;
            next->count++;
            return;
        }
    }
    kind->others++;
}

/* Gathers the lowest kind of warning above `previous`, and returns it, or `previous` if none. */
static fcovcp_warning gather(const fcovcp_results *results, fcovcp_warning previous, family *kind) {
    fcovcp_warning lowest = previous;
    for (size_t i = 0; i < fcovcp_results_count(results); i++) {
        const fcovcp_result *result = fcovcp_results_at(results, i);
        for (size_t j = 0; j < fcovcp_result_warning_count(result); j++) {
            fcovcp_warning warning = fcovcp_result_warning(result, j);
            if (warning > previous && (lowest == previous || warning < lowest)) {
                lowest = warning;
                *kind = (family){0};
            }
            if (warning > previous && warning == lowest) {
                join(kind, result, fcovcp_result_warning_text(result, j));
            }
        }
    }
    return lowest;
}

static void print_group(FILE *stream, fcovcp_warning warning, const group *shared) {
    fcp_print(stream, "warning (%s) for ", fcp_warning_word(warning));
    for (size_t i = 0; i < shared->count && i < RESULTS_NAMED; i++) {
        fcp_print(stream, "%s", i ? ", " : "");
        fcp_print_plain(stream, fcovcp_result_channel(shared->named[i]));
        fcp_print(stream, " [");
        fcp_print_plain(stream, fcovcp_result_band(shared->named[i]));
        fcp_print(stream, "]");
    }
    if (shared->count > RESULTS_NAMED) {
        fcp_print(stream, " and %zu more", shared->count - RESULTS_NAMED);
    }
    fcp_print(stream, ": ");
    fcp_print_plain(stream, shared->text);
    fcp_print(stream, "\n");
}

fcovcp_status fcp_write_warnings(const fcp_document *document) {
    FILE *stream = document->stream;
    FCP_EACH_ENTRY(note, document->report, FCP_ENTRY_NOTE) {
        fcp_print(stream, "note: ");
        fcp_print_plain(stream, note->name);
        fcp_print(stream, "\n");
    }
    for (fcovcp_warning previous = FCOVCP_WARNING_NONE;;) {
        family kind = {0};
        fcovcp_warning warning = gather(document->results, previous, &kind);
        if (warning == previous) {
            return FCOVCP_OK;
        }
        for (size_t i = 0; i < TEXTS_SHOWN && kind.groups[i].text; i++) {
            print_group(stream, warning, &kind.groups[i]);
        }
        if (kind.others) {
            fcp_print(stream,
                      "warning (%s) for %zu more; JSON, CSV and the report give each one.\n",
                      fcp_warning_word(warning), kind.others);
        }
        previous = warning;
    }
}
