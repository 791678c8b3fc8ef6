#include "watcher/judge.h"

#include "core/error.h"
#include "scan/course.h"
#include "scan/describe.h"
#include "scan/fit.h"

#include <string.h>

/* All in epochs. */
enum {
    /* The newest 8, 16, 32 and 64 are each compared with up to four times as many before them, and
     * at least SHORTEST_BEFORE. */
    NARROWEST = 8,
    WIDEST = NARROWEST << (FCP_JUDGED_WIDTHS - 1),
    BEFORE_FACTOR = 4,
    SHORTEST_BEFORE = 16,
    /* After an alarm, so many may still belong to the change. */
    TRANSITION = 8,
    FIRST_SURVEY = 58,
    /* The shortest state of the noise's model. */
    NOISE_SCALE = 24
};

/* The looks of the search, for each epoch of an hour. Empirical: with it the false alarms of the
 * watcher study stay below the rate that was set. */
static const double LOOKS = 5;

/* A step is placed where it explains within this many variances of the best: about 95%. */
static const double PLACE_MARGIN = 8;

fcovcp_status fcp_judge_init(fcp_judge *judge, fcp_history *history,
                             const fcp_scan_options *options, fcp_arena *arena) {
    judge->history = history;
    FCP_TRY(fcp_features_watched(&history->layout, arena, &judge->all));
    judge->power = fcp_features_of_power(&judge->all);
    /* Its alpha is a number of alarms, not a chance, which is the same thing for each look. */
    judge->scan = (fcp_scan){.store = &history->store,
                             .kernels = fcp_scan_kernels_best(),
                             .features = judge->all,
                             .shortest = NOISE_SCALE,
                             .least = log(options->min_change),
                             .alpha = options->false_alarms,
                             .fewest = NARROWEST / 2 + 1,
                             .looks = LOOKS * 3600 / history->layout.epoch_length};
    judge->z = fcp_arena_take(arena, judge->all.row_count, FCP_TEAM * sizeof(float));
    judge->measured = fcp_arena_take(arena, judge->power.row_count, FCP_TEAM * sizeof(size_t));
    FCP_TRY(fcp_scan_equip(&judge->scan, FCP_HISTORY, 1, 0, arena));
    FCP_TRY(fcp_survey_make(&judge->scan, arena, &judge->survey));
    return fcp_contrast_make(&judge->scan, &judge->survey, arena, &judge->contrast);
}

void fcp_judge_release(fcp_judge *judge) {
    fcp_arena_release(&judge->states.arena);
}

void fcp_judge_slide(fcp_judge *judge) {
    size_t kept = 0;
    for (size_t i = 0; i < judge->past_count; i++) {
        if (judge->past[i].epoch > FCP_CHUNK) {
            judge->past[kept++].epoch = judge->past[i].epoch - FCP_CHUNK;
        }
    }
    judge->past_count = kept;
    judge->settled -= fcp_min(judge->settled, FCP_CHUNK);
    judge->surveyed -= FCP_CHUNK;
}

/* The survey is renewed each time the history has grown by a quarter, or by a chunk. It leaves out
 * the newest epochs, in which a change may have begun. */
static fcovcp_status renew_survey(fcp_judge *judge) {
    const size_t epochs = judge->history->store.epochs;
    if (epochs < judge->surveyed + fcp_min(judge->surveyed / 4, FCP_CHUNK)) {
        return FCOVCP_OK;
    }
    const size_t newest = fcp_min(FCP_UNSETTLED + (epochs - FIRST_SURVEY) / 2, WIDEST);
    fcp_cuts cuts = {judge->past, judge->past_count, epochs - newest};
    while (cuts.count > 0 && cuts.items[cuts.count - 1].epoch >= cuts.epochs) {
        cuts.count--;
    }
    judge->scan.features = judge->all;
    judge->scan.blocks = cuts.epochs / judge->scan.block;
    FCP_TRY(fcp_survey_measure(&judge->scan, &cuts, &judge->survey));
    FCP_TRY(fcp_survey_fit(&judge->scan, FCP_WIDTHS, &judge->survey));
    judge->surveyed = epochs;
    return FCOVCP_OK;
}

