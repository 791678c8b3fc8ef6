/* XDF: its chunks, its XML, its clocks and its time stamps. */
#include "drive.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size > 0 && data[0] == 'X') {
        drive_reader(data, size, 0);
    }
    return 0;
}
