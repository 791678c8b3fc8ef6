/* What the options of an analysis and those of a reader share. */
#ifndef FCP_IO_SETTINGS_VALUES_H
#define FCP_IO_SETTINGS_VALUES_H

#include <fcovcp/option_list.h>

/* Reads the text of a switch, a choice, a count or a real number. It needs fcp_locale_enter(). */
fcovcp_status fcp_value_from_text(const fcovcp_option *option, const char *text, double *value);

/* Passes on `status`. After a failure the message begins with `name`, which is how the caller
 * spelt `option`. */
fcovcp_status fcp_blame_option(const fcovcp_option *option, const char *name, fcovcp_status status);

#endif
