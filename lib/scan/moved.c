#include "scan/moved.h"

#include "core/error.h"

#include <math.h>
#include <string.h>

/* Once power is known to have changed, a cell is listed on this much evidence: its own z, that of
 * its tilt, or a lower z of its own where the mean of the channels went the same way. */
static const double OWN_Z = 3;
static const double TILT_Z = 4;
static const double SUPPORTED_Z = 1.5;

/* One channel in one band. The store's last channel is the mean of the others. */
typedef struct {
    size_t feature;
    double step;
    double z;
    double tilt_z;
} cell;

typedef struct {
    const fcp_evidence *evidence;
    size_t channels;
    size_t bands;
    cell *cells;
    unsigned char *moved;
} table;

double fcp_leakage(const fcp_scan_band *band) {
    return 0.5 / (double)band->bins;
}

static double step_of(const fcp_evidence *evidence, size_t feature) {
    return (evidence->after[feature] - evidence->before[feature]) / evidence->shown;
}

static int tells(const fcp_evidence *evidence, size_t feature) {
    const fcp_feature_kind kind = evidence->features->rows[feature / FCP_TEAM].kind;
    return fabsf(evidence->z[feature]) >= evidence->needed[kind] &&
           fcp_feature_size(evidence->features, evidence->before, evidence->after, feature) >=
               evidence->least * evidence->shown;
}

/* Fills the cells, and returns whether any feature of power tells of a change. */
static int read_power(const table *at) {
    const fcp_evidence *evidence = at->evidence;
    int any = 0;
    for (size_t f = 0; f < evidence->features->row_count * FCP_TEAM; f++) {
        const fcp_row *row = &evidence->features->rows[f / FCP_TEAM];
        if (fcp_what_of(row->kind) != FCOVCP_WHAT_POWER) {
            break;
        }
        if (evidence->z[f] != 0) {
            cell *own =
                &at->cells[fcp_channel_of(evidence->features->rows, f) * at->bands + row->band];
            if (fcp_is_tilt(row->kind)) {
                own->tilt_z = evidence->z[f];
            } else {
                *own = (cell){f, step_of(evidence, f), evidence->z[f], 0};
            }
            any = any || tells(evidence, f);
        }
    }
    return any;
}

static int is_clear(const cell *own) {
    return fabs(own->z) >= OWN_Z || copysign(1, own->z) * own->tilt_z >= TILT_Z;
}

static int is_supported(const table *at, size_t index) {
    const cell *own = &at->cells[index];
    const cell *mean = &at->cells[at->channels * at->bands + index % at->bands];
    return is_clear(own) || (is_clear(mean) && copysign(1, mean->z) * own->z >= SUPPORTED_Z &&
                             fabs(own->step) >= fabs(mean->step) / 2);
}

/* Whether a stronger change in a band that touches this one would move it as much. */
static int is_leakage(const table *at, size_t index) {
    const fcp_scan_layout *layout = at->evidence->layout;
    const fcp_scan_band *band = &layout->bands[index % at->bands];
    const cell *own = &at->cells[index];
    for (size_t b = 0; b < at->bands; b++) {
        const cell *other = own - index % at->bands + b;
        const fcp_scan_band *beside = &layout->bands[b];
        const double overlap = fmin(band->high, beside->high) - fmax(band->low, beside->low);
        const double share =
            (overlap * layout->epoch_length + 1) / (double)band->bins + fcp_leakage(band) / 2;
        if (share > 0 && own->step * other->step > 0 && fabs(own->step) < 0.7 * fabs(other->step)) {
            const double leaked = log1p(fmin(share, 1) * expm1(other->step));
            if (fabs(own->step) <= fabs(leaked) + 2 * fabs(own->step / own->z)) {
                return 1;
            }
        }
    }
    return 0;
}

static void mark_power(const table *at) {
    const size_t cells = at->channels * at->bands;
    double top = 0;
    size_t clearest = 0;
    for (size_t i = 0; i < cells; i++) {
        top = is_supported(at, i) ? fmax(top, fabs(at->cells[i].step)) : top;
        clearest = fabs(at->cells[i].z) > fabs(at->cells[clearest].z) ? i : clearest;
    }
    const double least = fmax(0.7 * at->evidence->least, fmin(top / 3, M_LN2));
    int any = 0;
    for (size_t i = 0; i < cells; i++) {
        if (is_supported(at, i) && fabs(at->cells[i].step) >= least && !is_leakage(at, i)) {
            at->moved[i] = FCOVCP_WHAT_POWER;
            any = 1;
        }
    }
    at->moved[clearest] |= any ? 0 : FCOVCP_WHAT_POWER;
}

