#include "app/shell/spoken-names.h"

#include <gtk/gtk.h>

static void name_after(GtkWidget *widget, GtkWidget *source)
{
    gtk_accessible_reset_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL);
    gtk_accessible_update_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                   source, NULL, -1);
}

/* A button with a mnemonic has its underscore spoken, and every notebook tab is called "Tab". */
static gboolean parent_is_misnamed(GtkLabel *label)
{
    GtkWidget *parent = gtk_widget_get_parent(GTK_WIDGET(label));
    if (GTK_IS_BUTTON(parent))
        return gtk_label_get_use_underline(label);
    return gtk_accessible_get_accessible_role(GTK_ACCESSIBLE(parent)) == GTK_ACCESSIBLE_ROLE_TAB;
}

static gboolean on_map(GSignalInvocationHint *hint, guint count, const GValue *arguments,
                       gpointer data)
{
    GtkWidget *widget = g_value_get_object(&arguments[0]);
    GtkWidget *parent = gtk_widget_get_parent(widget);
    /* The focus is on an inner button, which is called "GtkToggleButton". */
    if (GTK_IS_DROP_DOWN(parent) && GTK_IS_BUTTON(widget))
        name_after(widget, parent);
    else if (GTK_IS_LABEL(widget) && parent_is_misnamed(GTK_LABEL(widget)))
        name_after(parent, widget);
    return G_SOURCE_CONTINUE;
}

void lcd_spoken_names_mend(void)
{
    static gulong hook;
    if (hook == 0)
        hook = g_signal_add_emission_hook(g_signal_lookup("map", GTK_TYPE_WIDGET), 0, on_map, NULL,
                                          NULL);
}
