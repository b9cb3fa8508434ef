/* Reading and writing whole files, and where the user's files live. */
#pragma once

#include <gio/gio.h>

#define LCD_MIB ((gsize)1024 * 1024)

/* The root of the files that are compiled in, each under its path in the source tree. */
#define LCD_RESOURCE_ROOT "/org/lcdbench/LCDbench"

/* Opens `path`, or standard input for "-". A file larger than `limit_bytes` is refused unread. */
GInputStream *lcd_file_open(const char *path, guint64 limit_bytes, GError **error);
/* Reads all of it; a pipe is refused as soon as it passes the limit. */
GBytes *lcd_file_read(const char *path, gsize limit_bytes, GError **error);
/* What to call `path` in a message. */
char *lcd_file_display_name(const char *path);
/* Puts that name before the error's message. */
void lcd_file_prefix_error(GError **error, const char *path);

/* Whether it ends in ".json", in any letter case. */
gboolean lcd_file_is_named_json(const char *name);
/* The paths of the JSON files in `folder` and up to `depth` folders below it, sorted. Hidden ones
 * are left out, and a missing folder has none. */
GPtrArray *lcd_file_list_json(const char *folder, int depth);

/* Replaces `path` atomically, or writes to standard output for "-". A size of -1 is a string. */
gboolean lcd_file_write(const char *path, const void *data, gssize size, GError **error);
/* The same for the program's own folders, which are made when first needed. */
gboolean lcd_file_store(const char *path, const void *data, gssize size, GError **error);

/* $XDG_DATA_HOME/lcdbench/`name`: what the user made. */
char *lcd_file_data_path(const char *name);
/* $XDG_CONFIG_HOME/lcdbench/`name`: what the user chose. */
char *lcd_file_config_path(const char *name);
/* $XDG_STATE_HOME/lcdbench/`name`: what the program must remember between runs. */
char *lcd_file_state_path(const char *name);
