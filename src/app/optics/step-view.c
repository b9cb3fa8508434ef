#include "app/optics/step-view.h"

#include "app/optics/optics-record.h"
#include "app/patterns/board-output.h"
#include "app/patterns/preview.h"
#include "app/patterns/screen.h"
#include "app/shell/notice.h"
#include "app/shell/widgets.h"
#include "app/traces/plot-view.h"
#include "formats/optics/figure.h"
#include "formats/optics/optics-paste.h"

#include <glib/gi18n.h>
#include <langinfo.h>

#define MARK_PX 11
#define DECIMALS 6

struct _LcdStepView {
    GtkBox parent;
    LcdSession *session;
    const LcdPanel *panel;
    GArray *readings;
    GPtrArray *entries; /* one for each reading */
    guint current;
    gboolean showing, storing;
    GtkLabel *instruction, *pattern_name;
    GtkGrid *fields;
    LcdNotice *notice;
    LcdPreview *preview;
    LcdPlotView *map;
    GtkAspectFrame *frame;
};

G_DEFINE_FINAL_TYPE(LcdStepView, lcd_step_view, GTK_TYPE_BOX)

static LcdReading reading_at(const LcdStepView *self, guint index)
{
    return g_array_index(self->readings, LcdReading, index);
}

static LcdPattern pattern_named(const LcdStepView *self, const char *name)
{
    LcdPattern pattern = {0};
    lcd_pattern_parse(name, self->panel->link.bits, &pattern, NULL);
    return pattern;
}

static LcdPattern current_pattern(const LcdStepView *self)
{
    g_autofree char *name = lcd_optics_pattern_for(self->panel, reading_at(self, self->current));
    return pattern_named(self, name);
}

static void draw_points(LcdCanvas *canvas, gpointer data)
{
    const LcdStepView *self = data;
    const LcdReading reading = reading_at(self, self->current);
    const char *target = lcd_optics_target_for(self->panel, reading.quantity);
    LcdPoint points[LCD_PATTERN_MAX_POINTS] = {{0.5, 0.5}};
    const LcdPattern pattern = pattern_named(self, target ? target : "black");
    const int count = target ? lcd_pattern_points(&pattern, points) : 1;

    for (int i = 0; i < count; i++) {
        const gboolean now = target == NULL || i + 1 == reading.point;
        const LcdCanvasPoint at = {points[i].x * canvas->width, points[i].y * canvas->height};
        const LcdRect mark = {at.x - MARK_PX, at.y - MARK_PX, 2 * MARK_PX, 2 * MARK_PX};
        lcd_canvas_rect(canvas, mark, now ? LCD_INK_FIRST : LCD_INK_PAPER);
        lcd_canvas_frame(canvas, mark, (LcdPen){LCD_INK_TEXT, now ? 3 : 1});
        lcd_canvas_text(canvas, at, target ? lcd_number(i + 1, 0).text : "+",
                        (LcdTextStyle){now ? LCD_INK_PAPER : LCD_INK_TEXT, LCD_ALIGN_CENTER, now});
    }
}

static void show_current(LcdStepView *self)
{
    const LcdPattern pattern = current_pattern(self);
    g_autofree char *name = lcd_pattern_name(&pattern);
    lcd_label_printf(self->pattern_name, _("Pattern: %s"), name);
    lcd_preview_set(self->preview, self->panel, &pattern, NULL);
    gtk_widget_queue_draw(GTK_WIDGET(self->map));
}

static void show_values(LcdStepView *self)
{
    if (self->storing)
        return;
    LcdOpticsSheet sheet;
    lcd_optics_record_get(self->session, &sheet);
    self->showing = TRUE;
    for (guint i = 0; i < self->entries->len; i++) {
        const double value = lcd_optics_sheet_get(&sheet, reading_at(self, i));
        gtk_editable_set_text(self->entries->pdata[i],
                              isnan(value) ? "" : lcd_number(value, DECIMALS).text);
        gtk_widget_remove_css_class(self->entries->pdata[i], "error");
        gtk_widget_set_tooltip_text(self->entries->pdata[i], NULL);
    }
    self->showing = FALSE;
}

