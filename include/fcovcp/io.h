/** @file
 * All of libfcovcp-io, the optional library that reads recordings and writes results. The rules in
 * common.h hold here too.
 */
#ifndef FCOVCP_IO_H
#define FCOVCP_IO_H

#include <fcovcp/fcovcp.h>

#endif
