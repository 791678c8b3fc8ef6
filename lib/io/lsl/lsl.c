#include "io/lsl/lsl.h"

#include "core/memory.h"
#include "io/lsl/inlet.h"
#include "io/lsl/stamps.h"
#include "os/clock.h"

#include <math.h>

/* In seconds: how long one pull waits, and the silence after which the sender is sought anew. */
static const double PULL_SECONDS = 0.1;
static const double SILENT_SECONDS = 3;

/* The stated rate is checked against the stamps of the first so many seconds without a gap. */
static const double RATE_SECONDS = 30;
static const double RATE_TOLERANCE = 0.01;

typedef struct {
    /* After the connection has broken it is kept, to be compared with the next. */
    fcp_inlet *inlet;
    int is_broken;
    /* The reader's own callback, and not that of one call, which any wait would end. */
    fcp_interrupt interrupt;
    /* By this computer's clock. */
    double last_arrival;
    int has_noted_silence;
    /* 1 if the next sample is the first of a new connection, and 2 if of another computer. */
    int reconnected;

    /* The frames that have been pulled, of which those before `next` have been handed out. */
    size_t room;
    size_t count;
    size_t next;
    double *frames;
    double *raw_stamps;

    fcp_stamps stamps;
    /* Frame `next` has been through the stamps already, and comes after a gap. */
    int after_gap;
    uint64_t samples;
    /* The stretch since the last gap. */
    double stretch_time;
    double stretch_stamp;
    uint64_t stretch_samples;
    int has_checked_rate;
} live_stream;

static fcovcp_status ask_to_go_on(const live_stream *live) {
    return live->interrupt.ask && live->interrupt.ask(live->interrupt.context, 0) != 0
               ? FCP_FAIL(FCOVCP_ERROR_CANCELLED, "the wait for the sender was cancelled")
               : FCOVCP_OK;
}

static fcovcp_status add_channels(fcp_file_source *source, const fcp_inlet_facts *facts) {
    const double rate = source->settings->rate > 0 ? source->settings->rate : facts->rate;
    FCP_REQUIRE(rate > 0, "its sender states no fixed rate; if the samples have one, give `rate`");
    for (size_t c = 0; c < facts->channel_count; c++) {
        const fcp_inlet_channel *channel = &facts->channels[c];
        const int aside = fcp_label_is_marker(fcp_span_of(channel->label)) ||
                          fcp_label_is_marker(fcp_span_of(channel->type));
        FCP_TRY(
            fcp_source_add_channel(source, fcp_span_of(channel->label), fcp_span_of(channel->unit),
                                   (fcp_file_channel){.rate = rate, .place = c, .aside = aside}));
    }
    return FCOVCP_OK;
}

