#include "io/formats/shared/stamps.h"

#include "core/order.h"
#include "io/formats/shared/limits.h"

#include <math.h>

enum {
    /* Stamps are taken this many at a time, and the first lot shows what kind they are. */
    LOT = FCP_PORTION(1 << 14)
};

/* Among stamps that jitter: the least jump that can be a gap, the time in which it may be made
 * good, and the error of one stamp. All are in seconds. */
static const double LEAST_GAP = 0.1;
static const double TIME_TO_CATCH_UP = 2;
static const double JITTER = 0.02;
/* A stated rate may be off by this share. Quartz clocks are ten times better. */
static const double RATE_TOLERANCE = 1e-3;

typedef struct {
    uint64_t frame;
    /* The stamps of that frame and of the one before it. */
    double after;
    double before;
    /* The stamps went back here, so the length of the gap is not known. */
    int is_reversal;
} jump;

typedef struct {
    double period;
    int jitters;
    int ignores_gaps;
    /* The error of one stamp if they do not jitter. */
    double rounding;
    uint64_t frames;
    double first;
    double last;
    /* What is added to the stamps since they last went back. */
    double shift;
    uint64_t first_reversal;
    jump *jumps;
    size_t jump_count;
    size_t jump_capacity;
} follower;

static int is_stamp(double stamp) {
    return fabs(stamp) < FCP_MAX_SECONDS;
}

/* The mean steps over `lag` frames. */
static size_t list_steps(const double *stamps, size_t count, size_t lag, double *steps) {
    size_t listed = 0;
    for (size_t i = lag; i < count; i++) {
        if (is_stamp(stamps[i]) && is_stamp(stamps[i - lag])) {
            steps[listed++] = (stamps[i] - stamps[i - lag]) / (double)lag;
        }
    }
    return listed;
}

static void study(follower *clock, double stated_rate, const double *stamps, size_t count,
                  double *steps) {
    size_t listed = list_steps(stamps, count, 1, steps);
    if (listed > 0) {
        clock->period = fcp_quantile(steps, listed, 0.5);
        /* Gaps lengthen steps, so only the short ones tell of jitter. */
        clock->rounding = clock->period - fcp_quantile(steps, listed, 0.01);
        clock->jitters = !(clock->rounding < 0.05 * clock->period) ||
                         fcp_quantile(steps, listed, 0.9) > 1.05 * clock->period;
    }
    if (clock->jitters) {
        listed = list_steps(stamps, count, fcp_max(count / 16, 1), steps);
        clock->period = listed > 0 ? fcp_quantile(steps, listed, 0.5) : 0;
    }
    if (stated_rate > 0 && (clock->jitters ? fabs(clock->period * stated_rate - 1) < 0.5
                                           : listed == 0 || !(clock->period > 0))) {
        clock->period = 1 / stated_rate;
    }
}

static fcovcp_status add_jump(follower *clock, double stamp, int is_reversal) {
    if (clock->jump_count == FCP_MAX_GAPS) {
        return clock->ignores_gaps ? FCOVCP_OK : fcp_too_many_gaps();
    }
    jump *jumps =
        fcp_grow(clock->jumps, &clock->jump_capacity, clock->jump_count + 1, sizeof *jumps);
    if (!jumps) {
        return FCOVCP_ERROR_MEMORY;
    }
    clock->jumps = jumps;
    jumps[clock->jump_count++] = (jump){clock->frames, stamp, clock->last, is_reversal};
    return FCOVCP_OK;
}

static void drop_jumps_made_good(follower *clock, double stamp, double tolerance) {
    while (clock->jump_count > 0) {
        const jump *latest = &clock->jumps[clock->jump_count - 1];
        double due = (double)(clock->frames - latest->frame + 1) * clock->period;
        /* Frames that were held up come all at once, however long the wait was. */
        int is_recent = stamp - latest->after < TIME_TO_CATCH_UP;
        if (!is_recent || latest->is_reversal || stamp - latest->before - due > tolerance) {
            return;
        }
        clock->jump_count--;
    }
}

static double tolerance_of(const follower *clock) {
    return clock->jitters ? fmax(LEAST_GAP, clock->period) : clock->period / 2;
}

/* Jitter may show only after some of it has been taken for gaps. */
static void drop_small_jumps(follower *clock) {
    size_t kept = 0;
    for (size_t i = 0; i < clock->jump_count; i++) {
        jump at = clock->jumps[i];
        if (at.is_reversal || at.after - at.before - clock->period > tolerance_of(clock)) {
            clock->jumps[kept++] = at;
        }
    }
    clock->jump_count = kept;
}

static fcovcp_status take_stamp(follower *clock, double stamp) {
    stamp = is_stamp(stamp) ? stamp + clock->shift : clock->last + clock->period;
    double excess = stamp - clock->last - clock->period;
    if (clock->frames == 0) {
        clock->first = stamp;
    } else if (excess < -fmax(TIME_TO_CATCH_UP, 2 * clock->period)) {
        clock->shift -= excess;
        stamp -= excess;
        clock->first_reversal = clock->first_reversal ? clock->first_reversal : clock->frames;
        FCP_TRY(add_jump(clock, stamp, 1));
    } else {
        clock->jitters |= excess < -clock->period / 2;
        double tolerance = tolerance_of(clock);
        if (clock->jitters && excess < 0) {
            drop_jumps_made_good(clock, stamp, tolerance);
        } else if (excess > tolerance) {
            FCP_TRY(add_jump(clock, stamp, 0));
        }
    }
    clock->last = stamp;
    clock->frames++;
    return FCOVCP_OK;
}

