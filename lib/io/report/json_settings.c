/* A run's settings, as an object and as the command that repeats it. */
#include "core/memory.h"
#include "io/report/json.h"
#include "io/settings/settings.h"

#include <math.h>
#include <string.h>

/* Past 2^53 many readers of JSON round a whole number, so a larger seed stays text. */
static const double largest_whole = 9007199254740991.0;

static json_t *typed(const char *text) {
    double number = 0;
    if (!fcp_match_real(text, "", "", &number) || fabs(number) > largest_whole) {
        return json_string(text);
    }
    return number == floor(number) ? json_integer((json_int_t)number) : json_real(number);
}

json_t *fcp_json_entries(const fcovcp_report *report, fcp_entry_kind kind) {
    json_t *list = json_array();
    FCP_EACH_ENTRY(entry, report, kind) {
        fcp_tree_push(&list, json_string(entry->name));
    }
    return list;
}

static void set_setting(json_t **object, const char *name, json_t *value) {
    char key[sizeof(fcp_phrase)] = "";
    fcp_append(key, sizeof key, "%s", name);
    for (char *dash = key; (dash = strchr(dash, '-'));) {
        *dash = '_';
    }
    fcp_tree_set(object, key, value);
}

/* A setting that was added more than once lists its texts. */
static json_t *added_value(const fcovcp_report *report, const fcp_entry *setting) {
    json_t *texts = json_array();
    FCP_EACH_ENTRY(other, report, FCP_ENTRY_SETTING) {
        if (other->text && strcmp(other->name, setting->name) == 0) {
            fcp_tree_push(&texts, json_string(other->text));
        }
    }
    if (!texts || json_array_size(texts) > 1) {
        return texts;
    }
    json_decref(texts);
    return setting->text ? typed(setting->text) : json_true();
}

json_t *fcp_json_settings(const fcovcp_report *report) {
    const fcovcp_options *options = report->options;
    json_t *object = json_object();
    fcp_tree_set(&object, "files", fcp_json_entries(report, FCP_ENTRY_INPUT));
    FCP_EACH_ENTRY(added, report, FCP_ENTRY_SETTING) {
        set_setting(&object, added->name, added_value(report, added));
    }
    json_t *bands = json_array();
    for (size_t i = 0; i < fcovcp_options_band_count(options); i++) {
        fcp_tree_push(&bands, fcp_tree_text(fcovcp_options_band_name(options, i)));
    }
    fcp_tree_set(&object, "bands", bands);
    const fcp_setting *setting = NULL;
    for (size_t i = 0; (setting = fcp_listed_setting(i)); i++) {
        set_setting(&object, setting->name,
                    fcp_setting_is_switch(setting)
                        ? json_boolean(setting->choice(options))
                        : typed(fcp_setting_text(setting, options).text));
    }
    return object;
}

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

/* Replays the flags on `replay`, which begins as the defaults, since one option's default can
 * follow from another's value. */
static void put_options(line *command, const fcovcp_options *options, fcovcp_options *replay) {
    const fcp_setting *setting = NULL;
    for (size_t i = 0; (setting = fcp_listed_setting(i)); i++) {
        fcp_phrase value = fcp_setting_text(setting, options);
        if (strcmp(value.text, fcp_setting_text(setting, replay).text) == 0) {
            continue;
        }
        (void)fcovcp_options_set_from_text(replay, setting->name, value.text);
        if (fcp_setting_is_switch(setting)) {
            put_flag(command, setting->choice(options) ? " --" : " --no-", setting->name, NULL);
        } else {
            put_flag(command, " --", setting->name, value.text);
        }
    }
}

json_t *fcp_json_command(const fcovcp_report *report) {
    fcovcp_options *replay = NULL;
    if (fcovcp_options_create(&replay) != FCOVCP_OK) {
        return NULL;
    }
    line command = {.text = fcp_calloc(1, 1), .capacity = 1};
    put_text(&command, "fcovcp detect");
    FCP_EACH_ENTRY(input, report, FCP_ENTRY_INPUT) {
        put_text(&command, input->name[0] == '-' && input->name[1] ? " ./" : " ");
        put_word(&command, input->name);
    }
    for (size_t i = 0; i < fcovcp_options_band_count(report->options); i++) {
        const char *band = fcovcp_options_band_name(report->options, i);
        if (strstr(band, "basis:") != band) {
            put_flag(&command, " --", "band", band);
        }
    }
    FCP_EACH_ENTRY(added, report, FCP_ENTRY_SETTING) {
        put_flag(&command, " --", added->name, added->text);
    }
    put_options(&command, report->options, replay);
    json_t *text = command.text ? fcp_tree_text(command.text) : NULL;
    free(command.text);
    fcovcp_options_destroy(replay);
    return text;
}
