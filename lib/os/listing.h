/* How each system's fcp_folder_list() gathers its names. */
#ifndef FCP_OS_LISTING_H
#define FCP_OS_LISTING_H

#include "os/path.h"

/* Copies `name`, unless it is "." or "..". */
int fcp_listing_add(fcp_listing *listing, const char *name);

/* Sorts the names if `code` is 0, and otherwise releases them. Returns `code`. */
int fcp_listing_finish(fcp_listing *listing, int code);

#endif
