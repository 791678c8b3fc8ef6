#include "io/formats/open_ephys/column.h"

#include "io/formats/shared/keys.h"
#include "io/formats/shared/side.h"
#include "io/source/npy_header.h"

enum {
    LONGEST_TEXT = 1 << 16
};

void fcp_column_close(fcp_column *column) {
    fcp_bytes_close(&column->bytes);
    *column = (fcp_column){0};
}

/* The header's own length is not believed: it is still 0 after the program has crashed. */
static fcovcp_status read_header(fcp_column *column) {
    fcp_npy_header header;
    FCP_TRY(fcp_npy_read_header(&column->bytes, &header));
    fcp_span code = fcp_span_strip(header.type, "<>|=");
    uint64_t size = 0;
    if (fcp_span_take(&code, "S") && fcp_parse_count(code, &size) && size > 0 &&
        size <= LONGEST_TEXT) {
        column->item_bytes = (size_t)size;
    } else {
        FCP_TRY(fcp_npy_find_element(header.type, &column->layout));
        column->item_bytes = column->layout.element->size;
    }
    if (header.shape[1] != 1 || header.shape[2] != 1) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it is not one column");
    }
    const fcp_bytes *bytes = &column->bytes;
    column->first_byte = bytes->position;
    column->length =
        bytes->size > bytes->position ? (bytes->size - bytes->position) / column->item_bytes : 0;
    return FCOVCP_OK;
}

fcovcp_status fcp_column_open(const fcp_file_source *source, const char *header, const char *folder,
                              const char *name, fcp_column *column) {
    fcp_path path;
    FCP_TRY(fcp_side_locate(source, header,
                            fcp_span_of(fcp_path_join(folder, fcp_span_of(name)).text), &path));
    if (!fcp_path_is_file(path.text)) {
        return FCOVCP_OK;
    }
    FCP_TRY(fcp_source_open_side(source, path.text, &column->bytes));
    fcovcp_status status = column->bytes.size > 0 ? read_header(column) : FCOVCP_OK;
    return status == FCOVCP_OK
               ? status
               : FCP_FAIL(status, "in its side file %s: %s", name, fcovcp_last_error());
}

/* Since version 0.6 timestamps.npy holds seconds; before, it held the sample numbers. */
fcovcp_status fcp_column_open_numbers(const fcp_file_source *source, const char *header,
                                      const char *folder, fcp_column *column) {
    FCP_TRY(fcp_column_open(source, header, folder, "sample_numbers.npy", column));
    if (column->length == 0) {
        fcp_column_close(column);
        FCP_TRY(fcp_column_open(source, header, folder, "timestamps.npy", column));
    }
    if (!column->layout.element || column->layout.element->kind == 'f') {
        fcp_column_close(column);
    }
    return FCOVCP_OK;
}

static fcovcp_status fetch_items(fcp_column *column, uint64_t first, size_t count) {
    return fcp_bytes_fetch(&column->bytes, column->first_byte + first * column->item_bytes,
                           count * column->item_bytes);
}

fcovcp_status fcp_column_numbers(fcp_column *column, uint64_t first, size_t count, double *values) {
    FCP_TRY(fetch_items(column, first, count));
    if (column->layout.swapped) {
        fcp_element_swap(column->layout.element, column->bytes.next, count);
    }
    column->layout.element->convert(column->bytes.next, 1, values, 1, count);
    return FCOVCP_OK;
}

fcovcp_status fcp_column_text(fcp_column *column, uint64_t index, fcp_span *text) {
    FCP_TRY(fetch_items(column, index, 1));
    const char *start = column->bytes.next;
    const char *end = memchr(start, '\0', column->item_bytes);
    *text = (fcp_span){start, end ? (size_t)(end - start) : column->item_bytes};
    return FCOVCP_OK;
}
