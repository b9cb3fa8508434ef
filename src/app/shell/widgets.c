#include "app/shell/widgets.h"

GtkWidget *lcd_label_new(const char *text, const char *css_class)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "xalign", 0.0, "wrap", TRUE,
                                    "wrap-mode", PANGO_WRAP_WORD_CHAR, NULL);
    if (css_class != NULL)
        gtk_widget_add_css_class(label, css_class);
    return label;
}

void lcd_label_printf(GtkLabel *label, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *text = g_strdup_vprintf(format, args);
    va_end(args);
    gtk_label_set_text(label, text);
}

LcdNumberText lcd_reading_text(double value, int decimals, const char *unit)
{
    LcdNumberText out;
    if (isnan(value))
        g_snprintf(out.text, sizeof out.text, "– %s", unit);
    else /* adding zero drops the sign of a noise that rounds to nothing */
        g_snprintf(out.text, sizeof out.text, "%.*f %s", decimals,
                   lcd_number_round(value, decimals) + 0.0, unit);
    return out;
}

void lcd_widget_set_accessible_name(GtkWidget *widget, const char *name)
{
    gtk_accessible_update_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

void lcd_widget_set_css_class(GtkWidget *widget, const char *css_class, gboolean present)
{
    if (present)
        gtk_widget_add_css_class(widget, css_class);
    else
        gtk_widget_remove_css_class(widget, css_class);
}

void lcd_widget_remove_children(GtkWidget *container)
{
    for (GtkWidget *child; (child = gtk_widget_get_first_child(container)) != NULL;) {
        if (GTK_IS_GRID(container))
            gtk_grid_remove(GTK_GRID(container), child);
        else if (GTK_IS_LIST_BOX(container))
            gtk_list_box_remove(GTK_LIST_BOX(container), child);
        else if (GTK_IS_FLOW_BOX(container))
            gtk_flow_box_remove(GTK_FLOW_BOX(container), child);
        else
            gtk_box_remove(GTK_BOX(container), child);
    }
}

static gboolean leave_list(GtkWidget *list, GVariant *arguments, gpointer direction)
{
    gtk_widget_set_can_focus(list, FALSE);
    g_signal_emit_by_name(gtk_widget_get_root(list), "move-focus", GPOINTER_TO_INT(direction));
    gtk_widget_set_can_focus(list, TRUE);
    return GDK_EVENT_STOP;
}

static GtkShortcut *new_tab_shortcut(const char *keys, GtkDirectionType direction)
{
    return gtk_shortcut_new(gtk_shortcut_trigger_parse_string(keys),
                            gtk_callback_action_new(leave_list, GINT_TO_POINTER(direction), NULL));
}

void lcd_list_make_one_tab_stop(GtkWidget *list)
{
    GtkShortcutController *keys = GTK_SHORTCUT_CONTROLLER(gtk_shortcut_controller_new());
    gtk_shortcut_controller_add_shortcut(keys, new_tab_shortcut("Tab", GTK_DIR_TAB_FORWARD));
    gtk_shortcut_controller_add_shortcut(keys,
                                         new_tab_shortcut("<Shift>Tab", GTK_DIR_TAB_BACKWARD));
    gtk_widget_add_controller(list, GTK_EVENT_CONTROLLER(keys));
}

static int on_spin_input(GtkSpinButton *spin, double *value, gpointer unused)
{
    if (!lcd_number_parse(gtk_editable_get_text(GTK_EDITABLE(spin)), value)) {
        gtk_widget_error_bell(GTK_WIDGET(spin));
        *value = gtk_spin_button_get_value(spin);
    }
    return TRUE;
}

void lcd_spin_button_accept_any_decimal(GtkSpinButton *spin)
{
    gtk_spin_button_set_numeric(spin, FALSE);
    g_signal_connect(spin, "input", G_CALLBACK(on_spin_input), NULL);
}
