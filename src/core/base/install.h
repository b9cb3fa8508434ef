/* Finding the program's installed files, from any prefix and from the build folder. */
#pragma once

#include <glib.h>

/* The first of the folders, each relative to the running program's, that exists; or NULL. */
char *lcd_install_find_folder(const char *const *relative_paths);

void lcd_install_bind_translations(void);
