#include "io/formats/hdf5/objects.h"

#include "io/formats/shared/side.h"
#include "io/text/utf8.h"

enum {
    /* A prime, and several times the chunks that the cache will hold. */
    CACHE_SLOTS = 100003
};

void fcp_hdf5_release(hid_t *object) {
    if (*object > 0) {
        (void)H5Idec_ref(*object);
    }
    *object = H5I_INVALID_HID;
}

static herr_t keep_cause(unsigned depth, const H5E_error2_t *error, void *context) {
    if (depth == 0 && error->desc) {
        fcp_append(context, FCP_MESSAGE_SIZE / 4, "%s", error->desc);
    }
    return 0;
}

fcovcp_status fcp_hdf5_fail(const char *what) {
    char cause[FCP_MESSAGE_SIZE / 4] = "";
    (void)H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, keep_cause, cause);
    return FCP_FAIL(FCOVCP_ERROR_FORMAT, "%s%s%s", what, *cause ? "; HDF5 says: " : "", cause);
}

fcovcp_status fcp_hdf5_open_file(const fcp_file_source *source, hid_t *file) {
    (void)H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    FCP_HDF5(access) = H5Pcreate(H5P_FILE_ACCESS);
    (void)H5Pset_file_locking(access, 0, 1);
    *file = H5Fopen(source->path, H5F_ACC_RDONLY, access);
    return *file >= 0 ? FCOVCP_OK
                      : fcp_hdf5_fail("it is damaged, cut short or still being written");
}

typedef struct {
    const fcp_file_source *source;
    fcovcp_status status;
} link_check;

/* NOLINTBEGIN(readability-non-const-parameter): HDF5 gives the type. */
static herr_t check_link(const char *parent_file, const char *parent_group, const char *file,
                         const char *object, unsigned *flags, hid_t access, void *context) {
    (void)parent_group;
    (void)object;
    (void)flags;
    (void)access;
    link_check *check = context;
    fcp_path path;
    fcp_bytes bytes = {0};
    check->status = fcp_side_locate(check->source, parent_file, fcp_span_of(file), &path);
    if (check->status == FCOVCP_OK) {
        check->status = fcp_source_open_side(check->source, path.text, &bytes);
    }
    fcp_bytes_close(&bytes);
    return check->status == FCOVCP_OK ? 0 : -1;
}
/* NOLINTEND(readability-non-const-parameter) */

static fcovcp_status check_storage(hid_t object) {
    if (H5Iget_type(object) != H5I_DATASET) {
        return FCOVCP_OK;
    }
    FCP_HDF5(creation) = H5Dget_create_plist(object);
    if (H5Pget_external_count(creation) > 0 || H5Pget_layout(creation) == H5D_VIRTUAL) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "it has a virtual or external dataset, which lies in "
                                             "other files; copy it in with h5repack");
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_hdf5_open(const fcp_file_source *source, hid_t parent, const char *name,
                            size_t cache_bytes, hid_t *object) {
    link_check check = {source, FCOVCP_OK};
    FCP_HDF5(access) = H5Pcreate(H5P_DATASET_ACCESS);
    *object = H5I_INVALID_HID;
    if (H5Pset_elink_cb(access, check_link, &check) < 0 ||
        (cache_bytes > 0 && H5Pset_chunk_cache(access, CACHE_SLOTS, cache_bytes, 1) < 0)) {
        return fcp_hdf5_fail("it cannot be read");
    }
    if (H5Lexists(parent, name, access) <= 0) {
        return check.status;
    }
    *object = cache_bytes > 0 ? H5Dopen2(parent, name, access) : H5Oopen(parent, name, access);
    if (*object < 0) {
        return check.status != FCOVCP_OK ? check.status : fcp_hdf5_fail("a part of it is damaged");
    }
    return check_storage(*object);
}

static herr_t check_member(hid_t file, const char *name, const H5L_info_t *link, void *context) {
    fcovcp_status *status = context;
    if (link->type == H5L_TYPE_HARD) {
        FCP_HDF5(object) = H5Oopen(file, name, H5P_DEFAULT);
        *status = check_storage(object);
    } else if (link->type != H5L_TYPE_SOFT) {
        *status = FCP_FAIL(FCOVCP_ERROR_FORMAT, "it has a link into another file");
    }
    return *status != FCOVCP_OK;
}

fcovcp_status fcp_hdf5_check_contained(const fcp_file_source *source) {
    FCP_HDF5(file) = H5I_INVALID_HID;
    FCP_TRY(fcp_hdf5_open_file(source, &file));
    fcovcp_status status = FCOVCP_OK;
    return H5Lvisit(file, H5_INDEX_NAME, H5_ITER_NATIVE, check_member, &status) < 0
               ? fcp_hdf5_fail("its list of contents is damaged")
               : status;
}

