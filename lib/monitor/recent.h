/* The test of the latest epochs alone, whose delay does not grow with the time watched.
 *
 * An epoch's outer product is its power |xi|^2 times its shape u u', with u = xi / |xi|. The power
 * is a number, and goes to a streak as it is. For the shape that number is how far the epoch
 * departs from the mean shape in the direction in which the epochs just before it did. */
#ifndef FCP_MONITOR_RECENT_H
#define FCP_MONITOR_RECENT_H

#include "core/memory.h"
#include "monitor/streak.h"

typedef struct {
    size_t size;
    size_t dimension;
    fcp_streak power;
    fcp_streak shape;
    /* The mean shape, and the fading sum of departures from it. */
    double *mean;
    double *direction;
} fcp_recent;

/* A prepared epoch, and the factor by which a cap has shrunk it. */
typedef struct {
    const double *row;
    double shrinkage;
} fcp_prepared_epoch;

/* For rows of `size` coefficients; see fcp_streak_init(). */
fcovcp_status fcp_recent_init(fcp_recent *recent, size_t size, size_t horizon, double alpha,
                              fcp_arena *arena);

/* Takes the next epoch, of the training or after it. `work` holds one outer product. */
void fcp_recent_step(fcp_recent *recent, fcp_prepared_epoch epoch, double *work);

/* Past 1 it calls for an alarm. */
double fcp_recent_level(const fcp_recent *recent);

/* How many epochs back a change that raised that level can have begun. */
size_t fcp_recent_reach(const fcp_recent *recent);

/* How far an `epoch` that was taken `age` steps ago goes the way of that change; 0 on average
 * before it. */
double fcp_recent_evidence(const fcp_recent *recent, fcp_prepared_epoch epoch, size_t age,
                           double *work);

#endif
