#include "io/report/page/page.h"

#include "core/error.h"

static void print_lines(FILE *stream, const char *const *lines) {
    for (; *lines; lines++) {
        fcp_print(stream, "%s\n", *lines);
    }
}

static json_t *annotations(const fcovcp_report *report) {
    json_t *list = json_array();
    FCP_EACH_ENTRY(entry, report, FCP_ENTRY_ANNOTATION) {
        json_t *annotation = json_object();
        fcp_tree_set(&annotation, "onset", fcp_tree_real(entry->onset));
        fcp_tree_set(&annotation, "duration", fcp_tree_real(entry->duration));
        fcp_tree_set(&annotation, "text", json_string(entry->name));
        fcp_tree_push(&list, annotation);
    }
    return list;
}

void fcp_page_begin(FILE *stream, const fcp_page *page) {
    fcp_print(stream, "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n");
    print_lines(stream, page->head);
    fcp_print(stream, "<style>\n");
    print_lines(stream, page->style);
    fcp_print(stream, "</style>\n</head>\n<body>\n");
    print_lines(stream, page->body);
    fcp_print(stream, "<script type=\"application/json\" id=\"data\">\n");
}

void fcp_page_end(FILE *stream, const fcp_page *page) {
    fcp_print(stream, "</script>\n<script>\n");
    print_lines(stream, page->script);
    fcp_print(stream, "</script>\n</body>\n</html>\n");
}

fcovcp_status fcp_page_print_shared(FILE *stream, const fcovcp_report *report,
                                    const char *summary) {
    FCP_TRY(fcp_tree_print(stream, ",\n \"summary\": ", fcp_tree_text(summary)));
    FCP_TRY(fcp_tree_print(stream, ",\n \"curves\": ", json_boolean(report->curves)));
    return fcp_tree_print(stream, ",\n \"annotations\": ", annotations(report));
}
