/* SpikeGLX: a .meta file of keys beside a .bin file of 16-bit frames, for each stream. */
#include "io/formats/shared/keys.h"
#include "io/formats/shared/side.h"
#include "io/formats/shared/streams.h"
#include "io/formats/spikeglx/channels.h"
#include "io/text/utf8.h"

static const char ERROR_KEY[] = "imErrFlags_IS_CT_SR_LK_PP_SY";

static fcp_stream_rank rank_of(const char *meta) {
    fcp_span path = fcp_span_of(meta);
    if (!fcp_path_is_file(fcp_path_twin(meta, ".bin").text)) {
        return FCP_STREAM_UNFIT;
    }
    if (fcp_span_ends_with(path, ".lf.meta")) {
        return FCP_STREAM_FIELD;
    }
    return fcp_span_ends_with(path, ".ap.meta") ? FCP_STREAM_SIGNAL : FCP_STREAM_AUXILIARY;
}

static fcovcp_status choose_among(fcp_file_source *source, const fcp_path_list *metas,
                                  fcp_path *meta) {
    if (metas->count == 0) {
        return FCP_FAIL(FCOVCP_ERROR_FILE, "its .meta file is missing");
    }
    FCP_STREAM_LIST(list);
    for (size_t i = 0; i < metas->count; i++) {
        /* Names repeat their folders' names, so the last part tells them apart. */
        fcp_path name = fcp_path_with_ending(fcp_path_leaf(metas->paths[i]), "");
        const char *dot = strrchr(name.text, '.');
        const char *alias = dot ? dot + 1 : NULL;
        FCP_TRY(fcp_streams_add(&list,
                                (fcp_stream_entry){name.text, alias, rank_of(metas->paths[i]), i}));
    }
    const fcp_stream_entry *chosen = NULL;
    FCP_TRY(fcp_streams_choose(source, &list, &chosen));
    *meta = fcp_path_twin(metas->paths[chosen->place], ".meta");
    return FCOVCP_OK;
}

static fcovcp_status find_meta(fcp_file_source *source, fcp_path *meta) {
    if (!source->is_folder) {
        *meta = fcp_path_twin(source->path, ".meta");
        return fcp_side_need_name(source);
    }
    fcp_path_list metas = {0};
    fcovcp_status status = fcp_path_search(source->path, ".meta", &metas);
    if (status == FCOVCP_OK) {
        status = choose_among(source, &metas, meta);
    }
    fcp_path_list_release(&metas);
    return status;
}

static fcovcp_status mark_rises(fcp_file_source *source, fcp_digital_word *word, uint64_t first,
                                size_t count) {
    const fcp_track *track = source->state;
    const unsigned char *at = (const unsigned char *)track->data.next + 2 * word->place;
    for (size_t frame = 0; frame < count; frame++, at += 2 * source->channel_count) {
        unsigned high = at[0] | (unsigned)at[1] << 8U;
        unsigned risen = high & ~word->high & word->lines;
        word->high = high;
        for (size_t line = 0; risen != 0; line++, risen >>= 1U) {
            if (risen & 1U) {
                char text[80] = "";
                fcp_append(text, sizeof text, "%s line %zu", word->label.text, line);
                FCP_TRY(fcp_source_annotate(source, (double)(first + frame) / track->rate, 0,
                                            fcp_span_of(text)));
            }
        }
    }
    return FCOVCP_OK;
}

/* The digital words are looked at whether or not they are selected, and then the array is read. */
static fcovcp_status read_spikeglx(fcp_file_source *source, fcp_block *block) {
    fcp_spikeglx *file = source->state;
    fcp_track *track = &file->track;
    size_t count = fcp_max(track->block_samples / source->channel_count, 1);
    uint64_t left = track->frames - track->frames_read;
    count = left < count ? (size_t)left : count;
    if (file->word_count > 0 && count > 0) {
        FCP_TRY(
            fcp_bytes_fetch(&track->data, track->data.position, count * track->array.row_bytes));
        for (size_t i = 0; i < file->word_count; i++) {
            FCP_TRY(mark_rises(source, &file->words[i], track->frames_read, count));
        }
    }
    return fcp_track_read(source, block);
}

/* SpikeGLX adds the size to the header when it closes the data file. */
static fcovcp_status begin_frames(fcp_file_source *source, fcp_span meta) {
    fcp_track *track = source->state;
    size_t frame_bytes = 2 * source->channel_count;
    uint64_t size = 0;
    FCP_TRY(fcp_keys_count(meta, NULL, "fileSizeBytes", &size));
    if (size == 0) {
        FCP_TRY(fcp_source_note(source, "it is still being written or was not closed; what it held "
                                        "when it was opened is read"));
        track->data.size -= track->data.size % frame_bytes;
    }
    fcp_array_layout layout = {.element = fcp_element_find('i', 2),
                               .swapped = fcp_is_big_endian(),
                               .rows = size > 0 ? size / frame_bytes : FCP_ROWS_UNKNOWN};
    FCP_TRY(fcp_track_begin_array(source, layout));
    track->block_samples = FCP_BLOCK_SAMPLES;
    fcp_span errors = fcp_keys_text(meta, NULL, ERROR_KEY);
    return !fcp_span_take(&errors, "1")
               ? FCOVCP_OK
               : fcp_source_note(source, "SpikeGLX counted errors of the probe's link; see its %s",
                                 ERROR_KEY);
}

static fcovcp_status open_spikeglx(fcp_file_source *source) {
    fcp_track *track = source->state;
    fcp_path path;
    FCP_TRY(find_meta(source, &path));
    FCP_SCRATCH(scratch);
    fcp_span meta;
    FCP_TRY(fcp_side_read(source, path.text, &scratch, &meta));
    FCP_TRY(fcp_spikeglx_add_channels(source, meta));
    fcp_path data = fcp_path_twin(path.text, ".bin");
    fcovcp_status status = fcp_source_open_side(source, data.text, &track->data);
    if (status == FCOVCP_ERROR_FILE && fcp_path_is_file(fcp_path_twin(path.text, ".cbin").text)) {
        return FCP_FAIL(status, "%s; make it from the .cbin file with mtsdecomp",
                        fcovcp_last_error());
    }
    FCP_TRY(status);
    return begin_frames(source, meta);
}

const fcp_format fcp_spikeglx_format = {
    .open = open_spikeglx,
    .read = read_spikeglx,
    .close = fcp_track_close,
    .state_size = sizeof(fcp_spikeglx),
    .takes_folders = 1,
};