static fcovcp_status follow(follower *clock, double stated_rate, fcp_stamp_supply *supply,
                            void *context) {
    FCP_SCRATCH(scratch);
    double *stamps = fcp_arena_doubles(&scratch, 2, LOT);
    if (!stamps) {
        return FCOVCP_ERROR_MEMORY;
    }
    size_t count = 0;
    FCP_TRY(supply(context, stamps, LOT, &count));
    study(clock, stated_rate, stamps, count, stamps + LOT);
    if (!(clock->period > 0)) {
        clock->period = stated_rate > 0 ? 1 / stated_rate : 0;
    }
    while (count > 0) {
        for (size_t i = 0; i < count; i++) {
            /* Frames before the first stamp are dated back from it. */
            size_t ahead = 0;
            while (clock->frames == 0 && ahead + 1 < count && !is_stamp(stamps[ahead])) {
                ahead++;
            }
            FCP_TRY(take_stamp(clock, stamps[i + ahead] - (double)ahead * clock->period));
        }
        FCP_TRY(supply(context, stamps, LOT, &count));
    }
    drop_small_jumps(clock);
    return FCOVCP_OK;
}

static fcovcp_status settle_rate(fcp_file_source *source, const follower *clock,
                                 double stated_rate) {
    double span = clock->last - clock->first;
    for (size_t i = 0; i < clock->jump_count; i++) {
        span -= clock->jumps[i].after - clock->jumps[i].before;
    }
    double stretches = (double)clock->jump_count + 1;
    double rate = ((double)clock->frames - stretches) / span;
    double error = clock->jitters ? JITTER : clock->rounding;
    double doubt = rate * (2 * error * stretches / span + 1e-9);
    int is_measured = span > 0 && rate > 0;
    if (stated_rate > 0 && (!is_measured || source->settings->ignore_times ||
                            fabs(rate - stated_rate) <= doubt + RATE_TOLERANCE * rate)) {
        return fcp_track_set_rate(source->state, stated_rate, "rate");
    }
    if (!is_measured && source->settings->rate > 0) {
        return fcp_track_set_rate(source->state, source->settings->rate, "rate");
    }
    if (!is_measured) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                        "its time stamps do not rise, so they give no rate; set `rate`");
    }
    rate = fabs(rate - round(rate)) <= doubt && rate > 0.5 ? round(rate) : rate;
    FCP_TRY(fcp_track_set_rate(source->state, rate, "list of time stamps"));
    if (stated_rate == 0 || source->settings->rate > 0) {
        return FCOVCP_OK;
    }
    return fcp_source_note(source,
                           "it states %g Hz, but its time stamps give %g Hz, which is used; "
                           "`ignore_times` keeps the stated rate",
                           stated_rate, rate);
}

static fcovcp_status lay_stretches(fcp_file_source *source, const follower *clock) {
    fcp_track *track = source->state;
    double start = clock->first;
    for (size_t i = 0; i <= clock->jump_count; i++) {
        jump end = i < clock->jump_count ? clock->jumps[i]
                                         : (jump){.frame = clock->frames, .before = clock->last};
        fcp_stretch *stretch = &track->stretches[track->stretch_count - 1];
        double frames = (double)(end.frame - stretch->first);
        int has_pace = frames > 1 && end.before > start;
        stretch->stamp = start;
        stretch->pace = has_pace ? (end.before - start) / (frames - 1) : 1 / track->rate;
        if (end.frame >= track->frames) {
            break;
        }
        /* Counted time drifts from the clock. A gap makes that good, if it is long enough. */
        double length = end.is_reversal ? 0 : end.after - end.before - 1 / track->rate;
        double by_clock = end.after - clock->first - (stretch->time + frames / track->rate);
        FCP_TRY(fcp_track_add_gap(source, end.frame,
                                  fabs(by_clock - length) < length / 10 ? by_clock : length));
        start = end.after;
    }
    return clock->first_reversal == 0
               ? FCOVCP_OK
               : fcp_source_note(source,
                                 "its time stamps go back at sample %zu; the samples are taken in "
                                 "order, and later markers may be misplaced",
                                 (size_t)clock->first_reversal);
}

static fcovcp_status describe(fcp_file_source *source, const follower *clock, double stated_rate,
                              fcp_fetch *fetch) {
    if (clock->frames == 0) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it holds no samples");
    }
    FCP_TRY(settle_rate(source, clock, stated_rate));
    FCP_TRY(fcp_track_begin(source, clock->frames, fetch));
    return lay_stretches(source, clock);
}

fcovcp_status fcp_stamps_follow(fcp_file_source *source, double stated_rate,
                                fcp_stamp_supply *supply, void *context, fcp_fetch *fetch) {
    follower clock = {.ignores_gaps = source->settings->ignore_times};
    fcovcp_status status = follow(&clock, stated_rate, supply, context);
    if (status == FCOVCP_OK) {
        status = describe(source, &clock, stated_rate, fetch);
    }
    free(clock.jumps);
    return status;
}
