/* From words to flags and files. */
#include "cli.h"

#include <stdlib.h>
#include <string.h>

/* Every subcommand has these. */
static const cli_entry common_flags[] = {
    {.name = "help", .role = CLI_OWN}, {.name = "version", .role = CLI_OWN}, {0}};

/* The name in a word such as --name=value. */
typedef struct {
    const char *text;
    size_t length;
} token;

static token whole(const char *text) {
    return (token){text, strlen(text)};
}

static int is_negated(token name) {
    return name.length > 3 && strncmp(name.text, "no-", 3) == 0;
}

static token without_no(token name) {
    return is_negated(name) ? (token){name.text + 3, name.length - 3} : name;
}

static const cli_entry *find(const cli_entry *flag, token name) {
    for (; flag->name; flag++) {
        const token given = flag->value ? name : without_no(name);
        if (strncmp(flag->name, given.text, given.length) == 0 && !flag->name[given.length]) {
            return flag;
        }
    }
    return NULL;
}

/* The number of characters that two names do not share at their two ends. */
static size_t mismatch(token a, token b) {
    size_t shorter = a.length < b.length ? a.length : b.length;
    size_t head = 0;
    size_t tail = 0;
    while (head < shorter && a.text[head] == b.text[head]) {
        head++;
    }
    while (head + tail < shorter && a.text[a.length - 1 - tail] == b.text[b.length - 1 - tail]) {
        tail++;
    }
    return a.length + b.length - shorter - head - tail;
}

static fcovcp_status refuse(const cli_command *command, const cli_entry *entries, const char *word,
                            token name) {
    const char *nearest = NULL;
    size_t least = name.length > 3 ? 3 : 0;
    int negates = 0;
    for (const cli_entry *flag = entries; flag->name; flag++) {
        const size_t distance = mismatch(whole(flag->name), flag->value ? name : without_no(name));
        if (distance < least) {
            nearest = flag->name;
            least = distance;
            negates = !flag->value && is_negated(name);
        }
    }
    return nearest ? MISUSE("%s has no flag %s; did you mean --%s%s?", command->name, word,
                            negates ? "no-" : "", nearest)
                   : MISUSE("%s has no flag %s", command->name, word);
}

static const char *long_form(const char *word) {
    if (strcmp(word, "-o") == 0) {
        return "--output";
    }
    return strcmp(word, "-h") == 0 ? "--help" : word;
}

/* Takes the flag at `*next`, and moves on to its value if that is a word of its own. */
static fcovcp_status take_flag(const cli_command *command, const cli_entry *entries, char **words,
                               size_t count, size_t *next, cli_given *given) {
    const char *word = long_form(words[*next]);
    const char *start = word + (word[1] == '-' ? 2 : 1);
    token name = {start, strcspn(start, "=")};
    const char *attached = start[name.length] ? start + name.length + 1 : NULL;
    const cli_entry *flag = find(entries, name);
    flag = flag ? flag : find(common_flags, name);
    if (!flag || word[1] != '-') {
        return refuse(command, entries, words[*next], name);
    }
    *given = (cli_given){.name = flag->name, .is_switch = !flag->value, .role = flag->role};
    if (!flag->value) {
        given->value = is_negated(name) ? "off" : "on";
        return attached ? MISUSE("--%.*s takes no value", (int)name.length, start) : FCOVCP_OK;
    }
    if (!attached && *next + 1 < count && strncmp(words[*next + 1], "--", 2) != 0) {
        attached = words[++*next];
    }
    given->value = attached;
    return attached && *attached ? FCOVCP_OK
                                 : MISUSE("--%s needs a value: %s", flag->name, flag->value);
}

fcovcp_status cli_parse(const cli_command *command, const cli_entry *entries, char **words,
                        size_t count, cli_arguments *arguments) {
    *arguments = (cli_arguments){.given = calloc(count + 1, sizeof *arguments->given),
                                 .files = calloc(count + 1, sizeof *arguments->files)};
    if (!arguments->given || !arguments->files) {
        return NO_MEMORY();
    }
    int only_files = 0;
    for (size_t i = 0; i < count; i++) {
        if (only_files || words[i][0] != '-' || !words[i][1]) {
            arguments->files[arguments->file_count++] = words[i];
        } else if (strcmp(words[i], "--") == 0) {
            only_files = 1;
        } else {
            TRY(take_flag(command, entries, words, count, &i,
                          &arguments->given[arguments->given_count]));
            arguments->given_count++;
        }
    }
    return FCOVCP_OK;
}

void cli_release(cli_arguments *arguments) {
    free(arguments->given);
    free((void *)arguments->files);
}