/* Negative unless the attribute exists and has one value. */
static hid_t open_attribute(hid_t object, const char *name) {
    hid_t attribute = H5Aopen(object, name, H5P_DEFAULT);
    FCP_HDF5(space) = H5Aget_space(attribute);
    if (H5Sget_simple_extent_npoints(space) != 1) {
        fcp_hdf5_release(&attribute);
    }
    return attribute;
}

double fcp_hdf5_number(hid_t object, const char *name, double otherwise) {
    FCP_HDF5(attribute) = open_attribute(object, name);
    double value = 0;
    return H5Aread(attribute, H5T_NATIVE_DOUBLE, &value) >= 0 ? value : otherwise;
}

/* A string of `type` as it was read: a pointer that HDF5 has allocated, or padded characters. */
static const char *keep_string(hid_t type, const char *item, fcp_arena *arena) {
    char *allocated = NULL;
    size_t length = H5Tget_size(type);
    if (H5Tis_variable_str(type) > 0) {
        memcpy(&allocated, item, sizeof allocated);
        item = allocated ? allocated : "";
        length = strlen(item);
    }
    const char *end = memchr(item, '\0', length);
    char *clean = fcp_utf8_copy((fcp_span){item, end ? (size_t)(end - item) : length});
    const char *kept = clean ? fcp_arena_text(arena, clean) : NULL;
    free(clean);
    (void)H5free_memory(allocated);
    return kept ? kept : "";
}

const char *fcp_hdf5_text(hid_t object, const char *name, fcp_arena *arena) {
    FCP_HDF5(attribute) = open_attribute(object, name);
    FCP_HDF5(type) = H5Aget_type(attribute);
    char item[FCP_MAX_LABEL_BYTES];
    return H5Tget_class(type) == H5T_STRING && H5Tget_size(type) <= sizeof item &&
                   H5Aread(attribute, type, item) >= 0
               ? keep_string(type, item, arena)
               : "";
}

static fcovcp_status read_items(hid_t dataset, hid_t space, hid_t type, size_t count, void *items) {
    const hsize_t first = 0;
    const hsize_t length = count;
    FCP_HDF5(memory) = H5Screate_simple(1, &length, NULL);
    if (H5Sget_simple_extent_ndims(space) == 1) {
        (void)H5Sselect_hyperslab(space, H5S_SELECT_SET, &first, NULL, &length, NULL);
    }
    return H5Dread(dataset, type, memory, space, H5P_DEFAULT, items) >= 0
               ? FCOVCP_OK
               : fcp_hdf5_fail("a part of it is damaged");
}

fcovcp_status fcp_hdf5_read_list(const fcp_file_source *source, hid_t parent, const char *name,
                                 size_t most, fcp_arena *arena, fcp_hdf5_list *list) {
    *list = (fcp_hdf5_list){0};
    FCP_HDF5(dataset) = H5I_INVALID_HID;
    FCP_TRY(fcp_hdf5_open(source, parent, name, 0, &dataset));
    FCP_HDF5(space) = H5Dget_space(dataset);
    FCP_HDF5(type) = H5Dget_type(dataset);
    hssize_t held = H5Sget_simple_extent_npoints(space);
    H5T_class_t kind = H5Tget_class(type);
    int is_text = kind == H5T_STRING && H5Tget_size(type) <= FCP_MAX_LABEL_BYTES;
    if (held <= 0 || H5Sget_simple_extent_ndims(space) > 1 ||
        !(is_text || kind == H5T_INTEGER || kind == H5T_FLOAT)) {
        return FCOVCP_OK;
    }
    size_t count = (uint64_t)held < most ? (size_t)held : most;
    size_t size = is_text ? H5Tget_size(type) : sizeof(double);
    const char **texts = fcp_arena_take(arena, is_text ? count : 0, sizeof *texts);
    void *items = fcp_arena_take(arena, count, size);
    if (!items) {
        return FCOVCP_ERROR_MEMORY;
    }
    FCP_TRY(read_items(dataset, space, is_text ? type : H5T_NATIVE_DOUBLE, count, items));
    for (size_t i = 0; is_text && i < count; i++) {
        texts[i] = keep_string(type, (const char *)items + i * size, arena);
    }
    *list = (fcp_hdf5_list){is_text ? NULL : items, is_text ? texts : NULL, count};
    return arena->failed ? FCOVCP_ERROR_MEMORY : FCOVCP_OK;
}
