/* Files and folders by name. Paths are UTF-8, and '/' separates their parts on every system. A
 * function that can fail returns 0 or an errno code. */
#ifndef FCP_OS_PATH_H
#define FCP_OS_PATH_H

#include "os/file.h"

/* The last part of `path`. What lies before it is the folder with its separator, or nothing. */
const char *fcp_path_leaf(const char *path);

/* Whether `character` ends a part: '/', and on Windows also '\'. */
int fcp_path_is_separator(char character);
int fcp_path_is_absolute(const char *path);

/* These follow links. */
int fcp_path_examine(const char *path, fcp_file_facts *facts);
int fcp_path_is_same_file(const char *path, const char *other);

/* The absolute path of an existing file, without links. The caller frees `real`. */
int fcp_path_real(const char *path, char **real);

/* 0 if the file may be written, or does not exist and may be created. */
int fcp_path_check_writable(const char *path);

/* Removes a file or an empty folder. */
int fcp_path_remove(const char *path);
int fcp_folder_create(const char *path);

/* The names in a folder, less "." and "..", in strcmp() order. */
typedef struct {
    char **names;
    size_t count;
} fcp_listing;

/* After a failure `listing` is empty. */
int fcp_folder_list(const char *path, fcp_listing *listing);
void fcp_listing_release(fcp_listing *listing);

#endif
