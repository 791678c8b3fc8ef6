#include "detect/laws.h"

#include "inference/resample.h"
#include "results/evidence.h"

enum {
    MOST_LAWS = 256,
    MOST_DRAWS = 8000000
};

static void conclude(const fcovcp_options *options, double p_value, double p_error,
                     double critical_value, fcovcp_result *result) {
    result->critical_value = critical_value;
    result->p_value = result->changes[0].p_value = p_value;
    result->p_error = p_error;
    result->change_count = p_value <= options->verdict.alpha;
}

fcovcp_status fcp_start_law(const fcovcp_options *options, const fcp_test *test, double unit,
                            const fcp_progress *progress, fcp_job *job) {
    if (options->null.method != FCOVCP_METHOD_SIMULATION) {
        fcp_resampled resampled;
        FCP_TRY(fcp_resample(test, &options->null, options->verdict.alpha, options->threads,
                             progress, &resampled));
        job->result->block = resampled.block;
        conclude(options, resampled.p_value, resampled.p_error, unit * resampled.critical_value,
                 job->result);
        return FCOVCP_OK;
    }
    job->epochs = test->features.epochs;
    return fcp_keep_spectrum(test, unit, job->result, &job->spectrum);
}

static fcovcp_status simulate_batch(const fcovcp_options *options, fcp_job *const *batch,
                                    size_t count, const fcp_progress *progress) {
    fcp_spectrum spectra[MOST_LAWS];
    fcp_law *laws[MOST_LAWS];
    for (size_t i = 0; i < count; i++) {
        spectra[i] = batch[i]->spectrum;
    }
    const fcp_null_settings settings =
        fcp_null_settings_of(&options->test, &options->null, options->threads, batch[0]->epochs);
    FCP_TRY(fcp_law_simulate(&settings, spectra, count, progress, laws));
    for (size_t i = 0; i < count; i++) {
        double error = 0;
        const double p_value = fcp_law_p_value(laws[i], batch[i]->result->statistic, &error);
        conclude(options, p_value, error,
                 fcp_law_quantile(laws[i], 1 - options->verdict.alpha, NULL), batch[i]->result);
        fcp_law_destroy(laws[i]);
        batch[i]->spectrum.count = 0;
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_finish_laws(const fcovcp_options *options, fcp_job *jobs, size_t count,
                              const fcp_progress *progress) {
    const size_t most = fcp_max(1, fcp_min(MOST_LAWS, MOST_DRAWS / options->null.replicates));
    size_t done = 0;
    for (size_t first = 0; first < count; first++) {
        fcp_job *batch[MOST_LAWS];
        size_t members = 0;
        for (size_t i = first; jobs[first].spectrum.count > 0 && i < count && members < most; i++) {
            if (jobs[i].spectrum.count > 0 && jobs[i].epochs == jobs[first].epochs) {
                batch[members++] = &jobs[i];
            }
        }
        if (members > 0) {
            const fcp_progress part = fcp_progress_part(progress, (double)done / (double)count,
                                                        (double)(done + members) / (double)count);
            FCP_TRY(simulate_batch(options, batch, members, &part));
            done += members;
        }
    }
    return fcp_progress_report(progress, 1);
}
