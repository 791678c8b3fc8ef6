/* What detect.c offers the table of its flags. */
#ifndef CLI_DETECT_H
#define CLI_DETECT_H

#include "cli.h"

fcovcp_status cli_run_detect(const cli_arguments *arguments);

#endif
