#include "app/backlight/backlight-page.h"

GtkWidget *lcd_backlight_page_new(LcdSession *session)
{
    return adw_bin_new();
}
