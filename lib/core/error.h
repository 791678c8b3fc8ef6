/* Failing with a status and a message. */
#ifndef FCP_CORE_ERROR_H
#define FCP_CORE_ERROR_H

#include "core/format.h"

#include <fcovcp/common.h>

enum {
    FCP_MESSAGE_SIZE = 512
};

/* Sets the thread's message; see fcp_append() for the format. fcovcp_last_error() may be one of the
 * arguments, to put a place in front of a cause. */
void fcp_set_message(const char *format, ...) FCP_PRINTF(1, 2);

/* An expression, so that static analysis sees which status comes out. */
#define FCP_FAIL(status, ...) (fcp_set_message(__VA_ARGS__), (status))

/* Returns the status of `call` unless it succeeded. */
#define FCP_TRY(call)                                                                              \
    do {                                                                                           \
        fcovcp_status tried_status = (call);                                                       \
        if (tried_status != FCOVCP_OK) {                                                           \
            return tried_status;                                                                   \
        }                                                                                          \
    } while (0)

/* Returns FCOVCP_ERROR_ARGUMENT with a message unless `condition` holds. */
#define FCP_REQUIRE(condition, ...)                                                                \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            return FCP_FAIL(FCOVCP_ERROR_ARGUMENT, __VA_ARGS__);                                   \
        }                                                                                          \
    } while (0)

#define FCP_REQUIRE_POINTER(pointer)                                                               \
    FCP_REQUIRE((pointer) != NULL, "%s: %s is NULL", __func__, #pointer)

#endif
