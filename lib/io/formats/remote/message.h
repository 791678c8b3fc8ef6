/* The messages between libfcovcp-io and the decoder, which are always of one build.
 *
 *   The decoder greets with its version.
 *   To open:  the format's name, the source's paths and name, its settings, and what it knows.
 *   To read:  the places of the wanted channels.
 *   A reply:  a status, a message, the new notes and markers, and then the channels or the block.
 */
#ifndef FCP_IO_FORMATS_REMOTE_MESSAGE_H
#define FCP_IO_FORMATS_REMOTE_MESSAGE_H

#include "os/child.h"

#include <fcovcp/common.h>

/* It starts as {0}, and its `bytes` are freed. After a failure the later puts and gets do nothing,
 * so one check of `failed` serves. */
typedef struct {
    char *bytes;
    size_t size;
    size_t capacity;
    size_t next;
    int failed;
} fcp_message;

void fcp_message_clear(fcp_message *message);

void fcp_message_put(fcp_message *message, const void *bytes, size_t count);
void fcp_message_put_number(fcp_message *message, double number);
void fcp_message_put_text(fcp_message *message, const char *text);

/* Past the end these give NULL, 0 and "". What they point to lasts until the message changes. */
const void *fcp_message_get(fcp_message *message, size_t count);
double fcp_message_get_number(fcp_message *message);
const char *fcp_message_get_text(fcp_message *message);
/* A number from 0 to `most`. */
size_t fcp_message_get_count(fcp_message *message, size_t most);

/* FCOVCP_ERROR_FILE, with no message set, says that the other side has gone. */
fcovcp_status fcp_message_send(fcp_link link, const fcp_message *message);
fcovcp_status fcp_message_receive(fcp_link link, fcp_message *message);

#endif
