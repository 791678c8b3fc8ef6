/* The notes and annotations of a recording. They outlast a rewind, which must not repeat them. */
#ifndef FCP_IO_SOURCE_JOURNAL_H
#define FCP_IO_SOURCE_JOURNAL_H

#include "core/error.h"
#include "io/source/bounds.h"
#include "io/text/span.h"

typedef struct {
    double onset;
    double duration;
    char *text;
} fcp_annotation;

/* A stretch of the current file that is no data, in its own time. It may be empty, at a join. */
typedef struct {
    double from;
    double to;
} fcp_skip;

typedef struct {
    char *notes[FCP_MAX_NOTES + 1];
    size_t note_count;
    /* Where the first sample that is not finite stands, or "". */
    char first_missing[FCP_MESSAGE_SIZE];

    fcp_annotation *annotations;
    size_t annotation_count;
    size_t annotation_capacity;
    /* How many have come by since the last rewind. */
    size_t annotations_met;
    /* A time t in the current file is offset + t * scale in the recording. */
    double time_offset;
    double time_scale;

    /* The first `skips_passed` lie behind the reading, and the others are in order of time. */
    fcp_skip *skips;
    size_t skip_count;
    size_t skip_capacity;
    size_t skips_passed;
} fcp_journal;

fcovcp_status fcp_journal_note(fcp_journal *journal, const char *text);
fcovcp_status fcp_journal_annotate(fcp_journal *journal, double onset, double duration,
                                   fcp_span text);
fcovcp_status fcp_journal_skip(fcp_journal *journal, fcp_skip skip);
void fcp_journal_release(fcp_journal *journal);

#endif
