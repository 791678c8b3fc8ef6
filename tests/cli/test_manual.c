/* The help, the page in docs and the man page name the same flags. */
#include "cli/command.h"

static const char flag_letters[] = "abcdefghijklmnopqrstuvwxyz-";

static int names_flag(const char *text, const char *flag, size_t length) {
    for (; (text = strstr(text, "--")); text += 2) {
        if (strncmp(text, flag, length) == 0 && strspn(text, flag_letters) == length) {
            return 1;
        }
    }
    return 0;
}

/* Checks that `other` names each flag that `text` does, and counts them. */
static size_t check_flags(const char *text, const char *other, const char *place) {
    size_t count = 0;
    for (size_t length = 0; (text = strstr(text, "--")); text += length) {
        length = strspn(text, flag_letters);
        if (length > strspn(text, "-")) {
            ck_assert_msg(names_flag(other, text, length), "%.*s is not in %s", (int)length, text,
                          place);
            count++;
        }
    }
    return count;
}

/* The help of the command and of each subcommand that it lists. */
static char *all_help(void) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    char *overview = strdup(RUN("--help")->out);
    ck_assert_int_ge(fputs(overview, stream), 0);
    for (const char *line = overview; (line = strstr(line, "\n  ")); line++) {
        const outcome *run = RUN("%.*s --help", (int)strspn(line + 3, flag_letters), line + 3);
        ck_assert_int_ge(fputs(run->out, stream), 0);
    }
    ck_assert_int_eq(fclose(stream), 0);
    free(overview);
    return text;
}

/* Turns roff's \- into a hyphen, and its changes of font into spaces. */
static void drop_escapes(char *text) {
    for (char *font = text; (font = strstr(font, "\\f"));) {
        font[1] = ' ';
    }
    for (const char *next = text; (*text = *next); next++) {
        text += *next != '\\';
    }
}

START_TEST(the_manuals_have_every_flag_and_no_other) {
    const char *path = _i ? DOCS_PATH "/fcovcp.1" : DOCS_PATH "/command.md";
    char *help = all_help();
    char *manual = get_file(path, NULL);
    drop_escapes(manual);
    ck_assert_uint_gt(check_flags(help, manual, path), 60);
    ck_assert_uint_gt(check_flags(manual, help, "the help"), 60);
    free(help);
    free(manual);
}
END_TEST

START_TEST(the_help_fits_a_terminal) {
    char *help = all_help();
    for (const char *line = help; *line; line = strchr(line, '\n') + 1) {
        ck_assert_msg(strcspn(line, "\n") <= 80, "too long: %.100s", line);
    }
    free(help);
}
END_TEST

TEST_SUITE(cli_manual) {
    run_commands_in(tests);
    tcase_add_loop_test(tests, the_manuals_have_every_flag_and_no_other, 0, 2);
    tcase_add_test(tests, the_help_fits_a_terminal);
}
