/* Formats that the decoder reads, in a process of its own.
 *
 * HDF5 and matio can crash, loop or print when a file is damaged, are not safe on threads, and keep
 * settings for the whole process. Out there they can harm neither the host nor its own HDF5. */
#include "core/memory.h"
#include "core/system_error.h"
#include "io/formats/remote/message.h"
#include "io/formats/remote/place.h"
#include "io/formats/shared/side.h"
#include "io/text/utf8.h"

static const char DECODER[] = "fcovcp-decoder";
static const char SETTING[] = "FCOVCP_DECODER";

typedef struct {
    fcp_child child;
    fcp_message message;
} remote;

static fcp_path decoder_in(const char *folder) {
    fcp_path path = fcp_path_join(folder, fcp_span_of(DECODER));
    fcp_append(path.text, sizeof path.text, "%s", FCP_PROGRAM_ENDING);
    return path;
}

/* Beside the library, as installed from there, in the build folder of a program that is linked
 * statically, or where the build meant to install it. */
static fcp_path find_decoder(void) {
    static const char *const ways[] = {".", FCP_DECODER_FROM_LIBRARY, "../io", "../lib/io"};
    fcp_path path = {""};
    if (fcp_path_setting(SETTING, path.text, sizeof path.text)) {
        return path;
    }
    if (fcp_own_file(path.text, sizeof path.text) == 0) {
        fcp_path folder = fcp_path_folder(path.text);
        for (size_t i = 0; i < sizeof ways / sizeof *ways; i++) {
            path = decoder_in(fcp_path_join(folder.text, fcp_span_of(ways[i])).text);
            if (fcp_path_is_file(path.text)) {
                return path;
            }
        }
    }
    return decoder_in(FCP_DECODER_FOLDER);
}

static fcovcp_status start_decoder(remote *state) {
    int code = fcp_child_start(find_decoder().text, &state->child);
    if (code != 0) {
        return FCP_FAIL_SYSTEM(code,
                               "its format needs the program %s, in %s or where %s says, which "
                               "cannot be started",
                               DECODER, FCP_DECODER_FOLDER, SETTING);
    }
    fcovcp_status status = fcp_message_receive(state->child.link, &state->message);
    if (status == FCOVCP_ERROR_FILE ||
        (status == FCOVCP_OK && strcmp(fcp_message_get_text(&state->message), FCP_VERSION) != 0)) {
        return FCP_FAIL(FCOVCP_ERROR_FILE,
                        "its format needs the program %s, which does not run or is not of version "
                        "%s",
                        DECODER, FCP_VERSION);
    }
    return status;
}

static fcovcp_status stopped(void) {
    return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it seems damaged: the library that decodes it crashed, "
                                         "or took too much time or memory");
}

static fcovcp_status take_journal(const fcp_file_source *source, fcp_message *reply) {
    for (size_t left = fcp_message_get_count(reply, FCP_MAX_NOTES + 1); left > 0; left--) {
        char *note = fcp_utf8_copy(fcp_span_of(fcp_message_get_text(reply)));
        fcovcp_status status = note ? fcp_journal_note(source->journal, note) : FCOVCP_ERROR_MEMORY;
        free(note);
        FCP_TRY(status);
    }
    for (size_t left = fcp_message_get_count(reply, FCP_MAX_ANNOTATIONS); left > 0; left--) {
        double onset = fcp_message_get_number(reply);
        double duration = fcp_message_get_number(reply);
        FCP_TRY(
            fcp_source_annotate(source, onset, duration, fcp_span_of(fcp_message_get_text(reply))));
    }
    return FCOVCP_OK;
}

/* Sends the message, and leaves in it the rest of the reply. */
static fcovcp_status exchange(const fcp_file_source *source) {
    remote *state = source->state;
    fcp_message *message = &state->message;
    fcovcp_status status = fcp_message_send(state->child.link, message);
    if (status == FCOVCP_OK) {
        status = fcp_message_receive(state->child.link, message);
    }
    FCP_TRY(status == FCOVCP_ERROR_FILE ? stopped() : status);
    status = (fcovcp_status)fcp_message_get_count(message, FCOVCP_ERROR_FORMAT);
    const char *cause = fcp_message_get_text(message);
    if (status == FCOVCP_OK) {
        return take_journal(source, message);
    }
    char *clean = fcp_utf8_copy(fcp_span_of(cause));
    status = clean ? fcovcp_set_error(status, clean) : FCOVCP_ERROR_MEMORY;
    free(clean);
    return status;
}

