#include "config.h"

#include "app/shell/settings.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/install.h"

#define G_SETTINGS_ENABLE_BACKEND
#include <gio/gsettingsbackend.h>
#include <glib/gi18n.h>

static GSettingsSchema *look_up_in(const char *relative_path)
{
    g_autofree char *folder = lcd_install_find_folder((const char *const[]){relative_path, NULL});
    g_autoptr(GSettingsSchemaSource) source =
        folder ? g_settings_schema_source_new_from_directory(folder, NULL, FALSE, NULL) : NULL;
    return source ? g_settings_schema_source_lookup(source, LCD_APP_ID, FALSE) : NULL;
}

/* GLib itself looks neither in the build folder nor under an unusual prefix. */
static GSettingsSchema *find_schema(void)
{
    GSettingsSchema *schema = look_up_in(".");
    if (schema == NULL)
        schema = look_up_in("../share/glib-2.0/schemas");
    GSettingsSchemaSource *system = g_settings_schema_source_get_default();
    if (schema == NULL && system != NULL)
        schema = g_settings_schema_source_lookup(system, LCD_APP_ID, TRUE);
    return schema;
}

GSettings *lcd_settings_new(GError **error)
{
    g_autoptr(GSettingsSchema) schema = find_schema();
    if (schema == NULL) {
        g_set_error_literal(error, LCD_ERROR, LCD_ERROR_NOT_FOUND,
                            _("The settings schema is missing. Run glib-compile-schemas on the "
                              "share/glib-2.0/schemas folder of the installation."));
        return NULL;
    }
    /* A key file also works on a bench computer with no session bus or dconf. */
    g_autofree char *path = lcd_file_config_path("window.ini");
    g_autoptr(GSettingsBackend) backend =
        g_keyfile_settings_backend_new(path, LCD_RESOURCE_ROOT "/", "window");
    return g_settings_new_full(schema, backend, NULL);
}
