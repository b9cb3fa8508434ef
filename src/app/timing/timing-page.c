#include "app/timing/timing-page.h"

#include "app/exchange/exchange.h"
#include "app/shell/check-list.h"
#include "app/shell/notice.h"
#include "app/shell/requests.h"
#include "app/shell/rig.h"
#include "app/shell/verdict-badge.h"
#include "app/shell/widgets.h"
#include "app/timing/figure-form.h"
#include "app/timing/link-form.h"
#include "app/timing/saved-timings.h"
#include "app/timing/timing-overview.h"
#include "core/timing/timing-check.h"
#include "core/timing/timing-fix.h"

#include <glib/gi18n.h>

struct _LcdTimingPage {
    GtkBox parent;
    GtkWidget *saved_button, *fix_rate, *fix_button, *apply, *forms, *link_form;
    GtkScrolledWindow *settings, *results;
    LcdVerdictBadge *timing_verdict;
    GtkLabel *summary;
    LcdNotice *fix_notice;
    LcdTimingOverview *overview;
    LcdCheckList *checks;
    LcdFigureForm *form;
    LcdSession *session;
};

G_DEFINE_FINAL_TYPE(LcdTimingPage, lcd_timing_page, GTK_TYPE_BOX)

static const LcdVideoSource *source_of(LcdTimingPage *self)
{
    return lcd_board_video_source(lcd_session_get_board(self->session));
}

static void show_rig(LcdTimingPage *self)
{
    LcdRig *rig = lcd_session_get_rig(self->session);
    const gboolean needed = lcd_rig_needs_retiming(rig);
    gtk_widget_set_visible(self->apply, needed);
    gtk_widget_action_set_enabled(GTK_WIDGET(self), "timing.apply",
                                  needed && !lcd_rig_is_busy(rig));
}

static void show_verdict(LcdTimingPage *self, const GPtrArray *checks, LcdVerdict verdict)
{
    const GError *refusal = lcd_figure_form_get_refusal(self->form);
    const LcdCheck *reason = lcd_timing_check_reason(checks, verdict);
    if (refusal != NULL)
        gtk_label_set_text(self->summary, refusal->message);
    else if (reason != NULL)
        gtk_label_set_text(self->summary, reason->message);
    else if (source_of(self) != NULL)
        lcd_label_printf(self->summary, _("This timing suits %s and the board “%s”."),
                         lcd_session_get_panel(self->session)->model, source_of(self)->name);
    else
        lcd_label_printf(self->summary, _("This timing suits %s. Set it on your video source."),
                         lcd_session_get_panel(self->session)->model);
    lcd_verdict_badge_set(self->timing_verdict, refusal ? LCD_VERDICT_INCONCLUSIVE : verdict);
    GtkWidget *strip = gtk_widget_get_parent(GTK_WIDGET(self->summary));
    lcd_widget_set_css_class(strip, "danger", verdict == LCD_VERDICT_FAIL);
    lcd_widget_set_css_class(strip, "warn", verdict == LCD_VERDICT_WARN);
    lcd_widget_set_css_class(self->fix_button, "suggested-action", verdict == LCD_VERDICT_FAIL);
    lcd_widget_set_css_class(self->apply, "suggested-action", verdict != LCD_VERDICT_FAIL);
}

static void show_timing(LcdTimingPage *self)
{
    LcdSession *session = self->session;
    LcdVerdict verdict;
    g_autoptr(GPtrArray) checks =
        lcd_timing_check(lcd_session_get_panel(session), lcd_session_get_timing(session),
                         lcd_session_get_link(session), source_of(self), &verdict);
    show_verdict(self, checks, verdict);
    lcd_check_list_set(self->checks, checks);
    lcd_timing_overview_show(self->overview, session, lcd_figure_form_get_channels(self->form));
    lcd_notice_set(self->fix_notice, LCD_NOTICE_INFO, NULL);

    const LcdTimingEditor *editor = lcd_figure_form_get_editor(self->form);
    GtkWidget *page = GTK_WIDGET(self);
    gtk_widget_action_set_enabled(page, "timing.undo", lcd_timing_editor_can_undo(editor));
    gtk_widget_action_set_enabled(page, "timing.redo", lcd_timing_editor_can_redo(editor));
    show_rig(self);
}

static void scroll_to_top(GtkScrolledWindow *column)
{
    gtk_adjustment_set_value(gtk_scrolled_window_get_vadjustment(column), 0);
}

/* Under the figures, the link's settings would be out of sight on a laptop. */
static void on_link_toggled(LcdTimingPage *self, GtkToggleButton *button)
{
    gtk_widget_set_visible(self->link_form, gtk_toggle_button_get_active(button));
    scroll_to_top(self->settings);
}

static void tell_of_fix(LcdTimingPage *self, LcdNoticeKind kind, const char *text)
{
    lcd_notice_set(self->fix_notice, kind, text);
    scroll_to_top(self->results);
}

