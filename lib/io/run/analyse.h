#ifndef FCP_IO_RUN_ANALYSE_H
#define FCP_IO_RUN_ANALYSE_H

#include <fcovcp/dataset.h>
#include <fcovcp/io/analyse.h>

/* fcovcp_reader_analyse(), with `budget` bytes for the coefficients of a group of channels. */
fcovcp_status fcp_analyse_within(fcovcp_reader *reader, const fcovcp_options *options,
                                 double budget, fcovcp_results **results);

/* Finds how many channels from `first` on have coefficients that fit `budget`; at least one. */
fcovcp_status fcp_group_size(const fcovcp_reader *reader, const fcovcp_options *options,
                             size_t first, double budget, size_t *count);

/* How many of `threads` (0: all cores) can test `dataset` in about one and a half `budget`s. */
size_t fcp_group_threads(const fcovcp_dataset *dataset, size_t threads, double budget);

#endif
