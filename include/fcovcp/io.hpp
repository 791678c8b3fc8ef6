/** @file
 * libfcovcp-io for C++: the file reader, reports, and options as text. The rules in fcovcp.hpp hold
 * here too.
 */
#ifndef FCOVCP_IO_HPP
#define FCOVCP_IO_HPP

#include <fcovcp/cpp/io/reader.hpp>
#include <fcovcp/cpp/io/report.hpp>
#include <fcovcp/fcovcp.hpp>
#include <fcovcp/io.h>

#endif
