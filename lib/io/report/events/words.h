/* Events in words that can be read aloud, the same in every format. */
#ifndef FCP_IO_REPORT_EVENTS_WORDS_H
#define FCP_IO_REPORT_EVENTS_WORDS_H

#include "io/report/events/timeline.h"
#include "io/settings/number.h"

/* It may hold a user's labels, and so any bytes. */
typedef struct {
    char text[512];
} fcp_sentence;

#define FCP_SAY(sentence, ...) fcp_append((sentence)->text, sizeof(sentence)->text, __VA_ARGS__)

/* What goes before item `index` of `count` in "A, B and C". */
const char *fcp_list_joint(size_t index, size_t count);

/* "s", or nothing for a `count` of 1. */
const char *fcp_plural(size_t count);

/* A time as "5:54", or as "7:05:54" once the recording has passed an hour. Epochs of less than a
 * second add decimals, and curves are counted. */
fcp_phrase fcp_clock_text(const fcp_timeline *timeline, double time);

/* A length, such as "2 s", "8 min 20 s" or "7 h 55 min". */
fcp_phrase fcp_length_text(const fcp_timeline *timeline, double seconds);

/* A ratio to two figures, or as a whole number from 100 on, or in millions. */
fcp_phrase fcp_factor_text(double ratio);

/* Such as "step" or "lead_off". */
const char *fcp_kind_word(const fcovcp_event *event);

/* Writes up to three of "power", "shape" and "coupling", and returns how many. */
size_t fcp_what_words(const fcovcp_event *event, const char *words[3]);

/* Such as "power × 11 in theta to gamma, on 21 of 21 channels". */
fcp_sentence fcp_event_sentence(const fcp_timeline *timeline, const fcovcp_event *event);

/* Such as "2 events in 8 min 20 s of 21 channels", with no full stop. */
fcp_sentence fcp_timeline_headline(const fcp_timeline *timeline);

#endif
