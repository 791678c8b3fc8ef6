#include "live.h"

#include <math.h>
#include <stdlib.h>

static const double FIRST_WAIT = 10;

static void show_notes(cli_live *live) {
    while (live->notes_shown < fcovcp_reader_note_count(live->reader)) {
        cli_say("note", fcovcp_reader_note(live->reader, live->notes_shown++));
    }
}

/* While the sender is away no epoch ends, so this is where the user is told. */
static int while_waiting(void *live, double fraction) {
    (void)fraction;
    show_notes(live);
    return cli_interrupted();
}

static fcovcp_status open_lsl(const cli_arguments *arguments, cli_live *live) {
    if (arguments->file_count > 0) {
        return MISUSE("--lsl is in place of a file, but %s is given too", arguments->files[0]);
    }
    double wait = INFINITY;
    TRY(cli_real(arguments, "wait", &wait));
    fcovcp_reader_options *how = NULL;
    fcovcp_status status = cli_make_reader_options(arguments, &how);
    if (status == FCOVCP_OK) {
        status = fcovcp_reader_options_set_interrupt(how, while_waiting, live);
    }
    if (status == FCOVCP_OK) {
        status = fcovcp_reader_create_lsl(how, cli_text(arguments, "lsl"),
                                          cli_text(arguments, "wait") ? wait : FIRST_WAIT, wait,
                                          &live->reader);
    }
    fcovcp_reader_options_destroy(how);
    return status;
}

fcovcp_status cli_live_open(const cli_arguments *arguments, const fcovcp_options *options,
                            size_t capacity, cli_live *live) {
    cli_end_progress();
    TRY(cli_need(arguments, "wait", "lsl"));
    TRY(cli_text(arguments, "lsl") ? open_lsl(arguments, live)
                                   : cli_open_input(arguments, &live->reader));
    show_notes(live);
    live->mentioned = calloc(fcovcp_reader_channel_count(live->reader), 1);
    if (!live->mentioned) {
        return NO_MEMORY();
    }
    return fcovcp_feed_create(options, live->reader, capacity, &live->feed);
}

fcovcp_status cli_live_next(cli_live *live) {
    if (cli_interrupted()) {
        return FCOVCP_ERROR_CANCELLED;
    }
    TRY(fcovcp_feed_next(live->feed));
    show_notes(live);
    return FCOVCP_OK;
}

void cli_live_mention_skips(cli_live *live) {
    const fcovcp_stream *stream = fcovcp_feed_stream(live->feed);
    for (size_t c = 0; c < fcovcp_reader_channel_count(live->reader); c++) {
        if (!live->mentioned[c] && fcovcp_stream_skipped_count(stream, c) > 0) {
            live->mentioned[c] = 1;
            (void)fprintf(stderr,
                          "warning: channel %s is constant or not finite in epoch %zu; such epochs "
                          "are skipped\n",
                          fcovcp_reader_label(live->reader, c),
                          fcovcp_stream_epoch_count(stream) - 1);
        }
    }
}

void cli_live_close(cli_live *live) {
    free(live->mentioned);
    fcovcp_feed_destroy(live->feed);
    fcovcp_reader_destroy(live->reader);
}
