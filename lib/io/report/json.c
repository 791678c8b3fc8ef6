/* Results as JSON, one a line, so that memory holds only one at a time. */
#include "io/report/json.h"
#include "io/settings/message.h"

#include "core/error.h"
#include "core/memory.h"
#include "io/report/summary.h"
#include "io/report/writers.h"
#include "options/targets.h"

static void set_reals(json_t **object, const char *key, const fcovcp_change *change,
                      const double *(*getter)(const fcovcp_change *, size_t *)) {
    size_t count = 0;
    const double *values = getter(change, &count);
    fcp_tree_set(object, key, fcp_tree_reals(values, count));
}

static void set_change(json_t **object, const fcovcp_result *result, const fcovcp_change *change) {
    size_t ends[2] = {0};
    int has_interval = fcovcp_change_interval(change, &ends[0], &ends[1]) == FCOVCP_OK;
    const double times[2] = {fcovcp_result_epoch_time(result, ends[0]),
                             fcovcp_result_epoch_time(result, ends[1])};
    fcp_tree_set(object, "change", fcp_tree_count(fcovcp_change_epoch(change)));
    fcp_tree_set(object, "time", fcp_tree_real(fcovcp_change_time(change)));
    fcp_tree_set(object, "interval", has_interval ? fcp_tree_counts(ends, 2) : json_null());
    fcp_tree_set(object, "interval_time", has_interval ? fcp_tree_reals(times, 2) : json_null());
}

static void set_nature(json_t **object, const fcovcp_change *change) {
    fcp_tree_set(object, "power_share", fcp_tree_real(fcovcp_change_power_share(change)));
    set_reals(object, "frequencies", change, fcovcp_change_frequencies);
    set_reals(object, "power_before", change, fcovcp_change_power_before);
    set_reals(object, "power_after", change, fcovcp_change_power_after);
}

json_t *fcp_json_change(const fcovcp_result *result, const fcovcp_change *change) {
    json_t *object = json_object();
    set_change(&object, result, change);
    fcp_tree_set(&object, "p_value", fcp_tree_real(fcovcp_change_p_value(change)));
    set_nature(&object, change);
    return object;
}

static json_t *changes(const fcovcp_result *result) {
    json_t *list = json_array();
    for (size_t i = 0; i < fcovcp_result_change_count(result); i++) {
        fcp_tree_push(&list, fcp_json_change(result, fcovcp_result_change_at(result, i)));
    }
    return list;
}

static void set_leading(json_t **object, const fcovcp_result *result) {
    size_t count = 0;
    const double *p_values = fcovcp_result_leading_p_values(result, &count);
    if (count > 0) {
        fcp_tree_set(object, "leading_p_values", fcp_tree_reals(p_values, count));
        const size_t *epochs = fcovcp_result_leading_changes(result, &count);
        fcp_tree_set(object, "leading_changes", fcp_tree_counts(epochs, count));
    }
}

static void set_answer(json_t **object, const fcovcp_result *result) {
    fcp_tree_set(object, "rate", fcp_tree_real(fcovcp_result_rate(result)));
    fcp_tree_set(object, "epochs", fcp_tree_count(fcovcp_result_epoch_count(result)));
    fcp_tree_set(object, "first_epoch", fcp_tree_count(fcovcp_result_first_epoch(result)));
    fcp_tree_set(object, "epoch_length", fcp_tree_real(fcovcp_result_epoch_length(result)));
    fcp_tree_set(object, "statistic", fcp_tree_real(fcovcp_result_statistic(result)));
    set_change(object, result, fcovcp_result_change(result));
    fcp_tree_set(object, "peak", fcp_tree_count(fcovcp_result_peak_epoch(result)));
    fcp_tree_set(object, "p_value", fcp_tree_real(fcovcp_result_p_value(result)));
    fcp_tree_set(object, "p_error", fcp_tree_real(fcovcp_result_p_error(result)));
    fcp_tree_set(object, "p_adjusted", fcp_tree_real(fcovcp_result_p_adjusted(result)));
    fcp_tree_set(object, "critical_value", fcp_tree_real(fcovcp_result_critical_value(result)));
    fcp_tree_set(object, "significant", json_boolean(fcovcp_result_significant(result)));
}

