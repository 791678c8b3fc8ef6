#include "io/formats/remote/message.h"

#include "core/error.h"
#include "core/memory.h"
#include "os/file.h"

#include <errno.h>
#include <string.h>

enum {
    /* More than all the markers, or the largest block, can take. */
    LONGEST_MESSAGE = 1 << 28
};

void fcp_message_clear(fcp_message *message) {
    message->size = message->next = 0;
    message->failed = 0;
}

static char *extend(fcp_message *message, size_t count) {
    char *bytes = message->failed
                      ? NULL
                      : fcp_grow(message->bytes, &message->capacity, message->size + count + 1, 1);
    message->failed = !bytes;
    if (!bytes) {
        return NULL;
    }
    message->bytes = bytes;
    message->size += count;
    return bytes + message->size - count;
}

void fcp_message_put(fcp_message *message, const void *bytes, size_t count) {
    char *room = extend(message, count);
    if (room) {
        memcpy(room, bytes, count);
    }
}

void fcp_message_put_number(fcp_message *message, double number) {
    fcp_message_put(message, &number, sizeof number);
}

void fcp_message_put_text(fcp_message *message, const char *text) {
    fcp_message_put(message, text, strlen(text) + 1);
}

const void *fcp_message_get(fcp_message *message, size_t count) {
    message->failed |= count > message->size - message->next;
    if (message->failed) {
        return NULL;
    }
    message->next += count;
    return message->bytes + message->next - count;
}

double fcp_message_get_number(fcp_message *message) {
    double number = 0;
    const void *bytes = fcp_message_get(message, sizeof number);
    if (bytes) {
        memcpy(&number, bytes, sizeof number);
    }
    return number;
}

const char *fcp_message_get_text(fcp_message *message) {
    const char *start = message->bytes + message->next;
    const char *end = memchr(start, '\0', message->size - message->next);
    const char *text = fcp_message_get(message, end ? (size_t)(end - start) + 1 : SIZE_MAX);
    return text ? text : "";
}

size_t fcp_message_get_count(fcp_message *message, size_t most) {
    double number = fcp_message_get_number(message);
    message->failed |= !(number >= 0 && number <= (double)most);
    return message->failed ? 0 : (size_t)number;
}

fcovcp_status fcp_message_send(fcp_link link, const fcp_message *message) {
    if (message->failed) {
        return FCOVCP_ERROR_MEMORY;
    }
    uint64_t size = message->size;
    return fcp_link_write(link, &size, sizeof size) == 0 &&
                   fcp_link_write(link, message->bytes, message->size) == 0
               ? FCOVCP_OK
               : FCOVCP_ERROR_FILE;
}

static fcovcp_status read_all(fcp_link link, void *bytes, size_t size) {
    for (size_t done = 0; done < size;) {
        size_t count = 0;
        int code = fcp_file_read(link.input, (char *)bytes + done, size - done, &count);
        if (code != EINTR && (code != 0 || count == 0)) {
            return FCOVCP_ERROR_FILE;
        }
        done += code == 0 ? count : 0;
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_message_receive(fcp_link link, fcp_message *message) {
    uint64_t size = 0;
    fcp_message_clear(message);
    FCP_TRY(read_all(link, &size, sizeof size));
    if (size > LONGEST_MESSAGE) {
        return FCOVCP_ERROR_FILE;
    }
    char *room = extend(message, (size_t)size);
    return room ? read_all(link, room, (size_t)size) : FCOVCP_ERROR_MEMORY;
}
