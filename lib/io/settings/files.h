/* The options that are tables in files, read as curves are. */
#ifndef FCP_IO_SETTINGS_FILES_H
#define FCP_IO_SETTINGS_FILES_H

#include <fcovcp/options.h>

/* A row of times, and perhaps a second row of weights; or the same as columns. */
fcovcp_status fcp_load_grid(fcovcp_options *options, const char *path);

/* One function a row, added as the band "basis:NUMBER", where bands count from 0. */
fcovcp_status fcp_load_basis(fcovcp_options *options, const char *path);

#endif
