#include "os/listing.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

int fcp_listing_add(fcp_listing *listing, const char *name) {
    if (strcmp(name, ".") == 0 || strcmp(name, "..") == 0) {
        return 0;
    }
    /* The room doubles whenever the count reaches a power of two. */
    if ((listing->count & (listing->count - 1)) == 0) {
        char **names = realloc(listing->names, (2 * listing->count + 1) * sizeof *names);
        if (!names) {
            return ENOMEM;
        }
        listing->names = names;
    }
    const size_t size = strlen(name) + 1;
    char *copy = malloc(size);
    if (!copy) {
        return ENOMEM;
    }
    listing->names[listing->count++] = memcpy(copy, name, size);
    return 0;
}

static int compare_names(const void *first, const void *second) {
    return strcmp(*(char *const *)first, *(char *const *)second);
}

int fcp_listing_finish(fcp_listing *listing, int code) {
    if (code != 0) {
        fcp_listing_release(listing);
    } else if (listing->count > 1) {
        qsort(listing->names, listing->count, sizeof *listing->names, compare_names);
    }
    return code;
}

void fcp_listing_release(fcp_listing *listing) {
    for (size_t i = 0; i < listing->count; i++) {
        free(listing->names[i]);
    }
    free(listing->names);
    *listing = (fcp_listing){0};
}
