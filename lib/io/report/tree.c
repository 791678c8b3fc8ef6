#include "io/report/tree.h"

#include "core/error.h"
#include "io/report/output.h"
#include "io/report/text.h"

#include <float.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void discard(json_t **value) {
    json_decref(*value);
    *value = NULL;
}

void fcp_tree_set(json_t **object, const char *key, json_t *value) {
    if (json_object_set_new_nocheck(*object, key, value) != 0) {
        discard(object);
    }
}

void fcp_tree_push(json_t **array, json_t *value) {
    if (json_array_append_new(*array, value) != 0) {
        discard(array);
    }
}

json_t *fcp_tree_text(const char *text) {
    char *valid = fcp_valid_text(text);
    json_t *value = json_string(valid);
    free(valid);
    return value;
}

json_t *fcp_tree_real(double value) {
    return isfinite(value) ? json_real(value) : json_null();
}

json_t *fcp_tree_reals(const double *values, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++) {
        fcp_tree_push(&array, fcp_tree_real(values[i]));
    }
    return array;
}

json_t *fcp_tree_count(size_t value) {
    return json_integer((json_int_t)value);
}

json_t *fcp_tree_counts(const size_t *values, size_t count) {
    json_t *array = json_array();
    for (size_t i = 0; i < count; i++) {
        fcp_tree_push(&array, fcp_tree_count(values[i]));
    }
    return array;
}

static int put_escaped(const char *text, size_t length, void *stream) {
    const char *end = text + length;
    for (const char *angle; (angle = memchr(text, '<', (size_t)(end - text))); text = angle + 1) {
        fcp_put(stream, text, (size_t)(angle - text));
        fcp_print(stream, "\\u003c");
    }
    fcp_put(stream, text, (size_t)(end - text));
    return 0;
}

fcovcp_status fcp_tree_print(FILE *stream, const char *prefix, json_t *value) {
    fcp_print(stream, "%s", prefix);
    size_t flags = JSON_ENCODE_ANY | JSON_REAL_PRECISION(DBL_DIG);
    int failed = !value || json_dump_callback(value, put_escaped, stream, flags) != 0;
    json_decref(value);
    return failed ? FCP_FAIL(FCOVCP_ERROR_MEMORY, "memory ran out while writing JSON") : FCOVCP_OK;
}
