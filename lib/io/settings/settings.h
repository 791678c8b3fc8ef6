/* The options of an analysis as text. */
#ifndef FCP_IO_SETTINGS_SETTINGS_H
#define FCP_IO_SETTINGS_SETTINGS_H

#include "io/settings/number.h"

#include <fcovcp/io/settings.h>

/* The text of the value of `option`, or "" if it holds none. It needs fcp_locale_enter(). */
fcp_phrase fcp_option_text(const fcovcp_option *option, const fcovcp_options *options);

#endif
