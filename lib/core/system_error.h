/* Failing with a code that lib/os gave. */
#ifndef FCP_CORE_SYSTEM_ERROR_H
#define FCP_CORE_SYSTEM_ERROR_H

#include "core/error.h"
#include "os/file.h"

#include <errno.h>

/* The message is the formatted text, a colon and the system's words for `code`. */
#define FCP_FAIL_SYSTEM(code, ...)                                                                 \
    (fcp_set_message(__VA_ARGS__),                                                                 \
     FCP_FAIL((code) == ENOMEM ? FCOVCP_ERROR_MEMORY : FCOVCP_ERROR_FILE, "%s: %s",                \
              fcovcp_last_error(), fcp_cause_of(code).text))

#endif
