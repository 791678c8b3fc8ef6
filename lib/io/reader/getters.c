#include "io/reader/reader.h"

#include <math.h>

static const fcp_file_channel *channel_at(const fcovcp_reader *reader, size_t channel) {
    static const fcp_file_channel NONE = {0};
    return reader && channel < reader->channel_count ? &reader->channels[channel] : &NONE;
}

static const fcp_annotation *annotation_at(const fcovcp_reader *reader, size_t index) {
    static const fcp_annotation NONE = {0};
    return index < fcovcp_reader_annotation_count(reader) ? &reader->journal.annotations[index]
                                                          : &NONE;
}

size_t fcovcp_reader_channel_count(const fcovcp_reader *reader) {
    return reader ? reader->channel_count : 0;
}

const char *fcovcp_reader_label(const fcovcp_reader *reader, size_t channel) {
    return channel_at(reader, channel)->label;
}

const char *fcovcp_reader_unit(const fcovcp_reader *reader, size_t channel) {
    return channel_at(reader, channel)->unit;
}

double fcovcp_reader_rate(const fcovcp_reader *reader, size_t channel) {
    return channel_at(reader, channel)->rate;
}

size_t fcovcp_reader_curve_points(const fcovcp_reader *reader) {
    return reader && reader->curves ? reader->points : 0;
}

double fcovcp_reader_epoch_length(const fcovcp_reader *reader) {
    if (!reader || reader->points == 0) {
        return 0;
    }
    double points = (double)reader->points;
    double rate = reader->channels[0].rate;
    double length = points / rate;
    /* An epoch has floor(rate * length) points, so the quotient must not have been rounded down. */
    return rate * length < points ? nextafter(length, INFINITY) : length;
}

int fcovcp_reader_at_end(const fcovcp_reader *reader) {
    return reader && reader->current == reader->part_count;
}

const double *fcovcp_reader_samples(const fcovcp_reader *reader, size_t channel, size_t *count) {
    int held = reader && reader->has_block && channel >= reader->first_wanted &&
               channel - reader->first_wanted < reader->block.count;
    const size_t *start = held ? &reader->block.starts[channel - reader->first_wanted] : NULL;
    if (count) {
        *count = held ? start[1] - start[0] : 0;
    }
    return held ? reader->block.values + *start : NULL;
}

double fcovcp_reader_time(const fcovcp_reader *reader) {
    return reader && reader->has_block ? reader->time : 0;
}

int fcovcp_reader_after_gap(const fcovcp_reader *reader) {
    return reader && reader->has_block && reader->block.after_gap;
}

double fcovcp_reader_fraction(const fcovcp_reader *reader) {
    if (!reader || !(reader->duration > 0)) {
        return 0;
    }
    double done = reader->duration_before;
    if (reader->has_block) {
        const fcp_part *part = &reader->parts[reader->current];
        done += fmin(reader->block.fraction, 1) * part->duration;
    }
    return fmin(done / reader->duration, 1);
}

size_t fcovcp_reader_annotation_count(const fcovcp_reader *reader) {
    return reader ? reader->journal.annotation_count : 0;
}

double fcovcp_reader_annotation_onset(const fcovcp_reader *reader, size_t index) {
    return annotation_at(reader, index)->onset;
}

double fcovcp_reader_annotation_duration(const fcovcp_reader *reader, size_t index) {
    return annotation_at(reader, index)->duration;
}

const char *fcovcp_reader_annotation_text(const fcovcp_reader *reader, size_t index) {
    return annotation_at(reader, index)->text;
}

size_t fcovcp_reader_note_count(const fcovcp_reader *reader) {
    return reader ? reader->journal.note_count : 0;
}

const char *fcovcp_reader_note(const fcovcp_reader *reader, size_t index) {
    return index < fcovcp_reader_note_count(reader) ? reader->journal.notes[index] : NULL;
}
