#include "core/memory.h"
#include "io/formats/edf/edf.h"
#include "io/source/element.h"

#include <math.h>

/* A gap costs an epoch, so delays that are too small to be one are summed to this many seconds. */
static const double LEAST_SUMMED_DELAY = 0.01;
/* "+2" may stand for 2.000, so no coarser rounding of onsets is believed. */
static const double COARSEST_ROUNDING = 0.01;

typedef struct {
    fcp_edf_header header;
    size_t records_read;
    /* The first record's onset, from which times count, and the onset due for the next record. */
    double origin;
    double due;
    /* The most decimals that an onset has had. */
    size_t decimals;
    /* The first record after the last gap, and its time. */
    size_t stretch_record;
    double stretch_time;
    int noted_early;
} edf_state;

/* Flipping the sign bit, and then taking it off, extends the sign. */
static void convert_16(const fcp_edf_signal *signal, const unsigned char *restrict from,
                       double *restrict to) {
    const fcp_edf_signal scale = *signal;
    const int sign = scale.is_unsigned ? 0 : 0x8000;
    for (size_t i = 0; i < scale.samples; i++) {
        uint16_t stored = 0;
        memcpy(&stored, from + 2 * i, sizeof stored);
        int digital = ((fcp_is_big_endian() ? __builtin_bswap16(stored) : stored) ^ sign) - sign;
        to[i] = (digital - scale.digital_min) * scale.gain + scale.physical_min;
    }
}

static void convert_24(const fcp_edf_signal *signal, const unsigned char *restrict from,
                       double *restrict to) {
    const fcp_edf_signal scale = *signal;
    const int sign = scale.is_unsigned ? 0 : 0x800000;
    for (size_t i = 0; i < scale.samples; i++) {
        int digital = ((from[3 * i] | from[3 * i + 1] << 8 | from[3 * i + 2] << 16) ^ sign) - sign;
        to[i] = (digital - scale.digital_min) * scale.gain + scale.physical_min;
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

static double next_time(const edf_state *edf) {
    return edf->stretch_time +
           (double)(edf->records_read - edf->stretch_record) * edf->header.record_duration;
}

/* How far an onset may be from its place. A file that calls itself continuous is believed unless it
 * jumps by half a record. */
static double find_slack(const edf_state *edf) {
    const fcp_edf_header *header = &edf->header;
    if (!header->discontinuous) {
        return header->record_duration / 2;
    }
    double unit = fmin(pow(10, -(double)edf->decimals), COARSEST_ROUNDING);
    double units = header->record_duration / unit;
    double rounding = fabs(units - round(units)) > 1e-6 ? 1.001 * unit : 0;
    return fmax(0.5 / header->fastest_rate, fmin(rounding, header->record_duration / 2));
}

/* Finds when the next record begins, and whether a gap lies before it. */
static fcovcp_status place_record(const fcp_file_source *source, const char *record, double *onset,
                                  int *gap) {
    edf_state *edf = source->state;
    const int is_strict = edf->header.discontinuous && !source->settings->ignore_times;
    size_t number = edf->records_read + 1;
    size_t decimals = 0;
    if (!fcp_edf_record_onset(&edf->header, record, onset, &decimals)) {
        if (is_strict) {
            return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                            "it is discontinuous, but record %zu does not say when it begins; "
                            "`ignore_times` takes the records as following one another",
                            number);
        }
        *onset = edf->due;
    }
    if (number == 1) {
        edf->origin = edf->due = *onset;
    }
    edf->decimals = fcp_max(edf->decimals, decimals);
    const double slack = find_slack(edf);
    if (*onset < edf->due - slack && is_strict) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                        "record %zu begins at %g s, %g s before the one before it ends; "
                        "`ignore_times` takes the records as following one another",
                        number, *onset, edf->due - *onset);
    }
    if (source->settings->ignore_times) {
        return FCOVCP_OK;
    }
    *onset = *onset < edf->due - slack ? edf->due : *onset;
    const double delay = *onset - edf->origin - next_time(edf);
    const double most_delay = fmax(slack, LEAST_SUMMED_DELAY);
    *gap = *onset > edf->due + slack || delay > most_delay;
    if (delay >= -most_delay || edf->noted_early) {
        return FCOVCP_OK;
    }
    edf->noted_early = 1;
    return fcp_source_note(source,
                           "by record %zu its onsets are %g s behind its samples, whose count "
                           "gives the times",
                           number, -delay);
}

/* Passes over at most `records` as far as a gap, and sets it to how many those are. */
static fcovcp_status pass_stretch(fcp_file_source *source, fcp_block *block, size_t *records) {
    edf_state *edf = source->state;
    for (size_t i = 0; i < *records; i++) {
        const char *record = source->bytes.next + i * edf->header.record_bytes;
        double onset = 0;
        int gap = 0;
        FCP_TRY(place_record(source, record, &onset, &gap));
        if (gap && i > 0) {
            *records = i;
            break;
        }
        if (gap) {
            const double length = fmax(onset - edf->origin - next_time(edf), 0);
            FCP_TRY(fcp_source_note_gap(source, "record", edf->records_read + 1, length));
            edf->stretch_time = next_time(edf) + length;
            edf->stretch_record = edf->records_read;
            block->after_gap = 1;
        }
        if (i == 0) {
            block->time = next_time(edf);
        }
        /* Where onsets are ignored, an annotation keeps its place in its record. */
        const double origin = source->settings->ignore_times ? onset - next_time(edf) : edf->origin;
        FCP_TRY(fcp_edf_collect_annotations(source, &edf->header, record, origin));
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
    size_t wanted = 0;
    for (size_t i = 0; i < block->count; i++) {
        wanted += wanted_signal(source, block, i)->samples;
    }
    size_t records = fcp_block_rows(block, header->record_bytes / header->sample_bytes, wanted,
                                    1 / header->record_duration);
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
