/* The command line: a subcommand's flags, their parser and their help. */
#ifndef CLI_FLAGS_H
#define CLI_FLAGS_H

#include <fcovcp/io.h>

/* A switch has no `value`; it can be turned round by adding or dropping "no-". In `help`, what a
 * user would type stands between backticks, and the default comes last, in parentheses. */
typedef struct {
    const char *name;
    const char *value;
    const char *help;
} cli_flag;

/* Where a group's flags come from, and who reads them. */
typedef enum {
    CLI_END,
    /* Those in `flags`, which the subcommand reads itself. */
    CLI_OWN,
    /* Every option of the reader, for cli_open_input(). */
    CLI_READER,
    /* Every option that the subcommand's job reads, under the library's headings, for
     * cli_make_options(). `flags` may give some of them another help. */
    CLI_JOB,
    /* The options named in `flags`, likewise. A NULL value or help is the library's. */
    CLI_OPTIONS
} cli_role;

/* `flags` ends with a NULL name. A NULL `title` is the library's heading. */
typedef struct {
    const char *title;
    cli_role role;
    const cli_flag *flags;
} cli_group;

/* A flag as it was given. A switch has its name without "no-", and the value "on" or "off". */
typedef struct {
    const char *name;
    const char *value;
    int is_switch;
    cli_role role;
} cli_given;

typedef struct {
    cli_given *given;
    size_t given_count;
    const char **files;
    size_t file_count;
} cli_arguments;

/* A subcommand. To add one, define cli_NAME in NAME.c, and put NAME in meson.build's list.
 * `groups` ends with zeros. A `run` that fails has set the message; FCOVCP_ERROR_ARGUMENT means bad
 * usage. */
typedef struct {
    const char *name;
    const char *operands;
    const char *summary;
    const char *description;
    /* For a CLI_JOB group. */
    fcovcp_job job;
    /* NULL, or a switch that makes it do `mode_job` instead. The group then has the options of both
     * jobs, and one that the chosen job would ignore is refused. */
    const char *mode_flag;
    fcovcp_job mode_job;
    const cli_group *groups;
    fcovcp_status (*run)(const cli_arguments *arguments);
} cli_command;

/* commands.c */

/* Every subcommand, and then NULL. */
extern const cli_command *const cli_commands[];

/* flags.c */

/* One flag of a subcommand, whether its own or the library's. */
typedef struct {
    const char *title;
    const char *name;
    const char *value;
    cli_role role;
    /* The flag as a line of usage has it, such as "--span FROM:TO". */
    char usage[64];
    char help[400];
    /* The default, or "". */
    char usual[FCOVCP_OPTION_TEXT_SIZE];
} cli_entry;

/* The flags of `command` in order, ended by a NULL name. The caller frees `entries`. */
fcovcp_status cli_list_flags(const cli_command *command, cli_entry **entries);

/* help.c */

void cli_print_help(const cli_command *command, const cli_entry *entries);

/* parse.c */

/* Parses the `count` `words` after the command's name. Release `arguments` after a failure too. */
fcovcp_status cli_parse(const cli_command *command, const cli_entry *entries, char **words,
                        size_t count, cli_arguments *arguments);
void cli_release(cli_arguments *arguments);

/* values.c */

/* The last value given for `name`, or NULL. */
const char *cli_text(const cli_arguments *arguments, const char *name);

/* Whether the switch `name` is on. */
int cli_is_on(const cli_arguments *arguments, const char *name);

/* Bad usage if both flags are given, or if `flag` is given without `needed`. */
fcovcp_status cli_exclude(const cli_arguments *arguments, const char *flag, const char *other);
fcovcp_status cli_need(const cli_arguments *arguments, const char *flag, const char *needed);

/* These leave `value` as it is when the flag is absent. `words` ends with NULL. */
fcovcp_status cli_real(const cli_arguments *arguments, const char *name, double *value);
fcovcp_status cli_count(const cli_arguments *arguments, const char *name, size_t *value);
fcovcp_status cli_choice(const cli_arguments *arguments, const char *name, const char *const *words,
                         int *value);

/* Numbers between commas, or NULL when the flag is absent. The caller frees `values`. */
fcovcp_status cli_reals(const cli_arguments *arguments, const char *name, double **values,
                        size_t *count);

#endif
