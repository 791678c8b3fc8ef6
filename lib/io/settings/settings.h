/* The one table of the options' names and words. All of it needs fcp_locale_enter(). */
#ifndef FCP_IO_SETTINGS_SETTINGS_H
#define FCP_IO_SETTINGS_SETTINGS_H

#include "io/settings/number.h"

#include <fcovcp/io/settings.h>

/* An option with one of four pairs of accessors. */
typedef struct {
    const char *name;
    /* The words for the values from 0 on, ended by NULL. */
    const char *const *words;
    fcovcp_status (*set_choice)(fcovcp_options *, int);
    int (*choice)(const fcovcp_options *);
    fcovcp_status (*set_real)(fcovcp_options *, double);
    double (*real)(const fcovcp_options *);
    fcovcp_status (*set_count)(fcovcp_options *, size_t);
    size_t (*count)(const fcovcp_options *);
    fcovcp_status (*parse)(fcovcp_options *, const char *);
    fcp_phrase (*show)(const fcovcp_options *);
} fcp_setting;

/* Setting `index` of those that reports list, or NULL past the last. */
const fcp_setting *fcp_listed_setting(size_t index);

int fcp_setting_is_switch(const fcp_setting *setting);

/* The text that gives the value in `options`. */
fcp_phrase fcp_setting_text(const fcp_setting *setting, const fcovcp_options *options);

#endif
