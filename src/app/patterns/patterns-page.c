#include "app/patterns/patterns-page.h"

#include "app/patterns/board-output.h"
#include "app/patterns/defects.h"
#include "app/patterns/fault-dialog.h"
#include "app/patterns/parameter-row.h"
#include "app/patterns/pattern-list.h"
#include "app/patterns/preview.h"
#include "app/patterns/screen-window.h"
#include "app/patterns/screen.h"
#include "app/shell/dialogs.h"
#include "app/shell/rig.h"
#include "app/shell/widgets.h"
#include "formats/image/png-file.h"

#include <glib/gi18n.h>

#define LCD_TYPE_PATTERNS_PAGE (lcd_patterns_page_get_type())
G_DECLARE_FINAL_TYPE(LcdPatternsPage, lcd_patterns_page, LCD, PATTERNS_PAGE, AdwBin)

struct _LcdPatternsPage {
    AdwBin parent;
    LcdSession *session;
    LcdScreen *screen;
    gboolean listing_monitors;

    GtkListBox *pattern_list, *defect_list;
    GtkLabel *pattern_title, *pattern_name, *purpose, *fault, *keys;
    LcdPreview *preview;
    GtkBox *parameters;
    LcdNotice *board_notice, *screen_notice;
    GtkDropDown *monitor_choice;
    GtkButton *full_screen;
    GtkMenuButton *defects;
};

G_DEFINE_FINAL_TYPE(LcdPatternsPage, lcd_patterns_page, ADW_TYPE_BIN)

static void update_pattern(LcdPatternsPage *self)
{
    const LcdPattern pattern = lcd_board_output_seen_pattern(self->session);
    const LcdPatternKind *kind = lcd_pattern_kind(&pattern);
    g_autofree char *name = lcd_pattern_name(&pattern);
    gtk_label_set_text(self->pattern_title, _(kind->title));
    if (lcd_pattern_moves(&pattern))
        lcd_label_printf(self->pattern_name, _("%s, first frame"), name);
    else
        gtk_label_set_text(self->pattern_name, name);
    lcd_label_printf(self->purpose, "%s %s", _(kind->purpose),
                     kind->assumption != NULL ? _(kind->assumption) : "");
    gtk_label_set_text(self->fault, _(kind->fault));
    lcd_preview_set(self->preview, lcd_session_get_panel(self->session), &pattern, NULL);
    lcd_board_output_explain(self->session, self->board_notice);

    const gboolean can_leave =
        lcd_screen_is_shown(self->screen) && !lcd_screen_withholds_pattern(self->screen);
    gtk_button_set_label(self->full_screen,
                         can_leave ? _("Leave _Full Screen") : _("_Full Screen"));
}

static GListModel *monitors_of(LcdPatternsPage *self)
{
    return gdk_display_get_monitors(gtk_widget_get_display(GTK_WIDGET(self)));
}

static void list_monitors(LcdPatternsPage *self)
{
    GtkStringList *names = GTK_STRING_LIST(gtk_drop_down_get_model(self->monitor_choice));
    const guint count = g_list_model_get_n_items(monitors_of(self));
    self->listing_monitors = TRUE;
    for (guint i = 0; i < count; i++) {
        g_autoptr(GdkMonitor) monitor = g_list_model_get_item(monitors_of(self), i);
        g_autofree char *name = lcd_screen_describe_monitor(monitor);
        const char *listed = gtk_string_list_get_string(names, i);
        if (g_strcmp0(name, listed) != 0)
            gtk_string_list_splice(names, i, listed != NULL, (const char *[]){name, NULL});
        if (monitor == lcd_screen_get_monitor(self->screen))
            gtk_drop_down_set_selected(self->monitor_choice, i);
    }
    gtk_string_list_splice(names, count, g_list_model_get_n_items(G_LIST_MODEL(names)) - count,
                           NULL);
    self->listing_monitors = FALSE;
}

static void update_screen(LcdPatternsPage *self)
{
    g_autofree char *warnings = lcd_screen_dup_warnings(self->screen);
    lcd_notice_set(self->screen_notice, LCD_NOTICE_WARNING, warnings);
    list_monitors(self);
    update_pattern(self);
}

static void update_defects(LcdPatternsPage *self)
{
    g_autoptr(GArray) defects = lcd_session_dup_defects(self->session);
    g_autofree char *label = g_strdup_printf(_("Defects: %u"), defects->len);
    gtk_menu_button_set_label(self->defects, label);
}

static void on_monitor_chosen(LcdPatternsPage *self)
{
    g_autoptr(GdkMonitor) monitor =
        g_list_model_get_item(monitors_of(self), gtk_drop_down_get_selected(self->monitor_choice));
    if (!self->listing_monitors && monitor != NULL)
        lcd_screen_set_monitor(self->screen, monitor);
}

