/* Notes and warnings for a terminal: each kind of warning once. */
#include "io/report/summary.h"
#include "io/report/text.h"
#include "io/report/writers.h"
#include "io/settings/message.h"

#include <string.h>

/* The result's warning of this `kind`, or NULL. */
static const char *text_of(const fcovcp_result *result, fcovcp_warning kind) {
    for (size_t i = 0; i < fcovcp_result_warning_count(result); i++) {
        if (fcovcp_result_warning(result, i) == kind) {
            return fcovcp_result_warning_text(result, i);
        }
    }
    return NULL;
}

/* The lowest kind above `previous` that some result has, or FCOVCP_WARNING_NONE. */
static fcovcp_warning next_kind(const fcovcp_results *results, fcovcp_warning previous) {
    fcovcp_warning lowest = FCOVCP_WARNING_NONE;
    for (size_t i = 0; i < fcovcp_results_count(results); i++) {
        const fcovcp_result *result = fcovcp_results_at(results, i);
        for (size_t j = 0; j < fcovcp_result_warning_count(result); j++) {
            const fcovcp_warning kind = fcovcp_result_warning(result, j);
            if (kind > previous && (lowest == FCOVCP_WARNING_NONE || kind < lowest)) {
                lowest = kind;
            }
        }
    }
    return lowest;
}

/* Texts of one kind differ in their figures. The one that is shown is that of most results, if
 * there is such a one: Boyer and Moore's majority vote. */
static void print_kind(const fcp_document *document, fcovcp_warning kind) {
    const fcovcp_result *example = NULL;
    size_t lead = 0;
    size_t count = 0;
    for (size_t i = 0; i < fcovcp_results_count(document->results); i++) {
        const fcovcp_result *result = fcovcp_results_at(document->results, i);
        const char *text = text_of(result, kind);
        if (text) {
            example = lead == 0 ? result : example;
            lead = strcmp(text, text_of(example, kind)) == 0 ? lead + 1 : lead - 1;
            count++;
        }
    }
    fcp_print(document->stream, "warning (%s) for ", fcp_warning_word(kind));
    fcp_print_remark(document->stream, example, count - 1,
                     fcp_with_flags(text_of(example, kind)).text);
}

fcovcp_status fcp_write_warnings(const fcp_document *document) {
    fcp_print_notes(document->stream, document->report);
    for (fcovcp_warning kind = next_kind(document->results, FCOVCP_WARNING_NONE);
         kind != FCOVCP_WARNING_NONE; kind = next_kind(document->results, kind)) {
        print_kind(document, kind);
    }
    return FCOVCP_OK;
}
