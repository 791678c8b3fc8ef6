/** @file
 * All of libfcovcp. Start at scan.h or detect.h; common.h has the rules that every call follows.
 */
#ifndef FCOVCP_FCOVCP_H
#define FCOVCP_FCOVCP_H

#include <fcovcp/basis.h>
#include <fcovcp/change.h>
#include <fcovcp/common.h>
#include <fcovcp/cusum.h>
#include <fcovcp/dataset.h>
#include <fcovcp/detect.h>
#include <fcovcp/eegsim.h>
#include <fcovcp/eigen.h>
#include <fcovcp/event.h>
#include <fcovcp/lrcov.h>
#include <fcovcp/monitor.h>
#include <fcovcp/null.h>
#include <fcovcp/option_list.h>
#include <fcovcp/options.h>
#include <fcovcp/results.h>
#include <fcovcp/scan.h>
#include <fcovcp/sim.h>
#include <fcovcp/stream.h>
#include <fcovcp/watcher.h>

#endif
