/* SpikeGLX: the keys and tables of a .meta file. */
#include "drive.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const names[] = {"a.lf.meta", "a.lf.bin", NULL};
    drive_folder(data, size, names);
    return 0;
}