static void fix(LcdTimingPage *self)
{
    const LcdRange rates_hz = {LCD_FIX_MIN_REFRESH_HZ, NAN, LCD_FIX_MAX_REFRESH_HZ};
    g_autofree char *rate = g_strdup(gtk_editable_get_text(GTK_EDITABLE(self->fix_rate)));
    double refresh_hz = NAN;
    if (*g_strstrip(rate) != '\0' &&
        !(lcd_number_parse(rate, &refresh_hz) && lcd_range_contains(rates_hz, refresh_hz))) {
        g_autofree char *text = g_strdup_printf(_("The target rate must be %s, or empty."),
                                                lcd_number_range(rates_hz, 0, "Hz").text);
        tell_of_fix(self, LCD_NOTICE_WARNING, text);
        return;
    }
    LcdSession *session = self->session;
    const LcdLink *link = lcd_session_get_link(session);
    g_autoptr(LcdTimingFix) result =
        lcd_timing_fix(lcd_session_get_panel(session), lcd_session_get_timing(session), link,
                       source_of(self), refresh_hz);
    lcd_session_set_timing(session, &result->timing, link);
    g_autofree char *outcome = lcd_timing_fix_describe(result);
    tell_of_fix(self, result->conflicts->len > 0 ? LCD_NOTICE_WARNING : LCD_NOTICE_INFO, outcome);
}

static void undo(LcdTimingPage *self)
{
    lcd_figure_form_undo(self->form);
}

static void redo(LcdTimingPage *self)
{
    lcd_figure_form_redo(self->form);
}

/* An action is the page's own, or a request to another part of the window. */
static const struct {
    const char *name;
    void (*own)(LcdTimingPage *self);
    void (*request)(GtkWidget *page, LcdSession *session);
} actions[] = {
    {"timing.undo", undo},
    {"timing.redo", redo},
    {"timing.fix", fix},
    {"timing.import", NULL, lcd_import_from_file},
    {"timing.paste", NULL, lcd_import_from_clipboard},
    {"timing.export", NULL, lcd_export_dialog_show},
    {"timing.apply", NULL, lcd_request_retiming},
};

static void on_action(GtkWidget *page, const char *name, GVariant *parameter)
{
    LcdTimingPage *self = LCD_TIMING_PAGE(page);
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++) {
        if (!g_str_equal(actions[i].name, name))
            continue;
        if (actions[i].own != NULL)
            actions[i].own(self);
        else
            actions[i].request(page, self->session);
    }
}

static void finalize(GObject *object)
{
    g_object_unref(LCD_TIMING_PAGE(object)->session);
    G_OBJECT_CLASS(lcd_timing_page_parent_class)->finalize(object);
}

static void lcd_timing_page_class_init(LcdTimingPageClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    g_type_ensure(LCD_TYPE_CHECK_LIST);
    g_type_ensure(LCD_TYPE_NOTICE);
    g_type_ensure(LCD_TYPE_TIMING_OVERVIEW);
    g_type_ensure(LCD_TYPE_VERDICT_BADGE);
    gtk_widget_class_set_template_from_resource(widget, LCD_UI("timing/page.ui"));
    gtk_widget_class_bind_template_child(widget, LcdTimingPage, saved_button);
    gtk_widget_class_bind_template_child(widget, LcdTimingPage, fix_rate);
    gtk_widget_class_bind_template_child(widget, LcdTimingPage, fix_button);
    gtk_widget_class_bind_template_child(widget, LcdTimingPage, apply);
    gtk_widget_class_bind_template_child(widget, LcdTimingPage, forms);
    gtk_widget_class_bind_template_child(widget, LcdTimingPage, settings);
    gtk_widget_class_bind_template_child(widget, LcdTimingPage, results);
    gtk_widget_class_bind_template_child(widget, LcdTimingPage, timing_verdict);
    gtk_widget_class_bind_template_child(widget, LcdTimingPage, summary);
    gtk_widget_class_bind_template_child(widget, LcdTimingPage, fix_notice);
    gtk_widget_class_bind_template_child(widget, LcdTimingPage, overview);
    gtk_widget_class_bind_template_child(widget, LcdTimingPage, checks);
    gtk_widget_class_bind_template_callback(widget, fix);
    gtk_widget_class_bind_template_callback(widget, on_link_toggled);
    for (gsize i = 0; i < G_N_ELEMENTS(actions); i++)
        gtk_widget_class_install_action(widget, actions[i].name, NULL, on_action);
}

static void lcd_timing_page_init(LcdTimingPage *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
}

GtkWidget *lcd_timing_page_new(LcdSession *session)
{
    LcdTimingPage *self = g_object_new(LCD_TYPE_TIMING_PAGE, NULL);
    self->session = g_object_ref(session);
    self->form = lcd_figure_form_new(session);
    self->link_form = lcd_link_form_new(session);
    gtk_widget_set_visible(self->link_form, FALSE);
    gtk_box_append(GTK_BOX(self->forms), self->link_form);
    gtk_box_append(GTK_BOX(self->forms), GTK_WIDGET(self->form));
    gtk_menu_button_set_popover(GTK_MENU_BUTTON(self->saved_button),
                                lcd_saved_timings_new(session));
    lcd_import_accept_drops(GTK_WIDGET(self), session);

    lcd_follow(self->form, "changed", show_timing, self);
    lcd_follow(lcd_session_get_rig(session), "changed", show_rig, self);
    show_timing(self);
    return GTK_WIDGET(self);
}
