/* The values of the flags that a command reads itself. */
#include "cli.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const cli_given *last_given(const cli_arguments *arguments, const char *name) {
    for (size_t i = arguments->given_count; i-- > 0;) {
        if (strcmp(arguments->given[i].name, name) == 0) {
            return &arguments->given[i];
        }
    }
    return NULL;
}

const char *cli_text(const cli_arguments *arguments, const char *name) {
    const cli_given *given = last_given(arguments, name);
    return given ? given->value : NULL;
}

int cli_is_on(const cli_arguments *arguments, const char *name) {
    const char *text = cli_text(arguments, name);
    return text && strcmp(text, "on") == 0;
}

/* A switch that was turned off counts as absent. */
static int is_given(const cli_arguments *arguments, const char *name) {
    const cli_given *given = last_given(arguments, name);
    return given && (!given->is_switch || cli_is_on(arguments, name));
}

fcovcp_status cli_exclude(const cli_arguments *arguments, const char *flag, const char *other) {
    return is_given(arguments, flag) && is_given(arguments, other)
               ? MISUSE("choose --%s or --%s, not both", flag, other)
               : FCOVCP_OK;
}

fcovcp_status cli_need(const cli_arguments *arguments, const char *flag, const char *needed) {
    return is_given(arguments, flag) && !is_given(arguments, needed)
               ? MISUSE("--%s needs --%s", flag, needed)
               : FCOVCP_OK;
}

/* Reads a finite number that ends at `stop`, and returns what follows or NULL. */
static const char *scan_real(const char *text, char stop, double *value) {
    char *end = NULL;
    *value = strtod(text, &end);
    return end != text && *end == stop && isfinite(*value) ? end + 1 : NULL;
}

fcovcp_status cli_real(const cli_arguments *arguments, const char *name, double *value) {
    const char *text = cli_text(arguments, name);
    if (text && !scan_real(text, '\0', value)) {
        return MISUSE("--%s: \"%s\" is not a number", name, text);
    }
    return FCOVCP_OK;
}

fcovcp_status cli_count(const cli_arguments *arguments, const char *name, size_t *value) {
    const char *text = cli_text(arguments, name);
    if (!text) {
        return FCOVCP_OK;
    }
    errno = 0;
    unsigned long long number = strtoull(text, NULL, 10);
    if (text[strspn(text, "0123456789")]) {
        return MISUSE("--%s: \"%s\" is not a whole number of 0 or more", name, text);
    }
    if (errno != 0 || number > SIZE_MAX / 2) {
        return MISUSE("--%s: %s is too large", name, text);
    }
    *value = (size_t)number;
    return FCOVCP_OK;
}

fcovcp_status cli_choice(const cli_arguments *arguments, const char *name, const char *const *words,
                         int *value) {
    const char *text = cli_text(arguments, name);
    char choices[128] = "";
    for (int i = 0; text && words[i]; i++) {
        if (strcmp(text, words[i]) == 0) {
            *value = i;
            return FCOVCP_OK;
        }
        size_t used = strlen(choices);
        (void)snprintf(choices + used, sizeof choices - used, "%s%s", i ? ", " : "", words[i]);
    }
    return text ? MISUSE("--%s: \"%s\" is not one of %s", name, text, choices) : FCOVCP_OK;
}

fcovcp_status cli_reals(const cli_arguments *arguments, const char *name, double **values,
                        size_t *count) {
    const char *text = cli_text(arguments, name);
    *values = NULL;
    *count = 0;
    if (!text) {
        return FCOVCP_OK;
    }
    double *numbers = calloc(strlen(text) / 2 + 1, sizeof *numbers);
    if (!numbers) {
        return NO_MEMORY();
    }
    size_t found = 0;
    char stop = ',';
    for (const char *next = text; stop;) {
        stop = strchr(next, ',') ? ',' : '\0';
        next = scan_real(next, stop, &numbers[found++]);
        if (!next) {
            free(numbers);
            return MISUSE("--%s: \"%s\" is not a list of numbers, such as 1,0.5", name, text);
        }
    }
    *values = numbers;
    *count = found;
    return FCOVCP_OK;
}
