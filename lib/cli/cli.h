/* What the commands share. */
#ifndef CLI_CLI_H
#define CLI_CLI_H

#include "flags.h"
#include "os/printf.h"

/* Returns the status of `call` unless it succeeded. */
#define TRY(call)                                                                                  \
    do {                                                                                           \
        fcovcp_status tried_status = (call);                                                       \
        if (tried_status != FCOVCP_OK) {                                                           \
            return tried_status;                                                                   \
        }                                                                                          \
    } while (0)

/* Sets the message that main() prints, and is `status`. */
#define FAIL(status, ...) (cli_set_message(__VA_ARGS__), (fcovcp_status)(status))
#define MISUSE(...) FAIL(FCOVCP_ERROR_ARGUMENT, __VA_ARGS__)
#define NO_MEMORY() FAIL(FCOVCP_ERROR_MEMORY, "memory ran out")

/* console.c */

void cli_set_message(const char *format, ...) FCP_PRINTF(1, 2);

/* Passes on `status`, and after a failure puts the flag `name` in front of the message. */
fcovcp_status cli_blame(const char *name, fcovcp_status status);

/* Prints a message of the library to standard error after `prefix`, with flags for its options. */
void cli_say(const char *prefix, const char *message);

/* The signal that asked the command to stop, or 0. */
int cli_interrupted(void);

/* A progress callback that draws a bar on a terminal, and cancels after Ctrl-C. */
int cli_progress(void *context, double fraction);

/* Wipes the bar, and draws it no more. */
void cli_end_progress(void);

/* Flushes standard output, and fails if anything written to it was lost. */
fcovcp_status cli_flush(void);

/* setup.c */

/* The handles that these make are to be destroyed after a failure too. */

/* Options with all cores, cli_progress(), the preset, and then the flags of the CLI_JOB and
 * CLI_OPTIONS groups. */
fcovcp_status cli_make_options(const cli_arguments *arguments, fcovcp_options **options);

/* From the flags of the CLI_READER group. Ctrl-C ends the wait for a pipe. */
fcovcp_status cli_make_reader_options(const cli_arguments *arguments,
                                      fcovcp_reader_options **options);

/* Opens the files with those options. There must be one at least, and it must have a rate. */
fcovcp_status cli_open_input(const cli_arguments *arguments, fcovcp_reader **reader);

/* A report that names the files, and the flags that bear on the results but are not in `options`:
 * the reader's, and those that name a table. */
fcovcp_status cli_make_report(const cli_arguments *arguments, const fcovcp_options *options,
                              fcovcp_report **report);

/* What --all, --csv and --json ask for. It leaves `format` as it is if none is given. */
fcovcp_status cli_printed_format(const cli_arguments *arguments, fcovcp_format *format);

/* If `flag` is given, checks that its file can be written and is not an input. */
fcovcp_status cli_check_output(const cli_arguments *arguments, const char *flag);

#endif
