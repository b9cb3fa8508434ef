#include "core/base/file.h"

#include "core/base/error.h"
#include "core/base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <gio/gunixinputstream.h>
#include <glib/gi18n.h>
#include <glib/gstdio.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CHUNK_BYTES 16384

static gboolean is_standard_stream(const char *path)
{
    return g_str_equal(path, "-");
}

char *lcd_file_display_name(const char *path)
{
    return is_standard_stream(path) ? g_strdup(_("standard input")) : g_filename_display_name(path);
}

void lcd_file_prefix_error(GError **error, const char *path)
{
    g_autofree char *name = lcd_file_display_name(path);
    g_prefix_error(error, "%s: ", name);
}

static void set_unreadable(GError **error, const char *path, LcdError code, const char *cause)
{
    g_autofree char *name = lcd_file_display_name(path);
    g_set_error(error, LCD_ERROR, code, _("Cannot read %s: %s."), name, cause);
}

static void set_too_large(GError **error, const char *path, guint64 limit_bytes)
{
    g_autofree char *name = lcd_file_display_name(path);
    g_autofree char *limit = g_format_size_full(limit_bytes, G_FORMAT_SIZE_IEC_UNITS);
    g_set_error(error, LCD_ERROR, LCD_ERROR_TOO_LARGE,
                _("%s is too large: the size limit for this kind of file is %s."), name, limit);
}

GInputStream *lcd_file_open(const char *path, guint64 limit_bytes, GError **error)
{
    const int fd = is_standard_stream(path) ? dup(STDIN_FILENO) : open(path, O_RDONLY | O_CLOEXEC);
    if (fd < 0) {
        const int cause = errno;
        set_unreadable(error, path, cause == ENOENT ? LCD_ERROR_NOT_FOUND : LCD_ERROR_INPUT,
                       g_strerror(cause));
        return NULL;
    }
    g_autoptr(GInputStream) stream = g_unix_input_stream_new(fd, TRUE);

    struct stat status = {0};
    if (fstat(fd, &status) == 0 && S_ISDIR(status.st_mode)) {
        set_unreadable(error, path, LCD_ERROR_INPUT, g_strerror(EISDIR));
        return NULL;
    }
    if (S_ISREG(status.st_mode) && (guint64)status.st_size > limit_bytes) {
        set_too_large(error, path, limit_bytes);
        return NULL;
    }
    return g_steal_pointer(&stream);
}

GBytes *lcd_file_read(const char *path, gsize limit_bytes, GError **error)
{
    g_autoptr(GInputStream) stream = lcd_file_open(path, limit_bytes, error);
    if (stream == NULL)
        return NULL;

    g_autoptr(GByteArray) content = g_byte_array_new();
    while (content->len <= limit_bytes) {
        guint8 chunk[CHUNK_BYTES];
        g_autoptr(GError) failure = NULL;
        const gssize count = g_input_stream_read(stream, chunk, sizeof chunk, NULL, &failure);
        if (count < 0) {
            set_unreadable(error, path, LCD_ERROR_INPUT, failure->message);
            return NULL;
        }
        if (count == 0)
            return g_byte_array_free_to_bytes(g_steal_pointer(&content));
        g_byte_array_append(content, chunk, (guint)count);
    }
    set_too_large(error, path, limit_bytes);
    return NULL;
}

gboolean lcd_file_is_named_json(const char *name)
{
    const char *suffix = strrchr(name, '.');
    return suffix != NULL && g_ascii_strcasecmp(suffix, ".json") == 0;
}

static void add_json_paths(GPtrArray *paths, const char *folder, int depth)
{
    g_autoptr(GDir) dir = g_dir_open(folder, 0, NULL);
    for (const char *name; dir != NULL && (name = g_dir_read_name(dir)) != NULL;) {
        if (name[0] == '.')
            continue;
        g_autofree char *path = g_build_filename(folder, name, NULL);
        /* Opening a pipe would block for ever. */
        if (lcd_file_is_named_json(name) && g_file_test(path, G_FILE_TEST_IS_REGULAR))
            g_ptr_array_add(paths, g_steal_pointer(&path));
        else if (depth > 0)
            add_json_paths(paths, path, depth - 1);
    }
}

GPtrArray *lcd_file_list_json(const char *folder, int depth)
{
    GPtrArray *paths = g_ptr_array_new_with_free_func(g_free);
    add_json_paths(paths, folder, depth);
    lcd_text_sort(paths);
    return paths;
}

static gboolean fail_to_write(GError **error, const char *path, const char *cause)
{
    g_autofree char *name = g_filename_display_name(path);
    return lcd_fail(error, LCD_ERROR_INPUT, _("Cannot write %s: %s."), name, cause);
}

static gboolean write_in_place(const char *path, const void *data, gsize size, GError **error)
{
    FILE *stream = is_standard_stream(path) ? stdout : g_fopen(path, "wbe");
    if (stream == NULL)
        return fail_to_write(error, path, g_strerror(errno));
    const gboolean written = fwrite(data, 1, size, stream) == size && fflush(stream) == 0;
    const int cause = errno;
    if (stream != stdout)
        fclose(stream);
    return written || fail_to_write(error, path, g_strerror(cause));
}

gboolean lcd_file_write(const char *path, const void *data, gssize size, GError **error)
{
    const gsize length = size < 0 ? strlen(data) : (gsize)size;

    /* Renaming over a pipe or a device would replace it instead of writing to it. */
    struct stat status;
    if (is_standard_stream(path) || (stat(path, &status) == 0 && !S_ISREG(status.st_mode)))
        return write_in_place(path, data, length, error);

    g_autofree char *behind_links = realpath(path, NULL);
    g_autoptr(GError) failure = NULL;
    if (!g_file_set_contents(behind_links ? behind_links : path, data, (gssize)length, &failure))
        return fail_to_write(error, path, failure->message);
    return TRUE;
}

gboolean lcd_file_store(const char *path, const void *data, gssize size, GError **error)
{
    g_autofree char *folder = g_path_get_dirname(path);
    if (g_mkdir_with_parents(folder, 0700) != 0)
        return fail_to_write(error, folder, g_strerror(errno));
    return lcd_file_write(path, data, size, error);
}

char *lcd_file_data_path(const char *name)
{
    return g_build_filename(g_get_user_data_dir(), "lcdbench", name, NULL);
}

char *lcd_file_config_path(const char *name)
{
    return g_build_filename(g_get_user_config_dir(), "lcdbench", name, NULL);
}

char *lcd_file_state_path(const char *name)
{
    return g_build_filename(g_get_user_state_dir(), "lcdbench", name, NULL);
}
