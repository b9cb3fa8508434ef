#include "app/diagnosis/known-good-view.h"

#include "app/shell/check-list.h"
#include "app/shell/dialogs.h"
#include "app/shell/notice.h"
#include "app/shell/widgets.h"
#include "app/traces/sequence-view.h"
#include "core/diagnosis/known-good.h"

#include <glib/gi18n.h>

struct _LcdKnownGoodView {
    GtkBox parent;
    LcdSession *session;
    char *chosen; /* it outlasts a job, for a batch of like units; NULL for none */
    gboolean filling;
    GtkStringList *names; /* the drop-down owns it */
    GtkDropDown *unit_choice;
    GtkEditable *unit_name;
    GtkWidget *remove_unit, *saving;
    LcdNotice *notice;
    LcdCheckList *comparison;
    LcdSequenceView *traces;
};

G_DEFINE_FINAL_TYPE(LcdKnownGoodView, lcd_known_good_view, GTK_TYPE_BOX)

LcdDiagnosis *lcd_diagnosis_from_session(LcdSession *session)
{
    JsonNode *record = lcd_session_get_record(session, LCD_DIAGNOSIS_RECORD);
    return record != NULL ? lcd_diagnosis_from_json(record, NULL) : NULL;
}

static const char *panel_id(LcdKnownGoodView *self)
{
    return lcd_session_get_panel(self->session)->id;
}

static void choose(LcdKnownGoodView *self, const char *name)
{
    g_free(self->chosen);
    self->chosen = g_strdup(name);
}

static LcdDiagnosis *load_chosen(LcdKnownGoodView *self, const LcdDiagnosis *suspect,
                                 GError **error)
{
    return self->chosen != NULL
               ? lcd_known_good_load(panel_id(self), self->chosen, suspect->simulated, error)
               : NULL;
}

/* The list is replaced only if it differs, as this also runs while the user is choosing from it. */
static void show_names(LcdKnownGoodView *self)
{
    g_auto(GStrv) names = lcd_known_good_list(panel_id(self));
    const guint shown = g_list_model_get_n_items(G_LIST_MODEL(self->names)) - 1;
    gboolean same = shown == g_strv_length(names);
    guint selected = 0;
    for (guint i = 0; names[i] != NULL; i++) {
        same = same && g_str_equal(names[i], gtk_string_list_get_string(self->names, i + 1));
        if (g_strcmp0(names[i], self->chosen) == 0)
            selected = i + 1;
    }
    self->filling = TRUE;
    if (!same)
        gtk_string_list_splice(self->names, 1, shown, (const char *const *)names);
    gtk_drop_down_set_selected(self->unit_choice, selected);
    self->filling = FALSE;
    gtk_widget_set_sensitive(self->remove_unit, selected > 0);
}

static void show_record(LcdKnownGoodView *self)
{
    g_autoptr(LcdDiagnosis) suspect = lcd_diagnosis_from_session(self->session);
    if (suspect == NULL)
        return;
    choose(self, suspect->reference);
    show_names(self);
    gtk_widget_set_sensitive(self->saving, lcd_known_good_check_health(suspect, NULL));

    g_autoptr(GError) error = NULL;
    g_autoptr(LcdDiagnosis) good = load_chosen(self, suspect, &error);
    if (error != NULL)
        lcd_notice_set(self->notice, LCD_NOTICE_WARNING, error->message);
    else
        lcd_notice_set(self->notice, LCD_NOTICE_INFO,
                       good != NULL ? NULL
                                    : _("A panel can be inside its datasheet and still unlike its "
                                        "siblings. Diagnose a healthy unit and save it here, then "
                                        "compare suspects with it."));
    lcd_check_list_set(self->comparison, suspect->comparison);
    lcd_sequence_view_set(self->traces, lcd_session_get_panel(self->session), suspect->sequence);
    lcd_sequence_view_set_reference(self->traces, suspect->reference_sequence);
    gtk_widget_set_visible(GTK_WIDGET(self->traces),
                           suspect->reference_sequence != NULL && suspect->sequence != NULL);
}

void lcd_known_good_view_record(LcdKnownGoodView *self, LcdDiagnosis *diagnosis)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdDiagnosis) good = load_chosen(self, diagnosis, &error);
    lcd_known_good_compare(diagnosis, good != NULL ? self->chosen : NULL, good);
    lcd_session_set_record(self->session, LCD_DIAGNOSIS_RECORD,
                           lcd_diagnosis_to_json(diagnosis, TRUE));
    if (error == NULL)
        return;
    lcd_notice_set(self->notice, LCD_NOTICE_WARNING, error->message);
    /* Behind another tab, a pass would be taken to include the comparison. */
    lcd_notify(GTK_WIDGET(self), "%s", error->message);
}

static void compare_with(LcdKnownGoodView *self, const char *name)
{
    g_autoptr(LcdDiagnosis) suspect = lcd_diagnosis_from_session(self->session);
    choose(self, name);
    if (suspect != NULL)
        lcd_known_good_view_record(self, suspect);
}