/* Takes pasted text, from the field that last had the focus onwards. */
static void paste_text(LcdStepView *self, const char *text)
{
    LcdOpticsSheet sheet;
    lcd_optics_record_get(self->session, &sheet);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GError) error = NULL;
    const int count = lcd_optics_paste(
        text, self->panel, &g_array_index(self->readings, LcdReading, self->current),
        self->readings->len - self->current, &sheet, warnings, &error);
    lcd_notice_set(self->notice, LCD_NOTICE_WARNING, error ? error->message : NULL);
    if (count > 0) {
        lcd_optics_record_set(self->session, &sheet);
        lcd_optics_record_announce(GTK_WIDGET(self), count, warnings);
    }
}

static void on_clipboard_read(GObject *clipboard, GAsyncResult *result, gpointer data)
{
    g_autoptr(LcdStepView) self = data;
    g_autofree char *text = gdk_clipboard_read_text_finish(GDK_CLIPBOARD(clipboard), result, NULL);
    if (gtk_widget_get_root(GTK_WIDGET(self)) != NULL)
        paste_text(self, text ? text : "");
}

static void paste_clipboard(LcdStepView *self)
{
    gdk_clipboard_read_text_async(gtk_widget_get_clipboard(GTK_WIDGET(self)), NULL,
                                  on_clipboard_read, g_object_ref(self));
}

static void on_field_paste(LcdStepView *self, GtkText *field)
{
    g_signal_stop_emission_by_name(field, "paste-clipboard");
    paste_clipboard(self);
}

/* Text that is no reading removes the old one: the verdict never rests on what is not shown. */
static void on_field_changed(LcdStepView *self, GtkEditable *entry)
{
    guint index = 0;
    if (self->showing || !g_ptr_array_find(self->entries, entry, &index))
        return;
    const LcdReading reading = reading_at(self, index);
    g_autofree char *text = g_strstrip(g_strdup(gtk_editable_get_text(entry)));
    LcdOpticsSheet sheet;
    lcd_optics_record_get(self->session, &sheet);
    lcd_optics_sheet_set(&sheet, reading, NAN, NULL);

    g_autoptr(GError) error = NULL;
    double value = NAN;
    const char decimal_mark = *nl_langinfo(RADIXCHAR) == ',' && strchr(text, ',') ? ',' : 0;
    if (*text != '\0' && lcd_figure_parse(text, lcd_quantity_info(reading.quantity)->unit,
                                          decimal_mark, &value, &error))
        lcd_optics_sheet_set(&sheet, reading, value, &error);
    lcd_widget_set_css_class(GTK_WIDGET(entry), "error", error != NULL);
    gtk_widget_set_tooltip_text(GTK_WIDGET(entry), error ? error->message : NULL);

    self->storing = TRUE;
    lcd_optics_record_set(self->session, &sheet);
    self->storing = FALSE;
}

static void on_field_entered(LcdStepView *self, GtkEventController *focus)
{
    g_ptr_array_find(self->entries, gtk_event_controller_get_widget(focus), &self->current);
    show_current(self);
}

/* Not while typing: "0" is on the way to "0.25". */
static void explain_field(LcdStepView *self)
{
    lcd_notice_set(self->notice, LCD_NOTICE_WARNING,
                   gtk_widget_get_tooltip_text(self->entries->pdata[self->current]));
}

static void on_field_activated(LcdStepView *self)
{
    explain_field(self);
    if (self->current + 1 < self->entries->len)
        gtk_widget_grab_focus(self->entries->pdata[self->current + 1]);
}

static void on_board_clicked(LcdStepView *self)
{
    const LcdPattern pattern = current_pattern(self);
    lcd_session_set_pattern(self->session, &pattern);
    lcd_board_output_explain(self->session, self->notice);
}

