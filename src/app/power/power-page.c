#include "app/power/power-page.h"

GtkWidget *lcd_power_page_new(LcdSession *session)
{
    return adw_bin_new();
}