static void on_full_screen(GtkWidget *widget, const char *action, GVariant *parameter)
{
    LcdScreen *screen = LCD_PATTERNS_PAGE(widget)->screen;
    if (lcd_screen_is_shown(screen) && !lcd_screen_withholds_pattern(screen))
        lcd_screen_hide(screen);
    else
        lcd_screen_show(screen, widget);
}

static void on_compare(GtkWidget *widget, const char *action, GVariant *parameter)
{
    lcd_fault_dialog_present(widget, LCD_PATTERNS_PAGE(widget)->session);
}

static void save_png(GtkWidget *widget, const char *path)
{
    LcdSession *session = LCD_PATTERNS_PAGE(widget)->session;
    const LcdRaster raster = lcd_raster_for_panel(lcd_session_get_panel(session));
    g_autoptr(LcdPicture) picture = lcd_picture_new(raster, lcd_samples_for_depth(raster.bits));
    lcd_picture_render(picture, lcd_session_get_pattern(session), 0);
    g_autoptr(GError) error = NULL;
    g_autofree char *name = g_filename_display_basename(path);
    if (lcd_png_file_write(picture, path, &error))
        lcd_notify(widget, _("Saved %s"), name);
    else
        lcd_show_error(widget, _("Could Not Save"), error);
}

static void on_save(GtkWidget *widget, const char *action, GVariant *parameter)
{
    LcdSession *session = LCD_PATTERNS_PAGE(widget)->session;
    g_autofree char *pattern = lcd_pattern_name(lcd_session_get_pattern(session));
    g_autofree char *name = g_strdup_printf("%s-%s.png", lcd_session_get_panel(session)->id,
                                            g_strdelimit(pattern, ":,", '-'));
    lcd_choose_file_to_save(widget, _("Save Pattern"), name, save_png);
}

GtkWidget *lcd_patterns_page_new(LcdSession *session)
{
    LcdPatternsPage *self = g_object_new(LCD_TYPE_PATTERNS_PAGE, NULL);
    self->session = session;
    self->screen = lcd_screen_for_session(session);
    lcd_pattern_list_bind(session, self->pattern_list);
    lcd_defects_bind_list(session, self->defect_list);
    g_autoptr(GtkSizeGroup) titles = gtk_size_group_new(GTK_SIZE_GROUP_HORIZONTAL);
    for (int i = 0; i < LCD_PATTERN_MAX_PARAMETERS; i++)
        gtk_box_append(self->parameters, lcd_parameter_row_new(session, i, titles));
    gtk_label_set_text(self->keys, lcd_screen_window_keys());

    lcd_follow(session, "pattern-changed", update_pattern, self);
    lcd_follow(session, "board-changed", update_pattern, self);
    lcd_follow(lcd_session_get_rig(session), "changed", update_pattern, self);
    lcd_follow(session, "panel-changed", update_screen, self);
    lcd_follow(self->screen, "changed", update_screen, self);
    lcd_follow(session, "record-changed::" LCD_DEFECTS_RECORD, update_defects, self);
    lcd_follow(self->monitor_choice, "notify::selected", on_monitor_chosen, self);
    update_screen(self);
    update_defects(self);
    return GTK_WIDGET(self);
}

static void lcd_patterns_page_class_init(LcdPatternsPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    g_type_ensure(LCD_TYPE_PREVIEW);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("patterns/page.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdPatternsPage, pattern_list);
    gtk_widget_class_bind_template_child(widget_class, LcdPatternsPage, defect_list);
    gtk_widget_class_bind_template_child(widget_class, LcdPatternsPage, pattern_title);
    gtk_widget_class_bind_template_child(widget_class, LcdPatternsPage, pattern_name);
    gtk_widget_class_bind_template_child(widget_class, LcdPatternsPage, purpose);
    gtk_widget_class_bind_template_child(widget_class, LcdPatternsPage, fault);
    gtk_widget_class_bind_template_child(widget_class, LcdPatternsPage, keys);
    gtk_widget_class_bind_template_child(widget_class, LcdPatternsPage, preview);
    gtk_widget_class_bind_template_child(widget_class, LcdPatternsPage, parameters);
    gtk_widget_class_bind_template_child(widget_class, LcdPatternsPage, board_notice);
    gtk_widget_class_bind_template_child(widget_class, LcdPatternsPage, screen_notice);
    gtk_widget_class_bind_template_child(widget_class, LcdPatternsPage, monitor_choice);
    gtk_widget_class_bind_template_child(widget_class, LcdPatternsPage, full_screen);
    gtk_widget_class_bind_template_child(widget_class, LcdPatternsPage, defects);
    gtk_widget_class_install_action(widget_class, "patterns.full-screen", NULL, on_full_screen);
    gtk_widget_class_install_action(widget_class, "patterns.compare", NULL, on_compare);
    gtk_widget_class_install_action(widget_class, "patterns.save", NULL, on_save);
}

static void lcd_patterns_page_init(LcdPatternsPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lcd_list_make_one_tab_stop(GTK_WIDGET(self->pattern_list));
}
