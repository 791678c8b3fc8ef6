/* The fcovcp command: it chooses a subcommand, and turns its status into an exit status. */
#include "cli.h"
#include "os/process.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    EXIT_DONE = 0,
    EXIT_BAD_INPUT = 1,
    EXIT_BAD_USAGE = 2,
    EXIT_SIGNAL_BASE = 128
};

static void print_overview(FILE *stream) {
    (void)fprintf(stream, "Usage: fcovcp COMMAND [FLAG]...\n\n"
                          "Finds when the covariance of a recording, or of curves, changed.\n\n");
    for (const cli_command *const *command = cli_commands; *command; command++) {
        (void)fprintf(stream, "  %-10s%s\n", (*command)->name, (*command)->summary);
    }
    (void)fprintf(stream, "\n`fcovcp COMMAND --help` lists a command's flags.\n"
                          "`fcovcp --version` gives the version.\n");
}

static void print_version(void) {
    printf("fcovcp %s\n", fcovcp_version());
}

static const cli_command *find_command(const char *name) {
    const cli_command *const *command = cli_commands;
    while (*command && strcmp((*command)->name, name) != 0) {
        command++;
    }
    return *command;
}

static fcovcp_status refuse_idle_flags(const cli_command *command, const cli_arguments *arguments) {
    const int is_on = command->mode_flag && cli_is_on(arguments, command->mode_flag);
    for (size_t i = 0; command->mode_flag && i < arguments->given_count; i++) {
        const cli_given *given = &arguments->given[i];
        if (given->role == CLI_OPTIONS &&
            !fcovcp_option_is_read_by(fcovcp_option_find(given->name),
                                      is_on ? command->mode_job : command->job)) {
            return MISUSE("--%s %s --%s", given->name, is_on ? "has no effect with" : "needs",
                          command->mode_flag);
        }
    }
    return FCOVCP_OK;
}

static fcovcp_status run_command(const cli_command *command, char **words, size_t count) {
    cli_entry *entries = NULL;
    TRY(cli_list_flags(command, &entries));
    cli_arguments arguments;
    fcovcp_status status = cli_parse(command, entries, words, count, &arguments);
    if (status == FCOVCP_OK) {
        if (cli_is_on(&arguments, "help")) {
            cli_print_help(command, entries);
        } else if (cli_is_on(&arguments, "version")) {
            print_version();
        } else {
            status = refuse_idle_flags(command, &arguments);
            status = status == FCOVCP_OK ? command->run(&arguments) : status;
        }
    }
    cli_release(&arguments);
    free(entries);
    return status;
}

/* `topic` is the word after `word`, or NULL. */
static fcovcp_status run_without_command(const char *word, const char *topic) {
    if (strcmp(word, "--version") == 0) {
        print_version();
    } else if (strcmp(word, "--help") != 0 && strcmp(word, "-h") != 0 &&
               strcmp(word, "help") != 0) {
        return MISUSE("\"%s\" is not a command; to explore a file, run `fcovcp scan FILE`", word);
    } else if (topic && find_command(topic)) {
        char help[] = "--help";
        return run_command(find_command(topic), (char *[]){help}, 1);
    } else {
        print_overview(stdout);
    }
    return FCOVCP_OK;
}

static int conclude(const cli_command *command, fcovcp_status status) {
    cli_end_progress();
    status = status == FCOVCP_OK ? cli_flush() : status;
    if (status == FCOVCP_OK) {
        return EXIT_DONE;
    }
    if (cli_interrupted()) {
        (void)fprintf(stderr, "fcovcp: interrupted\n");
        return EXIT_SIGNAL_BASE + cli_interrupted();
    }
    cli_say("fcovcp", fcovcp_last_error());
    if (status != FCOVCP_ERROR_ARGUMENT) {
        return EXIT_BAD_INPUT;
    }
    (void)fprintf(stderr, "See `fcovcp %s%s--help`.\n", command ? command->name : "",
                  command ? " " : "");
    return EXIT_BAD_USAGE;
}

int main(int argc, char **argv) {
    const int code = fcp_process_begin(&argc, &argv);
    if (code != 0) {
        cli_say("fcovcp", strerror(code));
        return EXIT_BAD_INPUT;
    }
    if (argc < 2) {
        print_overview(stderr);
        return EXIT_BAD_USAGE;
    }
    fcp_catch_stop_signals();
    const cli_command *command = find_command(argv[1]);
    return conclude(command, command ? run_command(command, argv + 2, (size_t)argc - 2)
                                     : run_without_command(argv[1], argv[2]));
}