static void set_remarks(json_t **object, const fcovcp_result *result) {
    size_t count = 0;
    const size_t *dropped = fcovcp_result_dropped(result, &count);
    json_t *texts = json_array();
    json_t *kinds = json_array();
    for (size_t i = 0; i < fcovcp_result_warning_count(result); i++) {
        fcp_tree_push(&texts,
                      fcp_tree_text(fcp_with_flags(fcovcp_result_warning_text(result, i)).text));
        fcp_tree_push(&kinds, json_string(fcp_warning_word(fcovcp_result_warning(result, i))));
    }
    fcp_tree_set(object, "dropped", fcp_tree_counts(dropped, count));
    fcp_tree_set(object, "warnings", texts);
    fcp_tree_set(object, "warning_kinds", kinds);
}

static void set_evidence(json_t **object, const fcovcp_result *result, size_t most_eigenvalues) {
    if (fcovcp_result_exponent(result) != 0) {
        fcp_tree_set(object, "exponent", json_integer(fcovcp_result_exponent(result)));
    }
    if (fcovcp_result_block(result) != 0) {
        fcp_tree_set(object, "block", fcp_tree_count(fcovcp_result_block(result)));
    }
    size_t count = 0;
    const double *values = fcovcp_result_eigenvalues(result, &count);
    fcp_tree_set(object, "channels", fcp_tree_count(fcovcp_result_channel_count(result)));
    fcp_tree_set(object, "basis_size", fcp_tree_count(fcovcp_result_basis_size(result)));
    fcp_tree_set(object, "bandwidth", fcp_tree_real(fcovcp_result_bandwidth(result)));
    fcp_tree_set(object, "eigenvalues", fcp_tree_reals(values, fcp_min(count, most_eigenvalues)));
}

json_t *fcp_json_names(const fcovcp_result *result) {
    json_t *object = json_object();
    fcp_tree_set(&object, "channel", fcp_tree_text(fcovcp_result_channel(result)));
    fcp_tree_set(&object, "band", fcp_tree_text(fcovcp_result_band(result)));
    if (fcovcp_result_error(result)) {
        fcp_tree_set(&object, "error",
                     fcp_tree_text(fcp_with_flags(fcovcp_result_error(result)).text));
    }
    return object;
}

json_t *fcp_json_result(const fcovcp_report *report, const fcovcp_result *result,
                        size_t most_eigenvalues) {
    json_t *object = fcp_json_names(result);
    if (fcovcp_result_error(result)) {
        return object;
    }
    set_answer(&object, result);
    if (fcovcp_options_multiple(report->options)) {
        const size_t window[2] = {fcovcp_result_window_first(result),
                                  fcovcp_result_window_end(result)};
        fcp_tree_set(&object, "window", fcp_tree_counts(window, 2));
        fcp_tree_set(&object, "window_target",
                     json_string(fcp_target_name((int)fcovcp_result_target(result))));
        fcp_tree_set(&object, "changes", changes(result));
    }
    set_leading(&object, result);
    set_remarks(&object, result);
    set_nature(&object, fcovcp_result_change(result));
    set_evidence(&object, result, most_eigenvalues);
    return object;
}

const char *fcp_json_separator(size_t index) {
    return index ? ",\n  " : "\n  ";
}

fcovcp_status fcp_json_finish(const fcp_document *document,
                              fcovcp_status (*write)(const fcp_document *, size_t index)) {
    fcp_print(document->stream, ",\n \"results\": [");
    FCP_TRY(fcp_write_results(document, write));
    fcp_print(document->stream, "\n ]}\n");
    return FCOVCP_OK;
}

static fcovcp_status write_result(const fcp_document *document, size_t index) {
    const fcovcp_result *result = fcovcp_results_at(document->results, index);
    return fcp_tree_print(document->stream, fcp_json_separator(index),
                          fcp_json_result(document->report, result, SIZE_MAX));
}

fcovcp_status fcp_write_json(const fcp_document *document) {
    FCP_TRY(fcp_json_begin(document->stream, document->report, FCOVCP_JOB_DETECT));
    return fcp_json_finish(document, write_result);
}
