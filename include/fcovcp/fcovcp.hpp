/** @file
 * libfcovcp for C++14 and later: a header-only wrapper over the C interface.
 *
 * @code
 * fcovcp::Options options;
 * options.add_band("theta").set_alpha(0.01);
 * for (const auto &result : fcovcp::detect(options, fcovcp::interleaved(samples, 32), 1000)) {
 *     std::cout << result.channel() << ' ' << result.change().time() << '\n';
 * }
 * @endcode
 *
 * - The C function `fcovcp_thing_name()` is the method `Thing::name()`. The C headers say what each
 *   does; the comments here say only what differs. Enums are those of C.
 * - A class frees its handle, and can be moved. `get()` gives the handle for a C call.
 * - A failure throws fcovcp::Error. The calls of a pushing thread return a status instead.
 * - Results, events, ranges and arrays keep alive what they came from. An array lasts until that
 *   object changes.
 * - An exception from a callback never passes through the C library; see the callback's setter.
 *
 * io.hpp adds the file reader and the reports, which need libfcovcp-io.
 */
#ifndef FCOVCP_FCOVCP_HPP
#define FCOVCP_FCOVCP_HPP

#include <fcovcp/cpp/detect.hpp>
#include <fcovcp/cpp/live.hpp>
#include <fcovcp/cpp/scan.hpp>
#include <fcovcp/cpp/sim.hpp>
#include <fcovcp/cpp/stages.hpp>
#include <fcovcp/cpp/watcher.hpp>
#include <fcovcp/fcovcp.h>

#endif
