/* Where the data begin, and how wide they are. */
#include "core/memory.h"
#include "io/formats/text/table.h"

#include <math.h>

enum {
    FEWEST_GRID_POINTS = 8
};

/* The columns of the sampled rows. */
typedef struct {
    size_t width;
    /* For each, its values less its texts: positive in a column of numbers. */
    int *balance;
    /* How many columns hold numbers, and how far these reach. */
    size_t numeric;
    size_t reach;
} shape;

/* A row's cells in the columns of numbers. */
typedef struct {
    size_t kinds[FCP_VALUE_KINDS];
    size_t dashes;
    /* Whether its numbers are whole and rising, and also each one more than the last. */
    int rises;
    int counts;
    /* Whether they rise in about equal steps, as a grid of times does. */
    int is_even;
    double first;
    double step;
    double last;
} row_facts;

static fcovcp_status find_usual_width(fcp_text_table *table, size_t *width) {
    size_t widths[FCP_SAMPLED_ROWS];
    size_t most = 0;
    for (size_t i = 0; i < table->sample_count; i++) {
        FCP_TRY(fcp_table_split(table, table->sample[i]));
        widths[i] = table->cells.count;
        size_t same = 0;
        for (size_t j = 0; j <= i; j++) {
            same += widths[j] == widths[i];
        }
        if (same > most || (same == most && widths[i] > *width)) {
            most = same;
            *width = widths[i];
        }
    }
    return FCOVCP_OK;
}

static fcovcp_status find_shape(fcp_text_table *table, fcp_arena *scratch, shape *found) {
    FCP_TRY(find_usual_width(table, &found->width));
    if (found->width > FCP_MAX_TABLE_COLUMNS) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "its rows are past the limit of %d cells",
                        FCP_MAX_TABLE_COLUMNS);
    }
    found->balance = fcp_arena_take(scratch, found->width, sizeof *found->balance);
    if (!found->balance) {
        return FCOVCP_ERROR_MEMORY;
    }
    memset(found->balance, 0, found->width * sizeof *found->balance);
    for (size_t i = 0; i < table->sample_count; i++) {
        FCP_TRY(fcp_table_split(table, table->sample[i]));
        for (size_t j = 0; j < found->width; j++) {
            double value = 0;
            fcp_value_kind kind = fcp_value_guess(fcp_cell(&table->cells, j), &value);
            /* A value counts double, so that a header in a short file does not outweigh it. */
            found->balance[j] += kind == FCP_VALUE_TEXT ? -1 : 2 * (kind != FCP_VALUE_MISSING);
        }
    }
    for (size_t j = 0; j < found->width; j++) {
        if (found->balance[j] > 0) {
            found->numeric++;
            found->reach = j + 1;
        }
    }
    return FCOVCP_OK;
}

static void add_number(row_facts *row, fcp_span cell, double value) {
    size_t count = row->kinds[FCP_VALUE_NUMBER];
    double step = count == 1 ? 1 : value - row->last;
    row->first = count == 1 ? value : row->first;
    row->step = count <= 2 ? step : row->step;
    row->last = value;
    row->rises &= step > 0 && fcp_span_strip(cell, "0123456789").length == 0;
    row->counts &= row->rises && step == 1;
    row->is_even &= fabs(step - row->step) < row->step / 2;
}

static int is_grid(const row_facts *row) {
    return row->is_even && row->kinds[FCP_VALUE_NUMBER] >= FEWEST_GRID_POINTS;
}

static fcovcp_status examine(fcp_text_table *table, size_t index, const shape *data,
                             row_facts *row) {
    FCP_TRY(fcp_table_split(table, index));
    *row = (row_facts){.rises = 1, .counts = 1, .is_even = 1};
    for (size_t j = 0; j < fcp_min(data->reach, table->cells.count); j++) {
        if (data->balance[j] <= 0) {
            continue;
        }
        double value = 0;
        fcp_span cell = table->cells.spans[j];
        fcp_value_kind kind = fcp_value_guess(cell, &value);
        row->dashes += kind == FCP_VALUE_MISSING && fcp_span_is(cell, "|-|--");
        row->kinds[kind]++;
        if (kind == FCP_VALUE_NUMBER) {
            add_number(row, cell, value);
        }
    }
    return FCOVCP_OK;
}

