/* Raw frames. */
#include "drive.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    drive_reader(data, size, 1);
    return 0;
}
