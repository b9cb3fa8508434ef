#include "app/ddc/ddc-page.h"

#include "app/ddc/controls-view.h"
#include "app/ddc/ddc-shared.h"
#include "app/ddc/edid-view.h"
#include "app/shell/widgets.h"

#include <glib/gi18n.h>

#define LCD_TYPE_DDC_PAGE (lcd_ddc_page_get_type())
G_DECLARE_FINAL_TYPE(LcdDdcPage, lcd_ddc_page, LCD, DDC_PAGE, GtkBox)

struct _LcdDdcPage {
    GtkBox parent;
    LcdSession *session;
    LcdNotice *board_notice;
    GtkWidget *columns;
};

G_DEFINE_FINAL_TYPE(LcdDdcPage, lcd_ddc_page, GTK_TYPE_BOX)

static const char *remark_on_board(LcdSession *session)
{
    if (lcd_session_get_board(session)->scaler.present)
        return _("This board’s scaler is halted, so it gives its EDID but answers no DDC/CI. For a "
                 "monitor, choose the board “ddc-only”.");
    return lcd_rig_is_simulated(lcd_session_get_rig(session)) ? _("This monitor is simulated.")
                                                              : NULL;
}

/* New views, since what was read belongs to the monitor on the previous board. */
static void on_board_changed(LcdDdcPage *self)
{
    g_autoptr(GError) refusal = NULL;
    const gboolean usable = lcd_ddc_check_board(lcd_session_get_board(self->session), &refusal);
    lcd_notice_set(self->board_notice, usable ? LCD_NOTICE_INFO : LCD_NOTICE_WARNING,
                   usable ? remark_on_board(self->session) : refusal->message);
    lcd_widget_remove_children(self->columns);
    gtk_box_append(GTK_BOX(self->columns), lcd_edid_view_new(self->session));
    gtk_box_append(GTK_BOX(self->columns), lcd_controls_view_new(self->session));
    gtk_widget_set_sensitive(self->columns, usable);
}

static void lcd_ddc_page_class_init(LcdDdcPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    g_type_ensure(LCD_TYPE_NOTICE);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("ddc/page.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdDdcPage, board_notice);
    gtk_widget_class_bind_template_child(widget_class, LcdDdcPage, columns);
}

static void lcd_ddc_page_init(LcdDdcPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *lcd_ddc_page_new(LcdSession *session)
{
    LcdDdcPage *self = g_object_new(LCD_TYPE_DDC_PAGE, NULL);
    self->session = session;
    g_signal_connect_object(session, "board-changed", G_CALLBACK(on_board_changed), self,
                            G_CONNECT_SWAPPED);
    on_board_changed(self);
    return GTK_WIDGET(self);
}
