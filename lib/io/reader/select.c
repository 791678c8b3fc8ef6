/* Choosing channels, and checking that joined files agree in them. */
#include "core/memory.h"
#include "io/reader/reader.h"
#include "io/text/number.h"

#include <math.h>

enum {
    LISTED_LABELS = 12
};

/* Rates that come from time columns differ a little from file to file. */
static const double RATE_TOLERANCE = 1e-4;

static void list_labels(const fcp_file_source *source, size_t first, char *text, size_t capacity) {
    size_t end = fcp_min(source->channel_count, first + LISTED_LABELS);
    for (size_t i = first; i < end; i++) {
        fcp_append(text, capacity, "%s\"%s\"", i > first ? ", " : "", source->channels[i].label);
    }
    if (end < source->channel_count) {
        fcp_append(text, capacity, " and %zu more", source->channel_count - end);
    }
}

/* Without case, and without the dots and the "EEG " that recording systems add. */
static int is_loosely(const char *label, const char *name) {
    fcp_span core = fcp_span_strip(fcp_span_of(label), ".");
    (void)fcp_span_take(&core, "EEG ");
    return fcp_span_take(&core, name) && core.length == 0;
}

static fcovcp_status find_channel(const fcp_file_source *source, const char *name, size_t *index) {
    size_t loose_count = 0;
    for (size_t i = 0; i < source->channel_count; i++) {
        if (strcmp(source->channels[i].label, name) == 0) {
            *index = i;
            return FCOVCP_OK;
        }
        if (is_loosely(source->channels[i].label, name)) {
            *index = i;
            loose_count++;
        }
    }
    double number = 0;
    if (name[strspn(name, "0123456789")] == '\0' &&
        fcp_number_parse(fcp_span_of(name), '.', &number) &&
        number < (double)source->channel_count) {
        *index = (size_t)number;
        return FCOVCP_OK;
    }
    if (loose_count == 1) {
        return FCOVCP_OK;
    }
    char labels[FCP_MESSAGE_SIZE] = "";
    list_labels(source, 0, labels, sizeof labels);
    return FCP_FAIL(FCOVCP_ERROR_ARGUMENT, "it has no channel \"%s\"; channels 0 to %zu are %s",
                    name, source->channel_count - 1, labels);
}

static fcovcp_status select_named(fcp_part *part, const fcovcp_reader_options *options) {
    for (size_t i = 0; i < options->name_count; i++) {
        FCP_TRY(find_channel(&part->source, options->names[i], &part->selection[i]));
        for (size_t j = 0; j < i; j++) {
            FCP_REQUIRE(part->selection[j] != part->selection[i],
                        "channel \"%s\" is selected twice",
                        part->source.channels[part->selection[i]].label);
        }
    }
    return FCOVCP_OK;
}

static fcovcp_status select_signals(fcp_part *part, size_t *count) {
    const fcp_file_source *source = &part->source;
    for (*count = 0; *count < source->channel_count && !source->channels[*count].aside; ++*count) {
        part->selection[*count] = *count;
    }
    if (*count == source->channel_count) {
        return FCOVCP_OK;
    }
    char labels[FCP_MESSAGE_SIZE] = "";
    list_labels(source, *count, labels, sizeof labels);
    if (*count == 0) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it has no signal, only %s", labels);
    }
    return fcp_source_note(source, "not taken as signals unless selected: %s", labels);
}

/* Only EDF keeps its own rates when the options give one. */
static fcovcp_status overrule_rate(fcp_part *part, size_t count, double rate) {
    const fcp_file_source *source = &part->source;
    const fcp_file_channel *first = &source->channels[part->selection[0]];
    part->time_scale = 1;
    if (rate == 0 || source->curves) {
        return FCOVCP_OK;
    }
    for (size_t i = 1; i < count; i++) {
        const fcp_file_channel *other = &source->channels[part->selection[i]];
        FCP_REQUIRE(other->rate == first->rate,
                    "one rate cannot replace both the %g Hz of \"%s\" and the %g Hz of \"%s\"",
                    first->rate, first->label, other->rate, other->label);
    }
    part->time_scale = first->rate / rate;
    return first->rate == rate ? FCOVCP_OK
                               : fcp_source_note(source, "%g Hz is used in place of its own %g Hz",
                                                 rate, first->rate);
}

static double rate_of(const fcp_part *part, size_t index) {
    const fcp_file_source *source = &part->source;
    return source->settings->rate > 0 && !source->curves
               ? source->settings->rate
               : source->channels[part->selection[index]].rate;
}

static fcovcp_status adopt_channels(fcovcp_reader *reader, const fcp_part *part, size_t count) {
    reader->channels = fcp_calloc(count, sizeof *reader->channels);
    if (!reader->channels) {
        return FCOVCP_ERROR_MEMORY;
    }
    reader->channel_count = count;
    reader->points = part->source.points;
    reader->curves = part->source.curves;
    for (size_t i = 0; i < count; i++) {
        const fcp_file_channel *found = &part->source.channels[part->selection[i]];
        reader->channels[i] = (fcp_file_channel){.label = fcp_duplicate_text(found->label),
                                                 .unit = fcp_duplicate_text(found->unit),
                                                 .rate = rate_of(part, i)};
        if (!reader->channels[i].label || !reader->channels[i].unit) {
            return FCOVCP_ERROR_MEMORY;
        }
    }
    return FCOVCP_OK;
}

static fcovcp_status check_channel(const fcovcp_reader *reader, const fcp_part *part,
                                   size_t index) {
    const fcp_file_channel *ours = &reader->channels[index];
    const fcp_file_channel *theirs = &part->source.channels[part->selection[index]];
    const char *first = reader->parts[0].name;
    if (strcmp(theirs->label, ours->label) != 0) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "channel %zu is \"%s\", but in %s it is \"%s\"", index,
                        theirs->label, first, ours->label);
    }
    if (fabs(rate_of(part, index) - ours->rate) > RATE_TOLERANCE * ours->rate) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "channel \"%s\" has %g Hz, but in %s it has %g Hz",
                        ours->label, rate_of(part, index), first, ours->rate);
    }
    if (*theirs->unit && *ours->unit && strcmp(theirs->unit, ours->unit) != 0) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "channel \"%s\" is in %s, but in %s it is in %s",
                        ours->label, theirs->unit, first, ours->unit);
    }
    return FCOVCP_OK;
}

static fcovcp_status check_join(const fcovcp_reader *reader, const fcp_part *part, size_t count) {
    const char *first = reader->parts[0].name;
    if (part->source.points != reader->points) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it has epochs of %zu points, but %s has %zu",
                        part->source.points, first, reader->points);
    }
    if (count != reader->channel_count) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                        "it has %zu channels, but %s has %zu; select those that they share", count,
                        first, reader->channel_count);
    }
    for (size_t i = 0; i < count; i++) {
        FCP_TRY(check_channel(reader, part, i));
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_reader_select(fcovcp_reader *reader, fcp_part *part,
                                const fcovcp_reader_options *options) {
    size_t count = options ? options->name_count : 0;
    reader->has_selection = count > 0;
    part->channel_count = part->source.channel_count;
    part->selection = fcp_calloc(fcp_max(count, part->channel_count), sizeof *part->selection);
    if (!part->selection) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(count > 0 ? select_named(part, options) : select_signals(part, &count));
    FCP_TRY(overrule_rate(part, count, reader->settings.rate));
    return part == reader->parts ? adopt_channels(reader, part, count)
                                 : check_join(reader, part, count);
}
