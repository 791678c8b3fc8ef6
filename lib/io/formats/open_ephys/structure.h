/* Open Ephys binary: a structure.oebin file of JSON, with a folder under continuous/ for each
 * stream and one under events/ for each source of events. */
#ifndef FCP_IO_FORMATS_OPEN_EPHYS_STRUCTURE_H
#define FCP_IO_FORMATS_OPEN_EPHYS_STRUCTURE_H

#include "io/source/source.h"

#include <jansson.h>

/* One stream of one recording. It starts as {0}, and its `root` is released also after a failure.
 */
typedef struct {
    fcp_path header;
    json_t *root;
    const json_t *stream;
} fcp_structure;

/* Chooses among the streams that the user's file or folder stands for. */
fcovcp_status fcp_structure_choose(fcp_file_source *source, fcp_structure *structure);

/* The string at `key`, or "". */
const char *fcp_structure_text(const json_t *object, const char *key);

/* The folder of a stream or of a source of events, below `parent` unless that is NULL. */
fcp_path fcp_structure_folder(const json_t *entry, const char *parent);

#endif
