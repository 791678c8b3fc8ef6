/* A command's help, from its tables of flags. */
#include "flags.h"

#include <stdio.h>
#include <string.h>

enum {
    HELP_COLUMN = 26,
    LINE_WIDTH = 80
};

/* Prints `text` from `column`, breaking lines between words and indenting them by `indent`. */
static void print_wrapped(const char *text, int column, int indent) {
    while (*text) {
        int length = (int)strcspn(text, " ");
        if (column > indent && column + 1 + length > LINE_WIDTH) {
            printf("\n");
            column = 0;
        }
        int gap = column > indent ? 1 : indent - column;
        column += printf("%*s%.*s", gap, "", length, text);
        text += length + (text[length] == ' ');
    }
    printf("\n");
}

static void print_flag(const cli_flag *flag) {
    int column = printf("  %s--%s%s%s", strcmp(flag->name, "output") == 0 ? "-o, " : "", flag->name,
                        flag->value ? " " : "", flag->value ? flag->value : "");
    if (column + 2 > HELP_COLUMN) {
        printf("\n");
        column = 0;
    }
    print_wrapped(flag->help, column, HELP_COLUMN);
}

void cli_print_help(const cli_command *command) {
    printf("Usage: fcovcp %s %s [FLAG]...\n\n", command->name, command->operands);
    print_wrapped(command->description, 0, 0);
    for (const cli_group *group = command->groups; group->flags; group++) {
        if (group->title) {
            printf("\n%s:\n", group->title);
        }
        for (const cli_flag *flag = group->flags; flag->name; flag++) {
            print_flag(flag);
        }
    }
    printf("\nDefaults are in parentheses. The manual is `man fcovcp`.\n");
}
