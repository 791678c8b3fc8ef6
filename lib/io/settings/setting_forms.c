#include "io/settings/setting_forms.h"

#include "core/error.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static const char *const law_words[] = {"continuous", "points", "grid"};

fcovcp_status fcp_parse_band(fcovcp_options *options, const char *text) {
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
    double low = 0;
    double high = 0;
    FCP_REQUIRE(fcp_match_real(text, "", colon, &low) && fcp_match_real(colon, ":", "", &high),
                "\"%s\" is not LOW:HIGH, such as 4:8", text);
    return fcovcp_options_add_band(options, text, low, high);
}

fcovcp_status fcp_parse_span(fcovcp_options *options, const char *text) {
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

fcp_phrase fcp_show_span(const fcovcp_options *options) {
    double end = fcovcp_options_end(options);
    fcp_phrase last = isfinite(end) ? fcp_exact_text(end) : (fcp_phrase){""};
    return fcp_phrase_of("%s:%s", fcp_exact_text(fcovcp_options_start(options)).text, last.text);
}

fcovcp_status fcp_parse_bandwidth(fcovcp_options *options, const char *text) {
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

fcp_phrase fcp_show_bandwidth(const fcovcp_options *options) {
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

fcovcp_status fcp_parse_truncation(fcovcp_options *options, const char *text) {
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

fcp_phrase fcp_show_truncation(const fcovcp_options *options) {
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

fcovcp_status fcp_parse_law(fcovcp_options *options, const char *text) {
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

fcp_phrase fcp_show_law(const fcovcp_options *options) {
    size_t points = 0;
    fcovcp_law law = fcovcp_options_law(options, &points);
    return points && law != FCOVCP_LAW_CONTINUOUS ? fcp_phrase_of("%s:%zu", law_words[law], points)
                                                  : fcp_phrase_of("%s", law_words[law]);
}

fcovcp_status fcp_parse_seed(fcovcp_options *options, const char *text) {
    uint64_t seed = 0;
    FCP_TRY(fcp_whole_from_text(text, UINT64_MAX, &seed));
    return fcovcp_options_set_seed(options, seed);
}

fcp_phrase fcp_show_seed(const fcovcp_options *options) {
    return fcp_phrase_of("%" PRIu64, fcovcp_options_seed(options));
}
