#include "app/patterns/fault-dialog.h"

#include "app/patterns/board-output.h"
#include "app/patterns/preview.h"
#include "app/patterns/screen.h"
#include "app/shell/requests.h"
#include "app/shell/widgets.h"

#include <glib/gi18n.h>

#define TILE_WIDTH 176
#define TILE_HEIGHT 100

/* Each fault shows in at least one of these. */
static const char *const telling_patterns[] = {"gray-ramp", "primaries", "line-pairs", "white",
                                               "lanes"};

struct _LcdFaultDialog {
    AdwWindow parent;
    LcdSession *session;
    GArray *patterns;   /* of LcdPattern, as the drop-down lists them */
    GArray *faults;     /* one for each tile */
    GArray *stuck_bits; /* of LcdSlot, as the drop-down lists them */

    GtkDropDown *pattern_choice, *bit_choice;
    GtkFlowBox *tiles;
    GtkLabel *cause, *pins;
    GtkWidget *correct;
};

G_DEFINE_FINAL_TYPE(LcdFaultDialog, lcd_fault_dialog, ADW_TYPE_WINDOW)

/* NULL until the user has picked one. */
static const LcdLinkFault *picked_fault(LcdFaultDialog *self)
{
    g_autoptr(GList) picked = gtk_flow_box_get_selected_children(self->tiles);
    return picked != NULL ? &g_array_index(self->faults, LcdLinkFault,
                                           gtk_flow_box_child_get_index(picked->data))
                          : NULL;
}

static gboolean find_correction(LcdFaultDialog *self, LcdLink *link)
{
    *link = *lcd_session_get_link(self->session);
    return lcd_board_output_exists(self->session) &&
           lcd_link_fault_correct(picked_fault(self), lcd_session_get_panel(self->session), link);
}

static void update_answer(LcdFaultDialog *self)
{
    const LcdLinkFault *fault = picked_fault(self);
    if (fault == NULL)
        return;
    g_autofree char *pins = lcd_link_fault_pins(fault, lcd_session_get_panel(self->session));
    gtk_label_set_text(self->cause, lcd_link_fault_cause(fault));
    gtk_widget_set_visible(GTK_WIDGET(self->pins), pins != NULL);
    if (pins != NULL)
        lcd_label_printf(self->pins, _("On the connector: %s"), pins);
    LcdLink link;
    gtk_widget_set_visible(self->correct, find_correction(self, &link));
}

static void update_tiles(LcdFaultDialog *self)
{
    const LcdPanel *panel = lcd_session_get_panel(self->session);
    const LcdPattern pattern = lcd_board_output_seen_pattern(self->session);
    const guint bit = gtk_drop_down_get_selected(self->bit_choice);
    for (guint i = 0; i < self->faults->len; i++) {
        LcdLinkFault *fault = &g_array_index(self->faults, LcdLinkFault, i);
        if (bit < self->stuck_bits->len)
            fault->bit = g_array_index(self->stuck_bits, LcdSlot, bit);
        g_autofree char *title = lcd_link_fault_title(fault, panel);
        GtkFlowBoxChild *tile = gtk_flow_box_get_child_at_index(self->tiles, (int)i);
        GtkWidget *preview = gtk_widget_get_first_child(gtk_flow_box_child_get_child(tile));
        lcd_preview_set(LCD_PREVIEW(preview), panel, &pattern, fault);
        gtk_label_set_text(GTK_LABEL(gtk_widget_get_next_sibling(preview)), title);
        lcd_widget_set_accessible_name(GTK_WIDGET(tile), title);
        lcd_widget_set_accessible_name(preview, title);
    }
    update_answer(self);
}

static void on_pattern_chosen(LcdFaultDialog *self)
{
    const guint index = gtk_drop_down_get_selected(self->pattern_choice);
    lcd_session_set_pattern(self->session, &g_array_index(self->patterns, LcdPattern, index));
}

static void on_full_screen(LcdFaultDialog *self)
{
    g_autofree char *name = lcd_pattern_name(lcd_session_get_pattern(self->session));
    lcd_screen_show_pattern(GTK_WIDGET(self), self->session, name);
}

static void on_correct(LcdFaultDialog *self)
{
    LcdSession *session = self->session;
    GtkWidget *main_window = GTK_WIDGET(gtk_window_get_transient_for(GTK_WINDOW(self)));
    LcdLink link;
    if (!find_correction(self, &link))
        return;
    gtk_window_destroy(GTK_WINDOW(self));
    lcd_session_set_timing(session, lcd_session_get_timing(session), &link);
    lcd_notify(main_window, _("The board’s link settings are corrected."));
    lcd_request_retiming(main_window, session);
}

