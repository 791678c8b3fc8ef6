/* The options whose text is more than one word or number. All of it needs fcp_locale_enter(). */
#ifndef FCP_IO_SETTINGS_FORMS_H
#define FCP_IO_SETTINGS_FORMS_H

#include "io/settings/number.h"

#include <fcovcp/option_list.h>

typedef struct {
    const char *name;
    fcovcp_status (*parse)(fcovcp_options *options, const char *text);
    /* NULL if the option holds no single value. */
    fcp_phrase (*show)(const fcovcp_options *options);
} fcp_form;

/* The form of `option`, or NULL if it is a plain word or number. */
const fcp_form *fcp_form_of(const fcovcp_option *option);

#endif
