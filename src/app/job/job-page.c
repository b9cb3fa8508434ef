#include "app/job/job-page.h"

GtkWidget *lcd_job_page_new(LcdSession *session)
{
    return adw_bin_new();
}
