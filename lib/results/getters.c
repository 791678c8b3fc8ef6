#include "results/result.h"

static const fcovcp_result NO_RESULT = {.p_value = 1, .p_adjusted = 1};

static const fcovcp_result *subject(const fcovcp_result *result) {
    return result ? result : &NO_RESULT;
}

/* A failed result may be half filled in, and shows none of that. */
static const fcovcp_result *answer(const fcovcp_result *result) {
    return result && result->status == FCOVCP_OK ? result : &NO_RESULT;
}

fcovcp_status fcovcp_result_status(const fcovcp_result *result) {
    return result ? result->status : FCOVCP_ERROR_ARGUMENT;
}

double fcovcp_result_epoch_time(const fcovcp_result *result, size_t epoch) {
    return fcp_timeline_time(&subject(result)->timeline, epoch);
}

const char *fcovcp_result_error(const fcovcp_result *result) {
    return subject(result)->error;
}

const char *fcovcp_result_channel(const fcovcp_result *result) {
    return subject(result)->channel;
}

size_t fcovcp_result_channel_count(const fcovcp_result *result) {
    return subject(result)->channel_count;
}

const char *fcovcp_result_band(const fcovcp_result *result) {
    return subject(result)->band;
}

double fcovcp_result_rate(const fcovcp_result *result) {
    return subject(result)->rate;
}

double fcovcp_result_epoch_length(const fcovcp_result *result) {
    return subject(result)->timeline.epoch_length;
}

size_t fcovcp_result_first_epoch(const fcovcp_result *result) {
    return subject(result)->first_epoch;
}

size_t fcovcp_result_epoch_count(const fcovcp_result *result) {
    return subject(result)->epoch_count;
}

const fcovcp_change *fcovcp_result_change(const fcovcp_result *result) {
    return answer(result)->change;
}

double fcovcp_result_p_value(const fcovcp_result *result) {
    return answer(result)->p_value;
}

double fcovcp_result_p_error(const fcovcp_result *result) {
    return answer(result)->p_error;
}

double fcovcp_result_p_adjusted(const fcovcp_result *result) {
    return answer(result)->p_adjusted;
}

int fcovcp_result_significant(const fcovcp_result *result) {
    return answer(result)->significant;
}

size_t fcovcp_result_change_count(const fcovcp_result *result) {
    return answer(result)->change_count;
}

size_t fcovcp_result_warning_count(const fcovcp_result *result) {
    result = answer(result);
    return result->warning_count + (result->floor_text && !result->significant);
}

fcovcp_target fcovcp_result_target(const fcovcp_result *result) {
    return answer(result)->target;
}

size_t fcovcp_result_window_first(const fcovcp_result *result) {
    return answer(result)->window_first;
}

size_t fcovcp_result_window_end(const fcovcp_result *result) {
    return answer(result)->window_end;
}

size_t fcovcp_result_peak_epoch(const fcovcp_result *result) {
    return answer(result)->peak;
}

int fcovcp_result_exponent(const fcovcp_result *result) {
    return answer(result)->exponent;
}

double fcovcp_result_statistic(const fcovcp_result *result) {
    return answer(result)->statistic;
}

double fcovcp_result_critical_value(const fcovcp_result *result) {
    return answer(result)->critical_value;
}

size_t fcovcp_result_basis_size(const fcovcp_result *result) {
    return answer(result)->basis_size;
}

double fcovcp_result_bandwidth(const fcovcp_result *result) {
    return answer(result)->bandwidth;
}

size_t fcovcp_result_block(const fcovcp_result *result) {
    return answer(result)->block;
}

size_t fcovcp_result_eigenfunction_count(const fcovcp_result *result) {
    return answer(result)->eigenfunction_count;
}

const fcovcp_change *fcovcp_result_change_at(const fcovcp_result *result, size_t index) {
    return index < answer(result)->change_count ? &result->changes[index] : NULL;
}

static fcp_warning warning_at(const fcovcp_result *result, size_t index) {
    if (index >= fcovcp_result_warning_count(result)) {
        return (fcp_warning){FCOVCP_WARNING_NONE, NULL};
    }
    return index < result->warning_count
               ? result->warnings[index]
               : (fcp_warning){FCOVCP_WARNING_FEW_REPLICATES, result->floor_text};
}

fcovcp_warning fcovcp_result_warning(const fcovcp_result *result, size_t index) {
    return warning_at(result, index).kind;
}

const char *fcovcp_result_warning_text(const fcovcp_result *result, size_t index) {
    return warning_at(result, index).text;
}

const size_t *fcovcp_result_dropped(const fcovcp_result *result, size_t *count) {
    return fcp_give_array(answer(result)->dropped, answer(result)->dropped_count, count);
}

const double *fcovcp_result_eigenvalues(const fcovcp_result *result, size_t *count) {
    return fcp_eigenvalue_list_get(answer(result)->eigenvalues, count);
}

const double *fcovcp_result_path(const fcovcp_result *result, size_t *count) {
    return fcp_give_array(answer(result)->path, answer(result)->epoch_count, count);
}

const double *fcovcp_result_amplitudes(const fcovcp_result *result, size_t *count) {
    return fcp_give_array(answer(result)->amplitudes, answer(result)->epoch_count, count);
}

const double *fcovcp_result_leading_p_values(const fcovcp_result *result, size_t *count) {
    return fcp_give_array(answer(result)->leading_p_values, answer(result)->leading_count, count);
}

const size_t *fcovcp_result_leading_changes(const fcovcp_result *result, size_t *count) {
    return fcp_give_array(answer(result)->leading_changes, answer(result)->leading_count, count);
}
