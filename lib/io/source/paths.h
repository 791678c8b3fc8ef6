/* Paths of side files, and searches of folders. */
#ifndef FCP_IO_SOURCE_PATHS_H
#define FCP_IO_SOURCE_PATHS_H

#include "io/source/bounds.h"
#include "io/text/span.h"
#include "os/path.h"

#include <fcovcp/common.h>

/* A path held by value. One that would not fit is "", which no file has. */
typedef struct {
    char text[FCP_MAX_PATH_BYTES];
} fcp_path;

/* The folder that holds `path`: "." for a bare name, and "../.." for "..". */
fcp_path fcp_path_folder(const char *path);

fcp_path fcp_path_join(const char *folder, fcp_span name);

/* `path` with `ending`, such as ".vhdr", in place of its own last one. */
fcp_path fcp_path_with_ending(const char *path, const char *ending);

/* The same, but with the ending in capitals or in small letters if only that file is there. */
fcp_path fcp_path_twin(const char *path, const char *ending);

/* The file that the header at `header` calls `name`, with either kind of slash. A name that leaves
 * the header's folder is an error. */
fcovcp_status fcp_path_beside(const char *header, fcp_span name, fcp_path *path);

int fcp_path_is_file(const char *path);
int fcp_path_is_folder(const char *path);

/* It starts as {0}, and is released also after a failure. */
typedef struct {
    char **paths;
    size_t count;
    size_t capacity;
} fcp_path_list;

/* Lists, in order, the files in `folder` and below whose names have one of the `endings`, which are
 * parted by '|'. Each path is `folder`, a slash and the rest. Hidden names are passed over. */
fcovcp_status fcp_path_search(const char *folder, const char *endings, fcp_path_list *found);
void fcp_path_list_release(fcp_path_list *list);

#endif
