#include "scan/describe.h"

#include "core/error.h"
#include "scan/course.h"

#include <math.h>
#include <string.h>

enum {
    MOST_COURSE_POINTS = 400,
    /* The noise of the ratio is taken from at most so many of its channels and bands. */
    MOST_MEASURED = 24
};

static const double NORMAL_95 = 1.96;
static const double SMALLEST_P = 1e-300;
/* The chance of naming a part of the covariance that did not change. */
static const double NAMING_ALPHA = 0.02;

typedef struct {
    const fcp_scan *scan;
    const fcp_cuts *cuts;
    size_t index;
    fcp_contrast contrast;
    float *z;
    size_t *measured;
} work;

static double start_of(const fcp_scan *scan, size_t epoch) {
    return fcp_timeline_time(scan->timeline, epoch);
}

static double end_of(const fcp_scan *scan, size_t epoch) {
    return start_of(scan, epoch) + scan->timeline->epoch_length;
}

/* A change within an epoch can put the cut at either end of it, so an epoch is added each way. The
 * clock may go back at a gap, and the interval must still hold the time. */
static void set_times(const fcp_scan *scan, const fcp_cut *cut, fcovcp_event *event) {
    const double from = start_of(scan, cut->from - !cut->is_gradual);
    const double to = end_of(scan, cut->to - (size_t)cut->is_gradual);
    event->interval = (fcp_range){fmin(from, event->time), fmax(to, event->time)};
    if (cut->is_gradual) {
        event->span = event->interval;
    }
}

/* The smallest p-value of the features that changed by enough. */
static double p_value_of(const fcp_contrast *contrast, const fcp_evidence *evidence) {
    double p_value = 1;
    for (size_t r = 0; r < evidence->features->row_count; r++) {
        const fcp_family *family =
            &contrast->survey->families[fcp_family_of(&evidence->features->rows[r])];
        double best = 0;
        for (size_t f = r * FCP_TEAM; f < (r + 1) * FCP_TEAM; f++) {
            if (fabsf(evidence->z[f]) > best &&
                fcp_contrast_size(contrast, f) >= evidence->least * evidence->shown) {
                best = fabsf(evidence->z[f]);
            }
        }
        if (best > 0) {
            p_value = fmin(p_value, erfc(best / M_SQRT2) * family->trials * contrast->looks);
        }
    }
    return fmax(p_value, SMALLEST_P);
}

fcp_evidence fcp_evidence_of(const fcp_contrast *contrast, double shown, float *z) {
    const fcp_scan *scan = contrast->scan;
    for (size_t f = 0; f < scan->features.row_count * FCP_TEAM; f++) {
        /* Below 2 a t is as good as its z. */
        z[f] = fabsf(contrast->t[f]) < 2 ? contrast->t[f] : (float)fcp_contrast_z(contrast, f);
    }
    /* Whatever made the event must be named, so the bar is at most what it reached. */
    const double reached =
        fmin(fcp_contrast_strength(contrast, (fcp_bar){1, 1}, shown), 1) * (1 - 1e-5);
    fcp_evidence evidence = {.layout = scan->store->layout,
                             .features = &scan->features,
                             .before = contrast->before->means,
                             .after = contrast->after->means,
                             .z = z,
                             .least = scan->least * reached,
                             .shown = shown};
    for (size_t kind = 0; kind < FCP_FEATURE_KINDS; kind++) {
        evidence.needed[kind] = INFINITY;
    }
    for (size_t index = 0; index < contrast->survey->family_count; index++) {
        const fcp_family *family = &contrast->survey->families[index];
        if (family->members > 0) {
            evidence.needed[index % FCP_FEATURE_KINDS] =
                fmin(fcp_z_of_chance(NAMING_ALPHA / family->trials),
                     contrast->critical_z[index] * reached);
        }
    }
    return evidence;
}

/* The mean of the measured features, each about its own mean before the change. */
static void average_series(const work *at, size_t count, size_t first, size_t epochs, float *room) {
    float *mean = room;
    float *weight = room + epochs;
    float *values = room + 2 * epochs;
    float *usable = room + 3 * epochs;
    memset(room, 0, 2 * epochs * sizeof *room);
    const size_t split = at->cuts->items[at->index].epoch - first;
    const size_t taken = fcp_min(count, MOST_MEASURED);
    for (size_t i = 0; i < taken; i++) {
        const size_t feature = at->measured[i * count / taken];
        fcp_feature_series(at->scan->store, &at->scan->features, feature, first, epochs, values,
                           usable);
        for (size_t t = 0; t < epochs; t++) {
            const fcp_state_means *state = t < split ? at->contrast.before : at->contrast.after;
            mean[t] += usable[t] * (values[t] - state->means[feature]);
            weight[t] += usable[t];
        }
    }
    for (size_t t = 0; t < epochs; t++) {
        mean[t] /= fmaxf(weight[t], 1);
        weight[t] = 3 * weight[t] >= (float)taken ? 1 : 0;
    }
}

/* Power that leaks in from beyond a band's edges need not have changed. It draws the ratio toward
 * 1, so the far end of the interval is what the ratio would be without it. */
