#include "io/formats/nwb/contents.h"

#include "io/formats/shared/streams.h"
#include "io/formats/shared/track.h"
#include "io/text/utf8.h"

enum {
    MOST_ROWS = FCP_MAX_ANNOTATIONS + 1
};

/* A walk that visits each group with a member of one name. */
typedef struct search {
    fcp_file_source *source;
    const char *member;
    fcovcp_status (*visit)(const struct search *walk, hid_t group, const char *path);
    fcp_stream_list *streams;
    fcovcp_status status;
} search;

static herr_t visit_link(hid_t file, const char *name, const H5L_info_t *link, void *context) {
    (void)link;
    search *walk = context;
    if (fcp_span_ends_with(fcp_span_of(name), walk->member)) {
        fcp_path path = fcp_path_folder(name);
        FCP_HDF5(group) = H5Gopen2(file, path.text, H5P_DEFAULT);
        walk->status = walk->visit(walk, group, path.text);
    }
    return walk->status != FCOVCP_OK;
}

static fcovcp_status visit_groups(hid_t file, search walk) {
    return H5Lvisit(file, H5_INDEX_NAME, H5_ITER_INC, visit_link, &walk) < 0
               ? fcp_hdf5_fail("its list of contents is damaged")
               : walk.status;
}

static int is_of_type(hid_t group, const char *type) {
    FCP_SCRATCH(scratch);
    return strcmp(fcp_hdf5_text(group, "neurodata_type", &scratch), type) == 0;
}

/* Extensions have their own names for the type, so a series is known by its members. */
static fcovcp_status offer_series(const search *walk, hid_t group, const char *path) {
    if (H5Lexists(group, "data", H5P_DEFAULT) <= 0 || is_of_type(group, "SpikeEventSeries")) {
        return FCOVCP_OK;
    }
    /* A series that cannot be opened says why once it is chosen. */
    FCP_HDF5(data) = H5I_INVALID_HID;
    (void)fcp_hdf5_open(walk->source, group, "data", 0, &data);
    FCP_HDF5(space) = H5Dget_space(data);
    fcp_span name = fcp_span_of(path);
    int is_field = fcp_span_past(name, "lfp").text || fcp_span_has_word(name, "lf");
    fcp_stream_rank rank = is_field ? FCP_STREAM_FIELD : FCP_STREAM_SIGNAL;
    const char *leaf = fcp_path_leaf(path);
    return fcp_streams_add(
        walk->streams,
        (fcp_stream_entry){path, leaf,
                           H5Sget_simple_extent_npoints(space) == 0 ? FCP_STREAM_UNFIT : rank, 0});
}

fcovcp_status fcp_nwb_choose_series(fcp_file_source *source, hid_t file, hid_t *series) {
    FCP_STREAM_LIST(list);
    FCP_TRY(visit_groups(file, (search){source, "/electrodes", offer_series, &list, FCOVCP_OK}));
    if (list.count == 0) {
        return FCP_FAIL(FCOVCP_ERROR_FORMAT, "%s",
                        is_of_type(file, "NWBFile")
                            ? "it is an NWB file with no ElectricalSeries"
                            : "it is an HDF5 file, but not NWB 2; load it with h5py, and save the "
                              "samples with numpy.save");
    }
    const fcp_stream_entry *chosen = NULL;
    FCP_TRY(fcp_streams_choose(source, &list, &chosen));
    return fcp_hdf5_open(source, file, chosen->name, 0, series);
}

static fcovcp_status read_rows(const search *walk, hid_t group, const char *name, fcp_arena *arena,
                               fcp_hdf5_list *list) {
    return fcp_hdf5_read_list(walk->source, group, name, MOST_ROWS, arena, list);
}

/* Row i of a ragged column has the items from ends[i - 1] up to ends[i]; without ends, item i. */
static void append_words(fcp_hdf5_list words, fcp_hdf5_list ends, size_t row, char *text) {
    size_t first = row;
    double end = (double)row + 1;
    if (ends.numbers && row < ends.count) {
        double before = row > 0 ? ends.numbers[row - 1] : 0;
        first = before >= 0 && before < MOST_ROWS ? (size_t)before : MOST_ROWS;
        end = ends.numbers[row];
    }
    for (size_t i = first; words.texts && i < words.count && (double)i < end; i++) {
        fcp_append(text, FCP_MAX_LABEL_BYTES, "%s%s", i == first ? ": " : ", ", words.texts[i]);
    }
}

static fcovcp_status add_intervals(const search *walk, hid_t table, const char *path) {
    static const char *const columns[] = {"tags", "label", "labels", "condition", "state"};
    fcp_track *track = walk->source->state;
    FCP_SCRATCH(scratch);
    fcp_hdf5_list starts;
    fcp_hdf5_list stops;
    fcp_hdf5_list words = {0};
    fcp_hdf5_list ends = {0};
    FCP_TRY(read_rows(walk, table, "start_time", &scratch, &starts));
    FCP_TRY(read_rows(walk, table, "stop_time", &scratch, &stops));
    for (size_t i = 0; i < sizeof columns / sizeof *columns && !words.texts; i++) {
        char index[32] = "";
        fcp_append(index, sizeof index, "%s_index", columns[i]);
        FCP_TRY(read_rows(walk, table, columns[i], &scratch, &words));
        FCP_TRY(read_rows(walk, table, index, &scratch, &ends));
    }
    for (size_t i = 0; starts.numbers && i < starts.count; i++) {
        char text[FCP_MAX_LABEL_BYTES] = "";
        fcp_append(text, sizeof text, "%s", fcp_path_leaf(path));
        append_words(words, ends, i, text);
        double onset = fcp_track_time_of_stamp(track, starts.numbers[i]);
        double end = stops.numbers && i < stops.count
                         ? fcp_track_time_of_stamp(track, stops.numbers[i])
                         : onset;
        FCP_TRY(fcp_track_add_marker(track, onset, end - onset, fcp_span_of(text)));
    }
    return FCOVCP_OK;
}

static fcovcp_status add_annotations(const search *walk, hid_t series, const char *path) {
    (void)path;
    if (!is_of_type(series, "AnnotationSeries")) {
        return FCOVCP_OK;
    }
    fcp_track *track = walk->source->state;
    FCP_SCRATCH(scratch);
    fcp_hdf5_list times;
    fcp_hdf5_list words;
    FCP_TRY(read_rows(walk, series, "timestamps", &scratch, &times));
    FCP_TRY(read_rows(walk, series, "data", &scratch, &words));
    for (size_t i = 0; times.numbers && words.texts && i < times.count && i < words.count; i++) {
        FCP_TRY(fcp_track_add_marker(track, fcp_track_time_of_stamp(track, times.numbers[i]), 0,
                                     fcp_span_of(words.texts[i])));
    }
    return FCOVCP_OK;
}

fcovcp_status fcp_nwb_add_markers(fcp_file_source *source, hid_t file) {
    FCP_TRY(visit_groups(file, (search){source, "/start_time", add_intervals, NULL, FCOVCP_OK}));
    return visit_groups(file, (search){source, "/timestamps", add_annotations, NULL, FCOVCP_OK});
}
