/* Building JSON with Jansson. A NULL value means that memory ran out; it turns whatever it is put
 * in to NULL too, so one check at the end serves. Each call takes over the values it is given. */
#ifndef FCP_IO_REPORT_TREE_H
#define FCP_IO_REPORT_TREE_H

#include <fcovcp/common.h>
#include <jansson.h>
#include <stdio.h>

void fcp_tree_set(json_t **object, const char *key, json_t *value);
void fcp_tree_push(json_t **array, json_t *value);

/* Any bytes, made valid UTF-8. */
json_t *fcp_tree_text(const char *text);

/* What is not finite becomes null. */
json_t *fcp_tree_real(double value);
json_t *fcp_tree_reals(const double *values, size_t count);

json_t *fcp_tree_count(size_t value);
json_t *fcp_tree_counts(const size_t *values, size_t count);

/* Prints `prefix` and then `value` on one line, with "<" escaped so that HTML can hold it. */
fcovcp_status fcp_tree_print(FILE *stream, const char *prefix, json_t *value);

#endif
