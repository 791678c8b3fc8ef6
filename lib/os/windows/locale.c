#include "os/locale.h"

#include <errno.h>
#include <locale.h>
#include <stdlib.h>
#include <string.h>

int fcp_plain_locale_enter(fcp_plain_locale *locale) {
    *locale = (fcp_plain_locale){0};
    if (strcmp(localeconv()->decimal_point, ".") == 0) {
        return 0;
    }
    /* The old msvcrt.dll has no locale for one thread. */
    locale->previous_mode = _configthreadlocale(_ENABLE_PER_THREAD_LOCALE);
    if (locale->previous_mode == -1) {
        return ENOSYS;
    }
    const char *name = setlocale(LC_NUMERIC, NULL);
    char *copy = malloc(strlen(name) + 1);
    if (!copy) {
        (void)_configthreadlocale(locale->previous_mode);
        return ENOMEM;
    }
    locale->previous = memcpy(copy, name, strlen(name) + 1);
    (void)setlocale(LC_NUMERIC, "C");
    return 0;
}

void fcp_plain_locale_leave(fcp_plain_locale *locale) {
    if (locale->previous) {
        (void)setlocale(LC_NUMERIC, locale->previous);
        (void)_configthreadlocale(locale->previous_mode);
        free(locale->previous);
    }
}
