/* A reader of a live stream. */
#include "io/lsl/lsl.h"
#include "io/reader/options.h"

#include <fcovcp/io/live.h>

fcovcp_status fcovcp_reader_create_lsl(const fcovcp_reader_options *options, const char *name,
                                       double first_wait, double wait, fcovcp_reader **reader) {
    FCP_REQUIRE_POINTER(name);
    FCP_REQUIRE_POINTER(reader);
    FCP_REQUIRE(*name, "the name of the stream is empty");
    FCP_REQUIRE(first_wait > 0 && wait > 0, "a wait must be longer than 0 s, not %g",
                first_wait > 0 ? wait : first_wait);
    fcovcp_reader_options own = options ? *options : (fcovcp_reader_options){0};
    FCP_REQUIRE(own.settings.raw_channels == 0,
                "a live stream tells its own channels, so `raw` does not apply");
    own.settings.live_format = fcp_lsl_format();
    own.settings.first_wait = first_wait;
    own.settings.wait = wait;
    if (!own.settings.live_format) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                        "this build cannot read Lab Streaming Layer; install the package liblsl, "
                        "which conda-forge has, and build again");
    }
    return fcovcp_reader_create(&own, &name, 1, reader);
}
