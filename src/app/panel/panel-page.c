#include "app/panel/panel-page.h"

#include "app/job/job-keeper.h"
#include "app/panel/compare-dialog.h"
#include "app/panel/edid-draft.h"
#include "app/panel/panel-chooser.h"
#include "app/panel/panel-editor.h"
#include "app/panel/panel-view.h"
#include "app/shell/dialogs.h"
#include "app/shell/notice.h"
#include "app/shell/rig.h"
#include "app/shell/widgets.h"
#include "core/base/json-read.h"
#include "core/panel/panel-draft.h"

#include <glib/gi18n.h>

struct _LcdPanelPage {
    GtkBox parent;
    LcdPanelChooser *chooser;
    GtkLabel *name, *origin;
    GtkWidget *add, *edit, *trash;
    LcdNotice *skipped;
    LcdPanelView *view;

    LcdSession *session;
    LcdPanelLibrary *library; /* NULL until it has been read */
    GCancellable *reading;
    const LcdPanel *wanted; /* while the user is asked about changing to it */
};

G_DEFINE_FINAL_TYPE(LcdPanelPage, lcd_panel_page, GTK_TYPE_BOX)

static const LcdPanel *current_panel(LcdPanelPage *self)
{
    return lcd_session_get_panel(self->session);
}

/* NULL if it is not in the library. */
static const LcdPanelEntry *current_entry(LcdPanelPage *self)
{
    return self->library ? lcd_panel_library_lookup(self->library, current_panel(self)->id) : NULL;
}

static void update_actions(LcdPanelPage *self)
{
    const LcdPanelEntry *entry = current_entry(self);
    const gboolean is_own = entry != NULL && !entry->built_in;
    const gboolean can_edit = is_own || (entry != NULL && !entry->can_be_powered);
    gtk_widget_set_visible(self->trash, is_own);
    gtk_widget_set_visible(self->edit, can_edit);
    gtk_widget_set_sensitive(self->add, self->library != NULL);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "panel.delete", is_own);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "panel.edit", can_edit);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "panel.compare", self->library != NULL);
}

static void show_panel(LcdPanelPage *self)
{
    const LcdPanel *panel = current_panel(self);
    lcd_label_printf(self->name, "%s %s", panel->vendor, panel->model);
    gtk_label_set_text(self->origin, panel->origin ? panel->origin : panel->id);
    lcd_panel_chooser_set_current(self->chooser, panel->id);
    lcd_panel_view_show(self->view, panel);
    update_actions(self);
}

static void show_skipped(LcdPanelPage *self)
{
    const GPtrArray *problems = self->library->problems;
    if (problems->len == 0) {
        lcd_notice_set(self->skipped, LCD_NOTICE_WARNING, NULL);
        return;
    }
    g_autofree char *text =
        g_strdup_printf(ngettext("%u panel file was skipped. %s",
                                 "%u panel files were skipped. The first is %s", problems->len),
                        problems->len, ((const LcdPanelProblem *)problems->pdata[0])->message);
    lcd_notice_set(self->skipped, LCD_NOTICE_WARNING, text);
    lcd_notice_set_button(self->skipped, _("_Repair…"), "panel.repair");
}

static void read_library(GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
    g_task_return_pointer(task, lcd_panel_library_load(), (GDestroyNotify)lcd_panel_library_unref);
}

/* A page that has gone has cancelled the task, which then gives no library. */
static void on_library_read(GObject *source, GAsyncResult *result, gpointer data)
{
    LcdPanelLibrary *library = g_task_propagate_pointer(G_TASK(result), NULL);
    if (library == NULL)
        return;
    LcdPanelPage *self = data;
    g_clear_pointer(&self->library, lcd_panel_library_unref);
    self->library = library;
    lcd_panel_chooser_set_library(self->chooser, library);
    show_skipped(self);
    update_actions(self);
}

static void reload(LcdPanelPage *self)
{
    g_cancellable_cancel(self->reading);
    g_clear_object(&self->reading);
    self->reading = g_cancellable_new();
    g_autoptr(GTask) task = g_task_new(NULL, self->reading, on_library_read, self);
    g_task_run_in_thread(task, read_library);
}

/* Any sooner, and the list's rows could be built ahead of the window's first picture. */
static gboolean on_first_frame(GtkWidget *page, GdkFrameClock *clock, gpointer data)
{
    reload(LCD_PANEL_PAGE(page));
    return G_SOURCE_REMOVE;
}