/* Power that moves in part of a band moves the shares too, so on such a channel only phase counts
 * as shape. */
static int counts_as_shape(const table *at, const fcp_row *row, size_t channel) {
    unsigned moved = 0;
    for (size_t b = 0; b < at->bands && row->kind != FCP_FEATURE_PHASE; b++) {
        moved |= at->moved[channel * at->bands + b];
    }
    return !(moved & FCOVCP_WHAT_POWER);
}

static fcp_coupling coupling_of(const fcp_evidence *evidence, size_t feature) {
    const fcp_row *row = &evidence->features->rows[feature / FCP_TEAM];
    const size_t real = feature - row->part * FCP_TEAM;
    return (fcp_coupling){
        row->index, fcp_channel_of(evidence->features->rows, feature), row->band,
        fmin(hypotf(evidence->before[real], evidence->before[real + FCP_TEAM]) / 2, 1),
        fmin(hypotf(evidence->after[real], evidence->after[real + FCP_TEAM]) / 2, 1)};
}

static void mark_others(const table *at, fcovcp_event *event) {
    const fcp_evidence *evidence = at->evidence;
    float clearest = 0;
    for (size_t f = 0; f < evidence->features->row_count * FCP_TEAM; f++) {
        const fcp_row *row = &evidence->features->rows[f / FCP_TEAM];
        const size_t channel = fcp_channel_of(evidence->features->rows, f);
        if (fcp_what_of(row->kind) == FCOVCP_WHAT_POWER || !tells(evidence, f)) {
            continue;
        }
        if (row->kind == FCP_FEATURE_COUPLING) {
            at->moved[channel * at->bands + row->band] |= FCOVCP_WHAT_COUPLING;
            at->moved[row->index * at->bands + row->band] |= FCOVCP_WHAT_COUPLING;
            if (fabsf(evidence->z[f]) > clearest) {
                clearest = fabsf(evidence->z[f]);
                event->coupling = coupling_of(evidence, f);
            }
        } else if (counts_as_shape(at, row, channel)) {
            at->moved[channel * at->bands + row->band] |= FCOVCP_WHAT_SHAPE;
        }
    }
}

static size_t measure_ratio(const table *at, fcovcp_event *event, size_t *measured) {
    const size_t cells = at->channels * at->bands;
    const int of_power = (event->what & FCOVCP_WHAT_POWER) != 0;
    double balance = 0;
    for (size_t i = 0; i < cells; i++) {
        const double step = at->cells[i].step;
        event->ratios[i] = exp(step);
        balance += at->moved[i] & FCOVCP_WHAT_POWER ? step : 0;
    }
    size_t count = 0;
    double sum = 0;
    for (size_t i = 0; i < cells; i++) {
        const cell *own = &at->cells[i];
        if (of_power ? at->moved[i] & FCOVCP_WHAT_POWER && own->step * balance >= 0
                     : at->moved[i] && own->z != 0) {
            measured[count++] = own->feature;
            sum += own->step;
        }
    }
    event->ratio = exp(sum / (double)fcp_max(count, 1));
    event->ratio_interval = (fcp_range){event->ratio, event->ratio};
    return count;
}

fcovcp_status fcp_event_describe(const fcp_evidence *evidence, fcovcp_events *events,
                                 fcovcp_event *event, size_t *measured, size_t *count) {
    table at = {evidence, events->channel_count, events->band_count, NULL, NULL};
    const size_t cells = at.channels * at.bands;
    event->ratios = fcp_arena_doubles(&events->details, cells, 1);
    event->moved = at.moved = fcp_arena_take(&events->details, cells, 1);
    at.cells = at.moved ? fcp_calloc(cells + at.bands, sizeof(cell)) : NULL;
    if (!at.cells) {
        return FCOVCP_ERROR_MEMORY;
    }
    memset(at.moved, 0, cells);
    if (read_power(&at)) {
        mark_power(&at);
    }
    mark_others(&at, event);
    const fcovcp_status status = fcp_event_list_moved(events, event, at.moved);
    *count = measure_ratio(&at, event, measured);
    free(at.cells);
    return status;
}