static void add_tile(LcdFaultDialog *self, const LcdLinkFault *fault)
{
    g_autofree char *id = lcd_link_fault_id(fault, lcd_session_get_panel(self->session));
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_VERTICAL, 2));
    gtk_box_append(box, g_object_new(LCD_TYPE_PREVIEW, "width-request", TILE_WIDTH,
                                     "height-request", TILE_HEIGHT, NULL));
    gtk_box_append(box, g_object_new(GTK_TYPE_LABEL, "wrap", TRUE, "max-width-chars", 1, "justify",
                                     GTK_JUSTIFY_CENTER, NULL));
    gtk_flow_box_append(self->tiles,
                        g_object_new(GTK_TYPE_FLOW_BOX_CHILD, "child", box, "name", id, NULL));
    g_array_append_vals(self->faults, fault, 1);
}

/* The stuck bits share two tiles, and a drop-down says which bit those show. */
static void add_faults(LcdFaultDialog *self)
{
    g_autoptr(GArray) faults = lcd_link_faults_for_panel(lcd_session_get_panel(self->session));
    GtkStringList *names = GTK_STRING_LIST(gtk_drop_down_get_model(self->bit_choice));
    for (guint i = 0; i < faults->len; i++) {
        const LcdLinkFault *fault = &g_array_index(faults, LcdLinkFault, i);
        if (fault->kind < LCD_LINK_FAULT_STUCK_LOW || fault[-1].kind != fault->kind)
            add_tile(self, fault);
        if (fault->kind == LCD_LINK_FAULT_STUCK_LOW) {
            g_array_append_val(self->stuck_bits, fault->bit);
            gtk_string_list_append(names, lcd_slot_name(fault->bit).text);
        }
    }
}

static void add_pattern(LcdFaultDialog *self, const LcdPattern *pattern)
{
    if (self->patterns->len > 0 &&
        g_array_index(self->patterns, LcdPattern, 0).kind == pattern->kind)
        return;
    g_array_append_vals(self->patterns, pattern, 1);
    gtk_string_list_append(GTK_STRING_LIST(gtk_drop_down_get_model(self->pattern_choice)),
                           _(lcd_pattern_kind(pattern)->title));
}

static void add_patterns(LcdFaultDialog *self)
{
    const LcdLink *link = &lcd_session_get_panel(self->session)->link;
    const LcdPattern *current = lcd_session_get_pattern(self->session);
    /* The user's own comes first, but not white: it is up by default, and hides most faults. */
    if (!lcd_pattern_moves(current) && !g_str_equal(lcd_pattern_kind(current)->id, "white"))
        add_pattern(self, current);
    for (gsize i = 0; i < G_N_ELEMENTS(telling_patterns); i++) {
        LcdPattern pattern;
        if ((link->channels > 2 || !g_str_equal(telling_patterns[i], "lanes")) &&
            lcd_pattern_parse(telling_patterns[i], link->bits, &pattern, NULL))
            add_pattern(self, &pattern);
    }
}

void lcd_fault_dialog_present(GtkWidget *widget, LcdSession *session)
{
    LcdFaultDialog *self = g_object_new(LCD_TYPE_FAULT_DIALOG, NULL);
    self->session = session;
    add_faults(self);
    add_patterns(self);
    lcd_follow(session, "pattern-changed", update_tiles, self);
    lcd_follow(lcd_screen_for_session(session), "changed", update_tiles, self);
    lcd_follow(self->bit_choice, "notify::selected", update_tiles, self);
    lcd_follow(self->pattern_choice, "notify::selected", on_pattern_chosen, self);
    lcd_follow(self->tiles, "selected-children-changed", update_answer, self);
    on_pattern_chosen(self);
    lcd_present_dialog(widget, GTK_WINDOW(self));
}

static void lcd_fault_dialog_finalize(GObject *object)
{
    LcdFaultDialog *self = LCD_FAULT_DIALOG(object);
    g_array_unref(self->patterns);
    g_array_unref(self->faults);
    g_array_unref(self->stuck_bits);
    G_OBJECT_CLASS(lcd_fault_dialog_parent_class)->finalize(object);
}

static void lcd_fault_dialog_class_init(LcdFaultDialogClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_fault_dialog_finalize;
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("patterns/fault-dialog.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdFaultDialog, pattern_choice);
    gtk_widget_class_bind_template_child(widget_class, LcdFaultDialog, bit_choice);
    gtk_widget_class_bind_template_child(widget_class, LcdFaultDialog, tiles);
    gtk_widget_class_bind_template_child(widget_class, LcdFaultDialog, cause);
    gtk_widget_class_bind_template_child(widget_class, LcdFaultDialog, pins);
    gtk_widget_class_bind_template_child(widget_class, LcdFaultDialog, correct);
    gtk_widget_class_bind_template_callback(widget_class, on_full_screen);
    gtk_widget_class_bind_template_callback(widget_class, on_correct);
}

static void lcd_fault_dialog_init(LcdFaultDialog *self)
{
    self->patterns = g_array_new(FALSE, FALSE, sizeof(LcdPattern));
    self->faults = g_array_new(FALSE, FALSE, sizeof(LcdLinkFault));
    self->stuck_bits = g_array_new(FALSE, FALSE, sizeof(LcdSlot));
    gtk_widget_init_template(GTK_WIDGET(self));
}
