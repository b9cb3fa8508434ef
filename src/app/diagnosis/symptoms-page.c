#include "app/diagnosis/symptoms-page.h"

#include "app/diagnosis/guide-tests.h"
#include "app/shell/notice.h"
#include "app/shell/widgets.h"

#include <glib/gi18n.h>

#define ANSWER_KEY "lcd-guide-answer"

G_DECLARE_FINAL_TYPE(LcdSymptomsPage, lcd_symptoms_page, LCD, SYMPTOMS_PAGE, AdwBin)

struct _LcdSymptomsPage {
    AdwBin parent;
    LcdSession *session;
    LcdGuide *guide;
    GPtrArray *way; /* of the guide's LcdGuideAnswer: the symptom, then each answer given */
    GtkWidget *start, *symptoms, *step, *step_back, *tests, *answers_heading, *answers;
    GtkLabel *trail, *title, *text, *pins;
    LcdNotice *lamp_warning;
};

G_DEFINE_FINAL_TYPE(LcdSymptomsPage, lcd_symptoms_page, ADW_TYPE_BIN)

static void show_way(LcdSymptomsPage *self);

/* The button that had the focus has gone. */
static void move_on(LcdSymptomsPage *self)
{
    show_way(self);
    if (self->way->len == 0)
        gtk_widget_child_focus(self->symptoms, GTK_DIR_TAB_FORWARD);
    else if (!gtk_widget_child_focus(self->tests, GTK_DIR_TAB_FORWARD) &&
             !gtk_widget_child_focus(self->answers, GTK_DIR_TAB_FORWARD))
        gtk_widget_grab_focus(self->step_back);
}

static void on_answer_clicked(LcdSymptomsPage *self, GObject *button)
{
    g_ptr_array_add(self->way, g_object_get_data(button, ANSWER_KEY));
    move_on(self);
}

static void on_back_clicked(LcdSymptomsPage *self)
{
    g_ptr_array_remove_index(self->way, self->way->len - 1);
    move_on(self);
}

static void on_restart_clicked(LcdSymptomsPage *self)
{
    g_ptr_array_set_size(self->way, 0);
    move_on(self);
}

static GtkWidget *answer_button_new(LcdSymptomsPage *self, const GArray *answers, guint index)
{
    LcdGuideAnswer *answer = &g_array_index(answers, LcdGuideAnswer, index);
    GtkWidget *button = gtk_button_new_with_label(answer->text);
    g_object_set(gtk_button_get_child(GTK_BUTTON(button)), "xalign", 0.0, "wrap", TRUE, NULL);
    g_object_set_data(G_OBJECT(button), ANSWER_KEY, answer);
    lcd_follow(button, "clicked", on_answer_clicked, self);
    return button;
}

static void show_trail(LcdSymptomsPage *self)
{
    g_autoptr(GString) trail = g_string_new(NULL);
    for (guint i = 0; i < self->way->len; i++)
        g_string_append_printf(trail, "%s%s", i > 0 ? " › " : "",
                               ((const LcdGuideAnswer *)self->way->pdata[i])->text);
    gtk_label_set_text(self->trail, trail->str);
}

static void show_step(LcdSymptomsPage *self, const LcdGuideStep *step)
{
    const gboolean is_cause = step->answers->len == 0;
    show_trail(self);
    lcd_label_printf(self->title, is_cause ? _("Likely cause: %s") : "%s", step->title);
    gtk_label_set_text(self->text, step->text);

    const LcdPanel *panel = lcd_session_get_panel(self->session);
    g_autofree char *pins = lcd_probing_describe_pins(panel, step->probing);
    gtk_widget_set_visible(GTK_WIDGET(self->pins), pins != NULL);
    if (pins != NULL)
        lcd_label_printf(self->pins, "%s – %s", panel->model, pins);

    lcd_widget_remove_children(self->tests);
    for (guint i = 0; i < step->tests->len; i++)
        gtk_box_append(
            GTK_BOX(self->tests),
            lcd_guide_test_row_new(self->session, &g_array_index(step->tests, LcdGuideTest, i)));
    gtk_widget_set_visible(self->answers_heading, !is_cause);
    lcd_widget_remove_children(self->answers);
    for (guint i = 0; i < step->answers->len; i++)
        gtk_box_append(GTK_BOX(self->answers), answer_button_new(self, step->answers, i));
}

