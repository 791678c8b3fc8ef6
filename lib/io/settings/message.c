#include "io/settings/message.h"

#include <fcovcp/io/settings.h>
#include <string.h>

static const char EQUALS[] = " = ";

/* The option that has a flag and whose name is the first `length` bytes of `text`, or NULL. */
static const fcovcp_option *option_named(const char *text, size_t length) {
    const size_t count = fcovcp_option_count();
    for (size_t i = 0; i < count + fcovcp_reader_option_count(); i++) {
        const fcovcp_option *option =
            i < count ? fcovcp_option_at(i) : fcovcp_reader_option_at(i - count);
        const char *name = fcovcp_option_name(option);
        if (fcovcp_option_flag(option) && strncmp(name, text, length) == 0 && !name[length]) {
            return option;
        }
    }
    return NULL;
}

/* If `quoted`, which follows a backtick, names an option, appends its flag to the empty `text` and
 * returns what follows the closing backtick. Otherwise returns NULL. */
static const char *put_flag(const char *quoted, size_t capacity, char *text) {
    const char *close = strchr(quoted, '`');
    const char *value = quoted + strcspn(quoted, " `");
    const fcovcp_option *option = close ? option_named(quoted, (size_t)(value - quoted)) : NULL;
    char word[FCOVCP_OPTION_TEXT_SIZE] = "";
    if (!option || (size_t)(close - value) >= sizeof word) {
        return NULL;
    }
    if (value < close) {
        if (strncmp(value, EQUALS, strlen(EQUALS)) != 0) {
            return NULL;
        }
        value += strlen(EQUALS);
        memcpy(word, value, (size_t)(close - value));
    }
    if (fcovcp_option_type(option) == FCOVCP_VALUE_SWITCH) {
        fcp_append(text, capacity, "--%s%s", strcmp(word, "off") == 0 ? "no-" : "",
                   fcovcp_option_flag(option));
    } else {
        fcp_append(text, capacity, "--%s%s%s", fcovcp_option_flag(option), *word ? " " : "", word);
    }
    return close + 1;
}

/* Appends as many whole characters of the `length` bytes as fit. Returns whether all did. */
static int put_start(const char *part, size_t length, size_t capacity, char *text) {
    const size_t used = strlen(text);
    size_t kept = length < capacity - used ? length : capacity - used - 1;
    while (kept > 0 && kept < length && ((unsigned char)part[kept] & 0xC0) == 0x80) {
        kept--;
    }
    memcpy(text + used, part, kept);
    text[used + kept] = '\0';
    return kept == length;
}

fcovcp_status fcovcp_message_with_flags(const char *message, size_t capacity, char *text) {
    FCP_REQUIRE_POINTER(text);
    FCP_REQUIRE(capacity > 0, "%s: the buffer has no room", __func__);
    *text = '\0';
    for (int fits = 1; fits && message && *message;) {
        char flag[2 * FCOVCP_OPTION_TEXT_SIZE] = "";
        const char *rest = *message == '`' ? put_flag(message + 1, sizeof flag, flag) : NULL;
        if (rest) {
            fits = put_start(flag, strlen(flag), capacity, text);
            message = rest;
        } else {
            const size_t length = 1 + strcspn(message + 1, "`");
            fits = put_start(message, length, capacity, text);
            message += length;
        }
    }
    return FCOVCP_OK;
}

fcp_message fcp_with_flags(const char *message) {
    fcp_message result;
    (void)fcovcp_message_with_flags(message, sizeof result.text, result.text);
    return result;
}
