#include "io/report/parsed.h"

#include <csv.h>

enum {
    MOST_ROWS = 40,
    MOST_COLUMNS = 26
};

/* What libcsv, in its strict mode, makes of the text. */
static struct {
    char fields[MOST_ROWS][MOST_COLUMNS][400];
    size_t widths[MOST_ROWS];
    size_t rows;
} sheet;

static void take_field(void *text, size_t length, void *context) {
    (void)context;
    ck_assert(sheet.rows < MOST_ROWS && sheet.widths[sheet.rows] < MOST_COLUMNS);
    (void)snprintf(sheet.fields[sheet.rows][sheet.widths[sheet.rows]++], sizeof sheet.fields[0][0],
                   "%.*s", (int)length, length ? (const char *)text : "");
}

static void take_row(int end, void *context) {
    (void)end;
    (void)context;
    ck_assert_uint_eq(sheet.widths[sheet.rows], sheet.widths[0]);
    sheet.rows++;
}

void parse_sheet(const char *text) {
    struct csv_parser parser;
    memset(&sheet, 0, sizeof sheet);
    ck_assert_int_eq(csv_init(&parser, CSV_STRICT), 0);
    size_t taken = csv_parse(&parser, text, strlen(text), take_field, take_row, NULL);
    ck_assert_uint_eq(taken, strlen(text));
    csv_free(&parser);
}

size_t sheet_rows(void) {
    return sheet.rows;
}

const char *field(size_t row, const char *title) {
    size_t column = 0;
    while (strcmp(sheet.fields[0][column], title) != 0) {
        ck_assert_msg(++column < sheet.widths[0], "there is no column %s", title);
    }
    return sheet.fields[row + 1][column];
}

json_t *page_data(const char *page) {
    const char *start = strstr(page, "id=\"data\">") + strlen("id=\"data\">");
    char *text = strndup(start, (size_t)(strchr(start, '<') - start));
    json_t *data = parse_json(text);
    free(text);
    return data;
}
