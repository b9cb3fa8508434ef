#include "app/ddc/ddc-page.h"

GtkWidget *lcd_ddc_page_new(LcdSession *session)
{
    return adw_bin_new();
}
