#include "app/timing/figure-form.h"

#include "app/shell/widgets.h"
#include "app/timing/figure-field.h"

#include <glib/gi18n.h>

static const struct {
    LcdFigure figure;
    int column, row, width;
} places[] = {
    {LCD_FIGURE_HACTIVE, 1, 1, 1}, {LCD_FIGURE_VACTIVE, 2, 1, 1}, {LCD_FIGURE_HFRONT, 1, 2, 1},
    {LCD_FIGURE_VFRONT, 2, 2, 1},  {LCD_FIGURE_HSYNC, 1, 3, 1},   {LCD_FIGURE_VSYNC, 2, 3, 1},
    {LCD_FIGURE_HBACK, 1, 4, 1},   {LCD_FIGURE_VBACK, 2, 4, 1},   {LCD_FIGURE_HTOTAL, 1, 5, 1},
    {LCD_FIGURE_VTOTAL, 2, 5, 1},  {LCD_FIGURE_CLOCK, 1, 6, 2},   {LCD_FIGURE_REFRESH, 1, 7, 2},
};

struct _LcdFigureForm {
    GtkBox parent;
    GtkGrid *grid;
    GtkLabel *horizontal_heading, *back_heading;
    GtkCheckButton *hsync_positive, *vsync_positive;
    GtkCheckButton *per_channel, *back_includes_sync, *keep_refresh;
    LcdFigureField *fields[G_N_ELEMENTS(places)];

    LcdSession *session;
    LcdTimingEditor *editor;
    LcdTimingView view;
    LcdFigureField *typing_in; /* NULL between edits */
    GError *refusal;
    gboolean showing;
};

G_DEFINE_FINAL_TYPE(LcdFigureForm, lcd_figure_form, GTK_TYPE_BOX)

static LcdTimingDraft draft_of(LcdSession *session)
{
    return (LcdTimingDraft){*lcd_session_get_timing(session), *lcd_session_get_link(session)};
}

static void show_draft(LcdFigureForm *self)
{
    const LcdTimingDraft *draft = lcd_timing_editor_draft(self->editor);
    const LcdTimingLimits limits =
        lcd_timing_limits_of_both(lcd_session_get_panel(self->session), &draft->link,
                                  lcd_board_video_source(lcd_session_get_board(self->session)));
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        const LcdFigure figure = places[i].figure;
        const gboolean typing = self->fields[i] == self->typing_in;
        lcd_figure_field_show(
            self->fields[i],
            typing && self->refusal ? NAN : lcd_timing_view_value(&self->view, draft, figure),
            lcd_timing_view_range(&self->view, draft, &limits, figure), typing);
    }
    self->showing = TRUE;
    gtk_check_button_set_active(self->hsync_positive, draft->timing.hsync_positive);
    gtk_check_button_set_active(self->vsync_positive, draft->timing.vsync_positive);
    self->showing = FALSE;
    gtk_widget_set_sensitive(GTK_WIDGET(self->per_channel), draft->link.channels > 1);
    gtk_label_set_text(self->horizontal_heading, lcd_figure_form_get_channels(self) > 1
                                                     ? _("Horizontal, per channel")
                                                     : _("Horizontal, whole line"));
    gtk_label_set_text(self->back_heading,
                       self->view.back_includes_sync ? _("Sync + back") : _("Back porch"));
    g_signal_emit_by_name(self, "changed");
}

static void end_typing(LcdFigureForm *self)
{
    lcd_timing_editor_end_typing(self->editor);
    self->typing_in = NULL;
    g_clear_error(&self->refusal);
}

static void on_timing_changed(LcdFigureForm *self)
{
    const LcdTimingDraft draft = draft_of(self->session);
    if (lcd_timing_editor_replace(self->editor, &draft))
        end_typing(self);
    show_draft(self);
}

static void on_panel_changed(LcdFigureForm *self)
{
    const LcdTimingDraft draft = draft_of(self->session);
    g_clear_pointer(&self->editor, lcd_timing_editor_free);
    self->editor = lcd_timing_editor_new(&draft);
    end_typing(self);
}

static void publish(LcdFigureForm *self)
{
    const LcdTimingDraft draft = *lcd_timing_editor_draft(self->editor);
    lcd_session_set_timing(self->session, &draft.timing, &draft.link);
}

