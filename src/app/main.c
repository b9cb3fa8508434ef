#include "app/shell/application.h"
#include "core/base/install.h"

#include <locale.h>

int main(int argc, char **argv)
{
    setlocale(LC_ALL, "");
    lcd_install_bind_translations();
    g_autoptr(LcdApplication) application = lcd_application_new(G_APPLICATION_DEFAULT_FLAGS);
    return g_application_run(G_APPLICATION(application), argc, argv);
}
