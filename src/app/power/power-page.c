#include "app/power/power-page.h"

#include "app/power/cycle-view.h"
#include "app/power/faults-view.h"
#include "app/power/settings-view.h"
#include "app/power/steps-view.h"
#include "app/power/watch-view.h"
#include "app/shell/rig.h"
#include "app/shell/widgets.h"
#include "app/traces/sequence-view.h"
#include "app/traces/strip-view.h"

#include <glib/gi18n.h>

G_DECLARE_FINAL_TYPE(LcdPowerPage, lcd_power_page, LCD, POWER_PAGE, GtkBox)

struct _LcdPowerPage {
    GtkBox parent;
    LcdSession *session;
    LcdRig *rig;
    GtkScrolledWindow *steps_slot;
    GtkNotebook *tabs;
    LcdStripView *strip;
    LcdSequenceView *sequence;
    GtkWidget *sequence_tab, *faults_tab;
};

G_DEFINE_FINAL_TYPE(LcdPowerPage, lcd_power_page, GTK_TYPE_BOX)

static void show_sequence(LcdPowerPage *self)
{
    JsonNode *record = lcd_session_get_record(self->session, "sequence");
    g_autoptr(LcdSequenceResult) result =
        record ? lcd_sequence_result_from_json(record, NULL) : NULL;
    lcd_sequence_view_set(self->sequence, lcd_session_get_panel(self->session), result);

    /* The verdict must not stay hidden behind the live chart. */
    g_autofree char *title =
        result ? g_strdup_printf(_("Sequence: %s"),
                                 lcd_verdict_label(lcd_sequence_result_verdict(result)))
               : g_strdup(_("Sequence"));
    gtk_notebook_set_tab_label_text(self->tabs, self->sequence_tab, title);
}

static void on_show_sequence(GtkWidget *widget, const char *action, GVariant *parameter)
{
    const LcdPowerPage *self = LCD_POWER_PAGE(widget);
    gtk_notebook_set_current_page(self->tabs,
                                  gtk_notebook_page_num(self->tabs, self->sequence_tab));
}

static void show_state(LcdPowerPage *self)
{
    const LcdBenchSetup *setup = lcd_rig_get_setup(self->rig);
    lcd_strip_view_set_limits(self->strip, setup->panel, setup->settings.current_limit_amps);
    lcd_strip_view_set_simulated(self->strip, lcd_rig_is_simulated(self->rig));
    gtk_widget_set_visible(self->faults_tab, lcd_rig_is_simulated(self->rig));
}

static void on_readings(LcdPowerPage *self)
{
    const GArray *samples = lcd_rig_get_samples(self->rig);
    if (samples->len > 0)
        lcd_strip_view_append(self->strip, &g_array_index(samples, LcdRailSample, 0), samples->len);
}

static GtkWidget *add_tab(LcdPowerPage *self, const char *title, GtkWidget *view)
{
    GtkWidget *scroller = g_object_new(GTK_TYPE_SCROLLED_WINDOW, "hscrollbar-policy",
                                       GTK_POLICY_NEVER, "child", view, NULL);
    gtk_viewport_set_scroll_to_focus(GTK_VIEWPORT(gtk_widget_get_parent(view)), TRUE);
    gtk_notebook_append_page(self->tabs, scroller, gtk_label_new(title));
    return scroller;
}

GtkWidget *lcd_power_page_new(LcdSession *session)
{
    LcdPowerPage *self = g_object_new(lcd_power_page_get_type(), NULL);
    self->session = session;
    self->rig = lcd_session_get_rig(session);
    gtk_scrolled_window_set_child(self->steps_slot, lcd_steps_view_new(session));
    add_tab(self, _("Delays and Limit"), lcd_settings_view_new(session));
    add_tab(self, _("Cycle Test"), lcd_cycle_view_new(session));
    add_tab(self, _("Other Board"), lcd_watch_view_new(session));
    self->faults_tab = add_tab(self, _("Simulated Faults"), lcd_faults_view_new(session));

    lcd_follow(session, "panel-changed", show_sequence, self);
    lcd_follow(session, "record-changed::sequence", show_sequence, self);
    lcd_follow(self->rig, "changed", show_state, self);
    lcd_follow(self->rig, "readings", on_readings, self);
    show_sequence(self);
    show_state(self);
    return GTK_WIDGET(self);
}

static void lcd_power_page_class_init(LcdPowerPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    g_type_ensure(LCD_TYPE_SEQUENCE_VIEW);
    g_type_ensure(LCD_TYPE_STRIP_VIEW);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("power/power-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdPowerPage, steps_slot);
    gtk_widget_class_bind_template_child(widget_class, LcdPowerPage, tabs);
    gtk_widget_class_bind_template_child(widget_class, LcdPowerPage, strip);
    gtk_widget_class_bind_template_child(widget_class, LcdPowerPage, sequence);
    gtk_widget_class_bind_template_child(widget_class, LcdPowerPage, sequence_tab);
    gtk_widget_class_install_action(widget_class, "power.show-sequence", NULL, on_show_sequence);
}

static void lcd_power_page_init(LcdPowerPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}
