/* Binary numbers of any type, as doubles. */
#ifndef FCP_IO_SOURCE_ELEMENT_H
#define FCP_IO_SOURCE_ELEMENT_H

#include <stddef.h>

typedef struct {
    /* As in NumPy: 'i', 'u', 'b' or 'f', and the size in bytes. */
    char kind;
    size_t size;
    /* Converts `count` elements in the machine's byte order. Steps count elements. */
    void (*convert)(const char *from, size_t from_step, double *to, size_t to_step, size_t count);
} fcp_element;

static inline int fcp_is_big_endian(void) {
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;
}

/* NULL if there is no such type. */
const fcp_element *fcp_element_find(char kind, size_t size);

/* Reverses the bytes of each of `count` elements. */
void fcp_element_swap(const fcp_element *element, char *bytes, size_t count);

#endif
