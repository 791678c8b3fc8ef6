/* Opening joined files, and moving through them. */
#include "io/reader/reader.h"

#include "core/memory.h"
#include "io/formats/open.h"
#include "io/text/utf8.h"

fcovcp_status fcp_part_blame(const fcp_part *part, fcovcp_status status) {
    return status == FCOVCP_OK ? status
                               : FCP_FAIL(status, "%s: %s", part->name, fcovcp_last_error());
}

static fcovcp_status open_part(fcp_part *part) {
    fcovcp_status status = fcp_source_open(&part->source);
    if (status == FCOVCP_OK && part->selection &&
        part->source.channel_count != part->channel_count) {
        status = FCP_FAIL(FCOVCP_ERROR_FILE, "the file changed while it was read");
    }
    if (status != FCOVCP_OK) {
        fcp_source_close(&part->source);
    }
    part->is_open = status == FCOVCP_OK;
    return status;
}

static void close_part(fcp_part *part) {
    fcp_source_close(&part->source);
    part->is_open = 0;
    part->is_used = part->is_used && part->is_pipe;
}

static fcovcp_status add_part(fcovcp_reader *reader, const char *path,
                              const fcovcp_reader_options *options) {
    fcp_part *part = &reader->parts[reader->part_count++];
    part->path = fcp_duplicate_text(path);
    part->name = fcp_utf8_copy_end(fcp_span_of(strcmp(path, "-") == 0 ? "standard input" : path));
    if (!part->path || !part->name) {
        return FCOVCP_ERROR_MEMORY;
    }
    part->source = (fcp_file_source){.given_path = part->path,
                                     .name = part->name,
                                     .settings = &reader->settings,
                                     .journal = &reader->journal};
    FCP_TRY(fcp_part_blame(part, open_part(part)));
    FCP_TRY(fcp_part_blame(part, fcp_reader_select(reader, part, options)));
    part->is_pipe = part->source.is_pipe;
    part->duration = part->is_pipe ? 0 : part->source.duration * part->time_scale;
    reader->duration += part->duration;
    /* Later files wait closed, so that any number can be joined. */
    if (part != reader->parts && !part->is_pipe) {
        close_part(part);
    }
    return FCOVCP_OK;
}

static fcovcp_status set_up(fcovcp_reader *reader, const fcovcp_reader_options *options,
                            const char *const *paths, size_t count) {
    if (options) {
        reader->settings = options->settings;
        const char *stream = options->settings.stream;
        if (stream && !(reader->settings.stream = fcp_duplicate_text(stream))) {
            return FCOVCP_ERROR_MEMORY;
        }
    }
    reader->parts = fcp_calloc(count, sizeof *reader->parts);
    if (!reader->parts) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < count; i++) {
        FCP_REQUIRE(paths[i] != NULL, "path %zu is NULL", i);
        FCP_TRY(add_part(reader, paths[i], options));
    }
    fcp_reader_want_all(reader);
    reader->block.starts = fcp_calloc(reader->channel_count + 1, sizeof *reader->block.starts);
    return reader->block.starts ? FCOVCP_OK : FCOVCP_ERROR_MEMORY;
}

fcovcp_status fcovcp_reader_create(const fcovcp_reader_options *options, const char *const *paths,
                                   size_t count, fcovcp_reader **reader) {
    FCP_REQUIRE_POINTER(paths);
    FCP_REQUIRE_POINTER(reader);
    FCP_REQUIRE(count > 0, "there is no file to read");
    fcovcp_reader *made = fcp_calloc(1, sizeof *made);
    fcovcp_status status = made ? set_up(made, options, paths, count) : FCOVCP_ERROR_MEMORY;
    if (status != FCOVCP_OK) {
        fcovcp_reader_destroy(made);
        return status;
    }
    *reader = made;
    return FCOVCP_OK;
}

void fcovcp_reader_destroy(fcovcp_reader *reader) {
    if (!reader) {
        return;
    }
    for (size_t i = 0; i < reader->part_count; i++) {
        close_part(&reader->parts[i]);
        free(reader->parts[i].path);
        free(reader->parts[i].name);
        free(reader->parts[i].selection);
    }
    for (size_t i = 0; i < reader->channel_count; i++) {
        free(reader->channels[i].label);
        free(reader->channels[i].unit);
    }
    fcp_journal_release(&reader->journal);
    free(reader->settings.stream);
    free(reader->parts);
    free(reader->channels);
    fcp_skipper_clear(&reader->skipper);
    free(reader->block.starts);
    free(reader->block.values);
    free(reader);
}

