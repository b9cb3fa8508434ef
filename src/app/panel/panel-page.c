#include "app/panel/panel-page.h"

GtkWidget *lcd_panel_page_new(LcdSession *session)
{
    return adw_bin_new();
}
