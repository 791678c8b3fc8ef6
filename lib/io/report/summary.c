#include "io/report/summary.h"

#include "core/memory.h"
#include "io/report/text.h"

#include <math.h>
#include <string.h>

/* Total power counts as changed past this factor, either way. */
static const double notable_ratio = 1.25;

size_t fcp_row_count(const fcovcp_result *result) {
    return fcp_max(1, fcovcp_result_change_count(result));
}

const fcovcp_change *fcp_row_change(const fcovcp_result *result, size_t row) {
    return fcovcp_result_change_count(result) ? fcovcp_result_change_at(result, row)
                                              : fcovcp_result_change(result);
}

static double total(const double *(*powers)(const fcovcp_change *, size_t *),
                    const fcovcp_change *change) {
    size_t count = 0;
    const double *values = powers(change, &count);
    double sum = count ? 0 : NAN;
    for (size_t i = 0; i < count; i++) {
        sum += values[i];
    }
    return sum;
}

double fcp_total_power_before(const fcovcp_change *change) {
    return total(fcovcp_change_power_before, change);
}

double fcp_total_power_after(const fcovcp_change *change) {
    return total(fcovcp_change_power_after, change);
}

double fcp_power_ratio(const fcovcp_change *change) {
    return fcp_total_power_after(change) / fcp_total_power_before(change);
}

int fcp_ratio_is_notable(double ratio) {
    return ratio >= notable_ratio || ratio <= 1 / notable_ratio;
}

fcp_phrase fcp_ratio_text(double ratio) {
    return fcp_phrase_of(ratio >= 99.5 && ratio < 1e6 ? "x%.0f" : "x%.2g", ratio);
}

static fcp_phrase power_words(double ratio) {
    if (ratio == 0 || isinf(ratio)) {
        return fcp_phrase_of("power %s", ratio == 0 ? "ends" : "begins");
    }
    return fcp_phrase_of("power %s", fcp_ratio_text(ratio).text);
}

fcp_phrase fcp_change_nature(const fcovcp_change *change) {
    double ratio = fcp_power_ratio(change);
    if (isnan(ratio)) {
        return (fcp_phrase){""};
    }
    int in_power = fcovcp_change_power_share(change) >= 0.5;
    if (!fcp_ratio_is_notable(ratio)) {
        return fcp_phrase_of("%s", in_power ? "power at some frequencies" : "phase or coupling");
    }
    return fcp_phrase_of("%s%s", power_words(ratio).text,
                         in_power ? "" : ", and phase or coupling");
}

fcp_phrase fcp_time_text(const fcovcp_result *result, double time) {
    double steps = pow(10, fmax(0, 2 - floor(log10(fcovcp_result_epoch_length(result)))));
    return fcp_phrase_of("%.15g", isfinite(time * steps) ? round(time * steps) / steps : time);
}

int fcp_interval_times(const fcovcp_result *result, const fcovcp_change *change, double ends[2]) {
    size_t first = 0;
    size_t last = 0;
    if (fcovcp_change_interval(change, &first, &last) != FCOVCP_OK) {
        return 0;
    }
    ends[0] = fcovcp_result_epoch_time(result, first);
    ends[1] = fcovcp_result_epoch_time(result, last);
    return 1;
}

fcp_phrase fcp_interval_text(const fcovcp_result *result, const double ends[2]) {
    return fcp_phrase_of("%s to %s", fcp_time_text(result, ends[0]).text,
                         fcp_time_text(result, ends[1]).text);
}

fcp_phrase fcp_time_title(const fcovcp_report *report) {
    return fcp_phrase_of("Change (%s)", report->curves ? "curve" : "s");
}

fcp_phrase fcp_interval_title(const fcovcp_report *report) {
    return fcp_phrase_of("%g%% interval%s", 100 * fcovcp_options_confidence(report->options),
                         report->curves ? "" : " (s)");
}

void fcp_print_remark(FILE *stream, const fcovcp_result *result, size_t others, const char *text) {
    fcp_print_plain(stream, fcovcp_result_channel(result));
    fcp_print(stream, " [");
    fcp_print_plain(stream, fcovcp_result_band(result));
    fcp_print(stream, "]");
    if (others > 0) {
        fcp_print(stream, " and %zu more", others);
    }
    fcp_print(stream, ": ");
    fcp_print_plain(stream, text);
    fcp_print(stream, "\n");
}

const char *fcp_warning_word(fcovcp_warning warning) {
    static const char *const words[] = {
        [FCOVCP_WARNING_NONE] = "other",
        [FCOVCP_WARNING_INDEFINITE] = "indefinite",
        [FCOVCP_WARNING_DEPENDENCE] = "dependence",
        [FCOVCP_WARNING_DOMINANT_EPOCHS] = "dominant-epochs",
        [FCOVCP_WARNING_DROPPED_CLUSTER] = "dropped-cluster",
        [FCOVCP_WARNING_MEAN_CHANGE] = "mean-change",
        [FCOVCP_WARNING_FLAT_EPOCHS] = "flat-epochs",
        [FCOVCP_WARNING_FEW_EPOCHS] = "few-epochs",
        [FCOVCP_WARNING_FEW_REPLICATES] = "few-replicates",
        [FCOVCP_WARNING_IGNORED_OPTION] = "ignored-option",
        [FCOVCP_WARNING_STRAY_PEAK] = "stray-peak",
    };
    return words[(size_t)warning < sizeof words / sizeof *words ? warning : FCOVCP_WARNING_NONE];
}

