#include "app/timing/timing-page.h"

GtkWidget *lcd_timing_page_new(LcdSession *session)
{
    return adw_bin_new();
}
