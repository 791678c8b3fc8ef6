/* Checks of the settings that several handles share, so that each has one range and one message. */
#ifndef FCP_CORE_CHECK_H
#define FCP_CORE_CHECK_H

#include <fcovcp/common.h>

enum {
    FCP_DEFAULT_REPLICATES = 10000,
    FCP_MAX_REPLICATES = 100000000
};

fcovcp_status fcp_check_weight(double gamma);
fcovcp_status fcp_check_trim(double trim);
fcovcp_status fcp_check_replicates(size_t replicates);
fcovcp_status fcp_check_threads(size_t threads);

/* An enumeration whose values run from 0 to `last`. */
fcovcp_status fcp_check_choice(const char *name, int value, int last);

/* A number strictly between 0 and 1. */
fcovcp_status fcp_check_probability(const char *name, double value);

/* A value such as 0.07 * 100 or 1000^(1/3) lands just beside the whole number that it means. This
 * gives that number, and any other value as it is. */
double fcp_snap_to_whole(double value);

/* The k in 1..points-1 with trim <= k / points <= 1 - trim run from this to points less this. */
size_t fcp_first_untrimmed(size_t points, double trim);

#endif