typedef struct {
    size_t tested;
    size_t failed;
    size_t channels;
    size_t changed_channels;
    size_t changes;
    /* Among the significant results, and among all. */
    size_t warned;
    size_t all_warned;
    size_t significant;
    /* The significant results. */
    const fcovcp_result **found;
} tally;

static int is_new_channel(const fcovcp_result *result, const fcovcp_result *previous) {
    return !previous || strcmp(fcovcp_result_channel(result), fcovcp_result_channel(previous)) != 0;
}

static void count_results(const fcovcp_results *results, tally *counts) {
    const fcovcp_result *last_tested = NULL;
    const fcovcp_result *last_found = NULL;
    for (size_t i = 0; i < fcovcp_results_count(results); i++) {
        const fcovcp_result *result = fcovcp_results_at(results, i);
        if (fcovcp_result_status(result) != FCOVCP_OK) {
            counts->failed++;
            continue;
        }
        counts->tested++;
        counts->all_warned += fcovcp_result_warning_count(result) > 0;
        counts->channels += (size_t)is_new_channel(result, last_tested);
        last_tested = result;
        if (fcovcp_result_significant(result)) {
            counts->changed_channels += (size_t)is_new_channel(result, last_found);
            counts->changes += fcp_row_count(result);
            counts->warned += fcovcp_result_warning_count(result) > 0;
            counts->found[counts->significant++] = last_found = result;
        }
    }
}

static double change_time(const fcovcp_result *result) {
    return fcovcp_change_time(fcovcp_result_change(result));
}

static int by_time(const void *a, const void *b) {
    double first = change_time(*(const fcovcp_result *const *)a);
    double second = change_time(*(const fcovcp_result *const *)b);
    return (first > second) - (first < second);
}

#define SAY(...) fcp_append(sentence, FCP_SENTENCE_SIZE, __VA_ARGS__)

static void say_where(const tally *counts, char *sentence) {
    if (counts->channels > 1) {
        SAY(" on %zu of %zu channels", counts->changed_channels, counts->channels);
    }
    if (counts->tested > counts->channels) {
        SAY("%s in %zu of %zu %s", counts->channels > 1 ? "," : "", counts->significant,
            counts->tested, counts->channels > 1 ? "tests" : "bands");
    }
}

static void say_when(const fcovcp_report *report, const tally *counts, char *sentence) {
    if (counts->changes > counts->significant) {
        SAY("%s %zu times%s", counts->tested > 1 ? "," : "", counts->changes,
            counts->tested > 1 ? " in all" : "");
        return;
    }
    qsort((void *)counts->found, counts->significant, sizeof(const fcovcp_result *), by_time);
    const fcovcp_result *middle = counts->found[(counts->significant - 1) / 2];
    SAY("%s at %s%s%s%s", counts->tested > 1 ? "," : "",
        counts->significant > 1 ? "a median of " : "", report->curves ? "curve " : "",
        fcp_time_text(middle, change_time(middle)).text, report->curves ? "" : " s");
}

static void say(const fcovcp_report *report, const tally *counts, char *sentence) {
    static const char *const targets[] = {"covariance", "total power", "leading eigenvalues"};
    static const char *const adjustments[] = {"unadjusted ", "Holm-adjusted ", "BH-adjusted "};
    const char *target = targets[fcovcp_options_target(report->options)];
    if (counts->significant) {
        SAY("The %s changed", target);
        say_where(counts, sentence);
        say_when(report, counts, sentence);
    } else {
        SAY("No change in the %s was found", target);
        if (counts->tested != 1) {
            SAY(" in %zu tests", counts->tested);
        }
    }
    SAY(" (%sp %s %g)",
        counts->tested > 1 ? adjustments[fcovcp_options_adjust(report->options)] : "",
        counts->significant ? "<=" : ">", fcovcp_options_alpha(report->options));
    if (counts->warned) {
        SAY("; %zu %s a warning", counts->warned,
            counts->warned > 1 ? "findings carry" : "finding carries");
    }
    if (!counts->significant && counts->all_warned) {
        SAY("; %zu %s a warning", counts->all_warned,
            counts->all_warned > 1 ? "tests carry" : "test carries");
    }
    if (counts->failed) {
        SAY("; %zu %s not be run", counts->failed,
            counts->failed > 1 ? "tests could" : "test could");
    }
    SAY(".");
}

fcovcp_status fcp_summarise(const fcp_document *document, char *sentence) {
    size_t count = fcovcp_results_count(document->results);
    tally counts = {.found = fcp_calloc(count, sizeof(const fcovcp_result *))};
    if (!counts.found) {
        return FCOVCP_ERROR_MEMORY;
    }
    count_results(document->results, &counts);
    sentence[0] = '\0';
    say(document->report, &counts, sentence);
    free((void *)counts.found);
    return FCOVCP_OK;
}
