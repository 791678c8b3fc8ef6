/* The input of `fcovcp monitor`, an epoch at a time, for whichever monitor reads it. */
#ifndef CLI_LIVE_H
#define CLI_LIVE_H

#include "cli.h"

/* It starts as {0}. */
typedef struct {
    fcovcp_reader *reader;
    fcovcp_feed *feed;
    size_t notes_shown;
    /* For each channel, whether its skipped epochs have been mentioned. */
    char *mentioned;
} cli_live;

/* Opens the input, with a stream that holds `capacity` epochs. Close it after a failure too. */
fcovcp_status cli_live_open(const cli_arguments *arguments, const fcovcp_options *options,
                            size_t capacity, cli_live *live);

/* fcovcp_feed_next(), which also prints the reader's new notes and obeys Ctrl-C. */
fcovcp_status cli_live_next(cli_live *live);

/* Warns, once for each channel, that its latest epoch was skipped. */
void cli_live_mention_skips(cli_live *live);

void cli_live_close(cli_live *live);

#endif
