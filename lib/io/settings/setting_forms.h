/* The options whose text is more than one word or number. */
#ifndef FCP_IO_SETTINGS_SETTING_FORMS_H
#define FCP_IO_SETTINGS_SETTING_FORMS_H

#include "io/settings/number.h"

#include <fcovcp/options.h>

/* LOW:HIGH, a name, or bspline:SIZE. */
fcovcp_status fcp_parse_band(fcovcp_options *options, const char *text);

/* FROM:TO, where either may be left out. */
fcovcp_status fcp_parse_span(fcovcp_options *options, const char *text);
fcp_phrase fcp_show_span(const fcovcp_options *options);

/* auto, a number, or N^(1/K). */
fcovcp_status fcp_parse_bandwidth(fcovcp_options *options, const char *text);
fcp_phrase fcp_show_bandwidth(const fcovcp_options *options);

/* all, a count, N^X, or a percentage. */
fcovcp_status fcp_parse_truncation(fcovcp_options *options, const char *text);
fcp_phrase fcp_show_truncation(const fcovcp_options *options);

/* continuous, points[:COUNT] or grid[:COUNT]. */
fcovcp_status fcp_parse_law(fcovcp_options *options, const char *text);
fcp_phrase fcp_show_law(const fcovcp_options *options);

fcovcp_status fcp_parse_seed(fcovcp_options *options, const char *text);
fcp_phrase fcp_show_seed(const fcovcp_options *options);

#endif
