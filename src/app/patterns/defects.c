#include "app/patterns/defects.h"

#include "app/shell/widgets.h"

#include <glib/gi18n.h>

#define DEFECT_KEY "lcd-defect"

GArray *lcd_session_dup_defects(LcdSession *session)
{
    GArray *defects =
        lcd_defects_from_json(lcd_session_get_record(session, LCD_DEFECTS_RECORD), NULL);
    return defects != NULL ? defects : lcd_defects_new();
}

void lcd_session_toggle_defect(LcdSession *session, const LcdDefect *defect)
{
    g_autoptr(GArray) defects = lcd_session_dup_defects(session);
    lcd_defects_toggle(defects, defect);
    lcd_session_set_record(session, LCD_DEFECTS_RECORD,
                           defects->len > 0 ? lcd_defects_to_json(defects) : NULL);
}

static void on_remove(GObject *button, LcdSession *session)
{
    lcd_session_toggle_defect(session, g_object_get_data(button, DEFECT_KEY));
}

static GtkWidget *new_row(LcdSession *session, const LcdDefect *defect)
{
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic", "name",
                                     "remove_defect", "has-frame", FALSE, "valign",
                                     GTK_ALIGN_CENTER, "tooltip-text", _("Remove"), NULL);
    lcd_widget_set_accessible_name(button, _("Remove"));
    g_object_set_data_full(G_OBJECT(button), DEFECT_KEY, g_memdup2(defect, sizeof *defect), g_free);
    g_signal_connect_object(button, "clicked", G_CALLBACK(on_remove), session, 0);

    g_autofree char *place = lcd_defect_describe(defect);
    g_autofree char *title = g_markup_escape_text(place, -1);
    g_autofree char *subtitle = g_markup_escape_text(defect->pattern, -1);
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "subtitle", subtitle, NULL);
    adw_action_row_add_suffix(ADW_ACTION_ROW(row), button);
    return row;
}

static void fill_list(LcdSession *session, GtkListBox *list)
{
    g_autoptr(GArray) defects = lcd_session_dup_defects(session);
    for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index(list, 0)) != NULL;)
        gtk_list_box_remove(list, GTK_WIDGET(row));
    for (guint i = 0; i < defects->len; i++)
        gtk_list_box_append(list, new_row(session, &g_array_index(defects, LcdDefect, i)));
}

void lcd_defects_bind_list(LcdSession *session, GtkListBox *list)
{
    g_signal_connect_object(session, "record-changed::" LCD_DEFECTS_RECORD, G_CALLBACK(fill_list),
                            list, 0);
    fill_list(session, list);
}
