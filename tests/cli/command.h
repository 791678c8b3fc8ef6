/* Running the built fcovcp command, as a user does from a shell. */
#ifndef TESTS_CLI_COMMAND_H
#define TESTS_CLI_COMMAND_H

#include "io/report/folder.h"

#include <sys/types.h>

/* It lasts until the next run. */
typedef struct {
    int status;
    char *out;
    char *err;
} outcome;

/* Gives each test of `tests` a folder to run the command in. */
void run_commands_in(TCase *tests);

/* Starts `fcovcp ARGUMENTS`, which may hold redirections. `input` and `errors` are descriptors for
 * its standard input and standard error, or -1. */
pid_t start_command(const char *arguments, int input, int errors);
const outcome *finish_command(pid_t process);

const outcome *run_command(const char *format, ...) __attribute__((format(printf, 1, 2)));

const outcome *expect_success(const outcome *run);
#define RUN(...) expect_success(run_command(__VA_ARGS__))

/* The JSON that `run` printed. It lasts until the next call. */
const json_t *json_of(const outcome *run);
#define RUN_JSON(...) json_of(RUN(__VA_ARGS__))

/* The run ends with `status`, prints nothing, and has `words` in its message. */
void expect_failure(const char *arguments, int status, const char *words);

/* Writes `path`: 200 s of 3 channels at 32 Hz, of which the first two change at 120 s. */
void make_recording(const char *path);

#endif
