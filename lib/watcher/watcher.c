/* The handle, and the steps that each epoch goes through. */
#include "core/error.h"
#include "stream/cursor.h"
#include "watcher/judge.h"
#include "watcher/mishaps.h"

#include <fcovcp/watcher.h>

/* An update that fails goes on from the same step the next time. */
typedef enum {
    STEP_READ,
    STEP_TAKE,
    STEP_LEADS_OFF,
    STEP_LEADS_ON,
    STEP_BURST,
    STEP_JUDGE,
    STEP_SCORE,
    STEP_COUNT
} step;

struct fcovcp_watcher {
    fcp_arena arena;
    fcp_cursor cursor;
    fcp_history history;
    fcp_judge judge;
    fcp_mishaps mishaps;
    step next;
    int is_updating;

    fcovcp_events *events;
    double *levels;
    size_t level_count;
    size_t level_capacity;
    fcovcp_event_fn on_event;
    void *context;
};

static fcovcp_status equip(fcovcp_watcher *watcher, const fcovcp_options *options,
                           const fcovcp_stream *stream) {
    FCP_TRY(fcp_cursor_init(&watcher->cursor, stream, &watcher->arena));
    FCP_TRY(fcp_history_init(&watcher->history, stream, &watcher->arena));
    FCP_TRY(fcp_judge_init(&watcher->judge, &watcher->history, &options->scan, &watcher->arena));
    FCP_TRY(fcp_mishaps_init(&watcher->mishaps, &watcher->history, &watcher->arena));
    return fcp_events_create(&watcher->history.layout, &watcher->events);
}

fcovcp_status fcovcp_watcher_create(const fcovcp_options *options, const fcovcp_stream *stream,
                                    fcovcp_watcher **watcher) {
    FCP_REQUIRE_POINTER(stream);
    FCP_REQUIRE_POINTER(watcher);
    fcovcp_watcher *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    const fcovcp_status status = equip(made, fcp_options_or_default(options), stream);
    if (status != FCOVCP_OK) {
        fcovcp_watcher_destroy(made);
        return status;
    }
    *watcher = made;
    return FCOVCP_OK;
}

void fcovcp_watcher_destroy(fcovcp_watcher *watcher) {
    if (watcher) {
        fcovcp_events_destroy(watcher->events);
        fcp_judge_release(&watcher->judge);
        fcp_store_release(&watcher->history.store);
        fcp_arena_release(&watcher->arena);
        free(watcher->levels);
        free(watcher);
    }
}

fcovcp_status fcovcp_watcher_set_event_callback(fcovcp_watcher *watcher, fcovcp_event_fn on_event,
                                                void *context) {
    FCP_REQUIRE_POINTER(watcher);
    watcher->on_event = on_event;
    watcher->context = context;
    return FCOVCP_OK;
}

static fcovcp_status take(fcovcp_watcher *watcher) {
    fcp_history *history = &watcher->history;
    if (history->store.epochs == FCP_HISTORY) {
        fcp_history_slide(history);
        fcp_judge_slide(&watcher->judge);
    }
    FCP_TRY(fcp_history_take(history, watcher->cursor.row));
    fcp_mishaps_follow(&watcher->mishaps, history);
    fcovcp_events *events = watcher->events;
    const double time = history->times[history->store.epochs - 1];
    events->span =
        (fcp_range){events->epochs++ == 0 ? time : events->span.from, time + events->epoch_length};
    return FCOVCP_OK;
}

static fcovcp_status keep_level(fcovcp_watcher *watcher) {
    double *levels = fcp_grow(watcher->levels, &watcher->level_capacity, watcher->level_count + 1,
                              2 * sizeof *levels);
    if (!levels) {
        return FCOVCP_ERROR_MEMORY;
    }
    watcher->levels = levels;
    levels[2 * watcher->level_count] = watcher->events->span.to;
    levels[2 * watcher->level_count++ + 1] = watcher->judge.level;
    return FCOVCP_OK;
}

static fcovcp_status do_step(fcovcp_watcher *watcher) {
    fcp_mishaps *mishaps = &watcher->mishaps;
    switch (watcher->next) {
    case STEP_TAKE:
        return take(watcher);
    case STEP_LEADS_OFF:
        return fcp_report_leads(mishaps, &watcher->history, FCOVCP_EVENT_LEAD_OFF, watcher->events);
    case STEP_LEADS_ON:
        return fcp_report_leads(mishaps, &watcher->history, FCOVCP_EVENT_LEAD_ON, watcher->events);
    case STEP_BURST:
        return fcp_report_burst(mishaps, &watcher->history, watcher->events);
    case STEP_JUDGE:
        return fcp_judge_epoch(&watcher->judge, watcher->events);
    case STEP_SCORE:
        return keep_level(watcher);
    default:
        return FCOVCP_OK;
    }
}

/* A step adds at most one event. */
static fcovcp_status advance(fcovcp_watcher *watcher) {
    fcovcp_events *events = watcher->events;
    fcp_event_list *list = watcher->next == STEP_BURST ? &events->bursts : &events->changes;
    const size_t count = list->count;
    const fcovcp_status status = do_step(watcher);
    if (status != FCOVCP_OK) {
        list->count = count;
        events->details.failed = 0;
        return status;
    }
    watcher->next = (step)((watcher->next + 1) % STEP_COUNT);
    if (list->count > count) {
        list->items[count].alarm_time = events->span.to;
        if (watcher->on_event) {
            watcher->on_event(watcher->context, &list->items[count], events);
        }
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_watcher_update(fcovcp_watcher *watcher) {
    FCP_REQUIRE_POINTER(watcher);
    if (watcher->is_updating) {
        return FCP_FAIL(FCOVCP_ERROR_STATE, "a watcher cannot be updated from its own callback");
    }
    if (watcher->next == STEP_READ) {
        fcp_events_clear(watcher->events);
        watcher->level_count = 0;
    }
    fcp_cursor_catch_up(&watcher->cursor);
    fcovcp_status status = FCOVCP_OK;
    watcher->is_updating = 1;
    while (status == FCOVCP_OK &&
           (watcher->next != STEP_READ || fcp_cursor_next(&watcher->cursor))) {
        status = advance(watcher);
    }
    watcher->is_updating = 0;
    return status;
}

const fcovcp_events *fcovcp_watcher_events(const fcovcp_watcher *watcher) {
    return watcher ? watcher->events : NULL;
}

double fcovcp_watcher_level(const fcovcp_watcher *watcher) {
    return watcher ? watcher->judge.level : 0;
}

const double *fcovcp_watcher_levels(const fcovcp_watcher *watcher, size_t *count) {
    return fcp_give_array(watcher ? watcher->levels : NULL, watcher ? watcher->level_count : 0,
                          count);
}

int fcovcp_watcher_is_watching(const fcovcp_watcher *watcher) {
    return watcher && watcher->judge.is_watching;
}

size_t fcovcp_watcher_missed_count(const fcovcp_watcher *watcher) {
    return watcher ? watcher->cursor.missed : 0;
}
