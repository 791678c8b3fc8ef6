/* Samples stored as text. A line is a frame or a whole channel, so it can be of any length, and the
 * file is read word by word. */
#include "io/formats/brainvision/brainvision.h"
#include "io/text/number.h"
#include "io/text/value.h"

#include <math.h>

enum {
    LONGEST_WORD = 256,
    /* Small, since each channel of a block may need a read of its own. */
    READ_BYTES = 1 << 13
};

static int ends_line(char character) {
    return character == '\n' || character == '\r';
}

static int parts_words(const fcp_brainvision *file, char character) {
    return (unsigned char)character <= ' ' || character == ';' ||
           (character == ',' && file->mark != ',');
}

/* The next word of the line, which lasts until the next call. It is empty at the line's end. */
static fcovcp_status next_word(fcp_brainvision *file, fcp_span *word) {
    fcp_bytes *data = &file->track.data;
    for (;;) {
        FCP_TRY(fcp_bytes_fill(data, LONGEST_WORD, READ_BYTES));
        if (data->available == 0 || ends_line(*data->next) || !parts_words(file, *data->next)) {
            break;
        }
        fcp_bytes_take(data, 1);
    }
    *word = (fcp_span){data->next, 0};
    while (word->length < data->available && !parts_words(file, word->text[word->length])) {
        if (++word->length == LONGEST_WORD) {
            return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                            "its data file is not text: a word is past the limit of %d bytes",
                            LONGEST_WORD);
        }
    }
    fcp_bytes_take(data, word->length);
    return FCOVCP_OK;
}

/* Passes over at most `most` words of the line, and counts them. */
static fcovcp_status pass_words(fcp_brainvision *file, uint64_t most, uint64_t *count) {
    for (*count = 0; *count < most; ++*count) {
        fcp_span word;
        FCP_TRY(next_word(file, &word));
        if (word.length == 0) {
            break;
        }
    }
    return FCOVCP_OK;
}

/* Goes to the first word of a line, past blank lines. At the file's end no byte is available. */
static fcovcp_status find_line(fcp_brainvision *file) {
    fcp_bytes *data = &file->track.data;
    for (;;) {
        FCP_TRY(fcp_bytes_fill(data, 1, READ_BYTES));
        if (data->available == 0 || !parts_words(file, *data->next)) {
            return FCOVCP_OK;
        }
        fcp_bytes_take(data, 1);
    }
}

static fcovcp_status skip_lines(fcp_bytes *data, uint64_t count) {
    FCP_TRY(fcp_bytes_fill(data, 3, READ_BYTES));
    fcp_span start = {data->next, data->available};
    fcp_bytes_take(data, fcp_span_take(&start, "\xEF\xBB\xBF") ? 3 : 0);
    while (count > 0) {
        FCP_TRY(fcp_bytes_fill(data, 2, READ_BYTES));
        if (data->available == 0) {
            break;
        }
        fcp_span rest = {data->next, data->available};
        count -= (uint64_t)ends_line(*data->next);
        fcp_bytes_take(data, fcp_span_take(&rest, "\r\n") ? 2 : 1);
    }
    return FCOVCP_OK;
}

static fcovcp_status read_numbers(fcp_brainvision *file, size_t count, double *values) {
    for (size_t i = 0; i < count; i++) {
        fcp_span word;
        FCP_TRY(next_word(file, &word));
        if (fcp_number_parse(word, file->mark, &values[i])) {
            continue;
        }
        if (word.length == 0 || !fcp_value_is_missing(word)) {
            return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                            "its data file has \"%s\" for a number, before byte %zu; check "
                            "DecimalSymbol, SkipLines and SkipColumns",
                            fcp_utf8_excerpt(word).text, (size_t)file->track.data.position);
        }
        values[i] = NAN;
    }
    return FCOVCP_OK;
}

static fcovcp_status fetch_frames(fcp_file_source *source, uint64_t first, size_t count,
                                  fcp_block *block) {
    (void)first;
    fcp_brainvision *file = source->state;
    FCP_SCRATCH(scratch);
    double *frame = fcp_arena_doubles(&scratch, 1, source->channel_count);
    if (!frame) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t row = 0; row < count; row++) {
        uint64_t passed = 0;
        FCP_TRY(find_line(file));
        FCP_TRY(pass_words(file, file->skipped_columns, &passed));
        FCP_TRY(read_numbers(file, source->channel_count, frame));
        for (size_t i = 0; i < block->count; i++) {
            block->values[block->starts[i] + row] = frame[fcp_block_place(source, block, i)];
        }
    }
    return FCOVCP_OK;
}

