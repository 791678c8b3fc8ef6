/* Rows that come a second time, as when a packet is sent again or two pieces of a log overlap. */
#ifndef FCP_IO_FORMATS_TEXT_REPLAY_H
#define FCP_IO_FORMATS_TEXT_REPLAY_H

#include <stddef.h>
#include <stdint.h>

enum {
    FCP_REPLAY_ROWS = 2048
};

/* It starts as {0}. */
typedef struct {
    /* The hash of new row n is at n % FCP_REPLAY_ROWS. */
    uint64_t hashes[FCP_REPLAY_ROWS];
    size_t count;
    double latest_time;
    /* The rows that the present replay has still to repeat. */
    size_t behind;
    /* How often the time has stepped back to a row that was seen, and to one that was not. */
    size_t replays;
    size_t slips;
} fcp_replay;

/* Takes the next row, whose `hash` covers its time and samples. Says whether it is a replay: the
 * time has stepped back to one of the latest rows, and those after that follow in order. */
int fcp_replay_see(fcp_replay *replay, double time, uint64_t hash);

#endif
