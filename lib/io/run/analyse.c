#include "io/run/analyse.h"

#include "core/memory.h"
#include "io/reader/reader.h"
#include "io/run/pour.h"

#include <fcovcp/detect.h>
#include <math.h>

static const double GROUP_BUDGET = 64e6;

typedef struct {
    fcovcp_reader *reader;
    /* A copy of the caller's, which reports its progress to report_step(). */
    fcovcp_options *options;
    fcovcp_results *results;
    double budget;
    size_t threads;
    /* The group of channels at hand. */
    size_t first;
    size_t count;
    /* The bands that are taken one at a time, if any. */
    const char *bands[FCP_DEFAULT_BANDS];
    size_t band_count;

    fcovcp_progress_fn progress;
    void *context;
    /* The step at hand covers this part of the whole run. */
    double step_start;
    double step_size;
    double reported;
} analysis;

static int report_step(void *context, double fraction) {
    analysis *run = context;
    run->reported = fmax(run->reported, fmin(run->step_start + fraction * run->step_size, 1));
    return run->progress ? run->progress(run->context, run->reported) : 0;
}

static fcovcp_status report_or_cancel(analysis *run, double fraction) {
    return report_step(run, fraction) == 0
               ? FCOVCP_OK
               : FCP_FAIL(FCOVCP_ERROR_CANCELLED, "the analysis was cancelled");
}

static void begin_step(analysis *run, double share_of_group) {
    run->step_start += run->step_size;
    run->step_size = share_of_group * (double)run->count / (double)run->reader->channel_count /
                     (double)fcp_max(run->band_count, 1);
}

static fcovcp_status read_group(analysis *run, fcovcp_dataset *dataset, int surveys, double end) {
    return fcp_pour_all(&(fcp_pour){.reader = run->reader,
                                    .dataset = dataset,
                                    .first = run->first,
                                    .count = run->count,
                                    .end = end,
                                    .epoch = fcovcp_options_epoch_length(run->options),
                                    .threads = run->threads,
                                    .surveys = surveys,
                                    .progress = report_step,
                                    .context = run});
}

static fcovcp_status test_group(analysis *run, fcovcp_dataset *dataset) {
    FCP_TRY(fcp_pour_add_channels(run->reader, run->first, run->count, dataset));
    int surveys = fcovcp_options_cube_root(run->options);
    double share = 1.0 / (surveys ? 3 : 2);
    if (surveys) {
        begin_step(run, share);
        /* The median is that of the whole channel, as in fcovcp_detect(). */
        FCP_TRY(read_group(run, dataset, 1, INFINITY));
    }
    begin_step(run, share);
    FCP_TRY(read_group(run, dataset, 0, fcovcp_options_end(run->options)));
    begin_step(run, share);
    if (run->count < run->reader->channel_count) {
        FCP_TRY(fcovcp_options_set_threads(run->options,
                                           fcp_group_threads(dataset, run->threads, run->budget)));
    }
    return fcovcp_detect_more(run->options, dataset, run->results);
}

static fcovcp_status require_one_answer(const analysis *run) {
    for (size_t i = 0; i < fcovcp_results_count(run->results); i++) {
        if (fcovcp_result_status(fcovcp_results_at(run->results, i)) == FCOVCP_OK) {
            return FCOVCP_OK;
        }
    }
    const fcovcp_result *first = fcovcp_results_at(run->results, 0);
    if (!first) {
        return FCP_FAIL(FCOVCP_ERROR_BAND, "no band fits the rate and the epoch length");
    }
    fcovcp_status status = fcovcp_result_status(first);
    const char *place = status == FCOVCP_ERROR_NOT_FINITE ? run->reader->journal.first_missing : "";
    return FCP_FAIL(status, "%s%schannel %s, band %s: %s", place, *place ? "; " : "",
                    fcovcp_result_channel(first), fcovcp_result_band(first),
                    fcovcp_result_error(first));
}

static fcovcp_status test_groups(analysis *run) {
    FCP_TRY(fcovcp_options_set_progress(run->options, report_step, run));
    double epoch = fcovcp_reader_epoch_length(run->reader);
    if (epoch > 0) {
        FCP_TRY(fcovcp_options_set_epoch_length(run->options, epoch));
    }
    FCP_TRY(fcovcp_results_create(&run->results));
    FCP_TRY(fcp_group_bands(run->reader, run->options, run->budget, run->bands, &run->band_count));
    for (; run->first < run->reader->channel_count; run->first += run->count) {
        FCP_TRY(fcp_group_size(run->reader, run->options, run->first, run->budget, &run->count));
        for (size_t i = 0; i < fcp_max(run->band_count, 1); i++) {
            fcovcp_dataset *dataset = NULL;
            FCP_TRY(fcp_group_dataset(run->options, run->band_count > 0 ? run->bands[i] : NULL,
                                      &dataset));
            fcovcp_status status = test_group(run, dataset);
            fcovcp_dataset_destroy(dataset);
            FCP_TRY(status);
        }
    }
    FCP_TRY(require_one_answer(run));
    run->reported = 1;
    return report_or_cancel(run, 1);
}

fcovcp_status fcp_analyse_within(fcovcp_reader *reader, const fcovcp_options *options,
                                 double budget, fcovcp_results **results) {
    FCP_REQUIRE(fcovcp_reader_rate(reader, 0) > 0,
                "%s does not tell its sampling rate: give the rate, or take its rows as curves",
                reader->parts[0].name);
    FCP_REQUIRE(!fcovcp_options_cube_root(options) || !fcp_reader_has_pipe(reader),
                "the cube root reads the input twice, so it needs a file and not a pipe");
    analysis run = {.reader = reader, .budget = budget, .threads = fcovcp_options_threads(options)};
    run.progress = fcovcp_options_progress(options, &run.context);
    FCP_TRY(fcovcp_options_copy(options, &run.options));
    fcovcp_status status = test_groups(&run);
    fcovcp_options_destroy(run.options);
    if (status != FCOVCP_OK) {
        fcovcp_results_destroy(run.results);
        return status;
    }
    *results = run.results;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_reader_analyse(fcovcp_reader *reader, const fcovcp_options *options,
                                    fcovcp_results **results) {
    FCP_REQUIRE_POINTER(reader);
    FCP_REQUIRE_POINTER(results);
    return fcp_analyse_within(reader, options, GROUP_BUDGET, results);
}
