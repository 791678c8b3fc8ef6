/* The command line: tables of flags, their parser and their help. */
#ifndef CLI_FLAGS_H
#define CLI_FLAGS_H

#include <fcovcp/io.h>

/* A switch has no `value`. It can be turned round by adding or dropping "no-". */
typedef struct {
    const char *name;
    const char *value;
    const char *help;
} cli_flag;

typedef enum {
    CLI_OWN,    /* The command reads these flags itself. */
    CLI_OPTIONS /* cli_make_options() hands them to the library under their names. */
} cli_role;

/* `flags` ends with a NULL name. A group with no `title` continues the one before in the help. */
typedef struct {
    const char *title;
    cli_role role;
    const cli_flag *flags;
} cli_group;

/* A flag as it was given. A switch has its name without "no-", and the value "on" or "off". */
typedef struct {
    const char *name;
    const char *value;
    cli_role role;
} cli_given;

typedef struct {
    cli_given *given;
    size_t given_count;
    const char **files;
    size_t file_count;
} cli_arguments;

/* `groups` ends with NULL flags. A `run` that fails has set the message; FCOVCP_ERROR_ARGUMENT
 * means bad usage. */
typedef struct {
    const char *name;
    const char *operands;
    const char *summary;
    const char *description;
    const cli_group *groups;
    fcovcp_status (*run)(const cli_arguments *arguments);
} cli_command;

/* Parses the `count` `words` after the command's name. Release `arguments` after a failure too. */
fcovcp_status cli_parse(const cli_command *command, char **words, size_t count,
                        cli_arguments *arguments);
void cli_release(cli_arguments *arguments);

void cli_print_help(const cli_command *command);

/* The last value given for `name`, or NULL. */
const char *cli_text(const cli_arguments *arguments, const char *name);

/* Whether the switch `name` is on. */
int cli_is_on(const cli_arguments *arguments, const char *name);

/* These leave `value` as it is when the flag is absent. `words` ends with NULL. */
fcovcp_status cli_real(const cli_arguments *arguments, const char *name, double *value);
fcovcp_status cli_count(const cli_arguments *arguments, const char *name, size_t *value);
fcovcp_status cli_choice(const cli_arguments *arguments, const char *name, const char *const *words,
                         int *value);

/* Numbers between commas, or NULL when the flag is absent. The caller frees `values`. */
fcovcp_status cli_reals(const cli_arguments *arguments, const char *name, double **values,
                        size_t *count);

#endif
