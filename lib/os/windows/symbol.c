#include "os/symbol.h"

#include "os/windows/native.h"

#include <psapi.h>

fcp_function fcp_find_function(const char *name) {
    enum {
        MOST_MODULES = 1024
    };
    HMODULE modules[MOST_MODULES];
    DWORD size = 0;
    if (!K32EnumProcessModules(GetCurrentProcess(), modules, sizeof modules, &size)) {
        return NULL;
    }
    FARPROC found = NULL;
    for (size_t i = 0; !found && i < MOST_MODULES && i < size / sizeof *modules; i++) {
        found = GetProcAddress(modules[i], name);
    }
    return (fcp_function)found;
}
