/* Gathers a subcommand's flags from its own groups and from the library's tables. */
#include "cli.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define APPEND(text, ...)                                                                          \
    (void)snprintf((text) + strlen(text), sizeof(text) - strlen(text), __VA_ARGS__)

static int help_names_each_choice(const fcovcp_option *option) {
    for (size_t i = 0; i < fcovcp_option_choice_count(option); i++) {
        const char *word = fcovcp_option_choice(option, i);
        if (word && !strstr(fcovcp_option_help(option), word)) {
            return 0;
        }
    }
    return 1;
}

static void describe_option(cli_entry *entry, const fcovcp_option *option) {
    const fcovcp_value_type type = fcovcp_option_type(option);
    APPEND(entry->help, "%s", fcovcp_option_help(option));
    if (type == FCOVCP_VALUE_CHOICE && !help_names_each_choice(option)) {
        for (size_t i = 0; i < fcovcp_option_choice_count(option); i++) {
            if (fcovcp_option_choice(option, i)) {
                APPEND(entry->help, "%s`%s`", i ? ", " : ": ", fcovcp_option_choice(option, i));
            }
        }
    }
    char value[FCOVCP_OPTION_TEXT_SIZE - 2];
    if (strcmp(entry->name, "threads") == 0) {
        /* cli_make_options() changes this default. */
        APPEND(entry->usual, "all cores");
    } else if (fcovcp_option_default_words(option)) {
        APPEND(entry->usual, "%s", fcovcp_option_default_words(option));
    } else if (fcovcp_options_to_text(NULL, entry->name, sizeof value, value) == FCOVCP_OK &&
               strcmp(value, "off") != 0) {
        const int is_word = type == FCOVCP_VALUE_CHOICE || type == FCOVCP_VALUE_TEXT;
        APPEND(entry->usual, is_word ? "`%s`" : "%s", value);
    }
}

static void split_default(cli_entry *entry, const char *help) {
    const size_t length = strlen(help);
    const char *open = help[length - 1] == ')' ? strrchr(help, '(') : NULL;
    APPEND(entry->help, "%.*s", (int)(open ? (size_t)(open - help) - 1 : length), help);
    if (open) {
        APPEND(entry->usual, "%.*s", (int)strlen(open) - 2, open + 1);
    }
}

/* What `own` says goes before what `option` says. One of them may be NULL. */
static void describe(cli_entry *entry, const cli_group *group, const cli_flag *own,
                     const fcovcp_option *option) {
    entry->title = group->title ? group->title : fcovcp_option_topic(option);
    entry->name = own ? own->name : fcovcp_option_flag(option);
    entry->value = own && own->value ? own->value : fcovcp_option_placeholder(option);
    entry->role = group->role == CLI_JOB ? CLI_OPTIONS : group->role;
    if (own && own->help) {
        split_default(entry, own->help);
    } else {
        describe_option(entry, option);
    }
    APPEND(entry->usage, "%s--%s", strcmp(entry->name, "output") == 0 ? "-o, " : "", entry->name);
    if (entry->value) {
        APPEND(entry->usage, " %s", entry->value);
    } else if (strcmp(entry->usual, "on") == 0) {
        APPEND(entry->usage, ", --no-%s", entry->name);
    }
}

static const cli_flag *find_own(const cli_flag *flags, const char *name) {
    for (; flags && flags->name; flags++) {
        if (strcmp(flags->name, name) == 0) {
            return flags;
        }
    }
    return NULL;
}

static int takes(const cli_command *command, const fcovcp_option *option) {
    return fcovcp_option_is_read_by(option, command->job) ||
           (command->mode_flag && fcovcp_option_is_read_by(option, command->mode_job));
}

/* Fills the entries from `next` on, and returns the first that is still empty. */
static cli_entry *add_group(cli_entry *next, const cli_group *group, const cli_command *command) {
    if (group->role == CLI_OWN || group->role == CLI_OPTIONS) {
        for (const cli_flag *own = group->flags; own && own->name; own++) {
            describe(next++, group, own,
                     group->role == CLI_OPTIONS ? fcovcp_option_find(own->name) : NULL);
        }
        return next;
    }
    const fcovcp_option *(*option_at)(size_t) =
        group->role == CLI_READER ? fcovcp_reader_option_at : fcovcp_option_at;
    for (size_t i = 0; option_at(i); i++) {
        const char *name = fcovcp_option_flag(option_at(i));
        if (name && takes(command, option_at(i))) {
            describe(next++, group, find_own(group->flags, name), option_at(i));
        }
    }
    return next;
}

fcovcp_status cli_list_flags(const cli_command *command, cli_entry **entries) {
    size_t most = fcovcp_option_count() + fcovcp_reader_option_count();
    for (const cli_group *group = command->groups; group->role != CLI_END; group++) {
        for (const cli_flag *own = group->flags; own && own->name; own++) {
            most++;
        }
    }
    cli_entry *next = *entries = calloc(most + 1, sizeof *next);
    if (!next) {
        return NO_MEMORY();
    }
    for (const cli_group *group = command->groups; group->role != CLI_END; group++) {
        next = add_group(next, group, command);
    }
    return FCOVCP_OK;
}
