/* A device acquires channels of up to four kinds, one kind after another, and saves some of them.
 * A stored number x is x * range / max_int / gain volts. */
#include "io/formats/spikeglx/channels.h"

#include "io/formats/shared/keys.h"
#include "io/text/number.h"
#include "io/text/utf8.h"

enum {
    KINDS = 4,
    PROBE_AP = 0,
    PROBE_LF = 1,
    /* Probe types: two early ones of Neuropixels 2.0, the later ones, and the dense 1.0. */
    NP2_ONE_SHANK = 21,
    NP2_FOUR_SHANKS = 24,
    NP2_FIRST_COMMERCIAL = 2000,
    NP1_DENSE = 1110
};

static const struct device {
    const char *type;
    /* Its keys begin with `prefix`, and those that count its channels end with `counts`. */
    const char *prefix;
    const char *counts;
    const char *kinds[KINDS];
    /* The kinds from this one on are digital. */
    size_t digital;
    const char *gains[KINDS];
} DEVICES[] = {
    {"imec", "im", "ApLfSy", {"AP", "LF", "SY"}, 2, {"imChan0apGain", "imChan0lfGain"}},
    {"nidq", "ni", "MnMaXaDw", {"MN", "MA", "XA", "XD"}, 3, {"niMNGain", "niMAGain"}},
    {"obx", "ob", "XaDwSy", {"XA", "XD", "SY"}, 1, {NULL}},
};

typedef struct {
    fcp_span meta;
    const struct device *device;
    int is_probe;
    /* -1 for a 3A prototype, which states none. */
    double probe_type;
    uint64_t acquired[KINDS];
    uint64_t saved[KINDS];
    double volts;
    double gains[KINDS];
    /* The ~imroTbl, if each channel has its own gain, and the ~snsChanMap. */
    fcp_span gain_table;
    fcp_span names;
} description;

typedef struct {
    char text[24];
} key_name;

static key_name key_of(const char *start, const char *end) {
    key_name key = {""};
    fcp_append(key.text, sizeof key.text, "%s%s", start, end);
    return key;
}

static fcovcp_status read_counts(fcp_span meta, const char *key, uint64_t counts[KINDS]) {
    fcp_span rest = fcp_keys_text(meta, NULL, key);
    for (size_t kind = 0; kind < KINDS && rest.length > 0; kind++) {
        if (!fcp_parse_count(fcp_next_field(&rest, ','), &counts[kind])) {
            return FCP_FAIL(FCOVCP_ERROR_FORMAT, "its %s is not a list of counts", key);
        }
    }
    return FCOVCP_OK;
}

/* Tables are written "(header)(entry)(entry)...". */
static fcp_span next_entry(fcp_span *table) {
    return fcp_span_strip(fcp_next_field(table, ')'), "(");
}

/* 0 if the field is no number. */
static double number_at(fcp_span entry, char separator, size_t index) {
    for (; index > 0; index--) {
        (void)fcp_next_field(&entry, separator);
    }
    double value = 0;
    return fcp_number_parse(fcp_next_field(&entry, separator), '.', &value) ? value : 0;
}

/* Sets what older versions of SpikeGLX leave unsaid, since it follows from the probe's type. */
static fcovcp_status describe_probe(description *file, double *max_int) {
    file->probe_type = -1;
    FCP_TRY(fcp_keys_number(file->meta, NULL, "imDatPrb_type", &file->probe_type));
    fcp_span table = fcp_keys_text(file->meta, NULL, "~imroTbl");
    fcp_span header = next_entry(&table);
    *max_int = 512;
    file->gains[PROBE_AP] = file->gains[PROBE_LF] = 0;
    if (file->probe_type == (double)NP2_ONE_SHANK || file->probe_type == (double)NP2_FOUR_SHANKS) {
        *max_int = 8192;
        file->gains[PROBE_AP] = 80;
    } else if (file->probe_type >= (double)NP2_FIRST_COMMERCIAL) {
        *max_int = 2048;
        file->gains[PROBE_AP] = 100;
    } else if (file->probe_type == (double)NP1_DENSE) {
        file->gains[PROBE_AP] = number_at(header, ',', 3);
        file->gains[PROBE_LF] = number_at(header, ',', 4);
    } else {
        file->gain_table = table;
    }
    return FCOVCP_OK;
}

