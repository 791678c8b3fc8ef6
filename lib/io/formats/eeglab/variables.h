/* The variables of a MATLAB file, through matio. */
#ifndef FCP_IO_FORMATS_EEGLAB_VARIABLES_H
#define FCP_IO_FORMATS_EEGLAB_VARIABLES_H

#include "io/source/element.h"
#include "io/source/source.h"
#include "io/text/utf8.h"

#include <matio.h>

/* It starts as {0}, and is closed also after a failure. */
typedef struct {
    mat_t *file;
    /* Their contents are not read until they are asked for. */
    matvar_t **variables;
    size_t count;
    size_t capacity;
} fcp_workspace;

fcovcp_status fcp_workspace_open(fcp_file_source *source, fcp_workspace *workspace);
void fcp_workspace_close(fcp_workspace *workspace);

/* Member `index` of a structure, or of the workspace if that is NULL. NULL past the last. */
matvar_t *fcp_workspace_member(const fcp_workspace *workspace, matvar_t *structure, size_t index);

/* The first member with one of the `names`, which are parted by '|'; or NULL. */
matvar_t *fcp_workspace_find(const fcp_workspace *workspace, matvar_t *structure,
                             const char *names);

/* Reads the contents of a variable, which may be NULL. */
fcovcp_status fcp_workspace_load(const fcp_workspace *workspace, matvar_t *variable);

/* Fails if matio gave a `code` other than 0, or has complained since the last check. */
fcovcp_status fcp_matio_check(int code);

/* These take NULL as an empty variable. */
size_t fcp_variable_length(const matvar_t *variable);
int fcp_variable_is_structure(const matvar_t *variable);
/* NULL unless it is an array of real numbers. */
const fcp_element *fcp_variable_element(const matvar_t *variable);
/* Field `name` of item `index` of a structure array; or NULL. */
matvar_t *fcp_variable_field(matvar_t *variable, const char *name, size_t index);
/* Of a loaded variable: its first number, else NaN; its characters or its number, else "". */
double fcp_variable_number(const matvar_t *variable);
fcp_span fcp_variable_text(const matvar_t *variable, char text[FCP_MAX_LABEL_BYTES]);
/* Row `index` of a loaded matrix of `rows` rows of ASCII or 16-bit characters, else "". */
fcp_span fcp_variable_row(const matvar_t *variable, size_t index, size_t rows,
                          char text[FCP_MAX_LABEL_BYTES]);

#endif
