/* A live stream of Lab Streaming Layer as a source. Its path is the stream's name. */
#ifndef FCP_IO_LSL_LSL_H
#define FCP_IO_LSL_LSL_H

#include "io/source/source.h"

#ifdef FCP_HAVE_LSL
const fcp_format *fcp_lsl_format(void);
#else
static inline const fcp_format *fcp_lsl_format(void) {
    return NULL;
}
#endif

#endif
