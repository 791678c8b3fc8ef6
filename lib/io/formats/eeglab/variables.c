#include "io/formats/eeglab/variables.h"

#include "core/memory.h"
#ifdef FCP_HAVE_HDF5
#include "io/formats/hdf5/objects.h"
#endif

#include <math.h>

enum {
    MOST_VARIABLES = 10000,
    /* A file of version 5 to 7: a header that ends in "IM" or "MI", and then tagged elements. */
    HEADER_BYTES = 128,
    TAG_BYTES = 8
};

static const struct {
    enum matio_classes kind;
    char letter;
    size_t size;
} CLASSES[] = {
    {MAT_C_DOUBLE, 'f', 8}, {MAT_C_SINGLE, 'f', 4}, {MAT_C_INT8, 'i', 1},  {MAT_C_UINT8, 'u', 1},
    {MAT_C_INT16, 'i', 2},  {MAT_C_UINT16, 'u', 2}, {MAT_C_INT32, 'i', 4}, {MAT_C_UINT32, 'u', 4},
    {MAT_C_INT64, 'i', 8},  {MAT_C_UINT64, 'u', 8},
};

/* matio tells of many faults only in its log. The decoder reads one file, on one thread. */
static char complaint[FCP_MESSAGE_SIZE / 4];

/* NOLINTNEXTLINE(readability-non-const-parameter): matio gives the type. */
static void keep_complaint(int level, char *message) {
    if (level <= MATIO_LOG_LEVEL_CRITICAL && message && !*complaint) {
        fcp_append(complaint, sizeof complaint, "; matio says: %s", message);
    }
}

fcovcp_status fcp_matio_check(int code) {
    if (code == 0 && !*complaint) {
        return FCOVCP_OK;
    }
    fcp_set_message("it is damaged%s", complaint);
    complaint[0] = '\0';
    return FCOVCP_ERROR_FORMAT;
}

/* matio may fill what a cut file lacks with zeros. */
static fcovcp_status check_whole(fcp_bytes *bytes, int is_big_endian) {
    for (uint64_t position = HEADER_BYTES; position + TAG_BYTES <= bytes->size;) {
        FCP_TRY(fcp_bytes_fetch(bytes, position, TAG_BYTES));
        uint64_t size = 0;
        for (int i = 0; i < 4; i++) {
            size = size << 8U | (unsigned char)bytes->next[is_big_endian ? 4 + i : 7 - i];
        }
        position += TAG_BYTES + size;
        if (position > bytes->size) {
            return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it is cut short");
        }
    }
    return FCOVCP_OK;
}

static fcovcp_status check_file(fcp_file_source *source) {
    fcp_bytes *bytes = &source->bytes;
    FCP_TRY(fcp_bytes_fill(bytes, HEADER_BYTES, HEADER_BYTES));
    const char *mark = bytes->available >= HEADER_BYTES ? bytes->next + HEADER_BYTES - 4 : "none";
    int is_big_endian = memcmp(mark + 2, "MI", 2) == 0;
    if (!is_big_endian && memcmp(mark + 2, "IM", 2) != 0) {
        return FCOVCP_OK;
    }
    if (mark[!is_big_endian] != 2) {
        return check_whole(bytes, is_big_endian);
    }
#ifdef FCP_HAVE_HDF5
    return fcp_hdf5_check_contained(source);
#else
    return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it is of MATLAB 7.3, and this build lacks HDF5; install "
                                         "libhdf5-dev and build with -Dhdf5=enabled");
#endif
}

fcovcp_status fcp_workspace_open(fcp_file_source *source, fcp_workspace *workspace) {
    FCP_TRY(check_file(source));
    (void)Mat_LogInitFunc("", keep_complaint);
    workspace->file = Mat_Open(source->path, MAT_ACC_RDONLY);
    if (!workspace->file) {
        return fcp_matio_check(1);
    }
    for (;;) {
        if (workspace->count == MOST_VARIABLES) {
            return FCP_FAIL(FCOVCP_ERROR_TOO_LARGE, "it is past the limit of %d variables",
                            MOST_VARIABLES);
        }
        matvar_t **variables = fcp_grow(workspace->variables, &workspace->capacity,
                                        workspace->count + 1, sizeof(matvar_t *));
        if (!variables) {
            return FCOVCP_ERROR_MEMORY;
        }
        workspace->variables = variables;
        variables[workspace->count] = Mat_VarReadNextInfo(workspace->file);
        if (!variables[workspace->count]) {
            break;
        }
        workspace->count++;
    }
    /* Objects that matio does not know, such as tables, are no reason to refuse the rest. */
    fcovcp_status status = fcp_matio_check(0);
    return status == FCOVCP_OK || workspace->count == 0
               ? status
               : fcp_source_note(source, "some variables cannot be read, and are left out");
}

void fcp_workspace_close(fcp_workspace *workspace) {
    for (size_t i = 0; i < workspace->count; i++) {
        Mat_VarFree(workspace->variables[i]);
    }
    free(workspace->variables);
    if (workspace->file) {
        (void)Mat_Close(workspace->file);
    }
}

