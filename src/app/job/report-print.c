#include "app/job/report-print.h"

#include "app/job/report-layout.h"
#include "app/shell/dialogs.h"
#include "core/base/error.h"

#include <glib/gi18n.h>
#include <glib/gstdio.h>

#define MARGIN_MM 15
#define PDF_LIMIT_BYTES (256 * LCD_MIB)

typedef struct {
    LcdReport *report;
    LcdReportLayout *layout;
} Printing;

static void printing_free(gpointer data, GClosure *closure)
{
    Printing *printing = data;
    g_clear_pointer(&printing->layout, lcd_report_layout_free);
    lcd_report_free(printing->report);
    g_free(printing);
}

static double scale_of(GtkPrintContext *context)
{
    return MIN(gtk_print_context_get_width(context), gtk_print_context_get_height(context)) /
           LCD_REPORT_WIDTH;
}

static void on_begin(GtkPrintOperation *operation, GtkPrintContext *context, Printing *printing)
{
    g_clear_pointer(&printing->layout, lcd_report_layout_free);
    printing->layout = lcd_report_layout_new(
        printing->report, gtk_print_context_get_height(context) / scale_of(context));
    gtk_print_operation_set_n_pages(operation, lcd_report_layout_count_pages(printing->layout));
}

static void on_draw_page(GtkPrintOperation *operation, GtkPrintContext *context, int page,
                         const Printing *printing)
{
    cairo_t *cairo = gtk_print_context_get_cairo_context(context);
    cairo_scale(cairo, scale_of(context), scale_of(context));
    lcd_report_layout_draw_page(printing->layout, page, cairo);
}

static GtkPrintOperation *new_operation(const LcdJob *job, GError **error)
{
    LcdReport *report = lcd_report_new(job, error);
    if (report == NULL)
        return NULL;
    g_autoptr(GtkPageSetup) setup = gtk_page_setup_new();
    gtk_page_setup_set_top_margin(setup, MARGIN_MM, GTK_UNIT_MM);
    gtk_page_setup_set_bottom_margin(setup, MARGIN_MM, GTK_UNIT_MM);
    gtk_page_setup_set_left_margin(setup, MARGIN_MM, GTK_UNIT_MM);
    gtk_page_setup_set_right_margin(setup, MARGIN_MM, GTK_UNIT_MM);

    GtkPrintOperation *operation = gtk_print_operation_new();
    gtk_print_operation_set_default_page_setup(operation, setup);
    gtk_print_operation_set_unit(operation, GTK_UNIT_POINTS);
    gtk_print_operation_set_job_name(operation, report->unit);
    Printing *printing = g_new0(Printing, 1);
    printing->report = report;
    g_signal_connect(operation, "begin-print", G_CALLBACK(on_begin), printing);
    g_signal_connect_data(operation, "draw-page", G_CALLBACK(on_draw_page), printing, printing_free,
                          0);
    return operation;
}

/* GTK writes in place and does not notice a full disk, so it gets a scratch file. */
static GBytes *export_pdf(GtkPrintOperation *operation, GError **error)
{
    g_autofree char *scratch = NULL;
    const int fd = g_file_open_tmp("lcdbench-XXXXXX.pdf", &scratch, error);
    if (fd < 0)
        return NULL;
    g_close(fd, NULL);
    gtk_print_operation_set_export_filename(operation, scratch);
    const GtkPrintOperationResult result =
        gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_EXPORT, NULL, error);
    GBytes *pdf = result == GTK_PRINT_OPERATION_RESULT_ERROR
                      ? NULL
                      : lcd_file_read(scratch, PDF_LIMIT_BYTES, error);
    g_unlink(scratch);
    return pdf;
}

gboolean lcd_job_write_pdf(const LcdJob *job, const char *path, GError **error)
{
    static const char ending[] = "%%EOF\n";
    g_autoptr(GtkPrintOperation) operation =
        lcd_job_check_export_path(path, error) ? new_operation(job, error) : NULL;
    g_autoptr(GBytes) pdf = operation ? export_pdf(operation, error) : NULL;
    if (pdf == NULL)
        return FALSE;
    gsize size = 0;
    const char *data = g_bytes_get_data(pdf, &size);
    if (size < strlen(ending) || memcmp(data + size - strlen(ending), ending, strlen(ending)) != 0)
        return lcd_fail(error, LCD_ERROR_INPUT, _("The PDF is incomplete. Is the disk full?"));
    return lcd_file_write(path, data, (gssize)size, error);
}

static void on_done(GtkPrintOperation *operation, GtkPrintOperationResult result, GtkWidget *widget)
{
    g_autoptr(GError) error = NULL;
    if (result == GTK_PRINT_OPERATION_RESULT_ERROR)
        gtk_print_operation_get_error(operation, &error);
    if (error != NULL)
        lcd_show_error(widget, _("The report was not made"), error);
}

void lcd_job_print(const LcdJob *job, GtkWidget *widget)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GtkPrintOperation) operation = new_operation(job, &error);
    if (operation == NULL) {
        lcd_show_error(widget, _("The report was not made"), error);
        return;
    }
    /* A dialog with a main loop of its own would keep a signal from powering down. */
    gtk_print_operation_set_allow_async(operation, TRUE);
    g_signal_connect_object(operation, "done", G_CALLBACK(on_done), widget, 0);
    gtk_print_operation_run(operation, GTK_PRINT_OPERATION_ACTION_PRINT_DIALOG,
                            GTK_WINDOW(gtk_widget_get_root(widget)), NULL);
}
