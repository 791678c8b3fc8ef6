#include "core/error.h"

#include "os/thread.h"

#include <string.h>

typedef struct {
    char text[FCP_MESSAGE_SIZE];
} error_message;

FCP_PER_THREAD(error_message, last_error)

static const char *const STATUS_TEXT[] = {
    [FCOVCP_OK] = "success",
    [FCOVCP_ERROR_ARGUMENT] = "invalid argument",
    [FCOVCP_ERROR_NOT_FINITE] = "value is not finite",
    [FCOVCP_ERROR_TOO_FEW_EPOCHS] = "too few epochs",
    [FCOVCP_ERROR_FLAT] = "the curves do not vary",
    [FCOVCP_ERROR_BAND] = "impossible band",
    [FCOVCP_ERROR_TOO_LARGE] = "past a limit",
    [FCOVCP_ERROR_MEMORY] = "out of memory",
    [FCOVCP_ERROR_THREAD] = "could not start a thread",
    [FCOVCP_ERROR_NUMERICAL] = "numerical failure",
    [FCOVCP_ERROR_CANCELLED] = "cancelled",
    [FCOVCP_ERROR_STATE] = "the handle is not ready",
    [FCOVCP_ERROR_FULL] = "the stream is full",
    [FCOVCP_ERROR_FILE] = "could not use a file",
    [FCOVCP_ERROR_FORMAT] = "malformed file",
};

const char *fcovcp_version(void) {
    return FCP_VERSION;
}

const char *fcovcp_strerror(fcovcp_status status) {
    size_t index = (size_t)status;
    return index < sizeof STATUS_TEXT / sizeof *STATUS_TEXT ? STATUS_TEXT[index] : "unknown status";
}

const char *fcovcp_last_error(void) {
    const error_message *own = last_error();
    return own ? own->text : STATUS_TEXT[FCOVCP_ERROR_MEMORY];
}

fcovcp_status fcovcp_set_error(fcovcp_status status, const char *message) {
    /* Through a copy, since `message` may point into the last one. */
    char copy[FCP_MESSAGE_SIZE] = "";
    fcp_append(copy, sizeof copy, "%s", message ? message : fcovcp_strerror(status));
    error_message *own = last_error();
    if (own) {
        memcpy(own->text, copy, strlen(copy) + 1);
    }
    return status;
}
