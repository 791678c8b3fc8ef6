#include "io/formats/text/replay.h"

static int was_seen(const fcp_replay *replay, size_t behind, uint64_t hash) {
    return replay->hashes[(replay->count - behind) % FCP_REPLAY_ROWS] == hash;
}

int fcp_replay_see(fcp_replay *replay, double time, uint64_t hash) {
    if (replay->behind > 0 && was_seen(replay, replay->behind, hash)) {
        replay->behind--;
        return 1;
    }
    replay->behind = 0;
    if (replay->count > 0 && time < replay->latest_time) {
        for (size_t behind = 1; behind <= replay->count && behind <= FCP_REPLAY_ROWS; behind++) {
            if (was_seen(replay, behind, hash)) {
                replay->behind = behind - 1;
                replay->replays++;
                return 1;
            }
        }
        replay->slips++;
    }
    replay->latest_time = time;
    replay->hashes[replay->count++ % FCP_REPLAY_ROWS] = hash;
    return 0;
}