static void use_wanted(GtkWidget *widget)
{
    LcdPanelPage *self = LCD_PANEL_PAGE(widget);
    lcd_session_set_panel(self->session, self->wanted);
}

/* A stray click must neither darken a lit panel nor put the job in hand away. */
static void on_chosen(LcdPanelPage *self, const LcdPanel *panel)
{
    const LcdPanel *current = current_panel(self);
    if (json_node_equal(panel->document, current->document))
        return;
    g_clear_pointer(&self->wanted, lcd_panel_unref);
    self->wanted = lcd_panel_ref(panel);

    const gboolean is_on = lcd_rig_is_on(lcd_session_get_rig(self->session));
    const LcdJob *job = lcd_job_keeper_get_job(lcd_session_get_job_keeper(self->session));
    const gboolean ends_job = !g_str_equal(panel->id, current->id) && !lcd_job_is_empty(job);
    g_autofree char *heading = g_strdup_printf(_("Change to %s?"), panel->model);
    g_autofree char *body = g_strconcat(
        is_on ? _("The lit panel will be powered down.") : "", is_on && ends_job ? " " : "",
        ends_job ? _("A new job starts. This one stays under Recent on the Job page.") : "", NULL);
    if (is_on || ends_job)
        lcd_confirm(GTK_WIDGET(self), &(LcdQuestion){heading, body, _("C_hange")}, use_wanted);
    else
        use_wanted(GTK_WIDGET(self));
}

static void on_saved(LcdPanelPage *self, const char *path)
{
    reload(self);
    g_autoptr(LcdPanel) panel = lcd_panel_load_file(path, NULL);
    if (panel != NULL)
        on_chosen(self, panel);
}

/* Takes `draft`. */
static void open_editor(LcdPanelPage *self, JsonNode *draft, const char *path)
{
    GtkWindow *editor = lcd_panel_editor_new(self->library, draft, path);
    lcd_follow(editor, "saved", on_saved, self);
    lcd_present_dialog(GTK_WIDGET(self), editor);
}

/* The editor takes a file with contradictions, but not one whose parts it could not all show. */
static gboolean edit_file(LcdPanelPage *self, const char *path, GError **error)
{
    g_autoptr(JsonNode) document = lcd_json_load(path, LCD_PANEL_FILE_LIMIT_BYTES, error);
    g_autoptr(LcdPanel) panel = document ? lcd_panel_new_unchecked(document, error) : NULL;
    if (panel != NULL)
        open_editor(self, lcd_draft_new_from_document(document), path);
    return panel != NULL;
}

static void edit(LcdPanelPage *self)
{
    const LcdPanelEntry *entry = current_entry(self);
    g_autoptr(GError) error = NULL;
    if (entry->built_in)
        open_editor(self, lcd_draft_new_from_document(current_panel(self)->document), NULL);
    else if (!edit_file(self, entry->path, &error))
        lcd_show_error(GTK_WIDGET(self), _("Cannot open the panel"), error);
}

static void repair(LcdPanelPage *self)
{
    const GPtrArray *problems = self->library->problems;
    for (guint i = 0; i < problems->len; i++) {
        if (edit_file(self, ((const LcdPanelProblem *)problems->pdata[i])->path, NULL))
            return;
    }
    lcd_notify(GTK_WIDGET(self), _("This needs a text editor. Correct the file, then press F5."));
}

static void add_new(LcdPanelPage *self)
{
    open_editor(self, lcd_draft_new(), NULL);
}

static void add_copy(LcdPanelPage *self)
{
    open_editor(self, lcd_draft_new_copy(current_panel(self)), NULL);
}

static void open_edid(GtkWidget *widget, const char *path)
{
    g_autoptr(GError) error = NULL;
    JsonNode *draft = lcd_draft_new_from_edid(path, &error);
    if (draft != NULL)
        open_editor(LCD_PANEL_PAGE(widget), draft, NULL);
    else
        lcd_show_error(widget, _("Cannot use this EDID"), error);
}

static void add_from_edid(LcdPanelPage *self)
{
    lcd_choose_file_to_open(GTK_WIDGET(self), _("Open an EDID"), open_edid);
}

/* The built-in entry that the file completed, or else the first built-in panel. */
static LcdPanel *load_stand_in(const LcdPanelLibrary *library, const char *id)
{
    LcdPanel *panel = lcd_panel_load_built_in(id);
    for (guint i = 0; panel == NULL; i++)
        panel = lcd_panel_load_built_in(((const LcdPanelEntry *)library->entries->pdata[i])->id);
    return panel;
}

