/* Whether the newest epochs differ from those before them, by the contrasts of a scan and by its
 * survey of the noise, which is renewed as the history moves on. */
#ifndef FCP_WATCHER_JUDGE_H
#define FCP_WATCHER_JUDGE_H

#include "options/options.h"
#include "scan/events.h"
#include "scan/states.h"
#include "watcher/history.h"

enum {
    FCP_JUDGED_WIDTHS = 4,
    FCP_MOST_PAST_CUTS = FCP_HISTORY / FCP_CHUNK + 1
};

/* It must not move. Epochs are those of the history. */
typedef struct {
    fcp_history *history;
    fcp_scan scan;
    fcp_feature_set all;
    fcp_feature_set power;
    fcp_survey survey;
    fcp_contrast contrast;
    fcp_states states;
    float *z;
    size_t *measured;

    /* The changes that the history still holds, and the first epoch that may serve as before. */
    fcp_cut past[FCP_MOST_PAST_CUTS];
    size_t past_count;
    size_t settled;
    /* The epochs in the history when it was last surveyed, or 0. */
    size_t surveyed;
    /* The last strength of each width, in power and in all features. */
    double strengths[FCP_JUDGED_WIDTHS][2];
    double level;
    int is_watching;
    /* Whether no epoch since the last alarm has been judged calm. */
    int is_unsettled;
    /* The width with that level; and a change that has been placed but not reported, if its epoch
     * is not 0. */
    size_t width;
    fcp_cut raising;
} fcp_judge;

fcovcp_status fcp_judge_init(fcp_judge *judge, fcp_history *history,
                             const fcp_scan_options *options, fcp_arena *arena);
void fcp_judge_release(fcp_judge *judge);

/* Follows fcp_history_slide(). */
void fcp_judge_slide(fcp_judge *judge);

/* Scores the newest epoch, and adds an event if it raises the alarm. After a failure the caller
 * removes any event that was added, and may call again. */
fcovcp_status fcp_judge_epoch(fcp_judge *judge, fcovcp_events *events);

#endif
