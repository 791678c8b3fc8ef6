#include "io/source/element.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

/* IEEE binary16: a sign, 5 bits of exponent with bias 15, and 10 bits of fraction. */
static double from_half(uint16_t bits) {
    int exponent = bits >> 10 & 0x1F;
    int fraction = bits & 0x3FF;
    double size = exponent == 0 ? ldexp(fraction, -24) : ldexp(fraction + 0x400, exponent - 25);
    if (exponent == 0x1F) {
        size = fraction == 0 ? INFINITY : NAN;
    }
    return bits >> 15 ? -size : size;
}

#define DEFINE_CONVERSION(name, type, to_double)                                                   \
    static void name(const char *restrict from, size_t from_step, double *restrict to,             \
                     size_t to_step, size_t count) {                                               \
        /* The compiler turns this case into vector code. */                                       \
        if (from_step == 1 && to_step == 1) {                                                      \
            for (size_t i = 0; i < count; i++) {                                                   \
                type value;                                                                        \
                memcpy(&value, from + i * sizeof value, sizeof value);                             \
                to[i] = to_double(value);                                                          \
            }                                                                                      \
            return;                                                                                \
        }                                                                                          \
        _Pragma("GCC unroll 4") for (size_t i = 0; i < count; i++) {                               \
            type value;                                                                            \
            memcpy(&value, from + i * from_step * sizeof value, sizeof value);                     \
            to[i * to_step] = to_double(value);                                                    \
        }                                                                                          \
    }

DEFINE_CONVERSION(convert_i1, int8_t, (double))
DEFINE_CONVERSION(convert_i2, int16_t, (double))
DEFINE_CONVERSION(convert_i4, int32_t, (double))
DEFINE_CONVERSION(convert_i8, int64_t, (double))
DEFINE_CONVERSION(convert_u1, uint8_t, (double))
DEFINE_CONVERSION(convert_u2, uint16_t, (double))
DEFINE_CONVERSION(convert_u4, uint32_t, (double))
DEFINE_CONVERSION(convert_u8, uint64_t, (double))
DEFINE_CONVERSION(convert_f2, uint16_t, from_half)
DEFINE_CONVERSION(convert_f4, float, (double))
DEFINE_CONVERSION(convert_f8, double, (double))

static const fcp_element ELEMENTS[] = {
    {'i', 1, convert_i1}, {'i', 2, convert_i2}, {'i', 4, convert_i4}, {'i', 8, convert_i8},
    {'u', 1, convert_u1}, {'u', 2, convert_u2}, {'u', 4, convert_u4}, {'u', 8, convert_u8},
    {'b', 1, convert_u1}, {'f', 2, convert_f2}, {'f', 4, convert_f4}, {'f', 8, convert_f8},
};

const fcp_element *fcp_element_find(char kind, size_t size) {
    for (size_t i = 0; i < sizeof ELEMENTS / sizeof *ELEMENTS; i++) {
        if (ELEMENTS[i].kind == kind && ELEMENTS[i].size == size) {
            return &ELEMENTS[i];
        }
    }
    return NULL;
}

void fcp_element_swap(const fcp_element *element, char *bytes, size_t count) {
    size_t size = element->size;
    for (char *end = bytes + count * size; bytes < end; bytes += size) {
        for (size_t i = 0; i < size / 2; i++) {
            char kept = bytes[i];
            bytes[i] = bytes[size - 1 - i];
            bytes[size - 1 - i] = kept;
        }
    }
}
