/* EDF and BDF: the header, the records and the annotations. */
#include "drive.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size > 0 && (data[0] == '0' || data[0] == 0xFF)) {
        drive_reader(data, size, 0);
    }
    return 0;
}
