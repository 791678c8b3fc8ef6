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

enum {
    FCP_DEFAULT_BANDS = 5
};

/* A joint test needs all channels at once. If its default bands together are far past `budget`,
 * this lists them, to be taken one at a time. Otherwise `count` is 0. */
fcovcp_status fcp_group_bands(const fcovcp_reader *reader, const fcovcp_options *options,
                              double budget, const char *bands[FCP_DEFAULT_BANDS], size_t *count);

/* Makes an empty dataset with `options`, and with the named `band` unless that is NULL. */
fcovcp_status fcp_group_dataset(const fcovcp_options *options, const char *band,
                                fcovcp_dataset **dataset);

/* How many of `threads` (0: all cores) can test `dataset` in about two `budget`s. */
size_t fcp_group_threads(const fcovcp_dataset *dataset, size_t threads, double budget);

#endif
