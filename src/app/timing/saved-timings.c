#include "app/timing/saved-timings.h"

#include "app/shell/dialogs.h"
#include "app/shell/notice.h"
#include "app/shell/widgets.h"
#include "core/timing/timing-store.h"

#include <glib/gi18n.h>

struct _LcdSavedTimings {
    GtkPopover parent;
    GtkWidget *list, *timing_name, *save_timing;
    LcdNotice *problem;
    LcdSession *session;
    GPtrArray *timings; /* of LcdSavedTiming, for the rows after the first */
    char *name_to_delete;
};

G_DEFINE_FINAL_TYPE(LcdSavedTimings, lcd_saved_timings, GTK_TYPE_POPOVER)

static const LcdSavedTiming *saved_in(LcdSavedTimings *self, GtkWidget *row)
{
    const int index = gtk_list_box_row_get_index(GTK_LIST_BOX_ROW(row));
    return index > 0 ? self->timings->pdata[index - 1] : NULL;
}

static void on_delete_confirmed(GtkWidget *widget)
{
    LcdSavedTimings *self = LCD_SAVED_TIMINGS(widget);
    g_autoptr(GError) error = NULL;
    if (!lcd_timing_store_remove(lcd_session_get_panel(self->session), self->name_to_delete,
                                 &error))
        lcd_show_error(widget, _("The timing was not deleted"), error);
}

static void on_delete(LcdSavedTimings *self, GtkWidget *button)
{
    g_free(self->name_to_delete);
    self->name_to_delete =
        g_strdup(saved_in(self, gtk_widget_get_ancestor(button, GTK_TYPE_LIST_BOX_ROW))->name);
    gtk_popover_popdown(GTK_POPOVER(self));
    lcd_confirm(GTK_WIDGET(self),
                &(LcdQuestion){_("Delete this timing?"), self->name_to_delete, _("Delete"), TRUE},
                on_delete_confirmed);
}

static AdwActionRow *add_row(LcdSavedTimings *self, const char *name, const LcdTiming *timing)
{
    g_autofree char *title = g_markup_escape_text(name, -1);
    g_autofree char *figures = lcd_timing_describe(timing);
    GtkWidget *row = g_object_new(ADW_TYPE_ACTION_ROW, "title", title, "title-lines", 1, "subtitle",
                                  figures, "activatable", TRUE, NULL);
    gtk_list_box_append(GTK_LIST_BOX(self->list), row);
    return ADW_ACTION_ROW(row);
}

static void on_name_changed(LcdSavedTimings *self)
{
    g_autofree char *name =
        g_strstrip(g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->timing_name))));
    gboolean taken = FALSE;
    for (guint i = 0; self->timings != NULL && i < self->timings->len; i++)
        taken |= g_str_equal(((LcdSavedTiming *)self->timings->pdata[i])->name, name);
    gtk_button_set_label(GTK_BUTTON(self->save_timing), taken ? _("Replace") : _("Save"));
    gtk_widget_set_sensitive(self->save_timing, *name != '\0');
}

static void reload(LcdSavedTimings *self)
{
    const LcdPanel *panel = lcd_session_get_panel(self->session);
    g_autoptr(GError) error = NULL;
    g_clear_pointer(&self->timings, g_ptr_array_unref);
    self->timings = lcd_timing_store_load(panel, &error);
    lcd_notice_set(self->problem, LCD_NOTICE_WARNING, error ? error->message : NULL);

    lcd_widget_remove_children(self->list);
    add_row(self, _("The panel’s default"), &panel->default_timing);
    for (guint i = 0; self->timings != NULL && i < self->timings->len; i++) {
        const LcdSavedTiming *saved = self->timings->pdata[i];
        GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", "user-trash-symbolic",
                                         "name", "delete_timing", "has-frame", FALSE, "valign",
                                         GTK_ALIGN_CENTER, "tooltip-text", _("Delete"), NULL);
        lcd_widget_set_accessible_name(button, _("Delete"));
        g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_delete), self);
        adw_action_row_add_suffix(add_row(self, saved->name, &saved->draft.timing), button);
    }
    on_name_changed(self);
}

static void focus_name(LcdSavedTimings *self)
{
    gtk_widget_grab_focus(self->timing_name);
}

static void on_row_activated(LcdSavedTimings *self, GtkWidget *row)
{
    const LcdPanel *panel = lcd_session_get_panel(self->session);
    const LcdSavedTiming *saved = saved_in(self, row);
    LcdTimingDraft draft =
        saved ? saved->draft : (LcdTimingDraft){panel->default_timing, panel->link};
    /* The panel's file may have been completed or corrected since. */
    draft.link.interface = panel->link.interface;
    if (draft.link.channels == 0)
        draft.link.channels = panel->link.channels;
    lcd_session_set_timing(self->session, &draft.timing, &draft.link);
    gtk_popover_popdown(GTK_POPOVER(self));
}

static void on_save(LcdSavedTimings *self)
{
    GtkEditable *name = GTK_EDITABLE(self->timing_name);
    const LcdTimingDraft draft = {*lcd_session_get_timing(self->session),
                                  *lcd_session_get_link(self->session)};
    g_autoptr(GError) error = NULL;
    if (!lcd_timing_store_save(lcd_session_get_panel(self->session), gtk_editable_get_text(name),
                               &draft, &error)) {
        lcd_notice_set(self->problem, LCD_NOTICE_WARNING, error->message);
        return;
    }
    gtk_editable_set_text(name, "");
    reload(self);
}

static void finalize(GObject *object)
{
    LcdSavedTimings *self = LCD_SAVED_TIMINGS(object);
    g_clear_pointer(&self->timings, g_ptr_array_unref);
    g_free(self->name_to_delete);
    g_object_unref(self->session);
    G_OBJECT_CLASS(lcd_saved_timings_parent_class)->finalize(object);
}

static void lcd_saved_timings_class_init(LcdSavedTimingsClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    g_type_ensure(LCD_TYPE_NOTICE);
    gtk_widget_class_set_template_from_resource(widget, LCD_UI("timing/saved-timings.ui"));
    gtk_widget_class_bind_template_child(widget, LcdSavedTimings, list);
    gtk_widget_class_bind_template_child(widget, LcdSavedTimings, timing_name);
    gtk_widget_class_bind_template_child(widget, LcdSavedTimings, save_timing);
    gtk_widget_class_bind_template_child(widget, LcdSavedTimings, problem);
    gtk_widget_class_bind_template_callback(widget, reload);
    gtk_widget_class_bind_template_callback(widget, focus_name);
    gtk_widget_class_bind_template_callback(widget, on_row_activated);
    gtk_widget_class_bind_template_callback(widget, on_name_changed);
    gtk_widget_class_bind_template_callback(widget, on_save);
}

static void lcd_saved_timings_init(LcdSavedTimings *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *lcd_saved_timings_new(LcdSession *session)
{
    LcdSavedTimings *self = g_object_new(LCD_TYPE_SAVED_TIMINGS, NULL);
    self->session = g_object_ref(session);
    return GTK_WIDGET(self);
}