static void on_typed(LcdFigureForm *self, LcdFigureField *field)
{
    self->typing_in = field;
    g_clear_error(&self->refusal);
    lcd_timing_editor_type(self->editor, &self->view, lcd_figure_field_get_figure(field),
                           lcd_figure_field_get_text(field), &self->refusal);
    publish(self);
}

static void on_finished(LcdFigureForm *self)
{
    if (self->typing_in == NULL)
        return;
    end_typing(self);
    show_draft(self);
}

static void on_polarity_toggled(LcdFigureForm *self)
{
    if (self->showing)
        return;
    LcdTimingDraft draft = draft_of(self->session);
    draft.timing.hsync_positive = gtk_check_button_get_active(self->hsync_positive);
    draft.timing.vsync_positive = gtk_check_button_get_active(self->vsync_positive);
    lcd_session_set_timing(self->session, &draft.timing, &draft.link);
}

static void on_view_toggled(LcdFigureForm *self)
{
    self->view = (LcdTimingView){gtk_check_button_get_active(self->per_channel),
                                 gtk_check_button_get_active(self->back_includes_sync),
                                 gtk_check_button_get_active(self->keep_refresh)};
    end_typing(self);
    show_draft(self);
}

void lcd_figure_form_undo(LcdFigureForm *self)
{
    end_typing(self);
    lcd_timing_editor_undo(self->editor);
    publish(self);
}

void lcd_figure_form_redo(LcdFigureForm *self)
{
    end_typing(self);
    lcd_timing_editor_redo(self->editor);
    publish(self);
}

const LcdTimingEditor *lcd_figure_form_get_editor(LcdFigureForm *self)
{
    return self->editor;
}

int lcd_figure_form_get_channels(LcdFigureForm *self)
{
    return self->view.per_channel ? MAX(lcd_session_get_link(self->session)->channels, 1) : 1;
}

const GError *lcd_figure_form_get_refusal(LcdFigureForm *self)
{
    return self->refusal;
}

static void finalize(GObject *object)
{
    LcdFigureForm *self = LCD_FIGURE_FORM(object);
    lcd_timing_editor_free(self->editor);
    g_clear_error(&self->refusal);
    g_object_unref(self->session);
    G_OBJECT_CLASS(lcd_figure_form_parent_class)->finalize(object);
}

static void lcd_figure_form_class_init(LcdFigureFormClass *klass)
{
    G_OBJECT_CLASS(klass)->finalize = finalize;
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    gtk_widget_class_set_template_from_resource(widget, LCD_UI("timing/figure-form.ui"));
    gtk_widget_class_bind_template_child(widget, LcdFigureForm, grid);
    gtk_widget_class_bind_template_child(widget, LcdFigureForm, horizontal_heading);
    gtk_widget_class_bind_template_child(widget, LcdFigureForm, back_heading);
    gtk_widget_class_bind_template_child(widget, LcdFigureForm, hsync_positive);
    gtk_widget_class_bind_template_child(widget, LcdFigureForm, vsync_positive);
    gtk_widget_class_bind_template_child(widget, LcdFigureForm, per_channel);
    gtk_widget_class_bind_template_child(widget, LcdFigureForm, back_includes_sync);
    gtk_widget_class_bind_template_child(widget, LcdFigureForm, keep_refresh);
    gtk_widget_class_bind_template_callback(widget, on_polarity_toggled);
    gtk_widget_class_bind_template_callback(widget, on_view_toggled);
    g_signal_new("changed", LCD_TYPE_FIGURE_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                 G_TYPE_NONE, 0);
}

static void lcd_figure_form_init(LcdFigureForm *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    for (gsize i = 0; i < G_N_ELEMENTS(places); i++) {
        LcdFigureField *field = self->fields[i] = lcd_figure_field_new(places[i].figure);
        gtk_grid_attach(self->grid, GTK_WIDGET(field), places[i].column, places[i].row,
                        places[i].width, 1);
        lcd_follow(field, "typed", on_typed, self);
        lcd_follow(field, "finished", on_finished, self);
    }
}

LcdFigureForm *lcd_figure_form_new(LcdSession *session)
{
    LcdFigureForm *self = g_object_new(LCD_TYPE_FIGURE_FORM, NULL);
    self->session = g_object_ref(session);
    lcd_follow(session, "panel-changed", on_panel_changed, self);
    lcd_follow(session, "timing-changed", on_timing_changed, self);
    lcd_follow(session, "board-changed", show_draft, self);
    on_panel_changed(self);
    show_draft(self);
    return self;
}
