/* Messages, Ctrl-C and the progress bar. */
#include "cli.h"
#include "os/process.h"

#include <errno.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

enum {
    BAR_WIDTH = 40,
    MESSAGE_SIZE = 2048
};

static int shown_percent = -1;
static int progress_ended;

void cli_set_message(const char *format, ...) {
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    (void)fcovcp_set_error(FCOVCP_OK, message);
}

fcovcp_status cli_blame(const char *name, fcovcp_status status) {
    return status == FCOVCP_OK ? status : FAIL(status, "--%s: %s", name, fcovcp_last_error());
}

void cli_say(const char *prefix, const char *message) {
    char text[MESSAGE_SIZE];
    (void)fcovcp_message_with_flags(message, sizeof text, text);
    (void)fprintf(stderr, "%s: %s\n", prefix, text);
}

int cli_interrupted(void) {
    return fcp_stop_signal();
}

int cli_progress(void *context, double fraction) {
    (void)context;
    int percent = (int)(100 * fraction);
    if (percent != shown_percent && !progress_ended && fcp_is_terminal(stderr)) {
        char bar[BAR_WIDTH + 1] = "";
        for (int i = 0; i < BAR_WIDTH; i++) {
            bar[i] = i * 100 < percent * BAR_WIDTH ? '#' : '.';
        }
        (void)fprintf(stderr, "\r[%s] %3d%%", bar, percent);
    }
    shown_percent = percent;
    return cli_interrupted();
}

void cli_end_progress(void) {
    if (shown_percent >= 0 && !progress_ended && fcp_is_terminal(stderr)) {
        (void)fprintf(stderr, "\r%*s\r", BAR_WIDTH + (int)sizeof "[] 100%^C", "");
    }
    progress_ended = 1;
}

fcovcp_status cli_flush(void) {
    errno = EIO;
    if (fflush(stdout) != 0 || ferror(stdout)) {
        return FAIL(FCOVCP_ERROR_FILE, "cannot write the output: %s", strerror(errno));
    }
    return FCOVCP_OK;
}