static fcovcp_status fetch_channels(fcp_file_source *source, uint64_t first, size_t count,
                                    fcp_block *block) {
    (void)first;
    fcp_brainvision *file = source->state;
    for (size_t i = 0; i < block->count; i++) {
        uint64_t *cursor = &file->cursors[fcp_block_place(source, block, i)];
        fcp_bytes_seek(&file->track.data, *cursor);
        FCP_TRY(read_numbers(file, count, block->values + block->starts[i]));
        *cursor = file->track.data.position;
    }
    return FCOVCP_OK;
}

static fcovcp_status count_frames(fcp_file_source *source, uint64_t *frames) {
    fcp_brainvision *file = source->state;
    fcp_bytes *data = &file->track.data;
    uint64_t start = data->position;
    uint64_t due = file->skipped_columns + source->channel_count;
    FCP_TRY(find_line(file));
    for (*frames = 0; data->available > 0; ++*frames) {
        uint64_t words = 0;
        FCP_TRY(pass_words(file, UINT64_MAX, &words));
        FCP_TRY(find_line(file));
        if (words < due && data->available == 0 && *frames > 0) {
            FCP_TRY(fcp_source_note(source, "the last line of its data is cut, and is left out"));
            break;
        }
        if (words != due) {
            return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                            "row %zu of its data file has %zu columns, and its header says %zu",
                            (size_t)*frames + 1, (size_t)words, (size_t)due);
        }
    }
    fcp_bytes_seek(data, start);
    return FCOVCP_OK;
}

/* Passes over the columns before a channel's numbers. The first may be a label with spaces. */
static fcovcp_status pass_label(fcp_brainvision *file, const char *label) {
    fcp_bytes *data = &file->track.data;
    FCP_TRY(fcp_bytes_fill(data, FCP_MAX_LABEL_BYTES + 1, READ_BYTES));
    fcp_span rest = {data->next, data->available};
    uint64_t left = file->skipped_columns;
    if (left > 0 && *label && fcp_span_take(&rest, label) && rest.length > 0 &&
        parts_words(file, rest.text[0])) {
        fcp_bytes_take(data, strlen(label));
        left--;
    }
    return pass_words(file, left, &left);
}

static fcovcp_status find_channels(fcp_file_source *source, uint64_t *frames) {
    fcp_brainvision *file = source->state;
    file->cursors = fcp_arena_take(&file->track.arena, source->channel_count, sizeof(uint64_t));
    if (!file->cursors) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < source->channel_count; i++) {
        uint64_t words = 0;
        FCP_TRY(find_line(file));
        FCP_TRY(pass_label(file, source->channels[i].label));
        file->cursors[i] = file->track.data.position;
        FCP_TRY(pass_words(file, UINT64_MAX, &words));
        if (i > 0 && words != *frames) {
            return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                            "its data file has %zu samples of channel %zu, and %zu of channel 0",
                            (size_t)words, i, (size_t)*frames);
        }
        *frames = words;
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_brainvision_begin_ascii(fcp_file_source *source, fcp_span header,
                                          uint64_t frames) {
    static const char section[] = "ASCII Infos";
    fcp_brainvision *file = source->state;
    file->mark = fcp_span_is(fcp_keys_text(header, section, "DecimalSymbol"), ",") ? ',' : '.';
    uint64_t lines = 0;
    uint64_t held = 0;
    FCP_TRY(fcp_keys_count(header, section, "SkipLines", &lines));
    FCP_TRY(fcp_keys_count(header, section, "SkipColumns", &file->skipped_columns));
    FCP_TRY(skip_lines(&file->track.data, lines));
    FCP_TRY(file->is_vectorized ? find_channels(source, &held) : count_frames(source, &held));
    FCP_TRY(fcp_track_note_length(source, frames, held));
    return fcp_track_begin(source, frames < held ? frames : held,
                           file->is_vectorized ? fetch_channels : fetch_frames);
}
