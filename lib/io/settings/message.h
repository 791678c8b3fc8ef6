/* The library's messages as a user of the command reads them. */
#ifndef FCP_IO_SETTINGS_MESSAGE_H
#define FCP_IO_SETTINGS_MESSAGE_H

#include "core/error.h"

typedef struct {
    char text[2 * FCP_MESSAGE_SIZE];
} fcp_message;

/* fcovcp_message_with_flags(), by value. Every error, warning and note in a report goes through
 * it. */
fcp_message fcp_with_flags(const char *message);

#endif
