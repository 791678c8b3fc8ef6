#include "os/symbol.h"

#ifndef __ELF__
#include <dlfcn.h>

fcp_function fcp_find_function(const char *name) {
    fcp_function found = 0;
    *(void **)&found = dlsym(RTLD_DEFAULT, name);
    return found;
}
#endif
