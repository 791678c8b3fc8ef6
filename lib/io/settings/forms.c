#include "io/settings/forms.h"

#include "core/error.h"
#include "io/settings/files.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static const char *const law_words[] = {"continuous", "points", "grid"};

/* Adds the band LOW:HIGH. */
static fcovcp_status add_range(fcovcp_options *options, const char *name, const char *text) {
    const char *colon = strchr(text, ':');
    double low = 0;
    double high = 0;
    FCP_REQUIRE(colon && fcp_match_real(text, "", colon, &low) &&
                    fcp_match_real(colon, ":", "", &high),
                "\"%s\" is not LOW:HIGH, such as 4:8", text);
    return fcovcp_options_add_band(options, name, low, high);
}

/* LOW:HIGH, NAME=LOW:HIGH, a known name, or bspline:SIZE. */
static fcovcp_status parse_band(fcovcp_options *options, const char *text) {
    const char *equals = strrchr(text, '=');
    if (equals) {
        /* A name that is cut here is still too long for a band. */
        const fcp_phrase name = fcp_phrase_of("%.*s", (int)(equals - text), text);
        return add_range(options, name.text, equals + 1);
    }
    const char *colon = strchr(text, ':');
    if (!colon) {
        FCP_REQUIRE(strspn(text, "0123456789.") == 0, "\"%s\" is not LOW:HIGH, such as 4:8", text);
        return fcovcp_options_add_named_band(options, text);
    }
    if (strstr(text, "bspline:") == text) {
        size_t size = 0;
        FCP_TRY(fcp_count_from_text(colon + 1, &size));
        return fcovcp_options_add_bspline(options, size);
    }
    return add_range(options, text, text);
}

/* FROM:TO, where either may be left out. */
static fcovcp_status parse_span(fcovcp_options *options, const char *text) {
    const char *colon = strchr(text, ':');
    double start = 0;
    double end = INFINITY;
    FCP_REQUIRE(colon && (colon == text || fcp_match_real(text, "", colon, &start)) &&
                    (!colon[1] || fcp_match_real(colon, ":", "", &end)),
                "\"%s\" is not FROM:TO in seconds, such as 10:300, 10: or :300", text);
    FCP_REQUIRE(start >= 0 && start < end, "%s needs 0 <= FROM < TO", text);
    FCP_TRY(fcovcp_options_set_start(options, start));
    return fcovcp_options_set_end(options, end);
}

static fcp_phrase show_span(const fcovcp_options *options) {
    double end = fcovcp_options_end(options);
    fcp_phrase last = isfinite(end) ? fcp_exact_text(end) : (fcp_phrase){""};
    return fcp_phrase_of("%s:%s", fcp_exact_text(fcovcp_options_start(options)).text, last.text);
}

/* auto, a number, or N^(1/K). */
static fcovcp_status parse_bandwidth(fcovcp_options *options, const char *text) {
    double value = 0;
    if (strcmp(text, "auto") == 0) {
        return fcovcp_options_set_bandwidth(options, FCOVCP_BANDWIDTH_AUTO, 0);
    }
    if (fcp_match_real(text, "N^(1/", ")", &value)) {
        return fcovcp_options_set_bandwidth(options, FCOVCP_BANDWIDTH_ROOT, value);
    }
    FCP_REQUIRE(fcp_match_real(text, "", "", &value), "\"%s\" is not auto, a number or N^(1/K)",
                text);
    return fcovcp_options_set_bandwidth(options, FCOVCP_BANDWIDTH_FIXED, value);
}

static fcp_phrase show_bandwidth(const fcovcp_options *options) {
    double value = 0;
    switch (fcovcp_options_bandwidth(options, &value)) {
    case FCOVCP_BANDWIDTH_FIXED:
        return fcp_exact_text(value);
    case FCOVCP_BANDWIDTH_ROOT:
        return fcp_phrase_of("N^(1/%s)", fcp_exact_text(value).text);
    default:
        return (fcp_phrase){"auto"};
    }
}

