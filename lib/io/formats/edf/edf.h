/* EDF, EDF+ and their 24-bit forms BDF and BDF+: a header of fixed ASCII fields, then records that
 * each hold the same stretch of time for one signal after another. */
#ifndef FCP_IO_FORMATS_EDF_EDF_H
#define FCP_IO_FORMATS_EDF_EDF_H

#include "io/source/source.h"

typedef struct {
    /* Its place in a record, in bytes, and its samples there. */
    size_t offset;
    size_t samples;
    int holds_annotations;
    int is_unsigned;
    /* physical = (digital - digital_min) * gain + physical_min */
    double digital_min;
    double physical_min;
    double gain;
} fcp_edf_signal;

typedef struct {
    fcp_edf_signal *signals;
    size_t signal_count;
    size_t sample_bytes;
    size_t record_bytes;
    double record_duration;
    /* Negative if the header does not know. */
    double record_count;
    double fastest_rate;
    int discontinuous;
} fcp_edf_header;

fcovcp_status fcp_edf_recognise(fcp_file_source *source, int *recognised);

/* Reads the header and adds the channels. The caller frees `signals`, also after a failure. */
fcovcp_status fcp_edf_read_header(fcp_file_source *source, fcp_edf_header *header);

/* Finds the time at which `record` begins and the decimals that it is written with, and says
 * whether it states one. */
int fcp_edf_record_onset(const fcp_edf_header *header, const char *record, double *onset,
                         size_t *decimals);

/* Adds the annotations of `record`, less the `origin` of time, to the journal. */
fcovcp_status fcp_edf_collect_annotations(fcp_file_source *source, const fcp_edf_header *header,
                                          const char *record, double origin);

#endif
