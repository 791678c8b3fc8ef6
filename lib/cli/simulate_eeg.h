/* The second model of fcovcp simulate. */
#ifndef CLI_SIMULATE_EEG_H
#define CLI_SIMULATE_EEG_H

#include "cli.h"

/* Writes the realistic recording of --eeg to `path`, and its true changes to standard output unless
 * `is_quiet`. */
fcovcp_status cli_simulate_eeg(const cli_arguments *arguments, uint64_t seed, const char *path,
                               int is_quiet);

#endif
