/* A host as Visual C++ would compile and link it. It has no C runtime, so that it needs no SDK.
 * It exits with 0 if a call into each library works. */
#include <fcovcp/io.h>

int start(void);

int start(void) {
    fcovcp_options *options = NULL;
    if (fcovcp_options_create(&options) != FCOVCP_OK ||
        fcovcp_options_set_from_text(options, "alpha", "0.25") != FCOVCP_OK) {
        return 1;
    }
    const int is_kept = (int)(100 * fcovcp_options_alpha(options)) == 25;
    const int is_refused = fcovcp_options_set_alpha(options, 2) == FCOVCP_ERROR_ARGUMENT;
    fcovcp_options_destroy(options);
    return is_kept && is_refused && *fcovcp_last_error() ? 0 : 2;
}