size_t fcp_table_row_above(const fcp_text_table *table, size_t index) {
    while (index-- > 0) {
        if (table->head[index].kind == FCP_LINE_ROW) {
            return index;
        }
    }
    return FCP_NO_LINE;
}

static size_t row_from(const fcp_text_table *table, size_t index) {
    while (index < table->head_count && table->head[index].kind != FCP_LINE_ROW) {
        index++;
    }
    return index;
}

/* Columns may be named 0, 1, 2 and so on, or by the times of their points. Such a row is a header
 * if the next one is unlike it. */
static fcovcp_status skip_numbered_header(fcp_text_table *table, const shape *data, row_facts row) {
    size_t next = row_from(table, table->body + 1);
    size_t numbers = row.kinds[FCP_VALUE_NUMBER];
    size_t corner = row.dashes == 1 && fcp_cell(&table->cells, 0).length == 0;
    int numbers_columns = is_grid(&row) || (row.counts && row.first <= 1);
    if (!numbers_columns || numbers + corner != data->numeric || numbers < (corner ? 1U : 2U) ||
        next == table->head_count || fcp_table_row_above(table, table->body) != FCP_NO_LINE) {
        return FCOVCP_OK;
    }
    int has_fraction = fcp_span_holds(table->head[next].span, '.');
    FCP_TRY(examine(table, next, data, &row));
    if (!corner && (row.rises || is_grid(&row) || (numbers < 3 && !has_fraction))) {
        return FCOVCP_OK;
    }
    size_t number = table->head[table->body].number;
    table->body = next;
    return fcp_source_note(table->source, "the numbers on line %zu are taken as the header",
                           number);
}

/* A row of numbers with a bad cell or too few belongs to the data, where its fault is reported. */
static fcovcp_status take_in_faulty_rows(fcp_text_table *table, const shape *data) {
    for (size_t above; (above = fcp_table_row_above(table, table->body)) != FCP_NO_LINE;) {
        row_facts row;
        FCP_TRY(examine(table, above, data, &row));
        size_t values = row.kinds[FCP_VALUE_NUMBER] + row.kinds[FCP_VALUE_STAMP];
        int names_columns = (row.rises || is_grid(&row)) && row.kinds[FCP_VALUE_TEXT] > 0;
        if (2 * values < data->numeric || names_columns || fcp_table_holds_setting(table) ||
            fcp_statement_read(table->head[above].span, &(fcp_statements){0})) {
            break;
        }
        table->body = above;
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_table_find_body(fcp_text_table *table, size_t *width) {
    FCP_SCRATCH(scratch);
    shape data = {0};
    FCP_TRY(find_shape(table, &scratch, &data));
    *width = data.width;
    /* A long table's names of channels may be numbers, but they are known to be the header. */
    const int is_long = table->reshape.shape > FCP_SHAPE_TURNED;
    if (is_long && data.numeric > 0 && table->head_count > 1) {
        table->body = 1;
        return FCOVCP_OK;
    }
    for (size_t i = row_from(table, 0); i < table->head_count && data.numeric > 0;
         i = row_from(table, i + 1)) {
        row_facts row;
        FCP_TRY(examine(table, i, &data, &row));
        if (table->cells.count >= data.reach && row.kinds[FCP_VALUE_TEXT] == 0 &&
            row.dashes < data.numeric) {
            table->body = i;
            FCP_TRY(skip_numbered_header(table, &data, row));
            return table->body == i ? take_in_faulty_rows(table, &data) : FCOVCP_OK;
        }
    }
    size_t last = table->head_count > 0 ? table->head[table->head_count - 1].number : 1;
    return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                    "there is no row of numbers as far as line %zu, and it is of no known format",
                    last);
}
