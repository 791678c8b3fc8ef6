/* The files of a recording that has several. */
#ifndef FCP_IO_FORMATS_SHARED_SIDE_H
#define FCP_IO_FORMATS_SHARED_SIDE_H

#include "core/memory.h"
#include "io/source/source.h"

/* Fails for standard input and for a pipe, which have no folder and cannot be read out of order. */
fcovcp_status fcp_side_need_name(const fcp_file_source *source);

/* The path of the file that `header` calls `name`, which need not exist. It fails if the name, or a
 * symbolic link on its way, leads out of the header's folder. */
fcovcp_status fcp_side_locate(const fcp_file_source *source, const char *header, fcp_span name,
                              fcp_path *path);

/* The same, but a file that is missing under its `name` is also sought under the header's own name,
 * with a note: people rename files and leave their headers as they were. */
fcovcp_status fcp_side_locate_renamed(const fcp_file_source *source, const char *header,
                                      fcp_span name, fcp_path *path);

/* Fails if the user named a data file, and the `header` beside it describes other `data`. */
fcovcp_status fcp_side_check_named(const fcp_file_source *source, const char *header,
                                   const char *data);

/* Reads a header or a list of markers whole, into `arena`. UTF-16 becomes UTF-8. */
fcovcp_status fcp_side_read(const fcp_file_source *source, const char *path, fcp_arena *arena,
                            fcp_span *text);

#endif
