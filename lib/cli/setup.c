/* From flags to the library's options, an open recording and a report. */
#include "cli.h"

#include <string.h>

/* The library's message begins with the flag's name. An empty band is bad usage here. */
static fcovcp_status blame_flag(fcovcp_status status) {
    status = status == FCOVCP_ERROR_BAND ? FCOVCP_ERROR_ARGUMENT : status;
    return status == FCOVCP_OK ? status : FAIL(status, "--%s", fcovcp_last_error());
}

fcovcp_status cli_make_options(const cli_arguments *arguments, fcovcp_options **options) {
    TRY(fcovcp_options_create(options));
    TRY(fcovcp_options_set_threads(*options, 0));
    TRY(fcovcp_options_set_progress(*options, cli_progress, NULL));
    const char *preset = cli_text(arguments, "preset");
    if (preset) {
        TRY(blame_flag(fcovcp_options_set_from_text(*options, "preset", preset)));
    }
    for (size_t i = 0; i < arguments->given_count; i++) {
        const cli_given *given = &arguments->given[i];
        if (given->role == CLI_OPTIONS && strcmp(given->name, "preset") != 0) {
            TRY(blame_flag(fcovcp_options_set_from_text(*options, given->name, given->value)));
        }
    }
    return FCOVCP_OK;
}

static int is_interrupted(void *context, double fraction) {
    (void)context;
    (void)fraction;
    return cli_interrupted();
}

fcovcp_status cli_make_reader_options(const cli_arguments *arguments,
                                      fcovcp_reader_options **options) {
    TRY(fcovcp_reader_options_create(options));
    for (size_t i = 0; i < arguments->given_count; i++) {
        const cli_given *given = &arguments->given[i];
        if (given->role == CLI_READER) {
            TRY(blame_flag(
                fcovcp_reader_options_set_from_text(*options, given->name, given->value)));
        }
    }
    return fcovcp_reader_options_set_interrupt(*options, is_interrupted, NULL);
}

fcovcp_status cli_open_input(const cli_arguments *arguments, fcovcp_reader **reader) {
    if (arguments->file_count == 0) {
        return MISUSE("name a file to read, or - for standard input");
    }
    fcovcp_reader_options *how = NULL;
    fcovcp_status status = cli_make_reader_options(arguments, &how);
    if (status == FCOVCP_OK) {
        status = fcovcp_reader_create(how, arguments->files, arguments->file_count, reader);
    }
    fcovcp_reader_options_destroy(how);
    if (status == FCOVCP_OK && fcovcp_reader_rate(*reader, 0) == 0) {
        return MISUSE("%s does not tell its sampling rate: give --rate HZ, or --curves if each row "
                      "is a curve",
                      arguments->files[0]);
    }
    return status;
}

fcovcp_status cli_make_report(const cli_arguments *arguments, const fcovcp_options *options,
                              fcovcp_report **report) {
    TRY(fcovcp_report_create(options, report));
    for (size_t i = 0; i < arguments->file_count; i++) {
        TRY(fcovcp_report_add_input(*report, arguments->files[i]));
    }
    for (size_t i = 0; i < arguments->given_count; i++) {
        const cli_given *given = &arguments->given[i];
        const int names_table =
            given->role == CLI_OPTIONS &&
            fcovcp_option_type(fcovcp_option_find(given->name)) == FCOVCP_VALUE_PATH;
        if (names_table || (given->role == CLI_READER && !given->is_switch)) {
            TRY(fcovcp_report_add_setting(*report, given->name, given->value));
        }
    }
    for (size_t i = 0; i < fcovcp_reader_option_count(); i++) {
        const fcovcp_option *option = fcovcp_reader_option_at(i);
        if (fcovcp_option_type(option) == FCOVCP_VALUE_SWITCH &&
            cli_is_on(arguments, fcovcp_option_flag(option))) {
            TRY(fcovcp_report_add_setting(*report, fcovcp_option_flag(option), NULL));
        }
    }
    return FCOVCP_OK;
}

fcovcp_status cli_printed_format(const cli_arguments *arguments, fcovcp_format *format) {
    *format = cli_is_on(arguments, "all") ? FCOVCP_FORMAT_TABLE : *format;
    *format = cli_is_on(arguments, "csv") ? FCOVCP_FORMAT_CSV : *format;
    *format = cli_is_on(arguments, "json") ? FCOVCP_FORMAT_JSON : *format;
    return cli_exclude(arguments, "json", "csv");
}

fcovcp_status cli_check_output(const cli_arguments *arguments, const char *flag) {
    const char *path = cli_text(arguments, flag);
    return path ? cli_blame(flag,
                            fcovcp_check_output_path(path, arguments->files, arguments->file_count))
                : FCOVCP_OK;
}
