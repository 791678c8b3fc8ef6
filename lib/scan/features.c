#include "scan/features.h"

#include "core/error.h"

#include <math.h>

enum {
    /* A band with at most this many bins has every product watched. */
    MOST_PAIRED_BINS = 6,
    ENVELOPE_LAGS = 2,
    /* A team is coupled with itself and with this many teams before it: every pair up to 64
     * channels, and beyond that a number of pairs in proportion to the channels. */
    PARTNER_TEAMS = 3
};

/* It counts the rows and panels while its arrays are NULL, and writes them afterwards. */
typedef struct {
    const fcp_scan_layout *layout;
    fcp_feature_set set;
    size_t first_channel;
    size_t room;
} lister;

static void add(lister *list, fcp_row row) {
    if (row.lanes == 0) {
        return;
    }
    fcp_feature_set *set = &list->set;
    if (list->room == 0) {
        if (set->panels) {
            set->panels[set->panel_count] = (fcp_panel){set->row_count, 0};
        }
        set->panel_count++;
        list->room = FCP_PANEL_ROWS;
    }
    if (set->rows && set->panels) {
        row.first_channel = list->first_channel;
        set->rows[set->row_count] = row;
        set->panels[set->panel_count - 1].count++;
    }
    set->row_count++;
    list->room--;
}

static void begin_panel(lister *list, size_t first_channel) {
    list->first_channel = first_channel;
    list->room = 0;
}

/* The lanes whose channel has one of `count` bins of `band`, from its bin `first`. */
static unsigned lanes_with(const lister *list, size_t band, size_t first, size_t count) {
    const fcp_scan_layout *layout = list->layout;
    unsigned lanes = 0;
    for (size_t lane = 0; lane < fcp_min(FCP_TEAM, layout->channel_count - list->first_channel);
         lane++) {
        const unsigned char *has_bin = layout->channels[list->first_channel + lane].has_bin +
                                       layout->bands[band].first_bin + first;
        size_t j = 0;
        while (j < count && !has_bin[j]) {
            j++;
        }
        lanes |= (unsigned)(j < count) << lane;
    }
    return lanes;
}

static unsigned lanes_in(const lister *list, size_t band) {
    return lanes_with(list, band, 0, list->layout->bands[band].bins);
}

static void add_power(lister *list, int of_mean) {
    for (size_t band = 0; band < list->layout->band_count; band++) {
        fcp_row row = {.kind = of_mean ? FCP_FEATURE_MEAN_POWER : FCP_FEATURE_POWER,
                       .band = band,
                       .lanes = of_mean ? 1 : lanes_in(list, band)};
        add(list, row);
        if (list->layout->band_count > 1) {
            row.kind = of_mean ? FCP_FEATURE_MEAN_TILT : FCP_FEATURE_TILT;
            add(list, row);
        }
    }
}

static void add_shape(lister *list, size_t band) {
    const size_t bins = list->layout->bands[band].bins;
    for (size_t j = 0; j < bins; j++) {
        const unsigned lanes = lanes_with(list, band, j, 1);
        add(list, (fcp_row){FCP_FEATURE_SHARE, band, 0, j, 0, bins > 1 ? lanes : 0});
        add(list, (fcp_row){FCP_FEATURE_PHASE, band, 0, j, 0, lanes});
        add(list, (fcp_row){FCP_FEATURE_PHASE, band, 0, j, 1, lanes});
    }
    for (size_t k = 2; bins <= MOST_PAIRED_BINS && k < 2 * bins; k++) {
        for (size_t j = 0; j < k - k % 2; j++) {
            const unsigned lanes =
                lanes_with(list, band, j / 2, 1) & lanes_with(list, band, k / 2, 1);
            add(list, (fcp_row){FCP_FEATURE_PAIR, band, 0, j, k, lanes});
        }
    }
    for (size_t lag = 1; lag <= ENVELOPE_LAGS && lag + 1 < bins; lag++) {
        add(list, (fcp_row){FCP_FEATURE_ENVELOPE, band, 0, lag, 0, lanes_in(list, band)});
        add(list, (fcp_row){FCP_FEATURE_ENVELOPE, band, 0, lag, 1, lanes_in(list, band)});
    }
}

