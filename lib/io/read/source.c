#include "io/read/source.h"

#include "core/memory.h"

enum {
    SIGNATURE_BYTES = 8,
    FIXED_FIELDS = 256,
    NOTED_GAPS = 3
};

typedef struct {
    const char *signature;
    fcovcp_status (*open)(fcp_file_source *source);
    /* For a format that is known but not read. */
    const char *refusal;
} known_format;

static const known_format FORMATS[] = {
    {"\x93NUMPY", fcp_npy_open, NULL},
    {"\377BIOSEMI", fcp_edf_open, NULL},
    {"PK\3\4", NULL, "a zip archive, such as .npz or .xlsx; save it as .npy or CSV"},
    {"\xD0\xCF\x11\xE0", NULL, "an Office document; save it as CSV"},
    {"\x1F\x8B", NULL, "compressed with gzip; unpack it first"},
    {"\x89HDF", NULL, "an HDF5 file, such as NWB; export it as EDF or .npy"},
    {"MATLAB 5", NULL, "a MATLAB file; export it as EDF or CSV"},
    {"MATLAB 7", NULL, "a MATLAB file; export it as EDF or CSV"},
    {"GDF ", NULL, "a GDF file; export it as EDF or BDF"},
    {"Brain Vi", NULL, "a BrainVision header; export the recording as EDF"},
};

static int begins_with(const fcp_bytes *bytes, const char *signature) {
    size_t length = strlen(signature);
    return bytes->available >= length && memcmp(bytes->next, signature, length) == 0;
}

/* A table in padded columns can begin as EDF does, but EDF has no line end in its first fields. */
static fcovcp_status open_edf_or_text(fcp_file_source *source) {
    FCP_TRY(fcp_bytes_fill(&source->bytes, FIXED_FIELDS, FIXED_FIELDS));
    fcp_span start = {source->bytes.next, fcp_min(source->bytes.available, FIXED_FIELDS)};
    int dated = start.length == FIXED_FIELDS && start.text[170] == '.' && start.text[173] == '.';
    int lined = fcp_span_holds(start, '\n') || fcp_span_holds(start, '\r');
    return dated || !lined ? fcp_edf_open(source) : fcp_text_open(source);
}

static fcovcp_status open_by_content(fcp_file_source *source) {
    FCP_TRY(fcp_bytes_fill(&source->bytes, SIGNATURE_BYTES, SIGNATURE_BYTES));
    if (source->bytes.available == 0) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it is empty");
    }
    for (size_t i = 0; i < sizeof FORMATS / sizeof *FORMATS; i++) {
        if (!begins_with(&source->bytes, FORMATS[i].signature)) {
            continue;
        }
        if (!FORMATS[i].open) {
            return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it is %s", FORMATS[i].refusal);
        }
        return FORMATS[i].open(source);
    }
    return begins_with(&source->bytes, "0       ") ? open_edf_or_text(source)
                                                   : fcp_text_open(source);
}

fcovcp_status fcp_source_open(fcp_file_source *source, const char *path) {
    FCP_TRY(fcp_bytes_open(&source->bytes, path));
    FCP_TRY(source->settings->raw_channels > 0 ? fcp_raw_open(source) : open_by_content(source));
    return fcp_source_settle_channels(source);
}

void fcp_source_close(fcp_file_source *source) {
    if (source->release) {
        source->release(source->state);
    }
    free(source->state);
    for (size_t i = 0; i < source->channel_count; i++) {
        free(source->channels[i].label);
        free(source->channels[i].unit);
    }
    free(source->channels);
    fcp_bytes_close(&source->bytes);
    *source = (fcp_file_source){
        .name = source->name, .settings = source->settings, .journal = source->journal};
}

fcovcp_status fcp_source_note(const fcp_file_source *source, const char *format, ...) {
    char text[FCP_MESSAGE_SIZE] = "";
    fcp_append(text, sizeof text, "%s: ", source->name);
    va_list arguments;
    va_start(arguments, format);
    fcp_append_list(text, sizeof text, format, arguments);
    va_end(arguments);
    return fcp_journal_note(source->journal, text);
}

fcovcp_status fcp_source_note_gap(fcp_file_source *source, const char *place, size_t number,
                                  double length) {
    if (++source->gap_count > NOTED_GAPS + 1) {
        return FCOVCP_OK;
    }
    if (source->gap_count > NOTED_GAPS) {
        return fcp_source_note(source, "there are more gaps, from %s %zu on", place, number);
    }
    return fcp_source_note(source, "a gap of %g %s lies before %s %zu, and no epoch spans it",
                           length, source->channels[0].rate > 0 ? "s" : "samples", place, number);
}
