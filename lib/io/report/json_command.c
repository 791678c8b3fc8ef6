/* The shell command that repeats a run. */
#include "core/error.h"
#include "core/memory.h"
#include "io/report/json.h"
#include "io/settings/settings.h"

#include <string.h>

/* A growing text; after a failure `text` is NULL. */
typedef struct {
    char *text;
    size_t length;
    size_t capacity;
} line;

static void put(line *command, const char *text, size_t length) {
    char *grown = command->text
                      ? fcp_grow(command->text, &command->capacity, command->length + length + 1, 1)
                      : NULL;
    if (!grown) {
        free(command->text);
    } else {
        memcpy(grown + command->length, text, length);
        command->length += length;
        grown[command->length] = '\0';
    }
    command->text = grown;
}

static void put_text(line *command, const char *text) {
    put(command, text, strlen(text));
}

/* Quotes `word` for a POSIX shell where it needs that. */
static void put_word(line *command, const char *word) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                "0123456789%+,-./:_";
    if (*word && !word[strspn(word, plain)]) {
        put_text(command, word);
        return;
    }
    put_text(command, "'");
    for (; *word; word++) {
        put(command, *word == '\'' ? "'\\''" : word, *word == '\'' ? 4 : 1);
    }
    put_text(command, "'");
}

static void put_flag(line *command, const char *prefix, const char *name, const char *value) {
    put_text(command, prefix);
    put_word(command, name);
    if (value) {
        put_text(command, *value == '-' ? "=" : " ");
        put_word(command, value);
    }
}

static void give_up(line *command) {
    free(command->text);
    command->text = NULL;
}

/* A band's name alone will do only if it reads back as the same band. "alpha" does not, once the
 * caller has given that name to 7:13. */
static void put_range(line *command, const char *name, double low, double high,
                      fcovcp_options *replay) {
    const size_t index = fcovcp_options_band_count(replay);
    double read_low = 0;
    double read_high = 0;
    if (fcovcp_options_set_from_text(replay, "band", name) == FCOVCP_ERROR_MEMORY) {
        give_up(command);
    }
    char text[2 * sizeof(fcp_phrase)] = "";
    fcp_append(text, sizeof text, "%s", name);
    if (!fcovcp_options_band_edges(replay, index, &read_low, &read_high) || read_low != low ||
        read_high != high || strcmp(fcovcp_options_band_name(replay, index), name) != 0) {
        fcp_append(text, sizeof text, "=%s:%s", fcp_exact_text(low).text,
                   fcp_exact_text(high).text);
    }
    put_flag(command, " --", "band", text);
}

/* The first setting called `name` after `previous`, or NULL. */
static const fcp_entry *next_setting(const fcovcp_report *report, const char *name,
                                     const fcp_entry *previous) {
    do {
        previous = fcp_next_entry(report, FCP_ENTRY_SETTING, previous);
    } while (previous && strcmp(previous->name, name) != 0);
    return previous;
}

/* Bands keep their order, which is that of the results. A basis or a grid that came from no file
 * gets the word FILE, so that the command fails rather than give other results. */
static void put_bands(line *command, const fcovcp_report *report, fcovcp_options *replay) {
    const fcovcp_options *options = report->options;
    const fcp_entry *file = next_setting(report, "basis", NULL);
    for (size_t i = 0; i < fcovcp_options_band_count(options); i++) {
        const char *name = fcovcp_options_band_name(options, i);
        double low = 0;
        double high = 0;
        if (fcovcp_options_band_edges(options, i, &low, &high)) {
            put_range(command, name, low, high, replay);
        } else if (fcovcp_options_band_basis(options, i)) {
            put_flag(command, " --", "basis", file ? file->text : "FILE");
            file = file ? next_setting(report, "basis", file) : NULL;
        } else {
            put_flag(command, " --", "band", name);
        }
    }
    if (fcovcp_options_grid(options, NULL) && !next_setting(report, "grid", NULL)) {
        put_flag(command, " --", "grid", "FILE");
    }
}

/* Each flag is also set in `replay`, which begins as the defaults, since one option's default can
 * follow from another's value. */
static void put_option(line *command, const fcovcp_option *option, const fcovcp_options *options,
                       fcovcp_options *replay) {
    const char *flag = fcovcp_option_flag(option);
    const fcp_phrase value = fcp_option_text(option, options);
    if (strcmp(value.text, fcp_option_text(option, replay).text) == 0) {
        return;
    }
    (void)fcovcp_options_set_from_text(replay, flag, value.text);
    if (fcovcp_option_type(option) == FCOVCP_VALUE_SWITCH) {
        put_flag(command, strcmp(value.text, "on") == 0 ? " --" : " --no-", flag, NULL);
    } else {
        put_flag(command, " --", flag, value.text);
    }
}

json_t *fcp_json_command(const fcovcp_report *report, fcovcp_job job) {
    static const char *const commands[] = {[FCOVCP_JOB_DETECT] = "fcovcp detect",
                                           [FCOVCP_JOB_SCAN] = "fcovcp scan",
                                           [FCOVCP_JOB_MONITOR] = "fcovcp monitor",
                                           [FCOVCP_JOB_WATCHER] = "fcovcp monitor --continuous"};
    fcovcp_options *replay = NULL;
    if (fcovcp_options_create(&replay) != FCOVCP_OK) {
        return NULL;
    }
    line command = {.text = fcp_calloc(1, 1), .capacity = 1};
    put_text(&command, commands[job]);
    FCP_EACH_ENTRY(input, report, FCP_ENTRY_INPUT) {
        put_text(&command, input->name[0] == '-' && input->name[1] ? " ./" : " ");
        put_word(&command, input->name);
    }
    put_bands(&command, report, replay);
    FCP_EACH_ENTRY(added, report, FCP_ENTRY_SETTING) {
        if (strcmp(added->name, "basis") != 0) {
            put_flag(&command, " --", added->name, added->text);
        }
    }
    for (size_t i = 0; i < fcovcp_option_count(); i++) {
        const fcovcp_option *option = fcovcp_option_at(i);
        if (fcovcp_option_is_reported(option) && fcovcp_option_is_read_by(option, job)) {
            put_option(&command, option, report->options, replay);
        }
    }
    json_t *text = command.text ? fcp_tree_text(command.text) : NULL;
    free(command.text);
    fcovcp_options_destroy(replay);
    return text;
}
