/* fcovcp-decoder reads one NWB or MATLAB file for libfcovcp-io, which starts it. It is of no use by
 * itself. formats/remote/message.h has the conversation. */
#include "core/memory.h"
#include "core/system_error.h"
#include "io/decoder/watchdog.h"
#include "io/formats/remote/message.h"
#include "io/source/source.h"

extern const fcp_format fcp_matlab_format;
extern const fcp_format fcp_nwb_format;

static const struct {
    const char *name;
    const fcp_format *format;
} FORMATS[] = {
#ifdef FCP_HAVE_MATIO
    {"matlab", &fcp_matlab_format},
#endif
#ifdef FCP_HAVE_HDF5
    {"nwb", &fcp_nwb_format},
#endif
};

typedef struct {
    fcp_link link;
    fcp_message message;
    fcp_arena texts;
    fcp_read_settings settings;
    fcp_journal journal;
    fcp_file_source source;
    fcp_block block;
    size_t wanted[FCP_MAX_CHANNELS];
    size_t starts[FCP_MAX_CHANNELS + 1];
    size_t notes_sent;
    size_t markers_sent;
    int has_annotated;
} decoder;

static char *keep_text(decoder *self) {
    return fcp_arena_text(&self->texts, fcp_message_get_text(&self->message));
}

static fcovcp_status open_file(decoder *self) {
    fcp_message *request = &self->message;
    fcp_file_source *source = &self->source;
    const char *name = fcp_message_get_text(request);
    const fcp_format *format = NULL;
    for (size_t i = 0; i < sizeof FORMATS / sizeof *FORMATS; i++) {
        format = strcmp(FORMATS[i].name, name) == 0 ? FORMATS[i].format : format;
    }
    if (!format) {
        return FCP_FAIL(FCOVCP_ERROR_FILE, "fcovcp-decoder was built without its format");
    }
    source->path = keep_text(self);
    source->given_path = keep_text(self);
    source->name = keep_text(self);
    char *stream = keep_text(self);
    source->state = fcp_calloc(1, format->state_size);
    if (!stream || !source->state) {
        return FCOVCP_ERROR_MEMORY;
    }
    self->settings.stream = *stream ? stream : NULL;
    self->settings.rate = fcp_message_get_number(request);
    self->settings.curves = fcp_message_get_number(request) != 0;
    self->settings.ignore_times = fcp_message_get_number(request) != 0;
    source->has_streams = fcp_message_get_number(request) != 0;
    source->first_length = (uint64_t)fcp_message_get_number(request);
    source->settings = &self->settings;
    source->journal = &self->journal;
    source->format = format;
    self->journal.time_scale = 1;
    if (!fcp_path_is_file(source->path)) {
        return FCP_FAIL(FCOVCP_ERROR_FILE, "its format must be read by the file's own name");
    }
    FCP_TRY(fcp_bytes_open(&source->bytes, source->path));
    int code = fcp_watchdog_start((double)source->bytes.size);
    if (code != 0) {
        return FCP_FAIL_SYSTEM(code, "no thread can be started");
    }
    return format->open(source);
}

static fcovcp_status read_block(decoder *self) {
    fcp_file_source *source = &self->source;
    fcp_block *block = &self->block;
    block->wanted = self->wanted;
    block->starts = self->starts;
    block->duration = 0;
    block->count = fcp_message_get_count(&self->message, source->channel_count);
    for (size_t i = 0; i < block->count; i++) {
        self->wanted[i] = fcp_message_get_count(&self->message, source->channel_count - 1);
    }
    if (!self->has_annotated) {
        self->has_annotated = 1;
        FCP_TRY(source->format->annotate(source));
    }
    return source->format->read(source, block);
}

static void begin_reply(decoder *self, fcovcp_status status) {
    fcp_message *reply = &self->message;
    const fcp_journal *journal = &self->journal;
    fcp_message_clear(reply);
    fcp_message_put_number(reply, status);
    fcp_message_put_text(reply, fcovcp_last_error());
    fcp_message_put_number(reply, (double)(journal->note_count - self->notes_sent));
    for (; self->notes_sent < journal->note_count; self->notes_sent++) {
        fcp_message_put_text(reply, journal->notes[self->notes_sent]);
    }
    fcp_message_put_number(reply, (double)(journal->annotation_count - self->markers_sent));
    for (; self->markers_sent < journal->annotation_count; self->markers_sent++) {
        const fcp_annotation *marker = &journal->annotations[self->markers_sent];
        fcp_message_put_number(reply, marker->onset);
        fcp_message_put_number(reply, marker->duration);
        fcp_message_put_text(reply, marker->text);
    }
}

static void put_channels(fcp_message *reply, const fcp_file_source *source) {
    fcp_message_put_number(reply, source->has_streams);
    fcp_message_put_number(reply, (double)source->first_length);
    fcp_message_put_number(reply, (double)source->points);
    fcp_message_put_number(reply, source->curves);
    fcp_message_put_number(reply, source->duration);
    fcp_message_put_number(reply, (double)source->channel_count);
    for (size_t i = 0; i < source->channel_count; i++) {
        fcp_message_put_text(reply, source->channels[i].label);
        fcp_message_put_text(reply, source->channels[i].unit);
        fcp_message_put_number(reply, source->channels[i].rate);
        fcp_message_put_number(reply, source->channels[i].aside);
    }
}

static void put_block(fcp_message *reply, const fcp_block *block) {
    size_t frames = block->duration > 0 ? block->starts[1] : 0;
    fcp_message_put_number(reply, (double)frames);
    if (frames > 0) {
        fcp_message_put_number(reply, block->time);
        fcp_message_put_number(reply, block->duration);
        fcp_message_put_number(reply, block->after_gap);
        fcp_message_put_number(reply, block->fraction);
        fcp_message_put(reply, block->values, frames * block->count * sizeof *block->values);
    }
}

/* It goes on until the library closes the link, or has been told of a failure. */
static fcovcp_status serve(decoder *self) {
    fcp_message_put_text(&self->message, FCP_VERSION);
    FCP_TRY(fcp_message_send(self->link, &self->message));
    for (int is_open = 0;; is_open = 1) {
        FCP_TRY(fcp_message_receive(self->link, &self->message));
        fcp_watchdog_renew();
        fcovcp_status status = is_open ? read_block(self) : open_file(self);
        begin_reply(self, status);
        if (status == FCOVCP_OK && is_open) {
            put_block(&self->message, &self->block);
        } else if (status == FCOVCP_OK) {
            put_channels(&self->message, &self->source);
        }
        FCP_TRY(fcp_message_send(self->link, &self->message));
        FCP_TRY(status);
    }
}

int main(void) {
    static decoder self;
    if (fcp_child_begin(&self.link) != 0) {
        return EXIT_FAILURE;
    }
    (void)serve(&self);
    if (self.source.format) {
        self.source.format->close(self.source.state);
    }
    return EXIT_SUCCESS;
}