/* all, a count, N^X, or a percentage. */
static fcovcp_status parse_truncation(fcovcp_options *options, const char *text) {
    double value = 0;
    if (strcmp(text, "all") == 0) {
        return fcovcp_options_set_truncation(options, FCOVCP_TRUNCATION_NONE, 0);
    }
    if (fcp_match_real(text, "N^(1/", ")", &value)) {
        return fcovcp_options_set_truncation(options, FCOVCP_TRUNCATION_POWER, 1 / value);
    }
    if (fcp_match_real(text, "N^", "", &value)) {
        return fcovcp_options_set_truncation(options, FCOVCP_TRUNCATION_POWER, value);
    }
    if (fcp_match_real(text, "", "%", &value)) {
        return fcovcp_options_set_truncation(options, FCOVCP_TRUNCATION_SHARE, value / 100);
    }
    FCP_REQUIRE(fcp_match_real(text, "", "", &value),
                "\"%s\" is not all, a count, N^X or a share such as 90%%", text);
    return fcovcp_options_set_truncation(options, FCOVCP_TRUNCATION_COUNT, value);
}

static fcp_phrase show_truncation(const fcovcp_options *options) {
    double value = 0;
    switch (fcovcp_options_truncation(options, &value)) {
    case FCOVCP_TRUNCATION_COUNT:
        return fcp_exact_text(value);
    case FCOVCP_TRUNCATION_POWER:
        return fcp_phrase_of("N^%s", fcp_exact_text(value).text);
    case FCOVCP_TRUNCATION_SHARE:
        return fcp_phrase_of("%.15g%%", 100 * value);
    default:
        return (fcp_phrase){"all"};
    }
}

/* continuous, points[:COUNT] or grid[:COUNT]. */
static fcovcp_status parse_law(fcovcp_options *options, const char *text) {
    size_t length = strcspn(text, ":");
    for (int law = FCOVCP_LAW_CONTINUOUS; law <= FCOVCP_LAW_GRID; law++) {
        size_t points = 0;
        if (strlen(law_words[law]) != length || strncmp(text, law_words[law], length) != 0) {
            continue;
        }
        if (text[length]) {
            FCP_REQUIRE(law != FCOVCP_LAW_CONTINUOUS, "the continuous law has no points");
            FCP_TRY(fcp_count_from_text(text + length + 1, &points));
        }
        return fcovcp_options_set_law(options, (fcovcp_law)law, points);
    }
    return FCP_FAIL(FCOVCP_ERROR_ARGUMENT, "\"%s\" is not continuous, points[:N] or grid[:N]",
                    text);
}

static fcp_phrase show_law(const fcovcp_options *options) {
    size_t points = 0;
    fcovcp_law law = fcovcp_options_law(options, &points);
    return points && law != FCOVCP_LAW_CONTINUOUS ? fcp_phrase_of("%s:%zu", law_words[law], points)
                                                  : fcp_phrase_of("%s", law_words[law]);
}

/* A seed may have more digits than a double holds. */
static fcovcp_status parse_seed(fcovcp_options *options, const char *text) {
    uint64_t seed = 0;
    FCP_TRY(fcp_whole_from_text(text, UINT64_MAX, &seed));
    return fcovcp_options_set_seed(options, seed);
}

static fcp_phrase show_seed(const fcovcp_options *options) {
    return fcp_phrase_of("%" PRIu64, fcovcp_options_seed(options));
}

static const fcp_form FORMS[] = {
    {"band", parse_band, NULL},      {"bandwidth", parse_bandwidth, show_bandwidth},
    {"basis", fcp_load_basis, NULL}, {"grid", fcp_load_grid, NULL},
    {"law", parse_law, show_law},    {"seed", parse_seed, show_seed},
    {"span", parse_span, show_span}, {"truncation", parse_truncation, show_truncation},
};

const fcp_form *fcp_form_of(const fcovcp_option *option) {
    for (size_t i = 0; i < sizeof FORMS / sizeof *FORMS; i++) {
        if (strcmp(FORMS[i].name, fcovcp_option_name(option)) == 0) {
            return &FORMS[i];
        }
    }
    return NULL;
}