static fcovcp_status open_stream(fcp_file_source *source) {
    live_stream *live = source->state;
    source->is_pipe = 1;
    live->interrupt = source->settings->interrupt;
    const double deadline = fcp_clock_seconds() + source->settings->first_wait;
    FCP_TRY(fcp_inlet_find(source->given_path, NULL, &live->inlet));
    while (!live->inlet) {
        if (fcp_clock_seconds() >= deadline) {
            return FCOVCP_ERROR_FILE;
        }
        FCP_TRY(ask_to_go_on(live));
        FCP_TRY(fcp_inlet_find(source->given_path, NULL, &live->inlet));
    }
    const fcp_inlet_facts *facts = fcp_inlet_describe(live->inlet);
    FCP_TRY(add_channels(source, facts));
    live->stamps = fcp_stamps_begin(source->channels[0].rate);
    live->last_arrival = fcp_clock_seconds();
    live->room = fcp_max(FCP_BLOCK_SAMPLES / facts->channel_count, 1);
    live->frames = fcp_malloc(live->room * facts->channel_count, sizeof *live->frames);
    live->raw_stamps = fcp_malloc(live->room, sizeof *live->raw_stamps);
    return live->frames && live->raw_stamps ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

static double next_time(const live_stream *live) {
    return live->stretch_time + (double)live->stretch_samples * live->stamps.period;
}

static fcovcp_status check_same(const fcp_inlet_facts *old, const fcp_inlet_facts *now) {
    int same = now->channel_count == old->channel_count && now->rate == old->rate;
    for (size_t c = 0; same && c < old->channel_count; c++) {
        same = strcmp(now->channels[c].label, old->channels[c].label) == 0 &&
               strcmp(now->channels[c].unit, old->channels[c].unit) == 0;
    }
    return same ? FCOVCP_OK
                : FCP_FAIL(FCOVCP_ERROR_FORMAT,
                           "its sender came back with other channels, units or rate: %zu channels "
                           "at %g Hz, after %zu at %g Hz",
                           now->channel_count, now->rate, old->channel_count, old->rate);
}

/* A pulled cable breaks no connection, so a new run of the sender is sought during silence too. */
static fcovcp_status seek_sender(fcp_file_source *source, live_stream *live) {
    const fcp_inlet_facts *old = fcp_inlet_describe(live->inlet);
    fcp_inlet *found = NULL;
    FCP_TRY(fcp_inlet_find(source->given_path, live->is_broken ? NULL : old->run, &found));
    if (!found) {
        return FCOVCP_OK;
    }
    const fcp_inlet_facts *now = fcp_inlet_describe(found);
    const fcovcp_status status = check_same(old, now);
    if (status != FCOVCP_OK) {
        fcp_inlet_close(found);
        return status;
    }
    live->reconnected = live->reconnected == 2 || strcmp(now->host, old->host) != 0 ? 2 : 1;
    live->is_broken = 0;
    fcp_inlet_close(live->inlet);
    live->inlet = found;
    return FCOVCP_OK;
}

/* Leaves no frames if the sender has been away for longer than the settings allow. */
static fcovcp_status wait_for_frames(fcp_file_source *source, live_stream *live) {
    live->next = 0;
    live->count = 0;
    for (;;) {
        live->is_broken =
            live->is_broken || !fcp_inlet_pull(live->inlet, PULL_SECONDS, live->room, live->frames,
                                               live->raw_stamps, &live->count);
        if (live->count > 0) {
            return FCOVCP_OK;
        }
        const double silence = fcp_clock_seconds() - live->last_arrival;
        const int is_away = live->is_broken || silence > SILENT_SECONDS;
        if (is_away && !live->has_noted_silence) {
            live->has_noted_silence = 1;
            FCP_TRY(fcp_source_note(source,
                                    "its sender has stopped at %g s; nothing is watched "
                                    "until it comes back",
                                    next_time(live)));
        }
        if (silence > source->settings->wait) {
            return fcp_source_note(source, "nothing has come for %g s, so the input ends",
                                   source->settings->wait);
        }
        FCP_TRY(ask_to_go_on(live));
        FCP_TRY(is_away ? seek_sender(source, live) : FCOVCP_OK);
    }
}

/* The length of the gap before frame `index`, or 0. Where the stamps cannot tell, this computer's
 * clock does. */
static double gap_before(const fcp_file_source *source, live_stream *live, size_t index) {
    const int trusts_stamps = !source->settings->ignore_times && live->reconnected < 2;
    const double step = fcp_stamps_step(&live->stamps, live->raw_stamps[index]);
    const int is_gap = live->reconnected || (trusts_stamps && step != 0);
    const int is_measured = trusts_stamps && step > 0;
    const double silence =
        step < 0 || !trusts_stamps ? fcp_clock_seconds() - live->last_arrival : 0;
    live->reconnected = 0;
    if (!is_gap || live->samples == 0) {
        return 0;
    }
    return is_measured ? step : fmax(silence, live->stamps.period);
}

static fcovcp_status check_rate(fcp_file_source *source, live_stream *live, double stamp) {
    if (live->stretch_samples == 0) {
        live->stretch_stamp = stamp;
    }
    const double nominal = (double)live->stretch_samples * live->stamps.period;
    if (live->has_checked_rate || nominal < RATE_SECONDS || source->settings->ignore_times) {
        return FCOVCP_OK;
    }
    live->has_checked_rate = 1;
    const double ratio = nominal / (stamp - live->stretch_stamp);
    return fabs(ratio - 1) > RATE_TOLERANCE && isfinite(ratio)
               ? fcp_source_note(source,
                                 "it is taken to have %g Hz, but its time stamps show %g Hz; if "
                                 "they are right, give `rate`",
                                 1 / live->stamps.period, ratio / live->stamps.period)
               : FCOVCP_OK;
}

/* To the millisecond, which is more digits than a message gives a real number. */
static fcovcp_status note_origin(const fcp_file_source *source, double stamp) {
    if (source->settings->ignore_times || !(stamp >= 0 && stamp < UINT32_MAX)) {
        return FCOVCP_OK;
    }
    char thousandths[8] = "";
    fcp_append(thousandths, sizeof thousandths, "%d", 1000 + (int)(fmod(stamp, 1) * 1000));
    return fcp_source_note(source, "times count from its stamp %zu.%s s", (size_t)stamp,
                           thousandths + 1);
}

/* Passes over the frames up to the next gap, and notes that. Sets `gap` to its length, or to 0. */
static fcovcp_status pass_frames(fcp_file_source *source, live_stream *live, double *gap) {
    for (*gap = 0; live->next < live->count; live->next++) {
        *gap = live->after_gap ? 0 : gap_before(source, live, live->next);
        if (*gap > 0) {
            return FCOVCP_OK;
        }
        live->after_gap = 0;
        FCP_TRY(live->samples == 0 ? note_origin(source, live->raw_stamps[live->next]) : FCOVCP_OK);
        FCP_TRY(check_rate(source, live, live->raw_stamps[live->next]));
        live->samples++;
        live->stretch_samples++;
    }
    return FCOVCP_OK;
}

static fcovcp_status begin_stretch(fcp_file_source *source, live_stream *live, double gap) {
    live->stretch_time = next_time(live) + gap;
    live->stretch_samples = 0;
    live->after_gap = 1;
    return live->has_noted_silence
               ? FCOVCP_OK
               : fcp_source_note_gap(source, "sample", (size_t)live->samples, gap);
}

static fcovcp_status copy_frames(const fcp_file_source *source, const live_stream *live,
                                 size_t first, fcp_block *block) {
    const size_t count = live->next - first;
    const size_t channels = source->channel_count;
    FCP_TRY(fcp_block_shape(block, count));
    for (size_t i = 0; i < block->count; i++) {
        const double *from =
            live->frames + first * channels + source->channels[block->wanted[i]].place;
        for (size_t j = 0; j < count; j++) {
            block->values[block->starts[i] + j] = from[j * channels];
        }
    }
    block->duration = (double)count * live->stamps.period;
    return FCOVCP_OK;
}

static fcovcp_status read_stream(fcp_file_source *source, fcp_block *block) {
    live_stream *live = source->state;
    while (block->duration == 0) {
        FCP_TRY(live->next == live->count ? wait_for_frames(source, live) : FCOVCP_OK);
        if (live->count == 0) {
            return FCOVCP_OK;
        }
        const size_t first = live->next;
        double gap = 0;
        block->time = next_time(live);
        block->after_gap = live->after_gap;
        FCP_TRY(pass_frames(source, live, &gap));
        FCP_TRY(copy_frames(source, live, first, block));
        FCP_TRY(gap > 0 ? begin_stretch(source, live, gap) : FCOVCP_OK);
    }
    live->last_arrival = fcp_clock_seconds();
    if (live->has_noted_silence) {
        live->has_noted_silence = 0;
        return fcp_source_note(source, "its sender is back at %g s", block->time);
    }
    return FCOVCP_OK;
}

static void close_stream(void *state) {
    live_stream *live = state;
    fcp_inlet_close(live->inlet);
    free(live->frames);
    free(live->raw_stamps);
}

const fcp_format *fcp_lsl_format(void) {
    static const fcp_format FORMAT = {.open = open_stream,
                                      .read = read_stream,
                                      .close = close_stream,
                                      .state_size = sizeof(live_stream)};
    return &FORMAT;
}
