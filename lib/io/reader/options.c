#include "io/reader/options.h"

#include "core/error.h"
#include "core/memory.h"
#include "io/source/bounds.h"
#include "io/text/utf8.h"

#include <string.h>

fcovcp_status fcovcp_reader_options_create(fcovcp_reader_options **options) {
    FCP_REQUIRE_POINTER(options);
    fcovcp_reader_options *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    *options = made;
    return FCOVCP_OK;
}

void fcovcp_reader_options_destroy(fcovcp_reader_options *options) {
    if (!options) {
        return;
    }
    for (size_t i = 0; i < options->name_count; i++) {
        free(options->names[i]);
    }
    free(options->names);
    free(options->settings.stream);
    free(options);
}

fcovcp_status fcovcp_reader_options_set_rate(fcovcp_reader_options *options, double rate) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE(rate == 0 || (rate >= 1e-12 && rate <= 1e12),
                "the rate is %g, and must be from 1e-12 to 1e12 Hz, or 0 for the file's", rate);
    options->settings.rate = rate;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_reader_options_set_curves(fcovcp_reader_options *options, int enabled) {
    FCP_REQUIRE_POINTER(options);
    options->settings.curves = enabled != 0;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_reader_options_set_raw(fcovcp_reader_options *options, fcovcp_sample_type type,
                                            size_t channels) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE((unsigned)type <= FCOVCP_SAMPLE_INT32, "%d is not a sample type", (int)type);
    if (channels > FCP_MAX_CHANNELS) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "%zu channels are past the limit of %d", channels,
                        FCP_MAX_CHANNELS);
    }
    options->settings.raw_type = type;
    options->settings.raw_channels = channels;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_reader_options_set_stream(fcovcp_reader_options *options, const char *name) {
    FCP_REQUIRE_POINTER(options);
    char *copy = NULL;
    if (name && *name && !(copy = fcp_utf8_copy(fcp_span_of(name)))) {
        return FCOVCP_ERROR_MEMORY;
    }
    free(options->settings.stream);
    options->settings.stream = copy;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_reader_options_set_ignore_times(fcovcp_reader_options *options, int enabled) {
    FCP_REQUIRE_POINTER(options);
    options->settings.ignore_times = enabled != 0;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_reader_options_set_interrupt(fcovcp_reader_options *options,
                                                  fcovcp_progress_fn ask, void *context) {
    FCP_REQUIRE_POINTER(options);
    options->settings.interrupt = (fcp_interrupt){ask, context};
    return FCOVCP_OK;
}

fcovcp_status fcovcp_reader_options_add_channel(fcovcp_reader_options *options, const char *name) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE_POINTER(name);
    char **names =
        fcp_grow(options->names, &options->name_capacity, options->name_count + 1, sizeof *names);
    if (!names) {
        return FCOVCP_ERROR_MEMORY;
    }
    options->names = names;
    names[options->name_count] = fcp_utf8_copy((fcp_span){name, strlen(name)});
    if (!names[options->name_count]) {
        return FCOVCP_ERROR_MEMORY;
    }
    options->name_count++;
    return FCOVCP_OK;
}
