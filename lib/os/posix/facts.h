/* What stat() says, in the terms of os/file.h. */
#ifndef FCP_OS_POSIX_FACTS_H
#define FCP_OS_POSIX_FACTS_H

#include "os/file.h"

#include <sys/stat.h>

static inline fcp_file_facts fcp_facts_from(const struct stat *status) {
    fcp_file_facts facts = {FCP_FILE_STREAM, 0, (uint64_t)status->st_dev, status->st_ino};
    if (S_ISREG(status->st_mode)) {
        facts.kind = FCP_FILE_REGULAR;
        facts.size = (uint64_t)status->st_size;
    } else if (S_ISDIR(status->st_mode)) {
        facts.kind = FCP_FILE_FOLDER;
    }
    return facts;
}

#endif
