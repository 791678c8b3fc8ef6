/* Finding gaps in the raw time stamps of a live stream, as they arrive.
 *
 * Senders often stamp a sample when they get it, so stamps jitter and come in bunches. Smoothing
 * them would smooth a dropout away too. Instead each stamp is compared with the latest that the
 * ones before it have been. A stamp that is only late is followed by early ones, which lost samples
 * never are, so the early ones tell how much lateness to allow. */
#ifndef FCP_IO_LSL_STAMPS_H
#define FCP_IO_LSL_STAMPS_H

/* In seconds. */
typedef struct {
    double period;
    /* The latest that the next stamp is expected; NaN before the first. */
    double expected;
    /* The most by which stamps have lately come before that. */
    double jitter;
} fcp_stamps;

fcp_stamps fcp_stamps_begin(double rate);

/* Takes the next sample's stamp. Returns the length of the gap before it, a negative number if the
 * sender's clock was set back, or 0. */
double fcp_stamps_step(fcp_stamps *stamps, double stamp);

#endif
