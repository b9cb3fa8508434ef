#include "app/optics/optics-page.h"

GtkWidget *lcd_optics_page_new(LcdSession *session)
{
    return adw_bin_new();
}
