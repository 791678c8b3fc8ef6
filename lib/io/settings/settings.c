#include "io/settings/settings.h"

#include "core/error.h"
#include "io/settings/forms.h"
#include "io/settings/values.h"

#include <string.h>

_Static_assert(sizeof(fcp_phrase) <= FCOVCP_OPTION_TEXT_SIZE, "the header promises this");

static fcovcp_status apply(const fcovcp_option *option, fcovcp_options *options, const char *text) {
    const fcp_form *form = fcp_form_of(option);
    if (form) {
        return form->parse(options, text);
    }
    double value = 0;
    FCP_TRY(fcp_value_from_text(option, text, &value));
    return fcovcp_options_set_number(options, fcovcp_option_name(option), value);
}

fcovcp_status fcovcp_options_set_from_text(fcovcp_options *options, const char *name,
                                           const char *text) {
    FCP_REQUIRE_POINTER(options);
    FCP_REQUIRE_POINTER(name);
    FCP_REQUIRE_POINTER(text);
    const fcovcp_option *option = fcovcp_option_find(name);
    FCP_REQUIRE(option, "%s: there is no such option", name);
    fcp_locale locale;
    FCP_TRY(fcp_locale_enter(&locale));
    const fcovcp_status status = fcp_blame_option(option, name, apply(option, options, text));
    fcp_locale_leave(&locale);
    return status;
}

fcp_phrase fcp_option_text(const fcovcp_option *option, const fcovcp_options *options) {
    const fcp_form *form = fcp_form_of(option);
    if (form) {
        return form->show ? form->show(options) : (fcp_phrase){""};
    }
    double value = 0;
    if (fcovcp_options_number(options, fcovcp_option_name(option), &value) != FCOVCP_OK) {
        return (fcp_phrase){""};
    }
    if (fcovcp_option_choice_count(option) > 0) {
        /* The caller's own kernel is the one value without a word. */
        const char *word = fcovcp_option_choice(option, (size_t)value);
        return fcp_phrase_of("%s", word ? word : "function");
    }
    return fcovcp_option_type(option) == FCOVCP_VALUE_COUNT ? fcp_phrase_of("%.0f", value)
                                                            : fcp_exact_text(value);
}

fcovcp_status fcovcp_options_to_text(const fcovcp_options *options, const char *name,
                                     size_t capacity, char *text) {
    FCP_REQUIRE_POINTER(name);
    FCP_REQUIRE_POINTER(text);
    const fcovcp_option *option = fcovcp_option_find(name);
    FCP_REQUIRE(option, "%s: there is no such option", name);
    fcp_locale locale;
    FCP_TRY(fcp_locale_enter(&locale));
    const fcp_phrase value = fcp_option_text(option, options);
    fcp_locale_leave(&locale);
    const size_t size = strlen(value.text) + 1;
    FCP_REQUIRE(size > 1, "%s: it holds no single value", name);
    FCP_REQUIRE(size <= capacity, "%s: its text needs %zu bytes, not %zu", name, size, capacity);
    memcpy(text, value.text, size);
    return FCOVCP_OK;
}
