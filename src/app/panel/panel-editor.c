#include "app/panel/panel-editor.h"

#include "app/panel/field-input.h"
#include "app/panel/panel-form.h"
#include "app/shell/check-list.h"
#include "app/shell/dialogs.h"
#include "app/shell/widgets.h"
#include "core/panel/panel-draft.h"

#include <glib/gi18n.h>

#define SPACING_PX 12
#define NAME_TABLE "name"
#define DEFAULT_TIMING_TABLE "default_timing"

struct _LcdPanelEditor {
    AdwWindow parent;
    GtkStack *tables;
    GtkWidget *contents, *all_well;
    LcdCheckList *problems;

    LcdPanelLibrary *library;
    JsonNode *draft;
    char *path;
    gboolean changed;
};

G_DEFINE_FINAL_TYPE(LcdPanelEditor, lcd_panel_editor, ADW_TYPE_WINDOW)

static guint saved_signal;

static const char *advice_for(const char *table)
{
    static const char *const advice[][2] = {
        {NAME_TABLE, N_("Leave out what the datasheet does not state. A blank id is made from the "
                        "model.")},
        {"supply", N_("Powering needs the lowest and highest supply voltage, and the link’s "
                      "channel count.")},
        {"timing", N_("Give the clock and horizontal figures per channel, as datasheets do.")},
        {DEFAULT_TIMING_TABLE, N_("This timing counts whole lines and the whole pixel clock.")},
        {"sequence", N_("A blank interval gets cautious figures, marked as assumed.")},
        {"connectors",
         N_("Signals: vcc, ground, nc, odd0-, odd0+, oddclk-, even0-, lane0-, htpdn, "
            "lockn, converter-supply, enable, pwm, led+, led-, lamp-hot, lamp-cold.")},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(advice); i++) {
        if (g_str_equal(advice[i][0], table))
            return _(advice[i][1]);
    }
    return NULL;
}

static void build_table(LcdPanelEditor *self, GtkScrolledWindow *page, const char *name)
{
    GtkWidget *box = gtk_box_new(GTK_ORIENTATION_VERTICAL, SPACING_PX);
    gtk_widget_add_css_class(box, "padded");
    gtk_widget_add_css_class(box, "panel-form");
    if (advice_for(name) != NULL)
        gtk_box_append(GTK_BOX(box), lcd_label_new(advice_for(name), "dim-label"));
    if (g_str_equal(name, DEFAULT_TIMING_TABLE))
        gtk_box_append(GTK_BOX(box),
                       g_object_new(GTK_TYPE_BUTTON, "label", _("_Fill In from the Typical Limits"),
                                    "use-underline", TRUE, "action-name", "editor.derive-timing",
                                    "halign", GTK_ALIGN_START, NULL));
    const LcdField *part = g_str_equal(name, NAME_TABLE) ? NULL : lcd_field_find(name);
    gtk_box_append(GTK_BOX(box), lcd_panel_form_new(part, json_node_get_object(self->draft)));
    gtk_scrolled_window_set_child(page, box);
}

/* A table is built when first shown: a pinout alone has hundreds of entries. */
static void show_table(LcdPanelEditor *self)
{
    GtkScrolledWindow *page = GTK_SCROLLED_WINDOW(gtk_stack_get_visible_child(self->tables));
    if (page != NULL && gtk_scrolled_window_get_child(page) == NULL)
        build_table(self, page, gtk_stack_get_visible_child_name(self->tables));
}

static void show_problems(LcdPanelEditor *self)
{
    g_autoptr(GPtrArray) checks = lcd_draft_check(self->draft);
    lcd_check_list_set(self->problems, checks);
    gtk_widget_set_visible(self->all_well, checks->len == 0);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "editor.save",
                                  lcd_checks_verdict(checks) != LCD_VERDICT_FAIL);
}

static void on_changed(GtkWidget *widget, const char *action, GVariant *parameter)
{
    LCD_PANEL_EDITOR(widget)->changed = TRUE;
    show_problems(LCD_PANEL_EDITOR(widget));
}

static void on_derive_timing(GtkWidget *widget, const char *action, GVariant *parameter)
{
    LcdPanelEditor *self = LCD_PANEL_EDITOR(widget);
    g_autoptr(GError) error = NULL;
    if (!lcd_draft_derive_timing(self->draft, &error)) {
        lcd_notify(GTK_WIDGET(self->tables), "%s", error->message);
        return;
    }
    GtkWidget *page = gtk_stack_get_child_by_name(self->tables, DEFAULT_TIMING_TABLE);
    gtk_window_set_focus(GTK_WINDOW(self), NULL);
    build_table(self, GTK_SCROLLED_WINDOW(page), DEFAULT_TIMING_TABLE);
    gtk_widget_child_focus(page, GTK_DIR_TAB_FORWARD);
    on_changed(widget, NULL, NULL);
}