/* Sets the contrast of the epochs from `cut` on with those from `first` to it. A feature of shape
 * or coupling can be noisier in a new state than in those that were surveyed, and then counts less.
 */
static fcovcp_status compare(fcp_judge *judge, const fcp_feature_set *features, size_t first,
                             size_t cut) {
    judge->scan.features = *features;
    const size_t edges[] = {first, cut, judge->history->store.epochs};
    FCP_TRY(fcp_states_measure(&judge->scan, edges, 2, &judge->states));
    fcp_contrast_set(&judge->contrast, &judge->states.items[0], &judge->states.items[1]);
    for (size_t f = judge->power.row_count * FCP_TEAM; f < features->row_count * FCP_TEAM; f++) {
        if (judge->states.variances[f] > judge->survey.within[f]) {
            judge->contrast.t[f] *= sqrtf(judge->survey.within[f] / judge->states.variances[f]);
        }
    }
    return FCOVCP_OK;
}

static size_t first_before(const fcp_judge *judge, size_t width) {
    const size_t epochs = judge->history->store.epochs;
    return fcp_max(judge->settled, epochs - fcp_min(epochs, (BEFORE_FACTOR + 1) * width));
}

/* A wide window changes slowly, and so is looked at less often; shape and coupling, which are most
 * of the work, less often still, and never in the narrowest, whose mean is far from normal.
 * `strongest` is given the width with the highest level. */
static fcovcp_status score(fcp_judge *judge, size_t *strongest) {
    const size_t epochs = judge->history->store.epochs;
    for (size_t w = 0, width = NARROWEST; w < FCP_JUDGED_WIDTHS; w++, width *= 2) {
        if (epochs < judge->settled + width + fcp_max(width, SHORTEST_BEFORE)) {
            break;
        }
        judge->is_watching = 1;
        const int takes_all = width > NARROWEST && (epochs + w) % (width / 4) == 0;
        if (takes_all || epochs % (width / NARROWEST) == 0) {
            FCP_TRY(compare(judge, takes_all ? &judge->all : &judge->power,
                            first_before(judge, width), epochs - width));
            judge->strengths[w][0] = judge->strengths[w][takes_all] =
                fcp_contrast_strength(&judge->contrast, (fcp_bar){1, 1}, 1);
        }
        const double strength = fmax(judge->strengths[w][0], judge->strengths[w][1]);
        *strongest = strength > judge->level ? width : *strongest;
        judge->level = fmax(judge->level, strength);
    }
    return FCOVCP_OK;
}

/* Places the change within the newest 2 `width` epochs. Epochs that were not usable just before it
 * count as part of it, since a large rise begins as a burst. */
static fcovcp_status place(fcp_judge *judge, size_t width, fcp_cut *cut) {
    const size_t epochs = judge->history->store.epochs;
    const size_t first = first_before(judge, width);
    *cut = (fcp_cut){.epoch = epochs - width, .from = epochs - width, .to = epochs - width};
    FCP_TRY(compare(judge, &judge->all, first, cut->epoch));
    FCP_SCRATCH(scratch);
    fcp_course course;
    fcp_fitter fitter;
    FCP_TRY(fcp_course_make(&judge->contrast, first, cut->epoch, cut->epoch, epochs, &scratch,
                            &course));
    double *explained = fcp_arena_doubles(&scratch, course.count, 1);
    FCP_TRY(fcp_fitter_make(course.values, course.count, NOISE_SCALE, &scratch, &fitter));
    const size_t fewest = judge->scan.fewest;
    const size_t earliest = fcp_max(fcp_course_index(&course, epochs - 2 * width), fewest);
    if (course.count < earliest + fewest) {
        return FCOVCP_OK;
    }
    const double left = fcp_fit_step(&fitter, earliest, course.count - fewest, explained);
    const double enough = fitter.squares - left - PLACE_MARGIN * left / (double)course.count;
    double best = -1;
    cut->from = SIZE_MAX;
    for (size_t i = earliest; i <= course.count - fewest; i++) {
        if (explained[i] > best) {
            best = explained[i];
            cut->epoch = course.epochs[i - 1] + 1;
        }
        if (explained[i] >= enough) {
            cut->from = fcp_min(cut->from, course.epochs[i - 1] + 1);
            cut->to = course.epochs[i];
        }
    }
    cut->from = fcp_min(cut->from, cut->epoch);
    return FCOVCP_OK;
}

