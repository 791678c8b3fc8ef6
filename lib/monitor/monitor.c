/* The monitor's handle. */
#include "monitor/monitor.h"

/* How far back the start of a change is sought, in lengths of the training. */
enum {
    LOOK_BACK = 4
};

static fcovcp_status check_options(const fcovcp_options *options) {
    const struct {
        int asked;
        const char *what;
    } refused[] = {
        {options->joint, "test channels jointly"},
        {options->test.target != FCOVCP_TARGET_COVARIANCE,
         "test a target other than the covariance"},
        {options->test.statistic != FCOVCP_STATISTIC_MAX, "use the integral statistic"},
        {options->test.weight != 0, "weight its statistic"},
        {options->null.method != FCOVCP_METHOD_SIMULATION, "use the bootstrap or permutations"},
        {options->prepare.outliers == FCOVCP_OUTLIERS_DROP,
         "drop outliers, since it would drop the change too: cap them"},
        {options->prepare.tolerance != 0, "shorten a band to a tolerance"},
        {options->prepare.remove_mean_change, "remove changes in the mean"},
    };
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++) {
        FCP_REQUIRE(!refused[i].asked, "a monitor cannot %s", refused[i].what);
    }
    return FCOVCP_OK;
}

static fcovcp_status make_room(fcovcp_monitor *monitor) {
    const fcovcp_stream *stream = monitor->history.stream;
    const size_t count = stream->channels * stream->band_count;
    const size_t depth = monitor->history.depth;
    fcp_arena *arena = &monitor->arena;
    monitor->history.rows = fcp_arena_doubles(arena, depth, fcp_row_length(stream));
    FCP_TRY(fcp_cursor_init(&monitor->cursor, stream, arena));
    monitor->due = fcp_arena_take(arena, count, sizeof *monitor->due);
    monitor->alarms = fcp_arena_take(arena, count, sizeof *monitor->alarms);
    monitor->room.scores = fcp_arena_doubles(arena, 1, depth);
    monitor->room.work = fcp_arena_doubles(arena, 1, depth);
    monitor->room.rows = fcp_arena_take(arena, depth, sizeof *monitor->room.rows);
    monitor->watches = fcp_arena_take(arena, count, sizeof *monitor->watches);
    if (!monitor->watches) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        const size_t channel = i / stream->band_count;
        monitor->watches[i] = (fcovcp_watch){.channel = channel,
                                             .label = stream->labels[channel],
                                             .band = &stream->bands[i % stream->band_count]};
    }
    monitor->watch_count = count;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_monitor_create(const fcovcp_options *options, const fcovcp_stream *stream,
                                    size_t training, size_t horizon, fcovcp_monitor **monitor) {
    FCP_REQUIRE_POINTER(stream);
    FCP_REQUIRE_POINTER(monitor);
    FCP_TRY(check_options(fcp_options_or_default(options)));
    FCP_REQUIRE(training >= FCOVCP_MIN_TRAINING, "training needs at least %d epochs, not %zu",
                FCOVCP_MIN_TRAINING, training);
    FCP_REQUIRE(horizon > 0, "the horizon must be at least 1 epoch");
    if (training > INT32_MAX) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "%zu training epochs are too many", training);
    }
    fcovcp_monitor *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    made->training = training;
    made->horizon = horizon;
    made->overlap = fcp_min(training / 2, horizon);
    made->history.stream = stream;
    made->history.depth =
        fcp_max(training + made->overlap, fcp_min(horizon, fcp_times(LOOK_BACK, training)));
    fcovcp_status status = fcovcp_options_copy(options, &made->options);
    if (status == FCOVCP_OK) {
        status = make_room(made);
    }
    if (status != FCOVCP_OK) {
        fcovcp_monitor_destroy(made);
        return status;
    }
    *monitor = made;
    return fcovcp_monitor_retrain(made, 0);
}

void fcovcp_monitor_destroy(fcovcp_monitor *monitor) {
    if (!monitor) {
        return;
    }
    for (size_t i = 0; i < monitor->watch_count; i++) {
        fcp_watch_reset(&monitor->watches[i]);
    }
    fcovcp_options_destroy(monitor->options);
    fcp_arena_release(&monitor->arena);
    free(monitor);
}

fcovcp_status fcovcp_monitor_set_renewal(fcovcp_monitor *monitor, int enabled) {
    FCP_REQUIRE_POINTER(monitor);
    monitor->renews = enabled != 0;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_monitor_set_alarm_callback(fcovcp_monitor *monitor, fcovcp_alarm_fn on_alarm,
                                                void *context) {
    FCP_REQUIRE_POINTER(monitor);
    monitor->on_alarm = on_alarm;
    monitor->context = context;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_monitor_retrain(fcovcp_monitor *monitor, size_t epoch) {
    FCP_REQUIRE_POINTER(monitor);
    FCP_TRY(fcp_monitor_check_idle(monitor));
    for (size_t i = 0; i < monitor->watch_count; i++) {
        fcp_watch_reset(&monitor->watches[i]);
    }
    monitor->phase = FCOVCP_PHASE_TRAINING;
    fcp_cursor_seek(&monitor->cursor, epoch);
    monitor->history.count = 0;
    monitor->checked = 0;
    monitor->due_count = 0;
    monitor->alarm_count = 0;
    return FCOVCP_OK;
}

const fcovcp_watch *fcovcp_monitor_take_alarm(fcovcp_monitor *monitor) {
    if (!monitor || monitor->alarm_count == 0) {
        return NULL;
    }
    fcovcp_watch *watch = &monitor->watches[monitor->alarms[monitor->first_alarm]];
    monitor->first_alarm = (monitor->first_alarm + 1) % monitor->watch_count;
    monitor->alarm_count--;
    watch->is_queued = 0;
    return watch;
}

size_t fcovcp_monitor_horizon_count(const fcovcp_monitor *monitor) {
    return monitor ? monitor->horizons : 0;
}

fcovcp_phase fcovcp_monitor_phase(const fcovcp_monitor *monitor) {
    return monitor ? monitor->phase : FCOVCP_PHASE_FINISHED;
}

size_t fcovcp_monitor_next_epoch(const fcovcp_monitor *monitor) {
    return monitor ? monitor->cursor.next : 0;
}

size_t fcovcp_monitor_missed_count(const fcovcp_monitor *monitor) {
    return monitor ? monitor->cursor.missed : 0;
}

size_t fcovcp_monitor_watch_count(const fcovcp_monitor *monitor) {
    return monitor ? monitor->watch_count : 0;
}

const fcovcp_watch *fcovcp_monitor_watch_at(const fcovcp_monitor *monitor, size_t index) {
    return monitor && index < monitor->watch_count ? &monitor->watches[index] : NULL;
}
