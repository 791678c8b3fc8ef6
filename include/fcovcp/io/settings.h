/** @file
 * Options from text, for command lines and configuration files.
 */
#ifndef FCOVCP_IO_SETTINGS_H
#define FCOVCP_IO_SETTINGS_H

#include <fcovcp/options.h>

FCOVCP_BEGIN_DECLS

/** Sets the option `name` from `text`, as the `fcovcp` command does for `--name text`: "kernel"
 * takes "parzen", "band" takes "4:8", and a switch such as "whiten" takes "on" or "off". The names
 * are the flags for the analysis, without "no-": `--no-correction` is "correction" and "off", and
 * `--no-interval` is "confidence" and "0". Numbers have a decimal point in every locale. "grid" and
 * "basis" take the path of a table. The message of a failure begins with `name`. */
FCOVCP_API fcovcp_status fcovcp_options_set_from_text(fcovcp_options *options, const char *name,
                                                      const char *text);

FCOVCP_END_DECLS

#endif
