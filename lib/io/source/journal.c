#include "io/source/journal.h"

#include "core/memory.h"
#include "io/text/utf8.h"

fcovcp_status fcp_journal_note(fcp_journal *journal, const char *text) {
    if (journal->note_count > FCP_MAX_NOTES) {
        return FCOVCP_OK;
    }
    for (size_t i = 0; i < journal->note_count; i++) {
        if (strcmp(journal->notes[i], text) == 0) {
            return FCOVCP_OK;
        }
    }
    char *copy = fcp_duplicate_text(
        journal->note_count < FCP_MAX_NOTES ? text : "further notes are left out");
    if (!copy) {
        return FCOVCP_ERROR_MEMORY;
    }
    journal->notes[journal->note_count++] = copy;
    return FCOVCP_OK;
}

static fcovcp_status keep_annotation(fcp_journal *journal, fcp_annotation annotation,
                                     fcp_span text) {
    fcp_annotation *list = fcp_grow(journal->annotations, &journal->annotation_capacity,
                                    journal->annotation_count + 1, sizeof *list);
    if (!list) {
        return FCOVCP_ERROR_MEMORY;
    }
    journal->annotations = list;
    annotation.text = fcp_utf8_copy(text);
    if (!annotation.text) {
        return FCOVCP_ERROR_MEMORY;
    }
    list[journal->annotation_count++] = annotation;
    return FCOVCP_OK;
}

fcovcp_status fcp_journal_annotate(fcp_journal *journal, double onset, double duration,
                                   fcp_span text) {
    size_t index = journal->annotations_met++;
    if (index == FCP_MAX_ANNOTATIONS) {
        return fcp_journal_note(journal, "annotations past the limit are left out");
    }
    if (index != journal->annotation_count) {
        return FCOVCP_OK;
    }
    fcp_annotation annotation = {.onset = journal->time_offset + onset * journal->time_scale,
                                 .duration = duration * journal->time_scale};
    return keep_annotation(journal, annotation, text);
}

fcovcp_status fcp_journal_skip(fcp_journal *journal, fcp_skip skip) {
    if (journal->skip_count == FCP_MAX_ANNOTATIONS) {
        return FCOVCP_OK;
    }
    fcp_skip *skips =
        fcp_grow(journal->skips, &journal->skip_capacity, journal->skip_count + 1, sizeof *skips);
    if (!skips) {
        return FCOVCP_ERROR_MEMORY;
    }
    journal->skips = skips;
    size_t place = journal->skip_count++;
    for (; place > journal->skips_passed && skips[place - 1].from > skip.from; place--) {
        skips[place] = skips[place - 1];
    }
    skips[place] = skip;
    return FCOVCP_OK;
}

void fcp_journal_release(fcp_journal *journal) {
    for (size_t i = 0; i < journal->note_count; i++) {
        free(journal->notes[i]);
    }
    for (size_t i = 0; i < journal->annotation_count; i++) {
        free(journal->annotations[i].text);
    }
    free(journal->annotations);
    free(journal->skips);
}
