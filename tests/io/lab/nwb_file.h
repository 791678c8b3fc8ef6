/* NWB files that tests write. */
#ifndef TESTS_IO_LAB_NWB_FILE_H
#define TESTS_IO_LAB_NWB_FILE_H

#include "io/lab/lab.h"

#include <hdf5.h>

/* A file with a table of four electrodes, whose ids are 10 to 13. */
hid_t create_nwb(const char *path);

/* A `creation` list of 0 is the default. Groups on the way are made. */
void put_dataset(hid_t parent, const char *name, hid_t type, hid_t creation, size_t rows,
                 size_t columns, const double *values);
void put_strings(hid_t parent, const char *name, const char *const *texts, size_t count);
void put_attribute(hid_t parent, const char *object, const char *name, double value);
void put_type(hid_t parent, const char *object, const char *type);

/* Electrodes 3, 0 and 2 at 1000 Hz from 0 s, with the numbers of stored() in microvolts. The
 * caller closes the group. */
hid_t put_series(hid_t file, const char *path, size_t frames, hid_t creation);

#endif
