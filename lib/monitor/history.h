/* The latest epochs that a monitor has read, as the stream's rows. */
#ifndef FCP_MONITOR_HISTORY_H
#define FCP_MONITOR_HISTORY_H

#include "stream/row.h"

typedef struct {
    const fcovcp_stream *stream;
    /* Rows are numbered from the start of the first training. The last `depth` of them are kept. */
    size_t count;
    size_t depth;
    double *rows;
} fcp_history;

static inline double *fcp_history_row(const fcp_history *history, size_t index) {
    return history->rows + index % history->depth * fcp_row_length(history->stream);
}

/* Whether `channel` has data in row `index`. */
static inline int fcp_history_has(const fcp_history *history, size_t index, size_t channel) {
    return fcp_row_state(history->stream, fcp_history_row(history, index), channel) ==
           FCP_EPOCH_VARIES;
}

#endif
