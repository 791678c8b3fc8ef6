#include "os/draft.h"

#include "os/path.h"
#include "os/windows/native.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum {
    NAME_ATTEMPTS = 1000,
    NAME_ROOM = 48
};

/* A file that is marked so goes when its handle is closed, even by the death of the process. */
static int mark_for_removal(HANDLE handle, BOOLEAN is_marked) {
    FILE_DISPOSITION_INFO disposition = {is_marked};
    return SetFileInformationByHandle(handle, FileDispositionInfo, &disposition,
                                      sizeof disposition);
}

static int create_beside_target(fcp_draft *draft, HANDLE *handle) {
    const size_t folder = (size_t)(fcp_path_leaf(draft->target) - draft->target);
    draft->name = malloc(folder + NAME_ROOM);
    if (!draft->name) {
        return ENOMEM;
    }
    memcpy(draft->name, draft->target, folder);
    int code = EEXIST;
    for (int attempt = 0; code == EEXIST && attempt < NAME_ATTEMPTS; attempt++) {
        (void)snprintf(draft->name + folder, NAME_ROOM, ".fcovcp-%lu-%d.part", GetCurrentThreadId(),
                       attempt);
        code = fcp_handle_open(draft->name, GENERIC_WRITE | DELETE, CREATE_NEW, handle);
    }
    draft->has_name = code == 0 && !mark_for_removal(*handle, TRUE);
    return code;
}

static int open_handle(const char *path, fcp_draft *draft, HANDLE *handle) {
    int code = fcp_handle_open(path, GENERIC_WRITE, OPEN_EXISTING, handle);
    if (code == 0 && GetFileType(*handle) != FILE_TYPE_DISK) {
        return 0;
    }
    if (code == 0) {
        CloseHandle(*handle);
        draft->replaces = 1;
        code = fcp_path_real(path, &draft->target);
    } else if (code == ENOENT) {
        char *copy = malloc(strlen(path) + 1);
        draft->target = copy ? memcpy(copy, path, strlen(path) + 1) : NULL;
        code = copy ? 0 : ENOMEM;
    }
    return code != 0 ? code : create_beside_target(draft, handle);
}

int fcp_draft_open(const char *path, fcp_draft *draft) {
    *draft = (fcp_draft){0};
    HANDLE handle = NULL;
    int code = open_handle(path, draft, &handle);
    code = code != 0 ? code : fcp_handle_to_stream(handle, "wb", &draft->stream);
    if (code != 0) {
        fcp_draft_discard(draft);
    }
    return code;
}

static int move_into_place(fcp_draft *draft) {
    wchar_t *name = NULL;
    wchar_t *target = NULL;
    int code = fcp_widen_path(draft->name, &name);
    code = code != 0 ? code : fcp_widen_path(draft->target, &target);
    HANDLE handle = fcp_handle_of(_fileno(draft->stream));
    /* An earlier file gives way only to one that is on the disk. */
    if (code == 0 && ((draft->replaces && !FlushFileBuffers(handle)) ||
                      (!draft->has_name && !mark_for_removal(handle, FALSE)))) {
        code = fcp_last_code();
    }
    if (code == 0) {
        code = fclose(draft->stream) == 0 ? 0 : errno;
        draft->stream = NULL;
        code = code != 0 || MoveFileExW(name, target, MOVEFILE_REPLACE_EXISTING) ? code
                                                                                 : fcp_last_code();
        draft->has_name = code != 0;
    }
    free(name);
    free(target);
    return code;
}

int fcp_draft_keep(fcp_draft *draft) {
    int code = fflush(draft->stream) == 0 ? 0 : errno;
    code = code == 0 && draft->target ? move_into_place(draft) : code;
    fcp_draft_discard(draft);
    return code;
}

void fcp_draft_discard(fcp_draft *draft) {
    if (draft->stream) {
        (void)fclose(draft->stream);
    }
    if (draft->has_name) {
        (void)fcp_path_remove(draft->name);
    }
    free(draft->name);
    free(draft->target);
    *draft = (fcp_draft){0};
}
