#include "io/settings/settings.h"

#include "core/error.h"
#include "io/settings/setting_files.h"
#include "io/settings/setting_forms.h"

#include <string.h>

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

/* Lets the table treat an enumeration as an int. */
#define ENUMERATION(option)                                                                        \
    static fcovcp_status set_##option(fcovcp_options *options, int value) {                        \
        return fcovcp_options_set_##option(options, (fcovcp_##option)value);                       \
    }                                                                                              \
    static int get_##option(const fcovcp_options *options) {                                       \
        return (int)fcovcp_options_##option(options);                                              \
    }

ENUMERATION(missing)
ENUMERATION(detrend)
ENUMERATION(outliers)
ENUMERATION(target)
ENUMERATION(statistic)
ENUMERATION(kernel)
ENUMERATION(route)
ENUMERATION(method)
ENUMERATION(adjust)

#define CHOICE(option, ...)                                                                        \
    .words = WORDS(__VA_ARGS__), .set_choice = set_##option, .choice = get_##option
#define SWITCH(option)                                                                             \
    .words = switch_words, .set_choice = fcovcp_options_set_##option,                              \
    .choice = fcovcp_options_##option
#define REAL(option) .set_real = fcovcp_options_set_##option, .real = fcovcp_options_##option
#define COUNT(option) .set_count = fcovcp_options_set_##option, .count = fcovcp_options_##option
#define FORM(option) .parse = fcp_parse_##option, .show = fcp_show_##option

static const char *const switch_words[] = {"off", "on", NULL};

static fcovcp_status use_preset(fcovcp_options *options, int preset) {
    return fcovcp_options_use_preset(options, (fcovcp_preset)preset);
}

static fcovcp_status set_interval(fcovcp_options *options, int enabled) {
    double level = fcovcp_options_confidence(options);
    level = level > 0 ? level : fcovcp_options_confidence(NULL);
    return fcovcp_options_set_confidence(options, enabled ? level : 0);
}

/* An option whose default follows from another stands after it. */
static const fcp_setting listed[] = {
    {.name = "epoch", REAL(epoch_length)},
    {.name = "span", FORM(span)},
    {.name = "missing", CHOICE(missing, "error", "fit", "drop")},
    {.name = "detrend", CHOICE(detrend, "none", "offset", "linear")},
    {.name = "cube-root", SWITCH(cube_root)},
    {.name = "outliers", CHOICE(outliers, "keep", "cap", "drop")},
    {.name = "remove-mean-change", SWITCH(remove_mean_change)},
    {.name = "components", COUNT(components)},
    {.name = "tolerance", REAL(tolerance)},
    {.name = "whiten", SWITCH(whiten)},
    {.name = "joint", SWITCH(joint)},
    {.name = "target", CHOICE(target, "covariance", "trace", "eigenvalues")},
    {.name = "leading", COUNT(leading)},
    {.name = "statistic", CHOICE(statistic, "max", "integral")},
    {.name = "weight", REAL(weight)},
    {.name = "trim", REAL(trim)},
    {.name = "kernel",
     CHOICE(kernel, "auto", "truncated", "bartlett", "parzen", "tukey-hanning", "flat-top",
            "quadratic-spectral", "function")},
    {.name = "bandwidth", FORM(bandwidth)},
    {.name = "route", CHOICE(route, "auto", "direct", "gram")},
    {.name = "eigenvalues", FORM(truncation)},
    {.name = "correction", SWITCH(correction)},
    {.name = "null", CHOICE(method, "simulation", "bootstrap", "permutation")},
    {.name = "law", FORM(law)},
    {.name = "block", COUNT(block)},
    {.name = "replicates", COUNT(replicates)},
    {.name = "seed", FORM(seed)},
    {.name = "alpha", REAL(alpha)},
    {.name = "adjust", CHOICE(adjust, "none", "holm", "bh")},
    {.name = "multiple", SWITCH(multiple)},
    {.name = "min-segment", COUNT(min_segment)},
    {.name = "refine", SWITCH(refine)},
    {.name = "confidence", REAL(confidence)},
    {.name = "eigenfunctions", COUNT(eigenfunctions)},
    {.name = NULL},
};

/* These add to a list, stand for other options, or cannot change a result. */
static const fcp_setting unlisted[] = {
    {.name = "band", .parse = fcp_parse_band},
    {.name = "bspline", .set_count = fcovcp_options_add_bspline},
    {.name = "basis", .parse = fcp_load_basis},
    {.name = "grid", .parse = fcp_load_grid},
    {.name = "preset", .words = WORDS("paper", "paper-application"), .set_choice = use_preset},
    {.name = "interval", .words = switch_words, .set_choice = set_interval},
    {.name = "threads", COUNT(threads)},
    {.name = NULL},
};

const fcp_setting *fcp_listed_setting(size_t index) {
    return index + 1 < sizeof listed / sizeof *listed ? &listed[index] : NULL;
}

int fcp_setting_is_switch(const fcp_setting *setting) {
    return setting->words == switch_words;
}

fcp_phrase fcp_setting_text(const fcp_setting *setting, const fcovcp_options *options) {
    if (setting->choice) {
        return fcp_phrase_of("%s", setting->words[setting->choice(options)]);
    }
    if (setting->real) {
        return fcp_exact_text(setting->real(options));
    }
    return setting->count ? fcp_phrase_of("%zu", setting->count(options)) : setting->show(options);
}

static fcovcp_status choose(const fcp_setting *setting, fcovcp_options *options, const char *text) {
    char choices[FCP_MESSAGE_SIZE] = "";
    for (int i = 0; setting->words[i]; i++) {
        /* The caller's own kernel has a word in reports, but no text can set it. */
        if (setting->set_choice == set_kernel && i == FCOVCP_KERNEL_FUNCTION) {
            continue;
        }
        if (strcmp(text, setting->words[i]) == 0) {
            return setting->set_choice(options, i);
        }
        fcp_append(choices, sizeof choices, "%s%s", i ? ", " : "", setting->words[i]);
    }
    return FCP_FAIL(FCOVCP_ERROR_ARGUMENT, "\"%s\" is not one of %s", text, choices);
}

static fcovcp_status apply(const fcp_setting *setting, fcovcp_options *options, const char *text) {
    if (setting->set_real) {
        double value = 0;
        FCP_TRY(fcp_real_from_text(text, &value));
        return setting->set_real(options, value);
    }
    if (setting->set_count) {
        size_t value = 0;
        FCP_TRY(fcp_count_from_text(text, &value));
        return setting->set_count(options, value);
    }
    return setting->words ? choose(setting, options, text) : setting->parse(options, text);
}

static const fcp_setting *find(const fcp_setting *table, const char *name) {
    for (; table->name; table++) {
        if (strcmp(table->name, name) == 0) {
            return table;
        }
    }
    return NULL;
}

fcovcp_status fcovcp_options_set_from_text(fcovcp_options *options, const char *name,
                                           const char *text) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE_POINTER(name);
    FCP_REQUIRE_POINTER(text);
    const fcp_setting *setting = find(listed, name);
    setting = setting ? setting : find(unlisted, name);
    FCP_REQUIRE(setting, "%s: there is no such option", name);
    fcp_locale locale;
    FCP_TRY(fcp_locale_enter(&locale));
    fcovcp_status status = apply(setting, options, text);
    fcp_locale_leave(&locale);
    return status == FCOVCP_OK ? status : FCP_FAIL(status, "%s: %s", name, fcovcp_last_error());
}
