#include "core/error.h"

void fcp_set_message(const char *format, ...) {
    char message[FCP_MESSAGE_SIZE] = "";
    va_list arguments;
    va_start(arguments, format);
    fcp_append_list(message, sizeof message, format, arguments);
    va_end(arguments);
    (void)fcovcp_set_error(FCOVCP_OK, message);
}