static void show_way(LcdSymptomsPage *self)
{
    const LcdGuideAnswer *last = self->way->len > 0 ? self->way->pdata[self->way->len - 1] : NULL;
    const LcdGuideStep *step = last != NULL ? lcd_guide_find(self->guide, last->next) : NULL;
    gtk_widget_set_visible(self->start, step == NULL);
    gtk_widget_set_visible(self->step, step != NULL);
    if (step != NULL)
        show_step(self, step);

    /* Without a board, the monitor in hand need not be the panel that is chosen. So every step
     * that opens it up warns. */
    const LcdPanel *panel = lcd_session_get_panel(self->session);
    const gboolean probes = step != NULL && step->probing != LCD_PROBING_NONE;
    g_autofree char *warning = probes || panel->backlight.kind == LCD_BACKLIGHT_CCFL
                                   ? lcd_probing_warn_of_lamps(panel)
                                   : NULL;
    lcd_notice_set(self->lamp_warning, LCD_NOTICE_DANGER, warning);
}

GtkWidget *lcd_symptoms_page_new(LcdSession *session)
{
    g_autoptr(GError) error = NULL;
    LcdGuide *guide = lcd_guide_load(&error);
    if (guide == NULL)
        return lcd_notice_new(LCD_NOTICE_WARNING, error->message);

    LcdSymptomsPage *self = g_object_new(lcd_symptoms_page_get_type(), NULL);
    self->session = session;
    self->guide = guide;
    for (guint i = 0; i < guide->symptoms->len; i++) {
        GtkWidget *button = answer_button_new(self, guide->symptoms, i);
        gtk_flow_box_append(GTK_FLOW_BOX(self->symptoms), button);
        gtk_widget_set_focusable(gtk_widget_get_parent(button), FALSE);
    }
    lcd_follow(session, "panel-changed", show_way, self);
    lcd_follow(session, "board-changed", show_way, self);
    show_way(self);
    return GTK_WIDGET(self);
}

static void lcd_symptoms_page_finalize(GObject *object)
{
    LcdSymptomsPage *self = LCD_SYMPTOMS_PAGE(object);
    g_ptr_array_unref(self->way);
    lcd_guide_free(self->guide);
    G_OBJECT_CLASS(lcd_symptoms_page_parent_class)->finalize(object);
}

static void lcd_symptoms_page_class_init(LcdSymptomsPageClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_symptoms_page_finalize;
    g_type_ensure(LCD_TYPE_NOTICE);
    gtk_widget_class_set_template_from_resource(widget_class, LCD_UI("diagnosis/symptoms-page.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdSymptomsPage, start);
    gtk_widget_class_bind_template_child(widget_class, LcdSymptomsPage, symptoms);
    gtk_widget_class_bind_template_child(widget_class, LcdSymptomsPage, step);
    gtk_widget_class_bind_template_child(widget_class, LcdSymptomsPage, step_back);
    gtk_widget_class_bind_template_child(widget_class, LcdSymptomsPage, tests);
    gtk_widget_class_bind_template_child(widget_class, LcdSymptomsPage, answers_heading);
    gtk_widget_class_bind_template_child(widget_class, LcdSymptomsPage, answers);
    gtk_widget_class_bind_template_child(widget_class, LcdSymptomsPage, trail);
    gtk_widget_class_bind_template_child(widget_class, LcdSymptomsPage, title);
    gtk_widget_class_bind_template_child(widget_class, LcdSymptomsPage, text);
    gtk_widget_class_bind_template_child(widget_class, LcdSymptomsPage, pins);
    gtk_widget_class_bind_template_child(widget_class, LcdSymptomsPage, lamp_warning);
    gtk_widget_class_bind_template_callback(widget_class, on_back_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_restart_clicked);
}

static void lcd_symptoms_page_init(LcdSymptomsPage *self)
{
    self->way = g_ptr_array_new();
    gtk_widget_init_template(GTK_WIDGET(self));
}