matvar_t *fcp_workspace_member(const fcp_workspace *workspace, matvar_t *structure, size_t index) {
    if (!structure) {
        return index < workspace->count ? workspace->variables[index] : NULL;
    }
    /* A field that matio could not describe is NULL, and must not end the list. */
    static matvar_t unknown;
    if (index >= Mat_VarGetNumberOfFields(structure)) {
        return NULL;
    }
    matvar_t *field = Mat_VarGetStructFieldByIndex(structure, index, 0);
    return field ? field : &unknown;
}

matvar_t *fcp_workspace_find(const fcp_workspace *workspace, matvar_t *structure,
                             const char *names) {
    matvar_t *member = NULL;
    for (size_t i = 0; (member = fcp_workspace_member(workspace, structure, i)) != NULL; i++) {
        if (member->name && fcp_span_is(fcp_span_of(member->name), names)) {
            break;
        }
    }
    return member;
}

fcovcp_status fcp_workspace_load(const fcp_workspace *workspace, matvar_t *variable) {
    int is_nested =
        variable && (variable->class_type == MAT_C_STRUCT || variable->class_type == MAT_C_CELL);
    return !variable || fcp_variable_length(variable) == 0 || (variable->data && !is_nested)
               ? FCOVCP_OK
               : fcp_matio_check(Mat_VarReadDataAll(workspace->file, variable));
}

size_t fcp_variable_length(const matvar_t *variable) {
    size_t length = variable && variable->dims && variable->rank > 0;
    for (int axis = 0; length > 0 && axis < variable->rank; axis++) {
        length = fcp_times(length, variable->dims[axis]);
    }
    return length;
}

int fcp_variable_is_structure(const matvar_t *variable) {
    return fcp_variable_length(variable) > 0 && variable->class_type == MAT_C_STRUCT &&
           variable->data;
}

const fcp_element *fcp_variable_element(const matvar_t *variable) {
    for (size_t i = 0; variable && i < sizeof CLASSES / sizeof *CLASSES; i++) {
        if (CLASSES[i].kind == variable->class_type && !variable->isComplex) {
            return fcp_element_find(CLASSES[i].letter, CLASSES[i].size);
        }
    }
    return NULL;
}

matvar_t *fcp_variable_field(matvar_t *variable, const char *name, size_t index) {
    return fcp_variable_is_structure(variable) && index < fcp_variable_length(variable)
               ? Mat_VarGetStructFieldByName(variable, name, index)
               : NULL;
}

double fcp_variable_number(const matvar_t *variable) {
    const fcp_element *element = fcp_variable_element(variable);
    double value = NAN;
    if (element && variable->data && variable->nbytes >= element->size) {
        element->convert(variable->data, 1, &value, 1, 1);
    }
    return value;
}

static size_t convert_wide(const matvar_t *variable, char text[FCP_MAX_LABEL_BYTES]) {
    const fcp_wide_encoding utf16 = {2, fcp_is_big_endian()};
    fcp_span rest = {variable->data, variable->nbytes};
    size_t length = 0;
    uint32_t code = 0;
    for (size_t taken;
         length + 4 < FCP_MAX_LABEL_BYTES && (taken = fcp_wide_decode(utf16, rest, &code)) > 0;) {
        length += fcp_utf8_encode(code, text + length);
        rest = fcp_span_after(rest, taken);
    }
    return length;
}

fcp_span fcp_variable_text(const matvar_t *variable, char text[FCP_MAX_LABEL_BYTES]) {
    text[0] = '\0';
    double number = fcp_variable_number(variable);
    if (fabs(number) < 2e9 && number == (int)number) {
        fcp_append(text, FCP_MAX_LABEL_BYTES, "%d", (int)number);
    } else if (!isnan(number)) {
        fcp_append(text, FCP_MAX_LABEL_BYTES, "%g", number);
    } else if (variable && variable->class_type == MAT_C_CHAR && variable->data) {
        size_t length = fcp_min(variable->nbytes, FCP_MAX_LABEL_BYTES - 1);
        if (Mat_SizeOf(variable->data_type) == 2) {
            length = convert_wide(variable, text);
        } else {
            memcpy(text, variable->data, length);
        }
        text[length] = '\0';
    }
    return fcp_span_trim(fcp_span_of(text));
}

fcp_span fcp_variable_row(const matvar_t *variable, size_t index, size_t rows,
                          char text[FCP_MAX_LABEL_BYTES]) {
    const size_t count = fcp_variable_length(variable);
    if (count == 0 || variable->class_type != MAT_C_CHAR || !variable->data ||
        variable->dims[0] != rows) {
        return fcp_span_of("");
    }
    const size_t size = Mat_SizeOf(variable->data_type);
    char characters[FCP_MAX_LABEL_BYTES];
    matvar_t row = {.class_type = MAT_C_CHAR, .data_type = variable->data_type, .data = characters};
    for (size_t i = index;
         i < count && variable->nbytes == count * size && row.nbytes + size <= sizeof characters;
         i += rows) {
        memcpy(characters + row.nbytes, (const char *)variable->data + i * size, size);
        row.nbytes += size;
    }
    return fcp_variable_text(&row, text);
}
