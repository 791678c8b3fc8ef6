/* The data of the detector's HTML page. */
#include "core/error.h"
#include "io/report/page/page.h"
#include "io/report/plots.h"
#include "io/report/summary.h"
#include "io/report/writers.h"

#include <string.h>

enum {
    EIGENVALUES_SHOWN = 40
};

/* The unit of the result's channels, or "" if they have none in common. */
static const char *unit_of(const fcovcp_report *report, const fcovcp_result *result) {
    const char *unit = NULL;
    FCP_EACH_ENTRY(entry, report, FCP_ENTRY_UNIT) {
        if (fcovcp_options_joint(report->options) ||
            strcmp(entry->name, fcovcp_result_channel(result)) == 0) {
            unit = unit && strcmp(unit, entry->text) != 0 ? "" : entry->text;
        }
    }
    return unit ? unit : "";
}

static json_t *series(const fcovcp_result *result,
                      const double *(*getter)(const fcovcp_result *, size_t *)) {
    size_t count = 0;
    const double *values = getter(result, &count);
    return fcp_plot_series(values, count);
}

static void set_plots(json_t **object, const fcovcp_report *report, const fcovcp_result *result) {
    json_t *natures = json_array();
    for (size_t row = 0; row < fcp_row_count(result); row++) {
        fcp_tree_push(&natures, json_string(fcp_change_nature(fcp_row_change(result, row)).text));
    }
    size_t eigenvalue_count = 0;
    (void)fcovcp_result_eigenvalues(result, &eigenvalue_count);
    fcp_tree_set(object, "natures", natures);
    fcp_tree_set(object, "eigenvalue_count", fcp_tree_count(eigenvalue_count));
    fcp_tree_set(object, "unit", json_string(unit_of(report, result)));
    fcp_tree_set(object, "stretches", fcp_plot_stretches(result));
    fcp_tree_set(object, "path", series(result, fcovcp_result_path));
    fcp_tree_set(object, "amplitudes", series(result, fcovcp_result_amplitudes));
}

static fcovcp_status write_result(const fcp_document *document, size_t index) {
    const fcovcp_result *result = fcovcp_results_at(document->results, index);
    json_t *surfaces = NULL;
    if (!fcovcp_result_error(result)) {
        FCP_TRY(fcp_plot_surfaces(document->report, result, &surfaces));
    }
    json_t *object = fcp_json_result(document->report, result, EIGENVALUES_SHOWN);
    if (!fcovcp_result_error(result)) {
        set_plots(&object, document->report, result);
        fcp_tree_set(&object, "surfaces", surfaces);
    }
    return fcp_tree_print(document->stream, fcp_json_separator(index), object);
}

fcovcp_status fcp_write_html(const fcp_document *document) {
    char sentence[FCP_SENTENCE_SIZE];
    FCP_TRY(fcp_summarise(document, sentence));
    fcp_page_begin(document->stream, &fcp_detect_page);
    FCP_TRY(fcp_json_begin(document->stream, document->report, FCOVCP_JOB_DETECT));
    FCP_TRY(fcp_page_print_shared(document->stream, document->report, sentence));
    FCP_TRY(fcp_json_finish(document, write_result));
    fcp_page_end(document->stream, &fcp_detect_page);
    return FCOVCP_OK;
}
