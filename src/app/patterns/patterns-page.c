#include "app/patterns/patterns-page.h"

GtkWidget *lcd_patterns_page_new(LcdSession *session)
{
    return adw_bin_new();
}
