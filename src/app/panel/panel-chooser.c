#include "app/panel/panel-chooser.h"

#include "app/shell/dialogs.h"
#include "app/shell/widgets.h"
#include "core/panel/panel-identify.h"
#include "core/panel/panel-search.h"

#include <glib/gi18n.h>

struct _LcdPanelChooser {
    GtkBox parent;
    GtkEditable *search;
    GtkLabel *hint;
    GtkScrolledWindow *scroller;
    GtkListView *list;

    LcdPanelLibrary *library;
    GPtrArray *found; /* of LcdPanelEntry */
    /* The list's model has one blank item for each of those. Replacing its items would make GTK
     * rebuild hundreds of rows at each keystroke, so the rows stay and are filled in again. */
    GtkStringList *blanks;
    GPtrArray *bound; /* of GtkListItem */
    char *current;
};

G_DEFINE_FINAL_TYPE(LcdPanelChooser, lcd_panel_chooser, GTK_TYPE_BOX)

static guint chosen_signal;

/* Inscriptions, unlike labels, need no measuring, which keeps a long list quick. */
static void setup_row(LcdPanelChooser *self, GtkListItem *item)
{
    GtkWidget *model = g_object_new(GTK_TYPE_INSCRIPTION, "hexpand", TRUE, "text-overflow",
                                    GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END, NULL);
    GtkWidget *details =
        g_object_new(GTK_TYPE_INSCRIPTION, "text-overflow", GTK_INSCRIPTION_OVERFLOW_ELLIPSIZE_END,
                     "css-classes", (const char *[]){"caption", "dim-label", NULL}, NULL);
    GtkWidget *tick = gtk_image_new_from_icon_name("object-select-symbolic");
    lcd_widget_set_accessible_name(tick, _("Chosen"));
    GtkGrid *row = g_object_new(GTK_TYPE_GRID, "margin-top", 3, "margin-bottom", 3, NULL);
    gtk_grid_attach(row, model, 0, 0, 1, 1);
    gtk_grid_attach(row, tick, 1, 0, 1, 1);
    gtk_grid_attach(row, details, 0, 1, 2, 1);
    gtk_list_item_set_child(item, GTK_WIDGET(row));
}

static void fill_row(LcdPanelChooser *self, GtkListItem *item)
{
    const guint position = gtk_list_item_get_position(item);
    if (position >= self->found->len)
        return; /* GTK can keep a row bound after its item has gone */
    const LcdPanelEntry *entry = self->found->pdata[position];
    GtkGrid *row = GTK_GRID(gtk_list_item_get_child(item));
    g_autofree char *remark = lcd_panel_entry_remark(entry);
    g_autofree char *details = g_strdup_printf("%d×%d · %s%s%s", entry->hactive, entry->vactive,
                                               remark, *remark ? " · " : "", entry->vendor);
    gtk_inscription_set_text(GTK_INSCRIPTION(gtk_grid_get_child_at(row, 0, 0)), entry->model);
    gtk_inscription_set_text(GTK_INSCRIPTION(gtk_grid_get_child_at(row, 0, 1)), details);

    const gboolean is_current = g_strcmp0(entry->id, self->current) == 0;
    gtk_widget_set_visible(gtk_grid_get_child_at(row, 1, 0), is_current);
    lcd_widget_set_css_class(gtk_grid_get_child_at(row, 0, 0), "heading", is_current);
}

static void bind_row(LcdPanelChooser *self, GtkListItem *item)
{
    g_ptr_array_add(self->bound, item);
    fill_row(self, item);
}

static void unbind_row(LcdPanelChooser *self, GtkListItem *item)
{
    g_ptr_array_remove_fast(self->bound, item);
}

static void refill_rows(LcdPanelChooser *self)
{
    const guint had = g_list_model_get_n_items(G_LIST_MODEL(self->blanks));
    const guint kept = MIN(had, self->found->len);
    g_autofree const char **added = g_new0(const char *, self->found->len - kept + 1);
    for (guint i = 0; i < self->found->len - kept; i++)
        added[i] = "";
    gtk_string_list_splice(self->blanks, kept, had - kept, added);
    for (guint i = 0; i < self->bound->len; i++)
        fill_row(self, self->bound->pdata[i]);
}

static char *describe_results(LcdPanelChooser *self, const char *text)
{
    if (self->found->len == 0)
        return g_strdup(_("No panel matches."));
    g_autoptr(LcdIdentity) identity = lcd_panel_identify(self->library, text, NULL);
    if (identity != NULL)
        return identity->label ? lcd_identity_describe(identity) : NULL;
    if (!lcd_panel_entry_matches(self->found->pdata[0], text))
        return g_strdup(_("Only similar names were found. Their limits may differ."));
    return NULL;
}