static void delete_now(GtkWidget *widget)
{
    LcdPanelPage *self = LCD_PANEL_PAGE(widget);
    const LcdPanelEntry *entry = current_entry(self);
    if (entry == NULL || entry->built_in)
        return;
    g_autoptr(GFile) file = g_file_new_for_path(entry->path);
    g_autoptr(GError) error = NULL;
    if (!g_file_delete(file, NULL, &error)) {
        lcd_show_error(widget, _("Cannot delete the panel"), error);
        return;
    }
    g_autoptr(LcdPanel) panel = load_stand_in(self->library, entry->id);
    lcd_session_set_panel(self->session, panel);
    lcd_notify(widget, _("The panel was deleted. The bench is now set for %s."), panel->model);
    reload(self);
}

static void ask_to_delete(LcdPanelPage *self)
{
    g_autofree char *heading = g_strdup_printf(_("Delete %s?"), current_panel(self)->model);
    g_autofree char *name = lcd_file_display_name(current_entry(self)->path);
    g_autofree char *body = g_strdup_printf(_("%s will be gone for good."), name);
    lcd_confirm(GTK_WIDGET(self), &(LcdQuestion){heading, body, _("_Delete"), TRUE}, delete_now);
}

static void compare(LcdPanelPage *self)
{
    lcd_present_dialog(GTK_WIDGET(self),
                       lcd_compare_dialog_new(self->library, current_panel(self)));
}

static void focus_search(LcdPanelPage *self)
{
    lcd_panel_chooser_focus_search(self->chooser);
}

static const struct {
    const char *name;
    void (*run)(LcdPanelPage *self);
} actions[] = {
    {"panel.search", focus_search}, {"panel.reload", reload},           {"panel.new", add_new},
    {"panel.copy", add_copy},       {"panel.from-edid", add_from_edid}, {"panel.edit", edit},
    {"panel.repair", repair},       {"panel.delete", ask_to_delete},    {"panel.compare", compare},
};

static void on_action(GtkWidget *widget, const char *name, GVariant *parameter)
{
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++) {
        if (g_str_equal(actions[i].name, name))
            actions[i].run(LCD_PANEL_PAGE(widget));
    }
}

static void lcd_panel_page_dispose(GObject *object)
{
    LcdPanelPage *self = LCD_PANEL_PAGE(object);
    g_cancellable_cancel(self->reading);
    g_clear_object(&self->reading);
    g_clear_pointer(&self->library, lcd_panel_library_unref);
    g_clear_pointer(&self->wanted, lcd_panel_unref);
    G_OBJECT_CLASS(lcd_panel_page_parent_class)->dispose(object);
}

static void lcd_panel_page_class_init(LcdPanelPageClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->dispose = lcd_panel_page_dispose;
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++)
        gtk_widget_class_install_action(widget, actions[i].name, NULL, on_action);

    g_type_ensure(LCD_TYPE_PANEL_CHOOSER);
    g_type_ensure(LCD_TYPE_PANEL_VIEW);
    g_type_ensure(LCD_TYPE_NOTICE);
    gtk_widget_class_set_template_from_resource(widget, LCD_UI("panel/page.ui"));
    gtk_widget_class_bind_template_child(widget, LcdPanelPage, chooser);
    gtk_widget_class_bind_template_child(widget, LcdPanelPage, name);
    gtk_widget_class_bind_template_child(widget, LcdPanelPage, origin);
    gtk_widget_class_bind_template_child(widget, LcdPanelPage, add);
    gtk_widget_class_bind_template_child(widget, LcdPanelPage, edit);
    gtk_widget_class_bind_template_child(widget, LcdPanelPage, trash);
    gtk_widget_class_bind_template_child(widget, LcdPanelPage, skipped);
    gtk_widget_class_bind_template_child(widget, LcdPanelPage, view);
    gtk_widget_class_bind_template_callback(widget, on_chosen);
}

static void lcd_panel_page_init(LcdPanelPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *lcd_panel_page_new(LcdSession *session)
{
    LcdPanelPage *self = g_object_new(LCD_TYPE_PANEL_PAGE, NULL);
    self->session = session;
    lcd_follow(session, "panel-changed", show_panel, self);
    show_panel(self);
    gtk_widget_add_tick_callback(GTK_WIDGET(self), on_first_frame, NULL, NULL);
    return GTK_WIDGET(self);
}
