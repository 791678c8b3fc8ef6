/* Functions that the process may or may not have, such as those of one kind of BLAS. Declare one
 * with FCP_OPTIONAL; FCP_FIND(name) is then its address, or NULL. */
#ifndef FCP_OS_SYMBOL_H
#define FCP_OS_SYMBOL_H

#ifdef __ELF__
/* Unlike a search by name, a weak reference also works in a static program. */
#define FCP_OPTIONAL __attribute__((weak))
#define FCP_FIND(name) (&(name))
#else
#define FCP_OPTIONAL
#define FCP_FIND(name) ((__typeof__(&(name)))fcp_find_function(#name))
#endif

typedef void (*fcp_function)(void);

/* Searches the libraries that are loaded. It is not there where references can be weak. */
fcp_function fcp_find_function(const char *name);

#endif