/* Each pair is listed once, with the lower channel as the other. */
static void add_coupling(lister *list, size_t band) {
    const size_t team = list->first_channel;
    const size_t end = fcp_min(team + FCP_TEAM, list->layout->channel_count);
    const unsigned present = lanes_in(list, band);
    begin_panel(list, team);
    for (size_t other = team - fcp_min(team, (size_t)PARTNER_TEAMS * FCP_TEAM); other < end;
         other++) {
        const size_t skipped = other < team ? 0 : other - team + 1;
        if (fcp_layout_bins_of(list->layout, other, band) > 0) {
            const unsigned lanes = present >> skipped << skipped;
            add(list, (fcp_row){FCP_FEATURE_COUPLING, band, 0, other, 0, lanes});
            add(list, (fcp_row){FCP_FEATURE_COUPLING, band, 0, other, 1, lanes});
        }
    }
}

static void list_watched(lister *list) {
    const fcp_scan_layout *layout = list->layout;
    for (size_t team = 0; team < layout->channel_count; team += FCP_TEAM) {
        begin_panel(list, team);
        add_power(list, 0);
    }
    if (layout->channel_count > 1) {
        begin_panel(list, layout->channel_count);
        add_power(list, 1);
    }
    for (size_t team = 0; team < layout->channel_count; team += FCP_TEAM) {
        begin_panel(list, team);
        for (size_t band = 0; band < layout->band_count; band++) {
            add_shape(list, band);
        }
        for (size_t band = 0; band < layout->band_count; band++) {
            add_coupling(list, band);
        }
    }
}

static void list_spectra(lister *list) {
    const fcp_scan_layout *layout = list->layout;
    for (size_t team = 0; team < layout->channel_count; team += FCP_TEAM) {
        begin_panel(list, team);
        for (size_t band = 0; band < layout->band_count; band++) {
            for (size_t j = 0; j < layout->bands[band].bins; j++) {
                add(list,
                    (fcp_row){FCP_FEATURE_SPECTRUM, band, 0, j, 0, lanes_with(list, band, j, 1)});
            }
        }
    }
}

static fcovcp_status make(const fcp_scan_layout *layout, void (*list_all)(lister *),
                          fcp_arena *arena, fcp_feature_set *set) {
    lister counted = {.layout = layout};
    list_all(&counted);
    lister list = {.layout = layout};
    list.set.rows = fcp_arena_take(arena, counted.set.row_count, sizeof(fcp_row));
    list.set.panels = fcp_arena_take(arena, counted.set.panel_count, sizeof(fcp_panel));
    if (!list.set.panels) {
        return FCOVCP_ERROR_MEMORY;
    }
    list_all(&list);
    *set = list.set;
    return FCOVCP_OK;
}

fcovcp_status fcp_features_watched(const fcp_scan_layout *layout, fcp_arena *arena,
                                   fcp_feature_set *set) {
    return make(layout, list_watched, arena, set);
}

fcp_feature_set fcp_features_of_power(const fcp_feature_set *watched) {
    fcp_feature_set power = {watched->rows, 0, watched->panels, 0};
    while (fcp_what_of(watched->rows[power.row_count].kind) == FCOVCP_WHAT_POWER) {
        power.row_count += watched->panels[power.panel_count++].count;
    }
    return power;
}

fcovcp_status fcp_features_spectra(const fcp_scan_layout *layout, fcp_arena *arena,
                                   fcp_feature_set *set) {
    return make(layout, list_spectra, arena, set);
}

float fcp_feature_size(const fcp_feature_set *set, const float *before, const float *after,
                       size_t feature) {
    const float own = fabsf(after[feature] - before[feature]);
    const fcp_row *row = &set->rows[feature / FCP_TEAM];
    if (!fcp_is_tilt(row->kind)) {
        return own;
    }
    float largest = 0;
    for (size_t r = 0; r < set->row_count && fcp_what_of(set->rows[r].kind) == FCOVCP_WHAT_POWER;
         r++) {
        const size_t f = r * FCP_TEAM + feature % FCP_TEAM;
        if (set->rows[r].first_channel == row->first_channel && !fcp_is_tilt(set->rows[r].kind)) {
            largest = fmaxf(largest, fabsf(after[f] - before[f]));
        }
    }
    return fminf(largest, 2 * own);
}
