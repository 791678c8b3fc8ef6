#include "io/formats/nwb/samples.h"

#include "io/text/utf8.h"

#include <math.h>

static const double LARGEST_CACHE = 1e9;

static fcovcp_status check_filters(hid_t creation) {
    for (int i = 0; i < H5Pget_nfilters(creation); i++) {
        char name[64] = "";
        H5Z_filter_t filter =
            H5Pget_filter2(creation, (unsigned)i, NULL, NULL, NULL, sizeof name - 1, name, NULL);
        if (H5Zfilter_avail(filter) <= 0) {
            return FCP_FAIL(FCOVCP_ERROR_FORMAT,
                            "it is compressed with HDF5's filter %d (%s); install that plugin and "
                            "set HDF5_PLUGIN_PATH, or save the file with gzip",
                            (int)filter, fcp_utf8_excerpt(fcp_span_of(name)).text);
        }
    }
    return FCOVCP_OK;
}

/* HDF5 gives zeros for what was never written, so a damaged size could make a file endless. */
static fcovcp_status check_written(const fcp_file_source *source, const char *name, double share) {
    if (!(share >= 0.5)) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "most of its %s was never written, or it is damaged",
                        name);
    }
    return share >= 1
               ? FCOVCP_OK
               : fcp_source_note(source, "parts of its %s were never written, and are blank", name);
}

/* Sets how large a cache must be so that no chunk is unpacked twice: all that share a frame. */
static fcovcp_status study_storage(const fcp_file_source *source, const char *name,
                                   const fcp_nwb_samples *samples, double *cache_bytes) {
    FCP_HDF5(creation) = H5Dget_create_plist(samples->dataset);
    FCP_HDF5(space) = H5Dget_space(samples->dataset);
    FCP_HDF5(type) = H5Dget_type(samples->dataset);
    double size = (double)H5Tget_size(type);
    double frames = (double)samples->frames;
    double channels = (double)samples->channels;
    hsize_t chunk[2] = {1, 1};
    if (H5Pget_layout(creation) != H5D_CHUNKED) {
        return check_written(
            source, name, (double)H5Dget_storage_size(samples->dataset) / size / frames / channels);
    }
    hsize_t written = 0;
    if (H5Pget_chunk(creation, 2, chunk) != samples->axes ||
        H5Dget_num_chunks(samples->dataset, space, &written) < 0) {
        return fcp_hdf5_fail("its list of chunks is damaged");
    }
    double along = ceil(frames / (double)chunk[samples->is_transposed]);
    double across = ceil(channels / (double)chunk[!samples->is_transposed]);
    *cache_bytes = fmin((across + 1) * (double)chunk[0] * (double)chunk[1] * size, LARGEST_CACHE);
    FCP_TRY(check_filters(creation));
    return check_written(source, name, (double)written / (along * across));
}

static fcovcp_status find_shape(const char *name, size_t electrodes, fcp_nwb_samples *samples) {
    FCP_HDF5(space) = H5Dget_space(samples->dataset);
    FCP_HDF5(type) = H5Dget_type(samples->dataset);
    H5T_class_t kind = H5Tget_class(type);
    hsize_t shape[2] = {1, 1};
    samples->axes = H5Sget_simple_extent_ndims(space);
    if (samples->axes < 1 || samples->axes > 2 || (kind != H5T_INTEGER && kind != H5T_FLOAT) ||
        H5Sget_simple_extent_dims(space, shape, NULL) < 0) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "its %s is not numbers of one or two axes", name);
    }
    samples->is_transposed = samples->axes == 2 && shape[1] != electrodes && shape[0] == electrodes;
    samples->frames = shape[samples->is_transposed];
    samples->channels = shape[!samples->is_transposed];
    return samples->frames > 0 && samples->channels > 0
               ? FCOVCP_OK
               : FCP_FAIL(FCOVCP_ERROR_FORMAT, "it holds no samples");
}

fcovcp_status fcp_nwb_open_samples(const fcp_file_source *source, hid_t series, const char *name,
                                   size_t electrodes, fcp_nwb_samples *samples) {
    FCP_TRY(fcp_hdf5_open(source, series, name, 0, &samples->dataset));
    if (samples->dataset < 0) {
        return FCOVCP_OK;
    }
    double cache_bytes = 0;
    FCP_TRY(find_shape(name, electrodes, samples));
    FCP_TRY(study_storage(source, name, samples, &cache_bytes));
    fcp_hdf5_release(&samples->dataset);
    return fcp_hdf5_open(source, series, name, (size_t)cache_bytes, &samples->dataset);
}

fcovcp_status fcp_nwb_read_samples(const fcp_nwb_samples *samples, uint64_t first, size_t frames,
                                   size_t first_channel, size_t channels, double *values) {
    hsize_t start[2];
    hsize_t shape[2];
    start[samples->is_transposed] = first;
    shape[samples->is_transposed] = frames;
    start[!samples->is_transposed] = first_channel;
    shape[!samples->is_transposed] = channels;
    FCP_HDF5(space) = H5Dget_space(samples->dataset);
    FCP_HDF5(memory) = H5Screate_simple(samples->axes, shape, NULL);
    return H5Sselect_hyperslab(space, H5S_SELECT_SET, start, NULL, shape, NULL) >= 0 &&
                   H5Dread(samples->dataset, H5T_NATIVE_DOUBLE, memory, space, H5P_DEFAULT,
                           values) >= 0
               ? FCOVCP_OK
               : fcp_hdf5_fail("its samples are damaged");
}
