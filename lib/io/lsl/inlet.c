#include "io/lsl/inlet.h"

#include "core/memory.h"
#include "io/source/bounds.h"
#include "io/text/utf8.h"

#include <lsl_c.h>
#include <math.h>
#include <string.h>

enum {
    MOST_STREAMS = 256
};

/* How far the reader may fall behind before liblsl drops samples: so many frames, within so many
 * seconds. */
static const double BUFFERED_FRAMES = 1e6;
static const double LEAST_BUFFERED = 10;
static const double MOST_BUFFERED = 600;

static const double SEARCH_SECONDS = 1;
static const double CONNECT_SECONDS = 2;

struct fcp_inlet {
    lsl_inlet handle;
    lsl_streaminfo info;
    fcp_inlet_facts facts;
    fcp_inlet_channel *channels;
};

void fcp_inlet_close(fcp_inlet *inlet) {
    if (!inlet) {
        return;
    }
    if (inlet->info) {
        lsl_destroy_streaminfo(inlet->info);
    }
    if (inlet->handle) {
        lsl_destroy_inlet(inlet->handle);
    }
    free(inlet->channels);
    free(inlet);
}

static fcovcp_status read_facts(fcp_inlet *inlet) {
    lsl_streaminfo info = inlet->info;
    const int32_t count = lsl_get_channel_count(info);
    if (count < 1 || count > FCP_MAX_CHANNELS) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it has %d channels, and must have 1 to %d",
                        (int)count, FCP_MAX_CHANNELS);
    }
    inlet->channels = fcp_calloc((size_t)count, sizeof *inlet->channels);
    if (!inlet->channels) {
        return FCOVCP_ERROR_MEMORY;
    }
    /* An element that is missing reads as empty. */
    lsl_xml_ptr entry = lsl_child(lsl_child(lsl_get_desc(info), "channels"), "channel");
    for (int32_t c = 0; c < count; c++, entry = lsl_next_sibling_n(entry, "channel")) {
        inlet->channels[c] =
            (fcp_inlet_channel){lsl_child_value_n(entry, "label"), lsl_child_value_n(entry, "unit"),
                                lsl_child_value_n(entry, "type")};
    }
    const double rate = lsl_get_nominal_srate(info);
    inlet->facts =
        (fcp_inlet_facts){lsl_get_hostname(info), lsl_get_uid(info),
                          rate > 0 && isfinite(rate) ? rate : 0, (size_t)count, inlet->channels};
    return FCOVCP_OK;
}

/* liblsl's own recovery is off. It would hide a sender's absence, and needs a source's id. */
static fcovcp_status connect_to(lsl_streaminfo found, fcp_inlet **inlet) {
    if (lsl_get_channel_format(found) == cft_string) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it sends text, such as markers, and not a signal");
    }
    fcp_inlet *made = fcp_calloc(1, sizeof *made);
    if (!made) {
        return FCOVCP_ERROR_MEMORY;
    }
    int32_t error = lsl_no_error;
    const double seconds =
        fmin(fmax(BUFFERED_FRAMES / lsl_get_nominal_srate(found), LEAST_BUFFERED), MOST_BUFFERED);
    made->handle = lsl_create_inlet(found, (int32_t)seconds, LSL_NO_PREFERENCE, 0);
    made->info = made->handle ? lsl_get_fullinfo(made->handle, CONNECT_SECONDS, &error) : NULL;
    const fcovcp_status status = made->info ? read_facts(made) : FCOVCP_OK;
    if (made->info && status == FCOVCP_OK) {
        lsl_open_stream(made->handle, CONNECT_SECONDS, &error);
        if (error == lsl_no_error) {
            *inlet = made;
            return FCOVCP_OK;
        }
    }
    if (status == FCOVCP_OK) {
        fcp_set_message("its sender is seen, but takes no connection; check the firewalls");
    }
    fcp_inlet_close(made);
    return status;
}

static int is_called(lsl_streaminfo info, const char *name) {
    return strcmp(lsl_get_name(info), name) == 0 || strcmp(lsl_get_source_id(info), name) == 0;
}

/* Adds the streams to the message: all by name, or those called `name` by their source's id. */
static fcovcp_status list_streams(lsl_streaminfo *found, size_t count, const char *name) {
    const char *joint = " ";
    for (size_t i = 0; i < count; i++) {
        if (name && !is_called(found[i], name)) {
            continue;
        }
        char *text = fcp_utf8_copy_end(
            fcp_span_of(name ? lsl_get_source_id(found[i]) : lsl_get_name(found[i])));
        if (!text) {
            return FCOVCP_ERROR_MEMORY;
        }
        fcp_set_message("%s%s\"%s\"", fcovcp_last_error(), joint, text);
        free(text);
        joint = ", ";
    }
    return FCOVCP_OK;
}

static fcovcp_status choose(lsl_streaminfo *found, size_t count, const char *name,
                            const char *known, fcp_inlet **inlet) {
    lsl_streaminfo chosen = NULL;
    size_t matches = 0;
    for (size_t i = 0; i < count; i++) {
        if (is_called(found[i], name)) {
            chosen = found[i];
            matches++;
        }
        if (known && strcmp(lsl_get_uid(found[i]), known) == 0) {
            return FCOVCP_OK;
        }
    }
    if (matches == 1) {
        return connect_to(chosen, inlet);
    }
    if (matches == 0) {
        fcp_set_message("no stream has this name; %s",
                        count > 0 ? "those on the network are" : "none is seen on the network");
        return list_streams(found, count, NULL);
    }
    fcp_set_message("%zu streams have this name; give the id of one's source in its place:",
                    matches);
    FCP_TRY(list_streams(found, count, name));
    return FCOVCP_ERROR_ARGUMENT;
}

fcovcp_status fcp_inlet_find(const char *name, const char *known, fcp_inlet **inlet) {
    lsl_streaminfo found[MOST_STREAMS];
    const int32_t count = lsl_resolve_all(found, MOST_STREAMS, SEARCH_SECONDS);
    *inlet = NULL;
    if (count < 0) {
        return FCP_FAIL(FCOVCP_ERROR_FILE, "liblsl cannot search the network");
    }
    const fcovcp_status status = choose(found, (size_t)count, name, known, inlet);
    for (int32_t i = 0; i < count; i++) {
        lsl_destroy_streaminfo(found[i]);
    }
    return status;
}

const fcp_inlet_facts *fcp_inlet_describe(const fcp_inlet *inlet) {
    return &inlet->facts;
}

/* A pull of many would wait for all of them, and forgets those that it has if the sender goes. */
int fcp_inlet_pull(fcp_inlet *inlet, double seconds, size_t room, double *frames, double *stamps,
                   size_t *count) {
    const size_t channels = inlet->facts.channel_count;
    int32_t error = lsl_no_error;
    for (*count = 0; *count < room; ++*count) {
        stamps[*count] = lsl_pull_sample_d(inlet->handle, frames + *count * channels,
                                           (int32_t)channels, *count == 0 ? seconds : 0, &error);
        if (stamps[*count] == 0 || error != lsl_no_error) {
            break;
        }
    }
    return *count > 0 || error == lsl_no_error || error == lsl_timeout_error;
}
