#include "live.h"

#include <stdlib.h>

static void show_notes(cli_live *live) {
    while (live->notes_shown < fcovcp_reader_note_count(live->reader)) {
        cli_say("note", fcovcp_reader_note(live->reader, live->notes_shown++));
    }
}

fcovcp_status cli_live_open(const cli_arguments *arguments, const fcovcp_options *options,
                            size_t capacity, cli_live *live) {
    cli_end_progress();
    TRY(cli_open_input(arguments, &live->reader));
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
