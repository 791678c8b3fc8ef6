/* The short answer: the verdict, and a row for each time at which something changed. */
#include "core/error.h"
#include "io/report/columns.h"
#include "io/report/groups.h"
#include "io/report/summary.h"
#include "io/report/text.h"
#include "io/report/writers.h"

#include <math.h>
#include <string.h>

enum {
    TIME,
    INTERVAL,
    P_VALUE,
    NATURE,
    BANDS,
    CHANNELS
};

/* With the verdict and the closing lines, the rows fit a terminal of 24 lines. */
enum {
    MOST_ROWS = 12,
    MOST_ERRORS = 3,
    BANDS_WIDTH = 16,
    LEAST_CHANNELS_WIDTH = 12
};

/* Room for a number and for a name of each result. */
typedef struct {
    const fcovcp_results *results;
    double *numbers;
    const char **names;
} workspace;

typedef const char *name_fn(const fcovcp_result *result);

static int by_value(const void *left, const void *right) {
    const double a = *(const double *)left;
    const double b = *(const double *)right;
    return (a > b) - (a < b);
}

static double end_of(const fcp_finding *finding, size_t end) {
    double ends[2] = {NAN, NAN};
    (void)fcp_interval_times(finding->result, finding->change, ends);
    return ends[end];
}

static double first_of(const fcp_finding *finding) {
    return end_of(finding, 0);
}

static double last_of(const fcp_finding *finding) {
    return end_of(finding, 1);
}

static double median(const workspace *work, const fcp_group *group,
                     double (*value)(const fcp_finding *)) {
    for (size_t i = 0; i < group->count; i++) {
        work->numbers[i] = value(&group->members[i]);
    }
    qsort(work->numbers, group->count, sizeof *work->numbers, by_value);
    return work->numbers[(group->count - 1) / 2];
}

/* The range of the ratios of power, or the words for the strongest finding if they are all alike.
 */
static fcp_phrase nature_of(const fcp_group *group) {
    double least = INFINITY;
    double most = 0;
    for (size_t i = 0; i < group->count; i++) {
        const double ratio = fcp_power_ratio(group->members[i].change);
        least = fmin(least, ratio);
        most = fmax(most, ratio);
    }
    const fcp_phrase low = fcp_ratio_text(least);
    const fcp_phrase high = fcp_ratio_text(most);
    if (!(least < most) || isinf(most) || strcmp(low.text, high.text) == 0 ||
        (!fcp_ratio_is_notable(least) && !fcp_ratio_is_notable(most))) {
        return fcp_change_nature(group->members->change);
    }
    return fcp_phrase_of("power %s to %s", low.text, high.text);
}

static int is_listed(const char *const *names, size_t count, const char *name) {
    for (size_t i = 0; i < count; i++) {
        if (strcmp(names[i], name) == 0) {
            return 1;
        }
    }
    return 0;
}

/* The group's channels, or its bands, the strongest first; "all 21" if there are no others. */
static fcp_phrase names_of(const workspace *work, const fcp_group *group, name_fn *name,
                           size_t width) {
    size_t count = 0;
    for (size_t i = 0; i < group->count; i++) {
        work->names[count] = name(group->members[i].result);
        count += (size_t)!is_listed(work->names, count, work->names[count]);
    }
    int has_all = count > 2;
    for (size_t i = 0; has_all && i < fcovcp_results_count(work->results); i++) {
        has_all = is_listed(work->names, count, name(fcovcp_results_at(work->results, i)));
    }
    return has_all ? fcp_phrase_of("all %zu", count) : fcp_name_list(work->names, count, width);
}

/* All but the channels, which get the width that is left. */
static fcp_text_row make_row(const workspace *work, const fcp_group *group) {
    const fcp_finding *strongest = group->members;
    fcp_text_row row = {.own = {
                            [TIME] = fcp_time_text(strongest->result, group->time),
                            [P_VALUE] = fcp_p_text(strongest->p_value),
                            [NATURE] = nature_of(group),
                            [BANDS] = names_of(work, group, fcovcp_result_band, BANDS_WIDTH),
                        }};
    if (!isnan(first_of(strongest))) {
        const double ends[2] = {median(work, group, first_of), median(work, group, last_of)};
        row.own[INTERVAL] = fcp_interval_text(strongest->result, ends);
    }
    return row;
}

