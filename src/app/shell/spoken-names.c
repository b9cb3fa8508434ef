#include "app/shell/spoken-names.h"

#include <gtk/gtk.h>

static void name_after(GtkWidget *widget, GtkWidget *source)
{
    gtk_accessible_reset_property(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_PROPERTY_LABEL);
    gtk_accessible_update_relation(GTK_ACCESSIBLE(widget), GTK_ACCESSIBLE_RELATION_LABELLED_BY,
                                   source, NULL, -1);
}

static gboolean is_notebook_tab(GtkWidget *widget)
{
    return widget != NULL && !GTK_IS_BUTTON(widget) &&
           gtk_accessible_get_accessible_role(GTK_ACCESSIBLE(widget)) == GTK_ACCESSIBLE_ROLE_TAB;
}

static gboolean on_map(GSignalInvocationHint *hint, guint count, const GValue *arguments,
                       gpointer data)
{
    GtkWidget *widget = g_value_get_object(&arguments[0]);
    GtkWidget *parent = gtk_widget_get_parent(widget);
    /* The focus is on an inner button, which is called "GtkToggleButton". */
    if (GTK_IS_DROP_DOWN(parent) && GTK_IS_BUTTON(widget))
        name_after(widget, parent);
    /* Every tab is called "Tab". */
    else if (GTK_IS_LABEL(widget) && is_notebook_tab(parent))
        name_after(parent, widget);
    /* The name is doubled, and the mnemonic's underscore is spoken. */
    else if (GTK_IS_BUTTON(parent) && GTK_IS_LABEL(widget) &&
             gtk_label_get_use_underline(GTK_LABEL(widget)))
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