static void update_results(LcdPanelChooser *self)
{
    if (self->library == NULL)
        return;
    const char *text = gtk_editable_get_text(self->search);
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(self->scroller), 0);
    g_ptr_array_unref(self->found);
    self->found = lcd_panel_search(self->library, text);
    refill_rows(self);

    g_autofree char *hint = describe_results(self, text);
    gtk_label_set_text(self->hint, hint ? hint : "");
    gtk_widget_set_visible(GTK_WIDGET(self->hint), hint != NULL);
}

static void choose_entry(LcdPanelChooser *self, const LcdPanelEntry *entry)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdPanel) panel = lcd_panel_entry_load(entry, &error);
    if (panel != NULL)
        g_signal_emit(self, chosen_signal, 0, panel);
    else
        lcd_show_error(GTK_WIDGET(self), _("Cannot open the panel"), error);
}

static void choose(LcdPanelChooser *self, guint position)
{
    choose_entry(self, self->found->pdata[position]);
}

/* A scanner ends with Enter, so only a certain match is taken: a similar model may need another
 * voltage. */
static void on_search_activate(LcdPanelChooser *self)
{
    if (self->found->len == 0)
        return;
    const char *text = gtk_editable_get_text(self->search);
    g_autoptr(LcdIdentity) identity = lcd_panel_identify(self->library, text, NULL);
    gtk_editable_select_region(self->search, 0, -1); /* the next scan replaces this one */
    if (identity != NULL && identity->panel != NULL)
        choose_entry(self, identity->panel);
    else if (self->found->len == 1 && lcd_panel_entry_matches(self->found->pdata[0], text))
        choose(self, 0);
    else
        gtk_widget_grab_focus(GTK_WIDGET(self->list));
}

/* The entry keeps Escape from the dialog that it may be in. */
static void on_escape(LcdPanelChooser *self)
{
    GtkWindow *window = GTK_WINDOW(gtk_widget_get_root(GTK_WIDGET(self)));
    if (gtk_window_get_modal(window))
        gtk_window_close(window);
    else
        gtk_editable_set_text(self->search, "");
}

void lcd_panel_chooser_set_library(LcdPanelChooser *self, LcdPanelLibrary *library)
{
    g_autoptr(LcdPanelLibrary) previous = self->library;
    self->library = lcd_panel_library_ref(library);
    update_results(self);
}

void lcd_panel_chooser_set_current(LcdPanelChooser *self, const char *id)
{
    g_free(self->current);
    self->current = g_strdup(id);
    refill_rows(self);
}

void lcd_panel_chooser_focus_search(LcdPanelChooser *self)
{
    gtk_widget_grab_focus(GTK_WIDGET(self->search));
    gtk_editable_select_region(self->search, 0, -1);
}

static void lcd_panel_chooser_finalize(GObject *object)
{
    LcdPanelChooser *self = LCD_PANEL_CHOOSER(object);
    g_ptr_array_unref(self->found);
    g_ptr_array_unref(self->bound);
    g_clear_pointer(&self->library, lcd_panel_library_unref);
    g_free(self->current);
    G_OBJECT_CLASS(lcd_panel_chooser_parent_class)->finalize(object);
}

static void lcd_panel_chooser_class_init(LcdPanelChooserClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_panel_chooser_finalize;
    chosen_signal = g_signal_new("chosen", G_TYPE_FROM_CLASS(klass), G_SIGNAL_RUN_LAST, 0, NULL,
                                 NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
    gtk_widget_class_set_template_from_resource(widget, LCD_UI("panel/chooser.ui"));
    gtk_widget_class_bind_template_child(widget, LcdPanelChooser, search);
    gtk_widget_class_bind_template_child(widget, LcdPanelChooser, hint);
    gtk_widget_class_bind_template_child(widget, LcdPanelChooser, scroller);
    gtk_widget_class_bind_template_child(widget, LcdPanelChooser, list);
    gtk_widget_class_bind_template_callback(widget, update_results);
    gtk_widget_class_bind_template_callback(widget, on_search_activate);
    gtk_widget_class_bind_template_callback(widget, on_escape);
    gtk_widget_class_bind_template_callback(widget, choose);
}

static void lcd_panel_chooser_init(LcdPanelChooser *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lcd_list_make_one_tab_stop(GTK_WIDGET(self->list));
    self->found = g_ptr_array_new();
    self->bound = g_ptr_array_new();
    self->blanks = gtk_string_list_new(NULL);
    g_autoptr(GtkListItemFactory) factory = gtk_signal_list_item_factory_new();
    lcd_follow(factory, "setup", setup_row, self);
    lcd_follow(factory, "bind", bind_row, self);
    lcd_follow(factory, "unbind", unbind_row, self);
    gtk_list_view_set_factory(self->list, factory);
    g_autoptr(GtkNoSelection) selection = gtk_no_selection_new(G_LIST_MODEL(self->blanks));
    gtk_list_view_set_model(self->list, GTK_SELECTION_MODEL(selection));
}
