/** @file
 * All of libfcovcp-io, the optional library that reads recordings and writes results. The rules in
 * common.h hold here too.
 */
#ifndef FCOVCP_IO_H
#define FCOVCP_IO_H

#include <fcovcp/fcovcp.h>
#include <fcovcp/io/analyse.h>
#include <fcovcp/io/events.h>
#include <fcovcp/io/frames.h>
#include <fcovcp/io/live.h>
#include <fcovcp/io/reader.h>
#include <fcovcp/io/report.h>
#include <fcovcp/io/settings.h>

#endif
