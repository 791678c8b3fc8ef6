#include "io/lab/nwb_file.h"

static hid_t make_groups_too(void) {
    hid_t links = H5Pcreate(H5P_LINK_CREATE);
    ck_assert(H5Pset_create_intermediate_group(links, 1) >= 0);
    return links;
}

static void write_dataset(hid_t parent, const char *name, hid_t type, hid_t creation, hid_t space,
                          hid_t memory_type, const void *values) {
    hid_t links = make_groups_too();
    hid_t dataset = H5Dcreate2(parent, name, type, space, links, creation, H5P_DEFAULT);
    ck_assert(!values ||
              H5Dwrite(dataset, memory_type, H5S_ALL, H5S_ALL, H5P_DEFAULT, values) >= 0);
    ck_assert(H5Dclose(dataset) >= 0 && H5Sclose(space) >= 0 && H5Pclose(links) >= 0);
}

void put_dataset(hid_t parent, const char *name, hid_t type, hid_t creation, size_t rows,
                 size_t columns, const double *values) {
    hid_t space = H5Screate_simple(columns > 0 ? 2 : 1, (hsize_t[]){rows, columns}, NULL);
    write_dataset(parent, name, type, creation, space, H5T_NATIVE_DOUBLE, values);
}

static hid_t string_type(void) {
    hid_t type = H5Tcopy(H5T_C_S1);
    ck_assert(H5Tset_size(type, H5T_VARIABLE) >= 0 && H5Tset_cset(type, H5T_CSET_UTF8) >= 0);
    return type;
}

void put_strings(hid_t parent, const char *name, const char *const *texts, size_t count) {
    hid_t type = string_type();
    write_dataset(parent, name, type, 0, H5Screate_simple(1, (hsize_t[]){count}, NULL), type,
                  texts);
    ck_assert(H5Tclose(type) >= 0);
}

static void write_attribute(hid_t parent, const char *object, const char *name, hid_t type,
                            const void *value) {
    hid_t space = H5Screate(H5S_SCALAR);
    hid_t attribute = H5Acreate_by_name(parent, object, name, type, space, 0, 0, 0);
    ck_assert(H5Awrite(attribute, type, value) >= 0);
    ck_assert(H5Aclose(attribute) >= 0 && H5Sclose(space) >= 0);
}

void put_attribute(hid_t parent, const char *object, const char *name, double value) {
    write_attribute(parent, object, name, H5T_NATIVE_DOUBLE, &value);
}

void put_type(hid_t parent, const char *object, const char *type) {
    hid_t string = string_type();
    write_attribute(parent, object, "neurodata_type", string, (const void *)&type);
    ck_assert(H5Tclose(string) >= 0);
}

hid_t create_nwb(const char *path) {
    hid_t file = H5Fcreate(path, H5F_ACC_TRUNC, H5P_DEFAULT, H5P_DEFAULT);
    put_type(file, ".", "NWBFile");
    put_dataset(file, "general/extracellular_ephys/electrodes/id", H5T_STD_I64LE, 0, 4, 0,
                (double[]){10, 11, 12, 13});
    return file;
}

hid_t put_series(hid_t file, const char *path, size_t frames, hid_t creation) {
    hid_t links = make_groups_too();
    hid_t series = H5Gcreate2(file, path, links, H5P_DEFAULT, H5P_DEFAULT);
    ck_assert(H5Pclose(links) >= 0);
    put_type(series, ".", "ElectricalSeries");
    double *values = new_zeros(3 * frames + 1);
    for (size_t i = 0; i < 3 * frames; i++) {
        values[i] = stored(i / 3, i % 3);
    }
    put_dataset(series, "data", H5T_STD_I16BE, creation, frames, 3, values);
    free(values);
    put_attribute(series, "data", "conversion", 1e-6);
    put_dataset(series, "electrodes", H5T_STD_I32LE, 0, 3, 0, (double[]){3, 0, 2});
    write_dataset(series, "starting_time", H5T_IEEE_F64LE, 0, H5Screate(H5S_SCALAR),
                  H5T_NATIVE_DOUBLE, &(double){0});
    put_attribute(series, "starting_time", "rate", 1000);
    return series;
}
