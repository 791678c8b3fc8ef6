/* A subcommand's --help. */
#include "flags.h"

#include <stdio.h>
#include <string.h>

enum {
    HELP_COLUMN = 26,
    LINE_WIDTH = 80
};

/* Prints `text` without its backticks from `column`, breaking lines between words and indenting
 * them by `indent`. */
static void print_wrapped(const char *text, int column, int indent) {
    while (*text) {
        if (column > indent && column + 1 + (int)strcspn(text, " ") > LINE_WIDTH) {
            printf("\n");
            column = 0;
        }
        column += printf("%*s", column > indent ? 1 : indent - column, "");
        for (; *text && *text != ' '; text++) {
            column += *text == '`' ? 0 : printf("%c", *text);
        }
        text += *text == ' ';
    }
    printf("\n");
}

static void print_flag(const cli_entry *entry) {
    int column = printf("  %s", entry->usage);
    if (column + 2 > HELP_COLUMN) {
        printf("\n");
        column = 0;
    }
    char text[sizeof entry->help + sizeof entry->usual + sizeof " ()"];
    (void)snprintf(text, sizeof text, "%s (%s)", entry->help, entry->usual);
    print_wrapped(*entry->usual ? text : entry->help, column, HELP_COLUMN);
}

void cli_print_help(const cli_command *command, const cli_entry *entries) {
    printf("Usage: fcovcp %s %s [FLAG]...\n\n", command->name, command->operands);
    print_wrapped(command->description, 0, 0);
    for (const cli_entry *entry = entries; entry->name; entry++) {
        if (entry == entries || strcmp(entry->title, entry[-1].title) != 0) {
            printf("\n%s:\n", entry->title);
        }
        print_flag(entry);
    }
    printf("\nDefaults are in parentheses. The manual is `man fcovcp`.\n");
}
