#include "io/formats/eeglab/matlab.h"

static int is_dataset(const fcp_workspace *workspace, matvar_t *structure) {
    return fcp_workspace_find(workspace, structure, "nbchan") &&
           fcp_workspace_find(workspace, structure, "srate") &&
           fcp_workspace_find(workspace, structure, "data");
}

/* EEGLAB saved one structure until 2021, and since then saves its fields as variables. */
static fcovcp_status open_matlab(fcp_file_source *source) {
    fcp_workspace *workspace = &((fcp_matlab *)source->state)->workspace;
    FCP_TRY(fcp_workspace_open(source, workspace));
    if (is_dataset(workspace, NULL)) {
        return fcp_matlab_open_dataset(source, NULL);
    }
    matvar_t *found = NULL;
    size_t datasets = 0;
    for (size_t i = 0; i < workspace->count; i++) {
        matvar_t *variable = workspace->variables[i];
        if (fcp_variable_is_structure(variable) && is_dataset(workspace, variable)) {
            datasets += fcp_variable_length(variable);
            found = found && found->name && strcmp(found->name, "EEG") == 0 ? found : variable;
        }
    }
    if (datasets > 1) {
        FCP_TRY(fcp_source_note(source, "it holds %zu datasets, and the first in %s is read",
                                datasets, found->name ? found->name : ""));
    }
    return found ? fcp_matlab_open_dataset(source, found) : fcp_matlab_open_plain(source);
}

static void close_matlab(void *state) {
    fcp_matlab *file = state;
    fcp_workspace_close(&file->workspace);
    free(file->buffer);
    fcp_track_close(state);
}

const fcp_format fcp_matlab_format = {
    .open = open_matlab,
    .annotate = fcp_track_annotate,
    .read = fcp_track_read,
    .close = close_matlab,
    .state_size = sizeof(fcp_matlab),
};
