/* From the log power of each channel and band to its level, which artefacts cannot move.
 *
 * The running median over twice the shortest state follows every state and nothing briefer. Epochs
 * far above it are a burst, and the rest are clipped about it. Clipping about one median for the
 * whole recording would flatten the changes too. */
#ifndef FCP_SCAN_LEVELS_H
#define FCP_SCAN_LEVELS_H

#include "scan/pass.h"

/* How far above its level the log power of a band must be for one epoch to be a burst. `deviation`
 * is that of an ordinary epoch. */
float fcp_spike_threshold(float deviation);

/* Levels are clipped this many deviations from the median. */
#define FCP_CLIP 2.0F

int16_t fcp_level_of(float log_power);

/* Writes the levels of every epoch, and marks the bursts among the usable ones. Where a channel is
 * not usable its level is the median, so that the mean of the channels does not jump. */
fcovcp_status fcp_levels_find(fcp_scan *scan);

/* Sets the level and state of the mean of the channels. It is usable where at least `quorum` are.
 * `members` (bands x channels) is 1 for those that are averaged, and 0 for the rest. */
void fcp_levels_average(const fcp_store *store, const unsigned char *members, size_t quorum,
                        size_t epoch);

/* Makes every burst usable again. */
void fcp_levels_forget_bursts(const fcp_store *store);

#endif
