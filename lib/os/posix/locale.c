#include "os/locale.h"

#include <errno.h>
#include <locale.h>

#ifdef __APPLE__
#include <xlocale.h>
#endif

int fcp_plain_locale_enter(fcp_plain_locale *locale) {
    locale->plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!locale->plain) {
        return ENOMEM;
    }
    locale->previous = uselocale(locale->plain);
    return 0;
}

void fcp_plain_locale_leave(fcp_plain_locale *locale) {
    uselocale(locale->previous);
    freelocale(locale->plain);
}
