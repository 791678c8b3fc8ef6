/* One recording in each format that can be written without a library. */
#ifndef TESTS_IO_LAB_EXAMPLES_H
#define TESTS_IO_LAB_EXAMPLES_H

#include "io/lab/lab.h"

typedef struct {
    /* Interleaved, and less than 300 in size. They are stored in steps of 0.01. */
    const double *samples;
    size_t frames;
    size_t channels;
    int rate;
} example;

/* Writes lab.vhdr, lab.lf.meta, the Open Ephys folder lab, lab.xdf and lab.mat. All but SpikeGLX's
 * and MATLAB's have a marker at 1 s. */
void write_lab_examples(example recorded);

#endif
