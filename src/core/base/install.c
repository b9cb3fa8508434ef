#include "config.h"

#include "core/base/install.h"

#include <glib/gi18n.h>

char *lcd_install_find_folder(const char *const *relative_paths)
{
    g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
    if (program == NULL)
        return NULL;
    g_autofree char *home = g_path_get_dirname(program);
    for (; *relative_paths != NULL; relative_paths++) {
        g_autofree char *folder = g_canonicalize_filename(*relative_paths, home);
        if (g_file_test(folder, G_FILE_TEST_IS_DIR))
            return g_steal_pointer(&folder);
    }
    return NULL;
}

void lcd_install_bind_translations(void)
{
    g_autofree char *folder =
        lcd_install_find_folder((const char *const[]){"../share/locale", "../../po", NULL});
    bindtextdomain(GETTEXT_PACKAGE, folder ? folder : LCD_LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);
}
