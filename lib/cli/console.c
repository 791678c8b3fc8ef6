/* Messages, Ctrl-C and the progress bar. */
#include "cli.h"

#include <errno.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum {
    BAR_WIDTH = 40
};

/* Atomic, since the signal may reach any thread. */
static atomic_int caught_signal;
static int shown_percent = -1;
static int progress_ended;

void cli_set_message(const char *format, ...) {
    char message[1024];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    (void)fcovcp_set_error(FCOVCP_OK, message);
}

fcovcp_status cli_blame(const char *name, fcovcp_status status) {
    return status == FCOVCP_OK ? status : FAIL(status, "--%s: %s", name, fcovcp_last_error());
}

static void note_signal(int number) {
    caught_signal = number;
}

static void catch_unless_ignored(int number) {
    struct sigaction action = {0};
    if (sigaction(number, NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
        action.sa_handler = note_signal;
        action.sa_flags = (int)SA_RESETHAND;
        (void)sigaction(number, &action, NULL);
    }
}

void cli_catch_signals(void) {
    catch_unless_ignored(SIGINT);
    catch_unless_ignored(SIGTERM);
    /* A closed pipe or a limit on file size then fails the write, and is reported. */
    (void)signal(SIGPIPE, SIG_IGN);
    (void)signal(SIGXFSZ, SIG_IGN);
}

int cli_interrupted(void) {
    return caught_signal;
}

int cli_progress(void *context, double fraction) {
    (void)context;
    int percent = (int)(100 * fraction);
    if (percent != shown_percent && !progress_ended && isatty(STDERR_FILENO)) {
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
    if (shown_percent >= 0 && !progress_ended && isatty(STDERR_FILENO)) {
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