static fcovcp_status bound_ratio(const work *at, size_t count, fcovcp_event *event) {
    const fcp_cut *cut = &at->cuts->items[at->index];
    const size_t first = fcp_state_first(at->cuts, at->index);
    const size_t epochs = fcp_state_end(at->cuts, at->index + 1) - first;
    FCP_SCRATCH(scratch);
    float *room = fcp_arena_take(&scratch, epochs, 4 * sizeof *room);
    if (!room) {
        return FCOVCP_ERROR_MEMORY;
    }
    average_series(at, count, first, epochs, room);
    fcp_spread spread;
    FCP_TRY(fcp_survey_series(at->scan, room, room + epochs, epochs, cut->epoch - first, &spread));
    const double reach = fcp_t_of_z(NORMAL_95, spread.freedom) * sqrt(spread.variance) / cut->shown;
    double leakage = 0;
    for (size_t i = 0; i < count; i++) {
        const size_t band = at->scan->features.rows[at->measured[i] / FCP_TEAM].band;
        leakage += fcp_leakage(&at->scan->store->layout->bands[band]) / (double)count;
    }
    const double freed = fmax(event->ratio - leakage, event->ratio / 3) / (1 - leakage);
    event->ratio_interval = (fcp_range){fmin(event->ratio, freed) * exp(-reach),
                                        fmax(event->ratio, freed) * exp(reach)};
    return FCOVCP_OK;
}

static fcovcp_status keep_course(const work *at, fcovcp_events *events, fcovcp_event *event) {
    FCP_SCRATCH(scratch);
    const size_t epoch = at->cuts->items[at->index].epoch;
    fcp_course course;
    FCP_TRY(fcp_course_make(&at->contrast, fcp_state_first(at->cuts, at->index), epoch, epoch,
                            fcp_state_end(at->cuts, at->index + 1), &scratch, &course));
    const size_t points = fcp_min(course.count, MOST_COURSE_POINTS);
    event->course = fcp_arena_zeros(&events->details, points, 2);
    if (!event->course) {
        return FCOVCP_ERROR_MEMORY;
    }
    event->course_count = points;
    for (size_t p = 0; p < points; p++) {
        const size_t first = p * course.count / points;
        const size_t end = (p + 1) * course.count / points;
        event->course[2 * p] =
            start_of(at->scan, course.epochs[(first + end) / 2]) + events->epoch_length / 2;
        for (size_t i = first; i < end; i++) {
            event->course[2 * p + 1] += course.values[i] / (double)(end - first);
        }
    }
    return FCOVCP_OK;
}

/* Two drifts in a row are fitted apart, and may overlap. Each then gives up half of that. */
static fcp_cut without_overlap(const fcp_cuts *cuts, size_t index) {
    const fcp_cut *own = &cuts->items[index];
    fcp_cut cut = *own;
    if (cut.is_gradual && index > 0 && own[-1].is_gradual && own[-1].to > cut.from) {
        cut.from = fcp_min((own[-1].to + cut.from) / 2, cut.epoch);
    }
    if (cut.is_gradual && index + 1 < cuts->count && own[1].is_gradual && own[1].from < cut.to) {
        cut.to = fcp_max((cut.to + own[1].from) / 2, cut.epoch + 1);
    }
    return cut;
}

static fcovcp_status describe(const work *at, fcovcp_events *events) {
    const fcp_cut trimmed = without_overlap(at->cuts, at->index);
    const fcp_cut *cut = &trimmed;
    fcovcp_event *event =
        fcp_events_add(events, cut->is_gradual ? FCOVCP_EVENT_GRADUAL : FCOVCP_EVENT_STEP,
                       start_of(at->scan, cut->epoch));
    if (!event) {
        return FCOVCP_ERROR_MEMORY;
    }
    set_times(at->scan, cut, event);
    const fcp_evidence evidence = fcp_evidence_of(&at->contrast, cut->shown, at->z);
    event->p_value = p_value_of(&at->contrast, &evidence);
    size_t count = 0;
    FCP_TRY(fcp_event_describe(&evidence, events, event, at->measured, &count));
    if (count > 0) {
        FCP_TRY(bound_ratio(at, count, event));
    }
    return keep_course(at, events, event);
}

fcovcp_status fcp_describe_cuts(fcp_scan *scan, const fcp_division *division,
                                fcovcp_events *events) {
    FCP_SCRATCH(scratch);
    work at = {.scan = scan, .cuts = &division->cuts};
    at.z = fcp_arena_take(&scratch, scan->features.row_count, FCP_TEAM * sizeof(float));
    at.measured =
        fcp_arena_take(&scratch, events->channel_count * events->band_count, sizeof(size_t));
    FCP_TRY(fcp_contrast_make(scan, &division->survey, &scratch, &at.contrast));
    const fcp_progress step = fcp_scan_next_step(scan);
    for (; at.index < at.cuts->count; at.index++) {
        FCP_TRY(fcp_progress_report(&step, (double)at.index / (double)at.cuts->count));
        const fcp_state_means *before = &division->states.items[at.index];
        fcp_contrast_set(&at.contrast, before, before + 1);
        FCP_TRY(describe(&at, events));
    }
    return FCOVCP_OK;
}