static void on_screen_clicked(LcdStepView *self)
{
    const LcdPattern pattern = current_pattern(self);
    g_autofree char *name = lcd_pattern_name(&pattern);
    lcd_screen_show_pattern(GTK_WIDGET(self), self->session, name);
}

static void add_field(LcdStepView *self, guint index)
{
    const LcdReading reading = reading_at(self, index);
    g_autofree char *title = lcd_reading_title(reading);
    g_autofree char *id = lcd_reading_id(reading);
    GtkWidget *entry =
        g_object_new(GTK_TYPE_ENTRY, "name", id, "width-chars", 8, "max-width-chars", 8, "xalign",
                     1.0, "input-purpose", GTK_INPUT_PURPOSE_NUMBER, NULL);
    lcd_widget_set_accessible_name(entry, title);
    GtkEventController *focus = gtk_event_controller_focus_new();
    gtk_widget_add_controller(entry, focus);
    lcd_follow(focus, "enter", on_field_entered, self);
    lcd_follow(focus, "leave", explain_field, self);
    lcd_follow(entry, "changed", on_field_changed, self);
    lcd_follow(entry, "activate", on_field_activated, self);
    lcd_follow(gtk_editable_get_delegate(GTK_EDITABLE(entry)), "paste-clipboard", on_field_paste,
               self);
    g_ptr_array_add(self->entries, entry);

    gtk_grid_attach(self->fields, lcd_label_new(title, NULL), 0, (int)index, 1, 1);
    gtk_grid_attach(self->fields, entry, 1, (int)index, 1, 1);
    gtk_grid_attach(self->fields,
                    g_object_new(GTK_TYPE_LABEL, "label", lcd_quantity_info(reading.quantity)->unit,
                                 "xalign", 0.0, NULL),
                    2, (int)index, 1, 1);
}

GtkWidget *lcd_step_view_new(LcdSession *session, const LcdOpticsStep *step)
{
    LcdStepView *self = g_object_new(LCD_TYPE_STEP_VIEW, NULL);
    self->session = session;
    self->panel = lcd_panel_ref(lcd_session_get_panel(session));
    self->readings = g_array_ref(step->readings);
    gtk_label_set_text(self->instruction, step->instruction);
    gtk_aspect_frame_set_ratio(self->frame,
                               (float)self->panel->size.hactive / (float)self->panel->size.vactive);
    for (guint i = 0; i < self->readings->len; i++)
        add_field(self, i);
    lcd_plot_view_set_func(self->map, draw_points, self);
    lcd_follow(session, "record-changed::optics", show_values, self);
    show_values(self);
    show_current(self);
    return GTK_WIDGET(self);
}

static void lcd_step_view_finalize(GObject *object)
{
    LcdStepView *self = LCD_STEP_VIEW(object);
    lcd_panel_unref(self->panel);
    g_array_unref(self->readings);
    g_ptr_array_unref(self->entries);
    G_OBJECT_CLASS(lcd_step_view_parent_class)->finalize(object);
}

static void lcd_step_view_class_init(LcdStepViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_step_view_finalize;
    g_type_ensure(LCD_TYPE_PLOT_VIEW);
    g_type_ensure(LCD_TYPE_PREVIEW);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("optics/step-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdStepView, instruction);
    gtk_widget_class_bind_template_child(widget_class, LcdStepView, pattern_name);
    gtk_widget_class_bind_template_child(widget_class, LcdStepView, fields);
    gtk_widget_class_bind_template_child(widget_class, LcdStepView, notice);
    gtk_widget_class_bind_template_child(widget_class, LcdStepView, preview);
    gtk_widget_class_bind_template_child(widget_class, LcdStepView, map);
    gtk_widget_class_bind_template_child(widget_class, LcdStepView, frame);
    gtk_widget_class_bind_template_callback(widget_class, on_board_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_screen_clicked);
    gtk_widget_class_bind_template_callback(widget_class, paste_clipboard);
}

static void lcd_step_view_init(LcdStepView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    self->entries = g_ptr_array_new();
}
