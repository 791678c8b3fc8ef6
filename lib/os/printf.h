/* Has the compiler check the arguments of a function that takes a format, as C99 reads one. To GCC,
 * plain "printf" on Windows means Microsoft's old dialect, which has no %zu. */
#ifndef FCP_OS_PRINTF_H
#define FCP_OS_PRINTF_H

#if defined(__MINGW32__) && !defined(__clang__)
#define FCP_PRINTF(format_index, first_index)                                                      \
    __attribute__((format(gnu_printf, format_index, first_index)))
#else
#define FCP_PRINTF(format_index, first_index)                                                      \
    __attribute__((format(printf, format_index, first_index)))
#endif

#endif
