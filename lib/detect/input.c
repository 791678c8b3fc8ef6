#include "detect/input.h"

#include "locate/mean.h"

static fcovcp_status warn_of_dominance(const fcp_dominance *dominance, fcovcp_result *result) {
    const size_t count = dominance->count;
    if (count == 0) {
        return FCOVCP_OK;
    }
    char list[FCP_MESSAGE_SIZE / 2] = "";
    for (size_t i = 0; i < count; i++) {
        fcp_append(list, sizeof list, "%s%zu", i > 0 ? ", " : "", dominance->epochs[i]);
    }
    return fcp_result_warn(result, FCOVCP_WARNING_DOMINANT_EPOCHS,
                           "%s %s %s the statistic, with %d%% of its weight, and can hide a change "
                           "or pass for one; for artefacts, use `outliers = cap`",
                           count > 1 ? "epochs" : "epoch", list,
                           count > 1 ? "dominate" : "dominates", (int)(100 * dominance->share));
}

static fcovcp_status warn_of_cluster(const fcp_cluster *cluster, fcovcp_result *result) {
    if (cluster->count == 0) {
        return FCOVCP_OK;
    }
    return fcp_result_warn(
        result, FCOVCP_WARNING_DROPPED_CLUSTER,
        "the dropped epochs cluster in time: %zu of %zu lie in epochs %zu to %zu, so the rule may "
        "have removed the event itself; `outliers = cap` keeps them",
        cluster->count, cluster->total, cluster->first, cluster->last);
}

static fcovcp_status keep_findings(const fcp_sample *sample, int keep_amplitudes,
                                   fcovcp_result *result) {
    if (keep_amplitudes) {
        result->amplitudes = fcp_arena_copy(&result->arena, sample->amplitudes, sample->epoch_count,
                                            sizeof *sample->amplitudes);
    }
    result->dropped = fcp_arena_copy(&result->arena, sample->dropped, sample->dropped_count,
                                     sizeof *sample->dropped);
    if (!result->dropped) {
        return FCOVCP_ERROR_MEMORY;
    }
    result->dropped_count = sample->dropped_count;
    FCP_TRY(warn_of_dominance(&sample->dominance, result));
    return warn_of_cluster(&sample->cluster, result);
}

static fcovcp_status warn_of_mean_change(const fcp_sample *sample, fcovcp_result *result) {
    size_t epoch = 0;
    FCP_TRY(fcp_find_mean_change(sample, &epoch));
    if (epoch == 0) {
        return FCOVCP_OK;
    }
    return fcp_result_warn(
        result, FCOVCP_WARNING_MEAN_CHANGE,
        "the mean curve changes near epoch %zu, which can pass for a change in the covariance; use "
        "`remove_mean_change`, or `detrend` for a drifting baseline",
        epoch);
}

fcovcp_status fcp_prepare_input(const fcp_prepare_options *options, int keep_amplitudes,
                                const fcp_series *series, size_t count, fcp_arena *arena,
                                fcp_sample *sample, fcovcp_result *result) {
    const fcovcp_status status =
        fcp_sample_prepare(options->outliers, series, count, arena, sample);
    if (sample->dropped) {
        FCP_TRY(keep_findings(sample, keep_amplitudes, result));
    }
    FCP_TRY(status);
    FCP_TRY(options->remove_mean_change ? fcp_remove_mean_changes(sample)
                                        : warn_of_mean_change(sample, result));
    return fcp_sample_reduce(options, sample);
}
