/* A watch as one line of text. */
#include "core/error.h"
#include "io/report/output.h"
#include "io/report/text.h"
#include "io/report/tree.h"
#include "io/settings/message.h"

#include <fcovcp/io/live.h>

static void print_name(const fcovcp_watch *watch, FILE *stream) {
    fcp_print(stream, "channel ");
    fcp_print_plain(stream, fcovcp_watch_channel(watch));
    fcp_print(stream, ", band ");
    fcp_print_plain(stream, fcovcp_watch_band(watch));
}

static fcovcp_status print_sentence(const void *watch, FILE *stream) {
    fcp_print(stream, "alarm at %.10g s: ", fcovcp_watch_alarm_time(watch));
    print_name(watch, stream);
    fcp_print(stream, ", changed at about %.10g s\n", fcovcp_watch_change_time(watch));
    return FCOVCP_OK;
}

static fcovcp_status print_object(const void *watch, FILE *stream) {
    json_t *object = json_object();
    fcp_tree_set(&object, "channel", fcp_tree_text(fcovcp_watch_channel(watch)));
    fcp_tree_set(&object, "band", fcp_tree_text(fcovcp_watch_band(watch)));
    fcp_tree_set(&object, "alarm", fcp_tree_real(fcovcp_watch_alarm_time(watch)));
    fcp_tree_set(&object, "change", fcp_tree_real(fcovcp_watch_change_time(watch)));
    fcp_tree_set(&object, "alarm_epoch", fcp_tree_count(fcovcp_watch_alarm_epoch(watch)));
    fcp_tree_set(&object, "change_epoch", fcp_tree_count(fcovcp_watch_change_epoch(watch)));
    FCP_TRY(fcp_tree_print(stream, "", object));
    fcp_print(stream, "\n");
    return FCOVCP_OK;
}

static fcovcp_status print_warning(const void *watch, FILE *stream) {
    fcp_print(stream, "warning: ");
    print_name(watch, stream);
    fcp_print(stream, " is not watched: %s\n", fcp_with_flags(fcovcp_watch_error(watch)).text);
    return FCOVCP_OK;
}

/* `content` becomes NULL if the watch has nothing to say in this format. */
static fcovcp_status choose_line(const fcovcp_watch *watch, fcovcp_format format,
                                 fcp_content_fn *content) {
    *content = NULL;
    if (format == FCOVCP_FORMAT_WARNINGS) {
        *content = fcovcp_watch_error(watch) ? print_warning : NULL;
        return FCOVCP_OK;
    }
    FCP_REQUIRE(format == FCOVCP_FORMAT_TABLE || format == FCOVCP_FORMAT_JSON,
                "an alarm cannot be written in format %d", (int)format);
    if (fcovcp_watch_alarm_epoch(watch) > 0) {
        *content = format == FCOVCP_FORMAT_JSON ? print_object : print_sentence;
    }
    return FCOVCP_OK;
}

fcovcp_status fcovcp_watch_print(const fcovcp_watch *watch, fcovcp_format format, FILE *file) {
    FCP_REQUIRE_POINTER(watch);
    FCP_REQUIRE_POINTER(file);
    fcp_content_fn content = NULL;
    FCP_TRY(choose_line(watch, format, &content));
    const char *name = content == print_warning ? "the warning" : "the alarm";
    return content ? fcp_write_stream(file, name, content, watch) : FCOVCP_OK;
}

fcovcp_status fcovcp_watch_write(const fcovcp_watch *watch, fcovcp_format format,
                                 fcovcp_write_fn write, void *context) {
    FCP_REQUIRE_POINTER(watch);
    FCP_REQUIRE_POINTER(write);
    fcp_content_fn content = NULL;
    FCP_TRY(choose_line(watch, format, &content));
    return content ? fcp_write_callback(write, context, content, watch) : FCOVCP_OK;
}
