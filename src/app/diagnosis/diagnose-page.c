#include "app/diagnosis/diagnose-page.h"

GtkWidget *lcd_diagnose_page_new(LcdSession *session)
{
    return adw_bin_new();
}