static void on_unit_chosen(LcdKnownGoodView *self)
{
    const guint index = gtk_drop_down_get_selected(self->unit_choice);
    if (!self->filling)
        compare_with(self, index > 0 ? gtk_string_list_get_string(self->names, index) : NULL);
}

static char *typed_name(LcdKnownGoodView *self)
{
    return g_strstrip(g_strdup(gtk_editable_get_text(self->unit_name)));
}

static void save(GtkWidget *widget)
{
    LcdKnownGoodView *self = LCD_KNOWN_GOOD_VIEW(widget);
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdDiagnosis) diagnosis = lcd_diagnosis_from_session(self->session);
    g_autofree char *name = typed_name(self);
    if (diagnosis == NULL)
        return;
    if (!lcd_known_good_save(name, diagnosis, &error)) {
        lcd_notice_set(self->notice, LCD_NOTICE_WARNING, error->message);
        return;
    }
    gtk_editable_set_text(self->unit_name, "");
    show_record(self);
    lcd_notify(widget, _("Saved “%s” as known good."), name);
}

static void ask_first(LcdKnownGoodView *self, const char *name, const char *action, LcdConfirmed go)
{
    lcd_confirm(
        GTK_WIDGET(self),
        &(LcdQuestion){name, _("The saved readings of this unit will be lost."), action, TRUE}, go);
}

static void on_save_clicked(LcdKnownGoodView *self)
{
    g_auto(GStrv) names = lcd_known_good_list(panel_id(self));
    g_autofree char *name = typed_name(self);
    if (g_strv_contains((const char *const *)names, name))
        ask_first(self, name, _("_Replace"), save);
    else
        save(GTK_WIDGET(self));
}

static void remove_chosen(GtkWidget *widget)
{
    LcdKnownGoodView *self = LCD_KNOWN_GOOD_VIEW(widget);
    g_autoptr(GError) error = NULL;
    if (self->chosen != NULL && !lcd_known_good_remove(panel_id(self), self->chosen, &error))
        lcd_notice_set(self->notice, LCD_NOTICE_WARNING, error->message);
    else
        compare_with(self, NULL);
}

static void on_remove_clicked(LcdKnownGoodView *self)
{
    ask_first(self, self->chosen, _("_Delete"), remove_chosen);
}

/* A new job for the same model changes the panel too, and keeps the choice. */
static void on_panel_changed(LcdKnownGoodView *self)
{
    g_auto(GStrv) names = lcd_known_good_list(panel_id(self));
    if (self->chosen != NULL && !g_strv_contains((const char *const *)names, self->chosen))
        choose(self, NULL);
}

LcdKnownGoodView *lcd_known_good_view_new(LcdSession *session)
{
    LcdKnownGoodView *self = g_object_new(lcd_known_good_view_get_type(), NULL);
    self->session = session;
    lcd_follow(session, "record-changed::" LCD_DIAGNOSIS_RECORD, show_record, self);
    lcd_follow(session, "panel-changed", on_panel_changed, self);
    show_record(self);
    return self;
}

static void lcd_known_good_view_finalize(GObject *object)
{
    g_free(LCD_KNOWN_GOOD_VIEW(object)->chosen);
    G_OBJECT_CLASS(lcd_known_good_view_parent_class)->finalize(object);
}

static void lcd_known_good_view_class_init(LcdKnownGoodViewClass *klass)
{
    GtkWidgetClass *widget_class = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_known_good_view_finalize;
    gtk_widget_class_set_template_from_resource(widget_class,
                                                LCD_UI("diagnosis/known-good-view.ui"));
    gtk_widget_class_bind_template_child(widget_class, LcdKnownGoodView, unit_choice);
    gtk_widget_class_bind_template_child(widget_class, LcdKnownGoodView, unit_name);
    gtk_widget_class_bind_template_child(widget_class, LcdKnownGoodView, remove_unit);
    gtk_widget_class_bind_template_child(widget_class, LcdKnownGoodView, saving);
    gtk_widget_class_bind_template_child(widget_class, LcdKnownGoodView, notice);
    gtk_widget_class_bind_template_child(widget_class, LcdKnownGoodView, comparison);
    gtk_widget_class_bind_template_child(widget_class, LcdKnownGoodView, traces);
    gtk_widget_class_bind_template_callback(widget_class, on_unit_chosen);
    gtk_widget_class_bind_template_callback(widget_class, on_save_clicked);
    gtk_widget_class_bind_template_callback(widget_class, on_remove_clicked);
}

static void lcd_known_good_view_init(LcdKnownGoodView *self)
{
    g_type_ensure(LCD_TYPE_CHECK_LIST);
    g_type_ensure(LCD_TYPE_NOTICE);
    g_type_ensure(LCD_TYPE_SEQUENCE_VIEW);
    self->filling = TRUE;
    gtk_widget_init_template(GTK_WIDGET(self));
    self->names = gtk_string_list_new((const char *[]){_("No unit"), NULL});
    gtk_drop_down_set_model(self->unit_choice, G_LIST_MODEL(self->names));
    g_object_unref(self->names);
    self->filling = FALSE;
}
