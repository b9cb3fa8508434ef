#include "app/diagnosis/symptoms-page.h"

GtkWidget *lcd_symptoms_page_new(LcdSession *session)
{
    return adw_bin_new();
}
