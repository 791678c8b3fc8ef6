/* The rate and the gaps of a track whose frames have time stamps.
 *
 * Stamps may be exact, rounded, or times of arrival, which jitter and come in bursts. A frame's
 * delay is its stamp less the time that the frames before it take. A gap is a jump in the delay
 * that lasts; frames that were only held up soon make it good. */
#ifndef FCP_IO_FORMATS_SHARED_STAMPS_H
#define FCP_IO_FORMATS_SHARED_STAMPS_H

#include "io/formats/shared/track.h"

/* Gives up to `room` further stamps, in seconds. A `count` of 0 is the end. */
typedef fcovcp_status fcp_stamp_supply(void *context, double *stamps, size_t room, size_t *count);

/* Begins the source's track, whose channels are known, with a frame for each stamp, and adds its
 * gaps. The `stated_rate` stands unless it is 0 or the stamps contradict it. */
fcovcp_status fcp_stamps_follow(fcp_file_source *source, double stated_rate,
                                fcp_stamp_supply *supply, void *context, fcp_fetch *fetch);

#endif