static void on_save(GtkWidget *widget, const char *action, GVariant *parameter)
{
    LcdPanelEditor *self = LCD_PANEL_EDITOR(widget);
    g_autoptr(JsonNode) document = lcd_draft_finish(self->draft);
    g_autoptr(GError) error = NULL;
    g_autofree char *path = lcd_panel_library_save(self->library, document, self->path, &error);
    if (path == NULL) {
        lcd_show_error(widget, _("Cannot save the panel"), error);
        return;
    }
    gtk_widget_set_visible(widget, FALSE); /* a handler may ask a question of its own */
    g_signal_emit(self, saved_signal, 0, path);
    gtk_window_destroy(GTK_WINDOW(self));
}

static gboolean destroy_window(gpointer window)
{
    gtk_window_destroy(window);
    return G_SOURCE_REMOVE;
}

/* libadwaita's question still uses its parent after it has been answered. */
static void discard(GtkWidget *widget)
{
    g_idle_add_full(G_PRIORITY_LOW, destroy_window, g_object_ref(widget), g_object_unref);
}

static gboolean on_close_request(LcdPanelEditor *self)
{
    const LcdQuestion question = {_("Discard the changes?"), _("The panel has not been saved."),
                                  _("_Discard"), TRUE};
    if (self->changed)
        lcd_confirm(GTK_WIDGET(self), &question, discard);
    return self->changed;
}

static void lcd_panel_editor_finalize(GObject *object)
{
    LcdPanelEditor *self = LCD_PANEL_EDITOR(object);
    lcd_panel_library_unref(self->library);
    json_node_unref(self->draft);
    g_free(self->path);
    G_OBJECT_CLASS(lcd_panel_editor_parent_class)->finalize(object);
}

static void lcd_panel_editor_class_init(LcdPanelEditorClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_panel_editor_finalize;
    saved_signal = g_signal_new("saved", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                NULL, G_TYPE_NONE, 1, G_TYPE_STRING);
    gtk_widget_class_install_action(widget, LCD_DRAFT_CHANGED, NULL, on_changed);
    gtk_widget_class_install_action(widget, "editor.derive-timing", NULL, on_derive_timing);
    gtk_widget_class_install_action(widget, "editor.save", NULL, on_save);
    gtk_widget_class_add_binding_action(widget, GDK_KEY_s, GDK_CONTROL_MASK, "editor.save", NULL);

    g_type_ensure(LCD_TYPE_CHECK_LIST);
    gtk_widget_class_set_template_from_resource(widget, LCD_UI("panel/editor.ui"));
    gtk_widget_class_bind_template_child(widget, LcdPanelEditor, tables);
    gtk_widget_class_bind_template_child(widget, LcdPanelEditor, contents);
    gtk_widget_class_bind_template_child(widget, LcdPanelEditor, all_well);
    gtk_widget_class_bind_template_child(widget, LcdPanelEditor, problems);
    gtk_widget_class_bind_template_callback(widget, show_table);
    gtk_widget_class_bind_template_callback(widget, on_close_request);
}

static void lcd_panel_editor_init(LcdPanelEditor *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lcd_list_make_one_tab_stop(self->contents);
}

static void focus_first_field(LcdPanelEditor *self)
{
    gtk_widget_child_focus(GTK_WIDGET(self->tables), GTK_DIR_TAB_FORWARD);
}

GtkWindow *lcd_panel_editor_new(LcdPanelLibrary *library, JsonNode *draft, const char *path)
{
    LcdPanelEditor *self = g_object_new(LCD_TYPE_PANEL_EDITOR, NULL);
    self->library = lcd_panel_library_ref(library);
    self->draft = draft;
    self->path = g_strdup(path);

    gtk_stack_add_titled(self->tables, gtk_scrolled_window_new(), NAME_TABLE, _("Name"));
    for (const LcdField *part = lcd_panel_fields; part->key != NULL; part++) {
        if (part->items != NULL)
            gtk_stack_add_titled(self->tables, gtk_scrolled_window_new(), part->key,
                                 lcd_field_title(part));
    }
    show_problems(self);
    g_signal_connect_after(self, "map", G_CALLBACK(focus_first_field), NULL);
    return GTK_WINDOW(self);
}