/* So few epochs cannot show how alike the measured features wander, so they count as one. */
static void bound_ratio(const fcp_judge *judge, size_t count, fcovcp_event *event) {
    double error = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t feature = judge->measured[i];
        error += fabsf(fcp_contrast_step(&judge->contrast, feature) / judge->contrast.t[feature]) /
                 (double)count;
    }
    event->ratio_interval =
        (fcp_range){event->ratio * exp(-2 * error), event->ratio * exp(2 * error)};
}

/* Whether the change of the last alarm is only going on, as a seizure that builds does. */
static int goes_on(const fcp_judge *judge) {
    const size_t clearest = fcp_contrast_clearest(&judge->contrast);
    return judge->is_unsettled && judge->contrast.t[clearest] * judge->z[clearest] > 0;
}

static void settle(fcp_judge *judge) {
    judge->past[judge->past_count++] = judge->raising;
    judge->raising.epoch = 0;
    judge->settled = judge->history->store.epochs + TRANSITION;
    judge->is_unsettled = 1;
    memset(judge->strengths, 0, sizeof judge->strengths);
}

static fcovcp_status raise_alarm(fcp_judge *judge, size_t width, fcovcp_events *events) {
    fcp_history *history = judge->history;
    if (judge->raising.epoch == 0) {
        fcp_cut placed;
        FCP_TRY(place(judge, width, &placed));
        fcp_history_restate(history, placed.epoch);
        judge->raising = placed;
    }
    const fcp_cut *cut = &judge->raising;
    FCP_TRY(compare(judge, &judge->all, first_before(judge, width), cut->epoch));
    if (goes_on(judge)) {
        judge->level = 0;
        judge->is_watching = 0;
        settle(judge);
        return FCOVCP_OK;
    }
    fcovcp_event *event = fcp_events_add(events, FCOVCP_EVENT_STEP, history->times[cut->epoch]);
    if (!event) {
        return FCOVCP_ERROR_MEMORY;
    }
    event->interval =
        (fcp_range){history->times[cut->from - 1],
                    fmax(history->times[cut->to], event->time) + events->epoch_length};
    const fcp_evidence evidence = fcp_evidence_of(&judge->contrast, 1, judge->z);
    size_t count = 0;
    /* If this fails, `z` is no longer that of the last alarm. */
    judge->is_unsettled = 0;
    FCP_TRY(fcp_event_describe(&evidence, events, event, judge->measured, &count));
    bound_ratio(judge, count, event);
    settle(judge);
    return FCOVCP_OK;
}

fcovcp_status fcp_judge_epoch(fcp_judge *judge, fcovcp_events *events) {
    if (judge->raising.epoch == 0) {
        judge->level = 0;
        judge->is_watching = 0;
        if (judge->history->store.epochs < FIRST_SURVEY) {
            return FCOVCP_OK;
        }
        FCP_TRY(renew_survey(judge));
        FCP_TRY(score(judge, &judge->width));
        judge->is_unsettled = judge->is_unsettled && (!judge->is_watching || judge->level >= 1);
    }
    return judge->level >= 1 ? raise_alarm(judge, judge->width, events) : FCOVCP_OK;
}
