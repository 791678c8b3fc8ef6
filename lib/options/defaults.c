/* The default options, from the table in rows.def. */
#include "core/check.h"
#include "core/random.h"
#include "options/options.h"

#include <math.h>

#define STORED(name, type, c_type, field, initial, ...) .field = (initial),
#define SPECIAL(...)

static const fcovcp_options DEFAULTS = {
    .test.trim = FCP_TRIM_NOT_SET,
    .null.law = FCOVCP_LAW_POINTS,
#include "options/rows.def"
};

const fcovcp_options *fcp_options_or_default(const fcovcp_options *options) {
    return options ? options : &DEFAULTS;
}
