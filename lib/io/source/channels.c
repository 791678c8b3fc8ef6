/* A file's list of channels. */
#include "core/memory.h"
#include "io/source/source.h"
#include "io/text/utf8.h"

fcovcp_status fcp_source_add_channel(fcp_file_source *source, fcp_span label, fcp_span unit,
                                     fcp_file_channel channel) {
    if (source->channel_count == FCP_MAX_CHANNELS) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE,
                        "it has more than the limit of %d channels; if its rows are curves, say so "
                        "with `curves`",
                        FCP_MAX_CHANNELS);
    }
    fcp_file_channel *channels = fcp_grow(source->channels, &source->channel_capacity,
                                          source->channel_count + 1, sizeof *channels);
    if (!channels) {
        return FCOVCP_ERROR_MEMORY;
    }
    source->channels = channels;
    channel.label = fcp_utf8_copy(label);
    channel.unit = fcp_utf8_copy(unit);
    channels[source->channel_count++] = channel;
    return channel.label && channel.unit ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

static int signals_first(const void *left, const void *right) {
    const fcp_file_channel *a = left;
    const fcp_file_channel *b = right;
    return a->aside != b->aside ? a->aside - b->aside
                                : (a->place > b->place) - (a->place < b->place);
}

static int is_taken(const fcp_file_source *source, size_t index) {
    for (size_t i = 0; i < index; i++) {
        if (strcmp(source->channels[i].label, source->channels[index].label) == 0) {
            return 1;
        }
    }
    return 0;
}

/* "" becomes "7", and "Cz" becomes "Cz #7". */
static fcovcp_status add_number(fcp_file_channel *channel, size_t number) {
    size_t size = strlen(channel->label) + 32;
    char *label = fcp_calloc(size, 1);
    if (!label) {
        return FCOVCP_ERROR_MEMORY;
    }
    fcp_append(label, size, "%s%s%zu", channel->label, *channel->label ? " #" : "", number);
    free(channel->label);
    channel->label = label;
    return FCOVCP_OK;
}

/* In a file of nothing else, such as a motion sensor's, the housekeeping is what the user wants. */
static fcovcp_status set_extras_aside(fcp_file_source *source) {
    for (size_t i = 0; i < source->channel_count; i++) {
        fcp_device_see_label(&source->clues, fcp_span_of(source->channels[i].label));
    }
    const fcp_device *device = fcp_device_of(&source->clues);
    int has_signal = 0;
    for (size_t i = 0; i < source->channel_count && !has_signal; i++) {
        const fcp_file_channel *channel = &source->channels[i];
        has_signal = !channel->aside && !fcp_device_is_extra(device, fcp_span_of(channel->label));
    }
    for (size_t i = 0; i < source->channel_count && has_signal; i++) {
        fcp_file_channel *channel = &source->channels[i];
        channel->aside |= fcp_device_is_extra(device, fcp_span_of(channel->label));
    }
    return device->name ? fcp_source_note(source, "it is taken as an export of %s", device->name)
                        : FCOVCP_OK;
}

fcovcp_status fcp_source_settle_channels(fcp_file_source *source) {
    FCP_TRY(set_extras_aside(source));
    qsort(source->channels, source->channel_count, sizeof *source->channels, signals_first);
    int any_label = 0;
    size_t repeats = 0;
    for (size_t i = 0; i < source->channel_count; i++) {
        fcp_file_channel *channel = &source->channels[i];
        if (*channel->label) {
            any_label = 1;
        } else {
            FCP_TRY(add_number(channel, i));
        }
        while (any_label && is_taken(source, i)) {
            FCP_TRY(add_number(channel, i));
            repeats += !channel->aside;
        }
    }
    return repeats == 0 ? FCOVCP_OK
                        : fcp_source_note(source, "a label that repeats an earlier one has the "
                                                  "channel's number added, after a #");
}
