/* NumPy's .npy, versions 1 to 3: a signature, a version, a length, and a Python dictionary such as
 * {'descr': '<i2', 'fortran_order': False, 'shape': (50000, 21), } before the array. */
#include "io/source/npy_header.h"

#include "core/memory.h"
#include "io/text/number.h"
#include "io/text/utf8.h"

enum {
    VERSION_AT = 6,
    LENGTH_AT = 8
};

static int take_token(fcp_span *rest, const char *token) {
    *rest = fcp_span_trim(*rest);
    return fcp_span_take(rest, token);
}

static int take_string(fcp_span *rest, fcp_span *string) {
    if (!take_token(rest, "'") && !take_token(rest, "\"")) {
        return 0;
    }
    const char *end = memchr(rest->text, rest->text[-1], rest->length);
    if (!end) {
        return 0;
    }
    *string = (fcp_span){rest->text, (size_t)(end - rest->text)};
    *rest = fcp_span_after(*rest, string->length + 1);
    return 1;
}

static int take_shape(fcp_span *rest, fcp_npy_header *header) {
    if (!take_token(rest, "(")) {
        return 0;
    }
    for (header->axes = 0; !take_token(rest, ")"); header->axes++) {
        size_t digits = 0;
        while (digits < rest->length && fcp_is_digit(rest->text[digits])) {
            digits++;
        }
        double *size = &header->shape[fcp_min(header->axes, FCP_NPY_AXES - 1)];
        if (!fcp_number_parse((fcp_span){rest->text, digits}, '.', size) || *size > 0x1p53) {
            return 0;
        }
        *rest = fcp_span_after(*rest, digits);
        (void)fcp_span_take(rest, "L"); /* Python 2 */
        (void)take_token(rest, ",");
    }
    return 1;
}

static int take_entry(fcp_span *rest, fcp_npy_header *header) {
    fcp_span key;
    if (!take_string(rest, &key) || !take_token(rest, ":")) {
        return 0;
    }
    if (fcp_span_is(key, "descr")) {
        header->keys_met |= 1U;
        return take_string(rest, &header->type);
    }
    if (fcp_span_is(key, "fortran_order")) {
        header->keys_met |= 2U;
        header->fortran_order = take_token(rest, "True");
        return header->fortran_order || take_token(rest, "False");
    }
    header->keys_met |= 4U;
    return fcp_span_is(key, "shape") && take_shape(rest, header);
}

static fcovcp_status parse_header(fcp_span rest, fcp_npy_header *header) {
    int good = take_token(&rest, "{");
    while (good && !take_token(&rest, "}")) {
        good = take_entry(&rest, header);
        (void)take_token(&rest, ",");
    }
    if (!good && take_token(&rest, "[")) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                        "it holds records with named fields; save a plain array of numbers");
    }
    if (!good || header->keys_met != 7U) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "its .npy header is malformed at \"%s\"",
                        fcp_utf8_excerpt(rest).text);
    }
    return FCOVCP_OK;
}

static fcovcp_status need_header_bytes(fcp_bytes *bytes, size_t count) {
    FCP_TRY(fcp_bytes_fill(bytes, count, count));
    return bytes->available >= count
               ? FCOVCP_OK
               : FCP_FAIL(FCOVCP_ERROR_FORMAT, "its .npy header is cut short");
}

fcovcp_status fcp_npy_read_header(fcp_bytes *bytes, fcp_npy_header *header) {
    *header = (fcp_npy_header){.shape = {1, 1, 1}};
    FCP_TRY(need_header_bytes(bytes, LENGTH_AT + 4));
    int version = (unsigned char)bytes->next[VERSION_AT];
    if (version < 1 || version > 3) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, ".npy version %d is not known", version);
    }
    size_t start = LENGTH_AT + (version == 1 ? 2 : 4);
    size_t length = 0;
    for (size_t i = start; i > LENGTH_AT; i--) {
        length = length << 8U | (unsigned char)bytes->next[i - 1];
    }
    if (length > FCP_MAX_NPY_HEADER_BYTES) {
        return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "its header of %zu bytes is past the limit of %d",
                        length, FCP_MAX_NPY_HEADER_BYTES);
    }
    FCP_TRY(need_header_bytes(bytes, start + length));
    FCP_TRY(parse_header((fcp_span){bytes->next + start, length}, header));
    fcp_bytes_take(bytes, start + length);
    return FCOVCP_OK;
}

fcovcp_status fcp_npy_find_element(fcp_span type, fcp_array_layout *layout) {
    const char foreign_order = fcp_is_big_endian() ? '<' : '>';
    fcp_span code = fcp_span_strip(type, "<>|=");
    if (code.length == 2 && fcp_is_digit(code.text[1])) {
        layout->element = fcp_element_find(code.text[0], (size_t)(code.text[1] - '0'));
        layout->swapped = type.text[0] == foreign_order;
    }
    if (!layout->element) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                        "its dtype \"%s\" is not an integer or a float of at most 64 bits",
                        fcp_utf8_excerpt(type).text);
    }
    return FCOVCP_OK;
}
