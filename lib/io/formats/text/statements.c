/* What comments and titles say, such as "%Sample Rate = 250 Hz". */
#include "io/formats/text/table.h"
#include "io/text/number.h"

/* Reads the number after a name, past a unit in brackets and any sign of assignment. */
static int take_number(fcp_span *rest, double *value) {
    *rest = fcp_span_strip(*rest, " \t=:,;\"_([");
    (void)fcp_span_take(rest, "hz");
    *rest = fcp_span_strip(*rest, " \t=:,;\")]");
    double with_comma = 0;
    size_t length = fcp_number_scan(*rest, '.', value);
    size_t longer = fcp_number_scan(*rest, ',', &with_comma);
    /* In 1,000 and 1.000 the mark may part thousands. */
    size_t whole = fcp_number_scan(*rest, '\0', &(double){0});
    if (longer > length) {
        *value = with_comma;
        length = longer;
    }
    int is_unclear = length == whole + 4 && whole <= 2;
    *rest = fcp_span_trim(fcp_span_after(*rest, length));
    return length > 0 && !is_unclear && *value > 1e-12 && *value < 1e9;
}

static int read_rate(fcp_span line, double *rate) {
    static const char *const NAMES[] = {"sample rate",
                                        "sampling rate",
                                        "sample_rate",
                                        "sampling_rate",
                                        "samplerate",
                                        "samplingrate",
                                        "sampling frequency",
                                        "sample frequency",
                                        "sampling_frequency",
                                        "samplingfrequency",
                                        "sfreq",
                                        "srate"};
    fcp_span rest = fcp_span_strip(line, "#%/ \t\"");
    int named = fcp_span_take(&rest, "fs") || fcp_span_take(&rest, "rate");
    for (size_t i = 0; i < sizeof NAMES / sizeof *NAMES && !named; i++) {
        rest = fcp_span_past(line, NAMES[i]);
        named = rest.text != NULL;
    }
    double value = 0;
    if (!named || !take_number(&rest, &value)) {
        return 0;
    }
    *rate = fcp_span_take(&rest, "khz") ? 1000 * value : value;
    return 1;
}

int fcp_table_read_statement(fcp_text_table *table, fcp_span line) {
    table->is_openbci |= fcp_span_past(line, "OpenBCI Raw").text != NULL;
    fcp_span rest = fcp_span_past(line, "Number of channels");
    double count = 0;
    if (rest.text && take_number(&rest, &count)) {
        table->stated_channels = (size_t)count;
        return 1;
    }
    return read_rate(line, &table->stated_rate);
}
