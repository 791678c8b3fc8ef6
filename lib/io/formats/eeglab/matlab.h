/* A MATLAB file: a dataset of EEGLAB, or plain matrices. */
#ifndef FCP_IO_FORMATS_EEGLAB_MATLAB_H
#define FCP_IO_FORMATS_EEGLAB_MATLAB_H

#include "io/formats/eeglab/variables.h"
#include "io/formats/shared/track.h"

typedef struct {
    fcp_track track;
    fcp_workspace workspace;
    /* The samples, unless they are in a side file. */
    matvar_t *matrix;
    /* Whether each column is a channel; otherwise each row is. */
    int has_columns;
    char *buffer;
    size_t capacity;
} fcp_matlab;

/* Begins the track on the state's matrix, whose channels have been added. */
fcovcp_status fcp_matlab_begin_matrix(fcp_file_source *source);

/* Opens the dataset whose fields are those of `structure`, or with NULL the file's variables. */
fcovcp_status fcp_matlab_open_dataset(fcp_file_source *source, matvar_t *structure);

fcovcp_status fcp_matlab_open_plain(fcp_file_source *source);

#endif
