/* The fcovcp command: it chooses a subcommand, and turns its status into an exit status. */
#include "cli.h"

#include <stdio.h>
#include <string.h>

#ifdef __GLIBC__
#include <malloc.h>
#endif

enum {
    EXIT_DONE = 0,
    EXIT_BAD_INPUT = 1,
    EXIT_BAD_USAGE = 2,
    EXIT_SIGNAL_BASE = 128
};

static const cli_command *const commands[] = {&cli_detect, &cli_monitor, &cli_simulate,
                                              &cli_quantile, NULL};

/* Present only when the BLAS is OpenBLAS. */
extern void openblas_set_num_threads(int threads) __attribute__((weak));

/* What a library must leave to its host. */
static void tune_process(void) {
    /* The library's threads fill the cores, and BLAS threads would change the last digits. */
    if (openblas_set_num_threads) {
        openblas_set_num_threads(1);
    }
#ifdef __GLIBC__
    /* Each test frees matrices that the next one needs again; keeping them saves page faults. */
    mallopt(M_MMAP_THRESHOLD, 8 << 20);
    mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif
}

static void print_overview(FILE *stream) {
    (void)fprintf(stream, "Usage: fcovcp COMMAND [FLAG]...\n\n"
                          "Finds when the covariance of a recording, or of curves, changed.\n\n");
    for (const cli_command *const *command = commands; *command; command++) {
        (void)fprintf(stream, "  %-10s%s\n", (*command)->name, (*command)->summary);
    }
    (void)fprintf(stream, "\n`fcovcp COMMAND --help` lists a command's flags.\n"
                          "`fcovcp --version` gives the version.\n");
}

static void print_version(void) {
    printf("fcovcp %s\n", fcovcp_version());
}

static const cli_command *find_command(const char *name) {
    const cli_command *const *command = commands;
    while (*command && strcmp((*command)->name, name) != 0) {
        command++;
    }
    return *command;
}

static fcovcp_status run_command(const cli_command *command, char **words, size_t count) {
    cli_arguments arguments;
    fcovcp_status status = cli_parse(command, words, count, &arguments);
    if (status == FCOVCP_OK) {
        if (cli_is_on(&arguments, "help")) {
            cli_print_help(command);
        } else if (cli_is_on(&arguments, "version")) {
            print_version();
        } else {
            status = command->run(&arguments);
        }
    }
    cli_release(&arguments);
    return status;
}

/* `topic` is the word after `word`, or NULL. */
static fcovcp_status run_without_command(const char *word, const char *topic) {
    if (strcmp(word, "--version") == 0) {
        print_version();
    } else if (strcmp(word, "--help") != 0 && strcmp(word, "-h") != 0 &&
               strcmp(word, "help") != 0) {
        return MISUSE("\"%s\" is not a command; to test a file, run `fcovcp detect FILE`", word);
    } else if (topic && find_command(topic)) {
        cli_print_help(find_command(topic));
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
    (void)fprintf(stderr, "fcovcp: %s\n", fcovcp_last_error());
    if (status != FCOVCP_ERROR_ARGUMENT) {
        return EXIT_BAD_INPUT;
    }
    (void)fprintf(stderr, "See `fcovcp %s%s--help`.\n", command ? command->name : "",
                  command ? " " : "");
    return EXIT_BAD_USAGE;
}

int main(int argc, char **argv) {
    if (argc < 2) {
        print_overview(stderr);
        return EXIT_BAD_USAGE;
    }
    tune_process();
    cli_catch_signals();
    const cli_command *command = find_command(argv[1]);
    return conclude(command, command ? run_command(command, argv + 2, (size_t)argc - 2)
                                     : run_without_command(argv[1], argv[2]));
}