static fcovcp_status read_part(fcovcp_reader *reader, fcp_part *part) {
    if (!part->is_open) {
        FCP_TRY(open_part(part));
    }
    fcp_journal *journal = &reader->journal;
    fcp_block *block = &reader->block;
    int is_first_block = !part->is_used;
    if (is_first_block) {
        journal->time_offset = reader->end_time;
        journal->time_scale = part->time_scale;
        journal->skip_count = journal->skips_passed = 0;
        fcp_skipper_clear(&reader->skipper);
    }
    block->wanted = part->selection + reader->first_wanted;
    const fcp_format *format = part->source.format;
    fcovcp_status status =
        is_first_block && format->annotate ? format->annotate(&part->source) : FCOVCP_OK;
    if (status == FCOVCP_OK) {
        status = fcp_skipper_read(&reader->skipper, &part->source, block);
    }
    part->is_used |= status != FCOVCP_ERROR_CANCELLED;
    FCP_TRY(status);
    reader->has_block = block->duration > 0;
    if (reader->has_block) {
        block->after_gap |= is_first_block && reader->end_time > 0;
        reader->time = journal->time_offset + block->time * part->time_scale;
        reader->end_time = reader->time + block->duration * part->time_scale;
    }
    return FCOVCP_OK;
}

static fcovcp_status read_on(fcovcp_reader *reader) {
    for (; reader->current < reader->part_count; reader->current++) {
        fcp_part *part = &reader->parts[reader->current];
        FCP_TRY(fcp_part_blame(part, read_part(reader, part)));
        if (reader->has_block) {
            break;
        }
        reader->duration_before += part->duration;
        close_part(part);
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_reader_next_patiently(fcovcp_reader *reader, fcovcp_progress_fn progress,
                                        void *context) {
    if (reader->failure != FCOVCP_OK) {
        return fcovcp_set_error(reader->failure, reader->failure_text);
    }
    reader->has_block = 0;
    const fcp_interrupt own = reader->settings.interrupt;
    reader->settings.interrupt = own.ask ? own : (fcp_interrupt){progress, context};
    fcovcp_status status = read_on(reader);
    reader->settings.interrupt = own;
    if (status != FCOVCP_OK && status != FCOVCP_ERROR_CANCELLED) {
        reader->failure = status;
        reader->failure_text[0] = '\0';
        fcp_append(reader->failure_text, sizeof reader->failure_text, "%s", fcovcp_last_error());
    }
    return status;
}

static int always_stop(void *context, double fraction) {
    (void)context;
    (void)fraction;
    return 1;
}

fcovcp_status fcovcp_reader_next(fcovcp_reader *reader) {
    FCP_REQUIRE_POINTER(reader);
    return fcp_reader_next_patiently(reader, always_stop, NULL);
}

int fcp_reader_has_pipe(const fcovcp_reader *reader) {
    for (size_t i = 0; i < reader->part_count; i++) {
        if (reader->parts[i].is_pipe) {
            return 1;
        }
    }
    return 0;
}

void fcp_reader_want_all(fcovcp_reader *reader) {
    reader->first_wanted = 0;
    if (reader->block.count != reader->channel_count) {
        /* What is left of a cut block lacks the other channels. */
        reader->skipper.after_skip |= reader->skipper.has_more;
        reader->skipper.has_more = 0;
    }
    reader->block.count = reader->channel_count;
    reader->has_block = 0;
}

fcovcp_status fcp_reader_restart(fcovcp_reader *reader, size_t first, size_t count) {
    for (size_t i = 0; i < reader->part_count; i++) {
        if (reader->parts[i].is_pipe && reader->parts[i].is_used) {
            return FCP_FAIL(FCOVCP_ERROR_STATE, "%s: a pipe cannot be read twice",
                            reader->parts[i].name);
        }
    }
    for (size_t i = 0; i < reader->part_count; i++) {
        if (reader->parts[i].is_used) {
            close_part(&reader->parts[i]);
        }
    }
    reader->first_wanted = first;
    reader->block.count = count;
    reader->current = 0;
    reader->duration_before = 0;
    reader->end_time = 0;
    reader->has_block = 0;
    reader->failure = FCOVCP_OK;
    reader->journal.annotations_met = 0;
    return FCOVCP_OK;
}

fcovcp_status fcovcp_reader_rewind(fcovcp_reader *reader) {
    FCP_REQUIRE_POINTER(reader);
    return fcp_reader_restart(reader, 0, reader->channel_count);
}