static fcovcp_status describe_scale(description *file) {
    const struct device *device = file->device;
    double range = 0;
    double max_int = 32768;
    FCP_TRY(file->is_probe ? describe_probe(file, &max_int) : FCOVCP_OK);
    FCP_TRY(fcp_keys_number(file->meta, NULL, key_of(device->prefix, "MaxInt").text, &max_int));
    FCP_TRY(fcp_keys_number(file->meta, NULL, key_of(device->prefix, "AiRangeMax").text, &range));
    if (!(range > 0 && max_int > 0)) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "its %sAiRangeMax or %sMaxInt is missing or 0",
                        device->prefix, device->prefix);
    }
    file->volts = range / max_int;
    for (size_t kind = 0; kind < KINDS && device->gains[kind]; kind++) {
        FCP_TRY(fcp_keys_number(file->meta, NULL, device->gains[kind], &file->gains[kind]));
    }
    /* An LF band that CatGT has filtered from a full-band probe has that probe's one gain. */
    if (file->is_probe && file->gains[PROBE_LF] == 0 && file->gain_table.length == 0) {
        file->gains[PROBE_LF] = file->gains[PROBE_AP];
    }
    return FCOVCP_OK;
}

static fcovcp_status describe(description *file) {
    fcp_span type = fcp_keys_text(file->meta, NULL, "typeThis");
    for (size_t i = 0; i < sizeof DEVICES / sizeof *DEVICES; i++) {
        file->device = fcp_span_is(type, DEVICES[i].type) ? &DEVICES[i] : file->device;
    }
    if (!file->device) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                        "its typeThis is \"%s\"; a SpikeGLX header has imec, nidq or obx",
                        fcp_utf8_excerpt(type).text);
    }
    file->is_probe = file->device == DEVICES;
    FCP_TRY(read_counts(file->meta, key_of("sns", file->device->counts).text, file->saved));
    memcpy(file->acquired, file->saved, sizeof file->saved);
    FCP_TRY(read_counts(file->meta, key_of("acq", file->device->counts).text, file->acquired));
    uint64_t stated = 0;
    uint64_t counted = 0;
    FCP_TRY(fcp_keys_count(file->meta, NULL, "nSavedChans", &stated));
    for (size_t kind = 0; kind < KINDS && file->device->kinds[kind]; kind++) {
        counted += file->saved[kind];
    }
    if (stated == 0 || stated != counted) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "its nSavedChans is %zu, and its sns%s counts %zu",
                        (size_t)stated, file->device->counts, (size_t)counted);
    }
    file->names = fcp_keys_text(file->meta, NULL, "~snsChanMap");
    (void)next_entry(&file->names);
    return describe_scale(file);
}

/* A walk through a list such as "0:3,7", which gives each saved channel's acquired number. */
typedef struct {
    fcp_span rest;
    uint64_t next;
    uint64_t end;
} subset;

static fcovcp_status next_saved(subset *list, uint64_t *number) {
    if (list->next == list->end) {
        fcp_span range = fcp_next_field(&list->rest, ',');
        fcp_span first = fcp_next_field(&range, fcp_span_holds(range, '-') ? '-' : ':');
        if (!fcp_parse_count(first, &list->next) ||
            !fcp_parse_count(range.length > 0 ? range : first, &list->end) ||
            list->end++ < list->next) {
            return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                            "its snsSaveChanSubset does not list all of its saved channels");
        }
    }
    *number = list->next++;
    return FCOVCP_OK;
}

/* An entry is "name;acquired number:place on the screen". They come in order. */
static fcp_span take_name(description *file, uint64_t number) {
    while (file->names.length > 0) {
        fcp_span rest = file->names;
        fcp_span entry = next_entry(&rest);
        fcp_span name = fcp_next_field(&entry, ';');
        double own = number_at(entry, ':', 0);
        if (own > (double)number) {
            break;
        }
        file->names = rest;
        if (own == (double)number) {
            return name;
        }
    }
    return fcp_span_of("");
}

