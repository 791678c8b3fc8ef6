/* A run's settings, as a JSON object. */
#include "core/error.h"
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

json_t *fcp_json_settings(const fcovcp_report *report, fcovcp_job job) {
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
    for (size_t i = 0; i < fcovcp_option_count(); i++) {
        const fcovcp_option *option = fcovcp_option_at(i);
        if (fcovcp_option_is_reported(option) && fcovcp_option_is_read_by(option, job)) {
            const fcp_phrase value = fcp_option_text(option, options);
            set_setting(&object, fcovcp_option_flag(option),
                        fcovcp_option_type(option) == FCOVCP_VALUE_SWITCH
                            ? json_boolean(strcmp(value.text, "on") == 0)
                            : typed(value.text));
        }
    }
    return object;
}

fcovcp_status fcp_json_begin(FILE *stream, const fcovcp_report *report, fcovcp_job job) {
    FCP_TRY(fcp_tree_print(stream, "{\"version\": ", json_string(fcovcp_version())));
    FCP_TRY(fcp_tree_print(stream, ",\n \"settings\": ", fcp_json_settings(report, job)));
    FCP_TRY(fcp_tree_print(stream, ",\n \"command\": ", fcp_json_command(report, job)));
    return fcp_tree_print(stream, ",\n \"notes\": ", fcp_json_entries(report, FCP_ENTRY_NOTE));
}
