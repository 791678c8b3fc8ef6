/* The two formats that are CSV: the results, and the law of the location's error. */
#include "core/error.h"
#include "core/memory.h"
#include "io/report/summary.h"
#include "io/report/text.h"
#include "io/report/writers.h"
#include "io/settings/message.h"

#include <math.h>

enum {
    /* From `rate` to `dropped`. */
    NUMBER_COLUMNS = 20,
    LEAST_REACH = 20
};

static void print_names(FILE *stream, const fcovcp_result *result) {
    fcp_print(stream, "\"");
    fcp_print_field(stream, fcovcp_result_channel(result), 1);
    fcp_print(stream, "\",\"");
    fcp_print_field(stream, fcovcp_result_band(result), 1);
    fcp_print(stream, "\"");
}

/* What is not finite leaves its field empty. */
static void print_real(FILE *stream, double value) {
    fcp_print(stream, ",%s", isfinite(value) ? fcp_phrase_of("%.15g", value).text : "");
}

static void print_numbers(FILE *stream, const fcovcp_result *result, const fcovcp_change *change) {
    size_t first = 0;
    size_t last = 0;
    size_t dropped = 0;
    int has_interval = fcovcp_change_interval(change, &first, &last) == FCOVCP_OK;
    (void)fcovcp_result_dropped(result, &dropped);
    const double numbers[NUMBER_COLUMNS] = {
        fcovcp_result_rate(result),
        (double)fcovcp_result_epoch_count(result),
        fcovcp_result_statistic(result),
        (double)fcovcp_change_epoch(change),
        fcovcp_change_time(change),
        fcovcp_result_p_value(result),
        fcovcp_result_p_adjusted(result),
        fcovcp_result_critical_value(result),
        fcovcp_result_significant(result),
        has_interval ? (double)first : NAN,
        has_interval ? (double)last : NAN,
        has_interval ? fcovcp_result_epoch_time(result, first) : NAN,
        has_interval ? fcovcp_result_epoch_time(result, last) : NAN,
        fcovcp_result_bandwidth(result),
        fcovcp_change_p_value(change),
        fcp_total_power_before(change),
        fcp_total_power_after(change),
        fcovcp_change_power_share(change),
        fcovcp_result_exponent(result),
        (double)dropped,
    };
    for (size_t i = 0; i < NUMBER_COLUMNS; i++) {
        print_real(stream, fcovcp_result_error(result) ? NAN : numbers[i]);
    }
}

static void print_remarks(FILE *stream, const fcovcp_result *result) {
    const char *error = fcovcp_result_error(result);
    fcp_print(stream, ",\"");
    for (size_t i = 0; i < fcovcp_result_warning_count(result); i++) {
        fcp_print(stream, "%s", i ? " | " : "");
        fcp_print_field(stream, fcp_with_flags(fcovcp_result_warning_text(result, i)).text, i == 0);
    }
    fcp_print(stream, "\",\"");
    fcp_print_field(stream, fcp_with_flags(error).text, 1);
    fcp_print(stream, "\"");
}

static fcovcp_status write_rows(const fcp_document *document, size_t index) {
    const fcovcp_result *result = fcovcp_results_at(document->results, index);
    for (size_t row = 0; row < fcp_row_count(result); row++) {
        print_names(document->stream, result);
        print_numbers(document->stream, result, fcp_row_change(result, row));
        print_remarks(document->stream, result);
        print_real(document->stream,
                   fcovcp_result_error(result) ? NAN : (double)fcovcp_result_peak_epoch(result));
        fcp_print(document->stream, "\n");
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_write_csv(const fcp_document *document) {
    fcp_print(document->stream,
              "channel,band,rate,epochs,statistic,change,time,p_value,p_adjusted,critical_value,"
              "significant,interval_first,interval_last,interval_first_time,interval_last_time,"
              "bandwidth,change_p_value,power_before,"
              "power_after,power_share,exponent,dropped,warnings,error,peak\n");
    return fcp_write_results(document, write_rows);
}

static fcovcp_status write_law(const fcp_document *document, const fcovcp_result *result,
                               const fcovcp_change *change) {
    size_t first = 0;
    size_t last = 0;
    FCP_TRY(fcovcp_change_interval(change, &first, &last));
    size_t reach = document->report->reach;
    if (reach == 0) {
        reach =
            fcp_min(fcp_max(2 * (last - first), LEAST_REACH), fcovcp_result_epoch_count(result));
    }
    FCP_SCRATCH(scratch);
    double *law = fcp_arena_doubles(&scratch, 1, 2 * reach + 1);
    if (!law) {
        return FCOVCP_ERROR_MEMORY;
    }
    const fcovcp_options *options = document->report->options;
    FCP_TRY(fcovcp_change_error_law(change, reach, fcovcp_options_replicates(options),
                                    fcovcp_options_seed(options), law));
    for (size_t j = 0; j <= 2 * reach; j++) {
        print_names(document->stream, result);
        fcp_print(document->stream, ",%zu,%.0f,%.15g\n", fcovcp_change_epoch(change),
                  (double)j - (double)reach, law[j]);
    }
    return FCOVCP_OK;
}

static fcovcp_status write_laws(const fcp_document *document, size_t index) {
    const fcovcp_result *result = fcovcp_results_at(document->results, index);
    for (size_t row = 0; !fcovcp_result_error(result) && row < fcp_row_count(result); row++) {
        FCP_TRY(write_law(document, result, fcp_row_change(result, row)));
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_write_error_law(const fcp_document *document) {
    fcp_print(document->stream, "channel,band,change,error,probability\n");
    return fcp_write_results(document, write_laws);
}
