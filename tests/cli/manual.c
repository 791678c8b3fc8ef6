/* Writes the command's flags into its manual and its man page.
 *
 *     fcovcp-manual PAGE     prints PAGE with its lists of flags brought up to date
 *
 * A list stands between a line that holds "flags of NAME" and one that holds "end of flags", each
 * as a comment. A flag that an earlier list describes in the same words is only named. */
#include "cli/flags.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    MOST_FLAGS = 400,
    LINE_SIZE = 4096,
    WRAP_COLUMN = 80
};

/* How one kind of page is written. */
typedef struct {
    const char *begin;
    const char *end;
    void (*print_title)(const char *title);
    void (*print_flag)(const cli_entry *flag);
    void (*print_text)(const char *text);
    const char *paragraph;
} markup;

static cli_entry described[MOST_FLAGS];
static size_t described_count;

static void print_markdown(const char *text) {
    for (; *text; text++) {
        printf("%s%c", *text == '|' ? "\\" : "", *text);
    }
}

/* Backticks become bold type. */
static void print_roff(const char *text) {
    for (int bold = 0; *text; text++) {
        if (*text == '`') {
            bold = !bold;
            printf("\\f%c", bold ? 'B' : 'R');
        } else if (*text == '\\') {
            printf("\\e");
        } else if (*text == '^') {
            printf("\\(ha");
        } else {
            printf("%s%c", *text == '-' && bold ? "\\" : "", *text);
        }
    }
}

static void print_sentence(void (*print)(const char *), const char *help) {
    char sentence[LINE_SIZE];
    (void)snprintf(sentence, sizeof sentence, "%c%s.", toupper((unsigned char)*help), help + 1);
    print(sentence);
}

static void print_literal(void (*print)(const char *), const char *before, const char *text) {
    char quoted[LINE_SIZE];
    (void)snprintf(quoted, sizeof quoted, "`%s%s`", before, text);
    print(quoted);
}

static void print_markdown_title(const char *title) {
    if (title) {
        printf("\n### %s\n", title);
    }
    printf("\n| Flag | Default | Meaning |\n|---|---|---|\n");
}

static void print_markdown_flag(const cli_entry *flag) {
    printf("| ");
    print_literal(print_markdown, "", flag->usage);
    printf(" | %s%s| ", flag->usual, *flag->usual ? " " : "");
    print_sentence(print_markdown, flag->help);
    printf(" |\n");
}

static void print_roff_title(const char *title) {
    if (title) {
        printf(".SS %s\n", title);
    }
}

static void print_roff_flag(const cli_entry *flag) {
    printf(".TP\n");
    print_literal(print_roff, "", flag->usage);
    printf("\n");
    print_sentence(print_roff, flag->help);
    if (*flag->usual) {
        printf("\nDefault: ");
        print_roff(flag->usual);
        printf(".");
    }
    printf("\n");
}

static const markup MARKDOWN = {"<!-- flags of ",    "<!-- end of flags", print_markdown_title,
                                print_markdown_flag, print_markdown,      "\n"};
static const markup ROFF = {".\\\" flags of ", ".\\\" end of flags", print_roff_title,
                            print_roff_flag,   print_roff,           ".PP\n"};

/* Whether an earlier list, which ends at `count`, has the flag. */
static int is_described(const cli_entry *flag, size_t count) {
    for (size_t i = 0; flag->role != CLI_OWN && i < count; i++) {
        if (strcmp(described[i].usage, flag->usage) == 0 &&
            strcmp(described[i].help, flag->help) == 0 &&
            strcmp(described[i].usual, flag->usual) == 0) {
            return 1;
        }
    }
    return 0;
}

static void name_the_others(const markup *page, const cli_entry *flags, size_t earlier) {
    size_t column = 0;
    for (const cli_entry *flag = flags; flag->name; flag++) {
        if (is_described(flag, earlier)) {
            if (column == 0) {
                column = (size_t)printf("%sIt also takes these, as above: ", page->paragraph);
            } else {
                printf(column > WRAP_COLUMN ? ",\n" : ", ");
                column = column > WRAP_COLUMN ? 0 : column;
            }
            print_literal(page->print_text, "--", flag->name);
            column += strlen(flag->name) + strlen("`--`, ");
        }
    }
    printf("%s", column ? ".\n" : "");
}

/* The first list, which has most of the flags, is cut up by headings. */
static int print_list(const markup *page, const cli_command *command) {
    cli_entry *flags = NULL;
    if (cli_list_flags(command, &flags) != FCOVCP_OK) {
        return 0;
    }
    const size_t earlier = described_count;
    const char *title = NULL;
    for (const cli_entry *flag = flags; flag->name && described_count < MOST_FLAGS; flag++) {
        if (is_described(flag, earlier)) {
            continue;
        }
        if (!title || (earlier == 0 && strcmp(title, flag->title) != 0)) {
            title = flag->title;
            page->print_title(earlier == 0 ? title : NULL);
        }
        page->print_flag(flag);
        described[described_count++] = *flag;
    }
    name_the_others(page, flags, earlier);
    printf("%s", page == &MARKDOWN ? "\n" : "");
    free(flags);
    return described_count < MOST_FLAGS;
}

static const cli_command *command_named(const char *text) {
    const size_t length = strcspn(text, " ,\n");
    const cli_command *const *command = cli_commands;
    while (*command && (strncmp((*command)->name, text, length) != 0 || (*command)->name[length])) {
        command++;
    }
    return *command;
}

static int rewrite(const markup *page, FILE *file) {
    char line[LINE_SIZE];
    int in_list = 0;
    while (fgets(line, sizeof line, file)) {
        in_list = in_list && strstr(line, page->end) != line;
        printf("%s", in_list ? "" : line);
        if (strstr(line, page->begin) == line) {
            const cli_command *command = command_named(line + strlen(page->begin));
            if (in_list || !command || !print_list(page, command)) {
                return 0;
            }
            in_list = 1;
        }
    }
    return !in_list;
}

int main(int argc, char **argv) {
    FILE *file = argc == 2 ? fopen(argv[1], "r") : NULL;
    if (!file) {
        (void)fprintf(stderr, "usage: fcovcp-manual PAGE.md|PAGE.1\n");
        return EXIT_FAILURE;
    }
    const char *suffix = strrchr(argv[1], '.');
    const int done = rewrite(suffix && strcmp(suffix, ".md") == 0 ? &MARKDOWN : &ROFF, file);
    (void)fclose(file);
    if (!done) {
        (void)fprintf(stderr, "%s: a list of flags is unclosed or names no subcommand\n", argv[1]);
    }
    return done && fflush(stdout) == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
