#include "io/lab/examples.h"

static void put_frames(content *file, example recorded, const char *type, size_t first,
                       size_t count) {
    for (size_t i = first * recorded.channels; i < (first + count) * recorded.channels; i++) {
        put_number(file, type, round(100 * recorded.samples[i]));
    }
}

static void save_frames(const char *path, example recorded) {
    content file = {0};
    put_frames(&file, recorded, "<i2", 0, recorded.frames);
    save_as(path, &file);
}

static void write_brainvision(example recorded) {
    content file = {0};
    put_text(
        &file,
        "Brain Vision Data Exchange Header File Version 1.0\n[Common Infos]\nDataFile=lab.eeg\n"
        "MarkerFile=lab.vmrk\nDataFormat=BINARY\nNumberOfChannels=%zu\nSamplingInterval=%.17g\n",
        recorded.channels, 1e6 / recorded.rate);
    save_as("lab.vhdr", &file);
    put_text(&file, "[Marker Infos]\nMk1=New Segment,,1,1,0\nMk2=Comment,go,%d,0,0\n",
             recorded.rate + 1);
    save_as("lab.vmrk", &file);
    save_frames("lab.eeg", recorded);
}

static void write_spikeglx(example recorded) {
    content file = {0};
    put_text(
        &file,
        "typeThis=imec\nimDatPrb_type=2013\nimAiRangeMax=0.62\nimSampRate=%d\nnSavedChans=%zu\n"
        "snsApLfSy=0,%zu,0\nfileSizeBytes=%zu\n",
        recorded.rate, recorded.channels, recorded.channels,
        2 * recorded.channels * recorded.frames);
    save_as("lab.lf.meta", &file);
    save_frames("lab.lf.bin", recorded);
}

static void save_counts(const char *path, size_t first, size_t count) {
    content file = {0};
    put_npy_header(&file, 1, "'<i8'", 0, "0,");
    for (size_t i = first; i < first + count; i++) {
        put_number(&file, "<i8", (double)i);
    }
    save_as(path, &file);
}

static void write_open_ephys(example recorded) {
    content file = {0};
    put_text(&file,
             "{\"events\": [{\"folder_name\": \"A/TTL/\"}], \"continuous\": [{\"folder_name\": "
             "\"A/\", \"sample_rate\": %d, \"num_channels\": %zu, \"channels\": [",
             recorded.rate, recorded.channels);
    for (size_t i = 0; i < recorded.channels; i++) {
        put_text(&file, "{\"bit_volts\": 0.5}%s", i + 1 < recorded.channels ? ", " : "]}]}");
    }
    save_as("lab/structure.oebin", &file);
    save_frames("lab/continuous/A/continuous.dat", recorded);
    save_counts("lab/continuous/A/sample_numbers.npy", 0, recorded.frames);
    save_counts("lab/events/A/TTL/sample_numbers.npy", (size_t)recorded.rate, 1);
    save_counts("lab/events/A/TTL/states.npy", 1, 1);
}

static void write_xdf(example recorded) {
    content file = {0};
    for (int stream = 0; stream < 2; stream++) {
        content body = {0};
        put_text(&body,
                 "<info><channel_count>%zu</channel_count><nominal_srate>%d</nominal_srate>"
                 "<channel_format>%s</channel_format><desc><channels><channel/></channels></desc>"
                 "</info>",
                 stream ? 1 : recorded.channels, recorded.rate, stream ? "string" : "int16");
        put_xdf_chunk(&file, 2, stream, &body);
        put_text(&body, "\4");
        put_number(&body, "<u4", stream ? 1 : (double)recorded.frames);
        for (size_t i = 0; i < (stream ? 1 : recorded.frames); i++) {
            put_number(&body, "<u1", 8);
            put_number(&body, "<f8", stream + (double)i / recorded.rate);
            put_frames(&body, recorded, "<i2", i, !stream);
        }
        put_text(&body, "%s", stream ? "\1\2go" : "");
        put_xdf_chunk(&file, 3, stream, &body);
        put_bytes(&body, (double[]){0, 0}, 2 * sizeof(double));
        put_xdf_chunk(&file, 4, stream, &body);
    }
    save_as("lab.xdf", &file);
}

/* A matrix of version 4: the type, the rows, the columns, whether it is complex, and the name. */
static void put_matrix_head(content *file, const char name[3], size_t rows, size_t columns) {
    for (size_t i = 0; i < 5; i++) {
        put_number(file, "<i4", (double)(size_t[]){0, rows, columns, 0, 3}[i]);
    }
    put_bytes(file, name, 3);
}

static void write_matlab(example recorded) {
    content file = {0};
    put_matrix_head(&file, "fs", 1, 1);
    put_number(&file, "<f8", recorded.rate);
    put_matrix_head(&file, "xs", recorded.channels, recorded.frames);
    put_frames(&file, recorded, "<f8", 0, recorded.frames);
    save_as("lab.mat", &file);
}

void write_lab_examples(example recorded) {
    write_brainvision(recorded);
    write_spikeglx(recorded);
    write_open_ephys(recorded);
    write_xdf(recorded);
    write_matlab(recorded);
}