static void print_groups(const fcp_document *document, const workspace *work,
                         const fcp_grouping *grouping, fcp_text_row *rows) {
    const fcp_text_row titles = {.borrowed = {[P_VALUE] = "Adjusted p",
                                              [NATURE] = "What changed",
                                              [BANDS] = "Bands",
                                              [CHANNELS] = "Channels"},
                                 .own = {[TIME] = fcp_time_title(document->report),
                                         [INTERVAL] = fcp_interval_title(document->report)}};
    fcp_text_table table = {.right = 1U << TIME | 1U << INTERVAL | 1U << P_VALUE};
    for (size_t i = 0; i < grouping->count; i++) {
        rows[i] = make_row(work, &grouping->groups[i]);
        fcp_measure_row(&table, &rows[i]);
    }
    fcp_text_table titled = table;
    fcp_measure_row(&titled, &titles);
    size_t used = 0;
    for (size_t column = 0; column < CHANNELS; column++) {
        used += titled.widths[column] + 2;
    }
    const size_t width = fcp_max(FCP_SCREEN_WIDTH, used + LEAST_CHANNELS_WIDTH) - used;
    for (size_t i = 0; i < grouping->count; i++) {
        rows[i].own[CHANNELS] = names_of(work, &grouping->groups[i], fcovcp_result_channel, width);
        fcp_measure_row(&table, &rows[i]);
    }
    fcp_print(document->stream, "\n");
    fcp_print_titles(document->stream, &table, titles);
    for (size_t i = 0; i < grouping->count; i++) {
        fcp_print_row(document->stream, &table, &rows[i]);
    }
}

static void print_remarks(FILE *stream, const fcp_grouping *grouping) {
    int is_joined = 0;
    for (size_t i = 0; i < grouping->count; i++) {
        is_joined |= grouping->groups[i].count > 1;
    }
    const int is_abridged = is_joined || grouping->left_out > 0 || grouping->too_weak > 0;
    if (is_abridged) {
        fcp_print(stream, "\n");
    }
    if (is_joined) {
        fcp_print(stream, "Tests that share a time share a row, with their median time and "
                          "interval and their smallest p.\n");
    }
    if (grouping->left_out > 0) {
        fcp_print(stream, "%zu more %s at other times. ", grouping->left_out,
                  grouping->left_out > 1 ? "findings lie" : "finding lies");
    }
    if (grouping->too_weak > 0) {
        fcp_print(stream, "%zu %s too weak for so many tests. ", grouping->too_weak,
                  grouping->too_weak > 1 ? "changes are" : "change is");
    }
    if (is_abridged) {
        fcp_print(stream, "--all lists every result.\n");
    }
}

/* A line for each of the first causes for which results are missing. */
static void print_errors(const fcp_document *document) {
    const char *causes[MOST_ERRORS];
    size_t shown = 0;
    const size_t count = fcovcp_results_count(document->results);
    for (size_t i = 0; i < count && shown < MOST_ERRORS; i++) {
        const fcovcp_result *result = fcovcp_results_at(document->results, i);
        const char *cause = fcovcp_result_error(result);
        if (!cause || is_listed(causes, shown, cause)) {
            continue;
        }
        size_t others = 0;
        for (size_t j = i + 1; j < count; j++) {
            const char *other = fcovcp_result_error(fcovcp_results_at(document->results, j));
            others += other && strcmp(other, cause) == 0;
        }
        fcp_print(document->stream, "%snot tested: ", shown == 0 ? "\n" : "");
        fcp_print_remark(document->stream, result, others, cause);
        causes[shown++] = cause;
    }
}

fcovcp_status fcp_write_brief(const fcp_document *document) {
    char sentence[FCP_SENTENCE_SIZE];
    FCP_TRY(fcp_summarise(document, sentence));
    FCP_SCRATCH(scratch);
    fcp_grouping grouping;
    const double alpha = fcovcp_options_alpha(document->report->options);
    FCP_TRY(fcp_group_findings(document->results, alpha, MOST_ROWS, &scratch, &grouping));
    const size_t count = fcovcp_results_count(document->results);
    workspace work = {.results = document->results};
    work.numbers = fcp_arena_doubles(&scratch, count, 1);
    work.names = fcp_arena_take(&scratch, count, sizeof *work.names);
    fcp_text_row *rows = fcp_arena_take(&scratch, grouping.count, sizeof *rows);
    if (!rows) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_print(document->stream, "%s\n", sentence);
    if (grouping.count > 0) {
        print_groups(document, &work, &grouping, rows);
        print_remarks(document->stream, &grouping);
    }
    print_errors(document);
    return FCOVCP_OK;
}
