/* What the commands share. */
#ifndef CLI_CLI_H
#define CLI_CLI_H

#include "flags.h"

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

extern const cli_command cli_detect;
extern const cli_command cli_monitor;
extern const cli_command cli_simulate;
extern const cli_command cli_quantile;

/* console.c */

void cli_set_message(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Passes on `status`, and after a failure puts the flag `name` in front of the message. */
fcovcp_status cli_blame(const char *name, fcovcp_status status);

/* From here on Ctrl-C interrupts a wait and sets cli_interrupted(); a second one ends the process.
 */
void cli_catch_signals(void);

/* The signal that asked the command to stop, or 0. */
int cli_interrupted(void);

/* A progress callback that draws a bar on a terminal, and cancels after Ctrl-C. */
int cli_progress(void *context, double fraction);

/* Wipes the bar, and draws it no more. */
void cli_end_progress(void);

/* Flushes standard output, and fails if anything written to it was lost. */
fcovcp_status cli_flush(void);

/* setup.c */

/* --rate, --channels, --curves and --raw, for cli_open_input(). */
extern const cli_flag cli_input_flags[];

/* --epoch, --band, --bspline and --basis. */
extern const cli_flag cli_band_flags[];

/* --replicates, --seed and --threads. */
extern const cli_flag cli_draw_flags[];

/* --statistic, --weight and --trim. */
extern const cli_flag cli_statistic_flags[];

/* Options with all cores, cli_progress(), the preset, and then each other flag of the CLI_OPTIONS
 * groups. Destroy `options` after a failure too. */
fcovcp_status cli_make_options(const cli_arguments *arguments, fcovcp_options **options);

/* Opens the files, of which there must be one at least. Destroy `reader` after a failure too. */
fcovcp_status cli_open_input(const cli_arguments *arguments, fcovcp_reader **reader);

#endif
