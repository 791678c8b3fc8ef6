/* The second mode of fcovcp monitor. */
#ifndef CLI_CONTINUOUS_H
#define CLI_CONTINUOUS_H

#include "cli.h"

/* Watches the input until it ends, and prints each alarm in `format`. */
fcovcp_status cli_monitor_continuously(const cli_arguments *arguments, fcovcp_format format);

#endif