static fcovcp_status take_channels(fcp_file_source *source, fcp_message *reply) {
    source->has_streams = fcp_message_get_number(reply) != 0;
    source->first_length = (uint64_t)fcp_message_get_number(reply);
    source->points = fcp_message_get_count(reply, FCP_MAX_RECORD_SAMPLES);
    source->curves = fcp_message_get_number(reply) != 0;
    source->duration = fcp_message_get_number(reply);
    size_t count = fcp_message_get_count(reply, FCP_MAX_CHANNELS);
    for (size_t i = 0; i < count; i++) {
        fcp_span label = fcp_span_of(fcp_message_get_text(reply));
        fcp_span unit = fcp_span_of(fcp_message_get_text(reply));
        fcp_file_channel channel = {.rate = fcp_message_get_number(reply), .place = i};
        channel.aside = fcp_message_get_number(reply) != 0;
        FCP_TRY(fcp_source_add_channel(source, label, unit, channel));
    }
    return reply->failed ? stopped() : FCOVCP_OK;
}

static fcovcp_status open_remote(fcp_file_source *source, const char *format) {
    remote *state = source->state;
    fcp_message *request = &state->message;
    const fcp_read_settings *settings = source->settings;
    FCP_TRY(fcp_side_need_name(source));
    FCP_TRY(start_decoder(state));
    fcp_message_clear(request);
    fcp_message_put_text(request, format);
    fcp_message_put_text(request, source->path);
    fcp_message_put_text(request, source->given_path);
    fcp_message_put_text(request, source->name);
    fcp_message_put_text(request, settings->stream ? settings->stream : "");
    fcp_message_put_number(request, settings->rate);
    fcp_message_put_number(request, settings->curves);
    fcp_message_put_number(request, settings->ignore_times);
    fcp_message_put_number(request, source->has_streams);
    fcp_message_put_number(request, (double)source->first_length);
    FCP_TRY(exchange(source));
    return take_channels(source, request);
}

static fcovcp_status read_remote(fcp_file_source *source, fcp_block *block) {
    fcp_message *message = &((remote *)source->state)->message;
    fcp_message_clear(message);
    fcp_message_put_number(message, (double)block->count);
    for (size_t i = 0; i < block->count; i++) {
        fcp_message_put_number(message, (double)source->channels[block->wanted[i]].place);
    }
    FCP_TRY(exchange(source));
    size_t frames = fcp_message_get_count(message, FCP_MAX_RECORD_SAMPLES);
    if (frames > 0) {
        block->time = fcp_message_get_number(message);
        block->duration = fcp_message_get_number(message);
        block->after_gap = fcp_message_get_number(message) != 0;
        block->fraction = fcp_message_get_number(message);
        size_t size = fcp_times(frames * sizeof(double), block->count);
        const void *values = fcp_message_get(message, size);
        FCP_TRY(values ? fcp_block_shape(block, frames) : FCOVCP_OK);
        if (values && size > 0) {
            memcpy(block->values, values, size);
        }
    }
    return message->failed ? stopped() : FCOVCP_OK;
}

static void close_remote(void *state) {
    fcp_child_end(&((remote *)state)->child);
    free(((remote *)state)->message.bytes);
}

static fcovcp_status open_nwb(fcp_file_source *source) {
    return open_remote(source, "nwb");
}

static fcovcp_status open_matlab(fcp_file_source *source) {
    return open_remote(source, "matlab");
}

/* MATLAB's version 4 has no signature. It begins with a small 32-bit number, as text never does. */
static fcovcp_status recognise_oldest(fcp_file_source *source, int *recognised) {
    *recognised = fcp_span_ends_with(fcp_span_of(source->path), ".mat") &&
                  source->bytes.available >= 4 && memchr(source->bytes.next, '\0', 4) != NULL &&
                  (unsigned char)source->bytes.next[0] < 0xFE;
    return FCOVCP_OK;
}

const fcp_format fcp_remote_nwb_format = {
    .open = open_nwb,
    .read = read_remote,
    .close = close_remote,
    .state_size = sizeof(remote),
};

const fcp_format fcp_remote_matlab_format = {
    .recognise = recognise_oldest,
    .open = open_matlab,
    .read = read_remote,
    .close = close_remote,
    .state_size = sizeof(remote),
    .takes_curves = 1,
};
