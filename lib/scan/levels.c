#include "scan/levels.h"

#include "core/error.h"
#include "core/order.h"
#include "scan/equalise.h"

#include <string.h>

enum {
    SWELL = 5,
    /* The deviation is taken from at most so many differences. */
    MOST_DIFFERENCES = 2048
};

float fcp_spike_threshold(float deviation) {
    return fmaxf(logf(8), 4 * deviation);
}

/* And how far, on average over a few epochs. */
static float swell_threshold(float deviation) {
    return fmaxf(logf(4), 2.5F * deviation);
}

int16_t fcp_level_of(float log_power) {
    const float level = log_power * (float)FCP_LEVEL_UNIT;
    return (int16_t)(level > INT16_MAX ? INT16_MAX : (level < -INT16_MAX ? -INT16_MAX : level));
}

/* One channel's usable epochs, side by side. */
typedef struct {
    size_t count;
    size_t *epochs;
    /* Each has a row for each band. */
    float *power;
    float *median;
    float *deviations;
    /* 2 where a burst is certain, and 1 where it may extend. */
    unsigned char *loud;
    float *sorted;
    double *differences;
} room;

typedef struct {
    const fcp_scan *scan;
    room *rooms;
} job;

static size_t rank_in(const float *sorted, size_t count, float value) {
    unsigned below = 0;
    for (size_t i = 0; i < count; i++) {
        below += sorted[i] < value;
    }
    return below;
}

/* At the ends the window stops, and keeps its width. */
static void find_medians(const room *own, size_t reach) {
    const size_t width = fcp_min(2 * reach + 1, own->count);
    float *sorted = own->sorted;
    for (size_t i = 0; i < width; i++) {
        const size_t place = rank_in(sorted, i, own->power[i]);
        memmove(sorted + place + 1, sorted + place, (i - place) * sizeof *sorted);
        sorted[place] = own->power[i];
    }
    for (size_t i = 0; i < own->count; i++) {
        if (i > reach && i + reach < own->count) {
            const float comes = own->power[i + reach];
            const size_t from = rank_in(sorted, width, own->power[i - reach - 1]);
            size_t to = rank_in(sorted, width, comes);
            if (to > from) {
                to--;
                memmove(sorted + from, sorted + from + 1, (to - from) * sizeof *sorted);
            } else {
                memmove(sorted + to + 1, sorted + to, (from - to) * sizeof *sorted);
            }
            sorted[to] = comes;
        }
        own->median[i] = sorted[width / 2];
    }
}

/* The median of |x - y| is 0.954 deviations for independent normal x and y. */
static float find_deviation(const room *own) {
    const size_t stride = own->count / MOST_DIFFERENCES + 1;
    size_t count = 0;
    for (size_t i = 1; i < own->count; i += stride) {
        own->differences[count++] = fabsf(own->power[i] - own->power[i - 1]);
    }
    return count > 0 ? (float)(fcp_select(own->differences, count, count / 2) / 0.954) : 0;
}

/* Next to a step the median lags, so an epoch is measured against the highest median near it. */
static float excess_at(const room *own, size_t i, size_t reach) {
    const float before = own->median[i - fcp_min(i, reach)];
    const float after = own->median[fcp_min(i + reach, own->count - 1)];
    const float side = before > after ? before : after;
    return own->power[i] - (side > own->median[i] ? side : own->median[i]);
}

static void mark_loud(const room *own, size_t reach, float deviation) {
    const float spike = fcp_spike_threshold(deviation);
    const float swell = swell_threshold(deviation);
    float recent[SWELL] = {0};
    float sum = 0;
    for (size_t i = 0; i < own->count; i++) {
        const float excess = excess_at(own, i, reach);
        const float capped = excess < spike ? excess : spike;
        sum += capped - recent[i % SWELL];
        recent[i % SWELL] = capped;
        own->loud[i] |= (unsigned char)((excess > spike) << 1 | (excess > 0.6F * spike));
        for (size_t j = i + 1 - fcp_min(i + 1, SWELL); sum > (float)SWELL * swell && j <= i; j++) {
            own->loud[j] |= recent[j % SWELL] > swell / 2 ? 2 : 0;
        }
    }
}

static void write_levels(const fcp_store *store, const room *own, size_t channel, size_t band) {
    const float *power = own->power + band * store->epochs;
    const float *median = own->median + band * store->epochs;
    const float reach = FCP_CLIP * own->deviations[band];
    size_t i = 0;
    for (size_t epoch = 0; epoch < store->epochs; epoch++) {
        i += i + 1 < own->count && own->epochs[i + 1] == epoch;
        const int is_usable = fcp_store_states(store, epoch)[channel] == FCP_STATE_USABLE;
        float excess = is_usable ? power[i] - median[i] : 0;
        excess = excess > reach ? reach : (excess < -reach ? -reach : excess);
        fcp_store_levels(store, band, epoch)[channel] = fcp_level_of(median[i] + excess);
    }
}

/* A burst takes in the doubtful epochs on both sides of it. */
static void mark_bursts(const fcp_store *store, const room *own, size_t channel) {
    for (size_t first = 0; first < own->count; first++) {
        size_t end = first;
        unsigned any = 0;
        while (end < own->count && own->loud[end]) {
            any |= own->loud[end++];
        }
        for (; first < end; first++) {
            if (any & 2) {
                fcp_store_states(store, own->epochs[first])[channel] = FCP_STATE_BURST;
            }
        }
    }
}