/* An entry is "channel bank reference AP-gain LF-gain". */
static double gain_of(const description *file, size_t kind, uint64_t index) {
    fcp_span table = file->gain_table;
    if (table.length == 0) {
        return file->gains[kind];
    }
    for (; index > 0 && table.length > 0; index--) {
        (void)next_entry(&table);
    }
    return number_at(next_entry(&table), ' ', 3 + kind);
}

/* The line of the sync pulse would give a marker every second, and so gives none. The SY word holds
 * only that and flags of errors, except on a 3A probe, where it has the digital inputs. */
static fcovcp_status keep_word(fcp_file_source *source, const description *file, size_t kind,
                               uint64_t index) {
    fcp_spikeglx *state = source->state;
    int is_status = strcmp(file->device->kinds[kind], "SY") == 0;
    if (is_status && !(file->is_probe && file->probe_type < 0)) {
        return FCOVCP_OK;
    }
    uint64_t line = UINT64_MAX;
    uint64_t is_analog = 0;
    FCP_TRY(fcp_keys_count(file->meta, NULL, is_status ? "syncImChan" : "syncNiChan", &line));
    FCP_TRY(fcp_keys_count(file->meta, NULL, is_status ? "syncImChanType" : "syncNiChanType",
                           &is_analog));
    int has_sync = !is_analog && line / 16 == index && strcmp(file->device->type, "obx") != 0;
    size_t place = source->channel_count - 1;
    state->words[state->word_count++] =
        (fcp_digital_word){place, fcp_utf8_excerpt(fcp_span_of(source->channels[place].label)),
                           has_sync ? 0xFFFFU ^ (1U << line % 16) : 0xFFFFU, 0xFFFFU};
    return FCOVCP_OK;
}

static fcovcp_status add_channel(fcp_file_source *source, description *file, size_t kind,
                                 uint64_t number) {
    uint64_t index = number;
    for (size_t earlier = 0; earlier < kind && index >= file->acquired[earlier]; earlier++) {
        index -= file->acquired[earlier];
    }
    char plain[32] = "";
    fcp_append(plain, sizeof plain, "%s%zu", file->device->kinds[kind], (size_t)index);
    fcp_span label = take_name(file, number);
    label = label.length > 0 ? label : fcp_span_of(plain);
    if (kind >= file->device->digital) {
        FCP_TRY(fcp_track_add_channel(source, label, fcp_span_of(""),
                                      (fcp_file_channel){.gain = 1, .aside = 1}));
        return keep_word(source, file, kind, index);
    }
    double gain = gain_of(file, kind, index);
    if (!(gain > 0)) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it states no gain for channel %s", plain);
    }
    return fcp_track_add_channel(source, label, fcp_span_of("V"),
                                 (fcp_file_channel){.gain = file->volts / gain});
}

fcovcp_status fcp_spikeglx_add_channels(fcp_file_source *source, fcp_span meta) {
    fcp_spikeglx *state = source->state;
    description file = {.meta = meta, .gains = {1, 1, 1, 1}};
    FCP_TRY(describe(&file));
    double rate = 0;
    key_name key = key_of(file.device->prefix, "SampRate");
    FCP_TRY(fcp_keys_number(meta, NULL, key.text, &rate));
    FCP_TRY(fcp_track_set_rate(&state->track, rate, key.text));
    size_t words = 0;
    for (size_t kind = file.device->digital; kind < KINDS; kind++) {
        words += file.saved[kind] < FCP_MAX_CHANNELS ? (size_t)file.saved[kind] : FCP_MAX_CHANNELS;
    }
    state->words = fcp_arena_take(&state->track.arena, words, sizeof *state->words);
    if (!state->words) {
        return FCOVCP_ERROR_MEMORY;
    }
    subset list = {.rest = fcp_keys_text(meta, NULL, "snsSaveChanSubset")};
    list.end = fcp_span_is(list.rest, "|all") || fcp_span_is(list.rest, "*") ? UINT64_MAX : 0;
    for (size_t kind = 0; kind < KINDS && file.device->kinds[kind]; kind++) {
        for (uint64_t i = 0; i < file.saved[kind]; i++) {
            uint64_t number = 0;
            FCP_TRY(next_saved(&list, &number));
            FCP_TRY(add_channel(source, &file, kind, number));
        }
    }
    return FCOVCP_OK;
}
