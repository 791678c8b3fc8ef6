/* The C locale for one thread, so that printf() and strtod() use a decimal point whatever the host
 * has chosen. */
#ifndef FCP_OS_LOCALE_H
#define FCP_OS_LOCALE_H

typedef struct {
    void *plain;
    void *previous;
    int previous_mode;
} fcp_plain_locale;

/* Returns 0 or an errno code. After a success, the same thread must leave. */
int fcp_plain_locale_enter(fcp_plain_locale *locale);
void fcp_plain_locale_leave(fcp_plain_locale *locale);

#endif
