/* Finding the format of a path, and opening it. */
#ifndef FCP_IO_FORMATS_OPEN_H
#define FCP_IO_FORMATS_OPEN_H

#include "io/source/source.h"

/* `source` has the lent members set and the others zero. It is closed also after a failure. */
fcovcp_status fcp_source_open(fcp_file_source *source);

/* Keeps the lent members, so that it can be opened again. */
void fcp_source_close(fcp_file_source *source);

#endif
