/* Lines of Mk<number>=<type>,<description>,<position from 1>,<size>,<channel>,<date>. */
#include "io/formats/brainvision/brainvision.h"
#include "io/text/number.h"
#include "io/text/value.h"

#include <math.h>

typedef struct {
    fcp_span type;
    fcp_span description;
    /* From 0; NaN if it cannot be read. */
    double frame;
    double size;
    fcp_span date;
} marker;

void fcp_brainvision_unescape(fcp_span field, char text[FCP_MAX_LABEL_BYTES]) {
    size_t length = strlen(text);
    while (field.length > 0 && length + 1 < FCP_MAX_LABEL_BYTES) {
        if (fcp_span_take(&field, "\\1")) {
            text[length++] = ',';
        } else {
            text[length++] = field.text[0];
            field = fcp_span_after(field, 1);
        }
    }
    text[length] = '\0';
}

static int next_marker(fcp_keys *keys, marker *found) {
    while (fcp_keys_next(keys, "Marker Infos")) {
        if (fcp_span_take(&keys->key, "Mk")) {
            fcp_span rest = keys->value;
            *found = (marker){.type = fcp_next_field(&rest, ',')};
            found->description = fcp_next_field(&rest, ',');
            int has_place = fcp_number_parse(fcp_next_field(&rest, ','), '.', &found->frame);
            found->frame = has_place ? found->frame - 1 : NAN;
            (void)fcp_number_parse(fcp_next_field(&rest, ','), '.', &found->size);
            (void)fcp_next_field(&rest, ',');
            found->date = fcp_next_field(&rest, ',');
            return 1;
        }
    }
    return 0;
}

/* YYYYMMDDhhmmssuuuuuu in seconds; NaN for the zeros that stand for no date. */
static double read_date(fcp_span digits) {
    char stamp[] = "####-##-## ##:##:##.######";
    if (digits.length != 20 || digits.text[0] == '0') {
        return NAN;
    }
    for (char *at = stamp; *at; at++) {
        if (*at == '#') {
            *at = *digits.text++;
        }
    }
    double seconds = 0;
    return fcp_stamp_read(fcp_span_of(stamp), &seconds) ? seconds : NAN;
}

static int is_segment(const marker *found) {
    return fcp_span_is(found->type, "New Segment") && found->frame >= -1 && found->frame < 0x1p53;
}

static fcovcp_status add_gaps(fcp_file_source *source, fcp_span text) {
    marker found;
    size_t count = 0;
    for (fcp_keys keys = {.rest = text}; next_marker(&keys, &found);) {
        count += (size_t)is_segment(&found);
    }
    FCP_SCRATCH(scratch);
    fcp_break *breaks = fcp_arena_take(&scratch, count, sizeof *breaks);
    if (!breaks) {
        return FCOVCP_ERROR_MEMORY;
    }
    count = 0;
    for (fcp_keys keys = {.rest = text}; next_marker(&keys, &found);) {
        if (is_segment(&found)) {
            breaks[count++] =
                (fcp_break){(uint64_t)fmax(found.frame, 0), NAN, read_date(found.date)};
        }
    }
    return fcp_track_add_breaks(source, breaks, count);
}

fcovcp_status fcp_brainvision_add_markers(fcp_file_source *source, fcp_span text) {
    fcp_track *track = source->state;
    /* Each trial begins a segment, and no epoch spans two trials anyway. */
    FCP_TRY(source->points == 0 ? add_gaps(source, text) : FCOVCP_OK);
    marker found;
    for (fcp_keys keys = {.rest = text}; next_marker(&keys, &found);) {
        if (is_segment(&found) && (found.frame <= 0 || source->points > 0)) {
            continue;
        }
        char words[FCP_MAX_LABEL_BYTES] = "";
        fcp_brainvision_unescape(found.type, words);
        fcp_append(words, sizeof words, "%s", *words && found.description.length > 0 ? "/" : "");
        fcp_brainvision_unescape(found.description, words);
        FCP_TRY(fcp_track_add_marker(track, fcp_track_time_of_frame(track, found.frame),
                                     found.size / track->rate, fcp_span_of(words)));
    }
    return FCOVCP_OK;
}
