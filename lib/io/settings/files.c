#include "io/settings/files.h"

#include "core/error.h"
#include "core/memory.h"
#include "io/settings/number.h"

#include <fcovcp/io/reader.h>
#include <string.h>

typedef struct {
    double *values;
    size_t count;
    size_t capacity;
    size_t columns;
} table;

static fcovcp_status read_rows(fcovcp_reader *reader, table *rows) {
    rows->columns = fcovcp_reader_curve_points(reader);
    for (;;) {
        FCP_TRY(fcovcp_reader_next(reader));
        if (fcovcp_reader_at_end(reader)) {
            break;
        }
        size_t count = 0;
        const double *block = fcovcp_reader_samples(reader, 0, &count);
        double *values =
            fcp_grow(rows->values, &rows->capacity, rows->count + count, sizeof *block);
        if (!values) {
            return FCOVCP_ERROR_MEMORY;
        }
        memcpy(values + rows->count, block, count * sizeof *block);
        rows->values = values;
        rows->count += count;
    }
    if (rows->count == 0 || rows->columns == 0) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "the file holds no numbers");
    }
    return FCOVCP_OK;
}

static fcovcp_status open_rows(const char *path, fcovcp_reader **reader) {
    fcovcp_reader_options *how = NULL;
    FCP_TRY(fcovcp_reader_options_create(&how));
    (void)fcovcp_reader_options_set_curves(how, 1);
    fcovcp_status status = fcovcp_reader_create(how, &path, 1, reader);
    fcovcp_reader_options_destroy(how);
    return status;
}

static fcovcp_status load(fcovcp_options *options, const char *path,
                          fcovcp_status (*use)(fcovcp_options *, const table *)) {
    fcovcp_reader *reader = NULL;
    FCP_TRY(open_rows(path, &reader));
    table rows = {0};
    fcovcp_status status = read_rows(reader, &rows);
    fcovcp_reader_destroy(reader);
    if (status == FCOVCP_OK) {
        status = use(options, &rows);
        if (status != FCOVCP_OK && status != FCOVCP_ERROR_MEMORY) {
            status = FCP_FAIL(FCOVCP_ERROR_FORMAT, "%s: %s", path, fcovcp_last_error());
        }
    }
    free(rows.values);
    return status;
}

static fcovcp_status use_grid(fcovcp_options *options, const table *rows) {
    size_t height = rows->count / rows->columns;
    if (rows->columns == 1) {
        return fcovcp_options_set_grid(options, rows->values, NULL, height);
    }
    if (height <= 2) {
        const double *weights = height == 2 ? rows->values + rows->columns : NULL;
        return fcovcp_options_set_grid(options, rows->values, weights, rows->columns);
    }
    FCP_REQUIRE(rows->columns == 2, "it needs one or two rows or columns: times, then weights");
    FCP_SCRATCH(scratch);
    double *times = fcp_arena_doubles(&scratch, 2, height);
    if (!times) {
        return FCOVCP_ERROR_MEMORY;
    }
    for (size_t i = 0; i < rows->count; i++) {
        times[i % 2 * height + i / 2] = rows->values[i];
    }
    return fcovcp_options_set_grid(options, times, times + height, height);
}

static fcovcp_status use_basis(fcovcp_options *options, const table *rows) {
    fcovcp_basis *basis = NULL;
    FCP_TRY(fcovcp_basis_create_custom(rows->columns, rows->count / rows->columns, rows->values,
                                       &basis));
    fcp_phrase name = fcp_phrase_of("basis:%zu", fcovcp_options_band_count(options));
    fcovcp_status status = fcovcp_options_add_basis(options, name.text, basis);
    fcovcp_basis_destroy(basis);
    return status;
}

fcovcp_status fcp_load_grid(fcovcp_options *options, const char *path) {
    return load(options, path, use_grid);
}

fcovcp_status fcp_load_basis(fcovcp_options *options, const char *path) {
    return load(options, path, use_basis);
}