static void level_channel(const fcp_scan *scan, room *own, size_t channel) {
    const fcp_store *store = scan->store;
    own->count = 0;
    for (size_t epoch = 0; epoch < store->epochs; epoch++) {
        own->epochs[own->count] = epoch;
        own->count += fcp_store_states(store, epoch)[channel] == FCP_STATE_USABLE;
    }
    if (own->count == 0) {
        return;
    }
    memset(own->loud, 0, own->count);
    for (size_t band = 0; band < store->layout->band_count; band++) {
        room one = *own;
        one.power += band * store->epochs;
        one.median += band * store->epochs;
        const int exists = fcp_layout_bins_of(store->layout, channel, band) > 0;
        for (size_t i = 0; i < own->count; i++) {
            one.power[i] = exists ? fcp_log_power(store, channel, band, own->epochs[i]) : 0;
        }
        find_medians(&one, scan->shortest - 1);
        own->deviations[band] = find_deviation(&one);
        mark_loud(&one, scan->shortest / 3, own->deviations[band]);
    }
    mark_bursts(store, own, channel);
    for (size_t band = 0; band < store->layout->band_count; band++) {
        write_levels(store, own, channel, band);
    }
}

/* Neighbouring channels share cache lines, so one thread takes a whole team. */
static fcovcp_status level_team(void *context, size_t index, size_t worker,
                                const fcp_progress *progress) {
    const job *shared = context;
    const size_t channels = shared->scan->store->layout->channel_count;
    room own = shared->rooms[worker];
    for (size_t lane = 0; lane < fcp_min(FCP_TEAM, channels - index * FCP_TEAM); lane++) {
        FCP_TRY(fcp_progress_report(progress, (double)lane / (double)FCP_TEAM));
        level_channel(shared->scan, &own, index * FCP_TEAM + lane);
    }
    return FCOVCP_OK;
}

void fcp_levels_average(const fcp_store *store, const unsigned char *members, size_t quorum,
                        size_t epoch) {
    const size_t channels = store->layout->channel_count;
    int16_t *states = fcp_store_states(store, epoch);
    size_t usable = 0;
    for (size_t c = 0; c < channels; c++) {
        usable += states[c] == FCP_STATE_USABLE;
    }
    states[channels] = usable >= quorum ? FCP_STATE_USABLE : FCP_STATE_MISSING;
    for (size_t band = 0; band < store->layout->band_count; band++) {
        int16_t *levels = fcp_store_levels(store, band, epoch);
        int64_t sum = 0;
        int64_t count = 0;
        for (size_t c = 0; c < channels; c++) {
            sum += members[band * channels + c] ? levels[c] : 0;
            count += members[band * channels + c];
        }
        levels[channels] = (int16_t)(count > 0 ? sum / count : 0);
    }
}

static fcovcp_status average_channels(const fcp_store *store, fcp_arena *arena) {
    const size_t channels = store->layout->channel_count;
    const size_t bands = store->layout->band_count;
    unsigned char *members = fcp_arena_take(arena, bands * channels, 1);
    if (!members) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t alive = 0;
    for (size_t c = 0; c < channels; c++) {
        const int is_alive = fcp_store_count(store, c, FCP_STATE_USABLE, 0, store->epochs) > 0;
        alive += (size_t)is_alive;
        for (size_t band = 0; band < bands; band++) {
            members[band * channels + c] =
                is_alive && fcp_layout_bins_of(store->layout, c, band) > 0;
        }
    }
    for (size_t epoch = 0; epoch < store->epochs; epoch++) {
        /* The mean of one channel would only repeat it. */
        fcp_levels_average(store, members, fcp_max(2, (alive + 1) / 2), epoch);
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_levels_find(fcp_scan *scan) {
    FCP_SCRATCH(scratch);
    const fcp_store *store = scan->store;
    const size_t bands = store->layout->band_count;
    const size_t teams = (store->layout->channel_count + FCP_TEAM - 1) / FCP_TEAM;
    const size_t workers = fcp_worker_count(scan->workers, teams);
    job shared = {scan, fcp_arena_take(&scratch, workers, sizeof(room))};
    for (size_t w = 0; w < workers && shared.rooms; w++) {
        room *own = &shared.rooms[w];
        own->epochs = fcp_arena_take(&scratch, store->epochs + 1, sizeof *own->epochs);
        own->power = fcp_arena_take(&scratch, store->epochs, bands * sizeof(float));
        own->median = fcp_arena_take(&scratch, store->epochs, bands * sizeof(float));
        own->deviations = fcp_arena_take(&scratch, bands, sizeof(float));
        own->loud = fcp_arena_take(&scratch, store->epochs, 1);
        own->sorted = fcp_arena_take(&scratch, 2 * scan->shortest, sizeof *own->sorted);
        own->differences = fcp_arena_doubles(&scratch, MOST_DIFFERENCES, 1);
    }
    if (!shared.rooms || scratch.failed) {
        return FCOVCP_ERROR_MEMORY;
    }
    const fcp_progress step = fcp_scan_next_step(scan);
    FCP_TRY(fcp_parallel_for(workers, teams, level_team, &shared, &step));
    return store->layout->channel_count > 1 ? average_channels(store, &scratch) : FCOVCP_OK;
}

void fcp_levels_forget_bursts(const fcp_store *store) {
    for (size_t epoch = 0; epoch < store->epochs; epoch++) {
        int16_t *states = fcp_store_states(store, epoch);
        for (size_t c = 0; c < store->layout->channel_count; c++) {
            states[c] = (int16_t)(states[c] == FCP_STATE_BURST ? FCP_STATE_USABLE : states[c]);
        }
    }
}
