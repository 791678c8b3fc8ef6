#include "core/memory.h"
#include "io/formats/edf/edf.h"

#include <math.h>

typedef struct {
    fcp_edf_header header;
    size_t records_read;
    /* The first record's onset, from which times count, and the onset due for the next record. */
    double origin;
    double due;
    /* The first record after the last gap, and its time. */
    size_t stretch_record;
    double stretch_time;
} edf_state;

static void convert_16(const fcp_edf_signal *signal, const unsigned char *restrict from,
                       double *restrict to) {
    fcp_edf_signal scale = *signal;
    for (size_t i = 0; i < scale.samples; i++) {
        int digital = (from[2 * i] | from[2 * i + 1] << 8) ^ 0x8000;
        to[i] = (digital - 0x8000 - scale.digital_min) * scale.gain + scale.physical_min;
    }
}

static void convert_24(const fcp_edf_signal *signal, const unsigned char *restrict from,
                       double *restrict to) {
    fcp_edf_signal scale = *signal;
    for (size_t i = 0; i < scale.samples; i++) {
        int digital = (from[3 * i] | from[3 * i + 1] << 8 | from[3 * i + 2] << 16) ^ 0x800000;
        to[i] = (digital - 0x800000 - scale.digital_min) * scale.gain + scale.physical_min;
    }
}

static const fcp_edf_signal *wanted_signal(const fcp_file_source *source, const fcp_block *block,
                                           size_t index) {
    const edf_state *edf = source->state;
    return &edf->header.signals[source->channels[block->wanted[index]].place];
}

static fcovcp_status convert_records(const fcp_file_source *source, fcp_block *block,
                                     size_t records) {
    const fcp_edf_header *header = &((const edf_state *)source->state)->header;
    block->starts[0] = 0;
    for (size_t i = 0; i < block->count; i++) {
        block->starts[i + 1] =
            block->starts[i] + records * wanted_signal(source, block, i)->samples;
    }
    FCP_TRY(fcp_block_reserve(block, block->starts[block->count]));
    for (size_t i = 0; i < block->count; i++) {
        const fcp_edf_signal *signal = wanted_signal(source, block, i);
        const unsigned char *from = (const unsigned char *)source->bytes.next + signal->offset;
        for (size_t record = 0; record < records; record++) {
            (header->sample_bytes == 2 ? convert_16 : convert_24)(
                signal, from + record * header->record_bytes,
                block->values + block->starts[i] + record * signal->samples);
        }
    }
    return FCOVCP_OK;
}

/* Finds when the next record begins, and whether a gap lies before it. A file that calls itself
 * continuous is believed unless it jumps ahead by half a record. */
static fcovcp_status place_record(edf_state *edf, const char *record, double *onset, int *gap) {
    const fcp_edf_header *header = &edf->header;
    size_t number = edf->records_read + 1;
    if (!fcp_edf_record_onset(header, record, onset)) {
        if (header->discontinuous) {
            return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                            "it is discontinuous, but record %zu does not say when it begins",
                            number);
        }
        *onset = edf->due;
    }
    if (number == 1) {
        edf->origin = edf->due = *onset;
    }
    double slack = (header->discontinuous ? 1 / header->fastest_rate : header->record_duration) / 2;
    if (*onset < edf->due - slack) {
        if (header->discontinuous) {
            return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                            "record %zu begins at %g s, %g s before the one before it ends", number,
                            *onset, edf->due - *onset);
        }
        *onset = edf->due;
    }
    *gap = *onset > edf->due + slack;
    return FCOVCP_OK;
}

static double next_time(const edf_state *edf) {
    return edf->stretch_time +
           (double)(edf->records_read - edf->stretch_record) * edf->header.record_duration;
}

/* Passes over at most `records` as far as a gap, and sets it to how many those are. */
static fcovcp_status pass_stretch(fcp_file_source *source, fcp_block *block, size_t *records) {
    edf_state *edf = source->state;
    for (size_t i = 0; i < *records; i++) {
        const char *record = source->bytes.next + i * edf->header.record_bytes;
        double onset = 0;
        int gap = 0;
        FCP_TRY(place_record(edf, record, &onset, &gap));
        if (gap && i > 0) {
            *records = i;
            break;
        }
        if (gap) {
            FCP_TRY(fcp_source_note_gap(source, "record", edf->records_read + 1, onset - edf->due));
            edf->stretch_time = fmax(onset - edf->origin, next_time(edf));
            edf->stretch_record = edf->records_read;
            block->after_gap = 1;
        }
        if (i == 0) {
            block->time = next_time(edf);
        }
        FCP_TRY(fcp_edf_collect_annotations(source, &edf->header, record, edf->origin));
        edf->due = onset + edf->header.record_duration;
        edf->records_read++;
    }
    return FCOVCP_OK;
}

/* Compares the header's count with the `records` and `extra` bytes that are there. */
static fcovcp_status check_length(const fcp_file_source *source, size_t records, size_t extra) {
    double stated = ((const edf_state *)source->state)->header.record_count;
    if (records == 0) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it holds no whole record");
    }
    if (stated > 0 && ((double)records > stated || ((double)records == stated && extra > 0))) {
        return fcp_source_note(source, "what follows the %zu records of its header is left out",
                               (size_t)stated);
    }
    if (extra > 0) {
        FCP_TRY(fcp_source_note(source, "the last record, number %zu, is cut and is left out",
                                records + 1));
    }
    if (stated > (double)records) {
        return fcp_source_note(source, "it holds %zu whole records, though its header says %g",
                               records, stated);
    }
    return FCOVCP_OK;
}

static fcovcp_status read_records(fcp_file_source *source, fcp_block *block) {
    edf_state *edf = source->state;
    const fcp_edf_header *header = &edf->header;
    fcp_bytes *bytes = &source->bytes;
    size_t records = fcp_max(FCP_BLOCK_SAMPLES * header->sample_bytes / header->record_bytes, 1);
    if (header->record_count > 0) {
        records = (size_t)fmin((double)records, header->record_count - (double)edf->records_read);
    }
    if (records == 0) {
        return FCOVCP_OK;
    }
    FCP_TRY(fcp_bytes_fill(bytes, header->record_bytes, records * header->record_bytes));
    records = fcp_min(records, bytes->available / header->record_bytes);
    if (records == 0) {
        return check_length(source, edf->records_read, bytes->available);
    }
    FCP_TRY(pass_stretch(source, block, &records));
    FCP_TRY(convert_records(source, block, records));
    fcp_bytes_take(bytes, records * header->record_bytes);
    block->duration = (double)records * header->record_duration;
    block->fraction = fcp_bytes_fraction(bytes);
    return FCOVCP_OK;
}

static void release(void *state) {
    free(((edf_state *)state)->header.signals);
}

static fcovcp_status open_edf(fcp_file_source *source) {
    edf_state *edf = source->state;
    FCP_TRY(fcp_edf_read_header(source, &edf->header));
    const fcp_bytes *bytes = &source->bytes;
    if (bytes->size < bytes->position) {
        return FCOVCP_OK;
    }
    uint64_t held = bytes->size - bytes->position;
    size_t records = (size_t)(held / edf->header.record_bytes);
    source->duration = (double)records * edf->header.record_duration;
    return check_length(source, records, (size_t)(held % edf->header.record_bytes));
}

const fcp_format fcp_edf_format = {
    .recognise = fcp_edf_recognise,
    .open = open_edf,
    .read = read_records,
    .close = release,
    .state_size = sizeof(edf_state),
};
