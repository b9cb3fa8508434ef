#include "app/panel/field-input.h"

#include "app/shell/widgets.h"
#include "core/base/number.h"
#include "core/panel/panel-draft.h"

#include <glib/gi18n.h>

#define FIGURE_CHARS 7
#define LONG_FIGURE_CHARS 11
#define TEXT_CHARS 6
#define DECIMALS 9

typedef struct {
    const LcdField *field;
    JsonObject *object;
    const char *key;
} Target;

static void target_free(gpointer data, GClosure *closure)
{
    Target *target = data;
    json_object_unref(target->object);
    g_free(target);
}

static void announce(gpointer widget)
{
    gtk_widget_activate_action(widget, LCD_DRAFT_CHANGED, NULL);
}

/* What is no number is kept as text, so that the draft cannot be saved without it. */
static void on_text_changed(GtkEditable *entry, const Target *target)
{
    const char *text = gtk_editable_get_text(entry);
    const gboolean wants_number = target->field->kind != LCD_FIELD_TEXT;
    double value = NAN;
    if (wants_number && lcd_number_parse(text, &value))
        lcd_draft_set_number(target->object, target->key, value);
    else
        lcd_draft_set_text(target->object, target->key, text);
    const gboolean in_bounds = value >= target->field->low && value <= target->field->high;
    lcd_widget_set_css_class(GTK_WIDGET(entry), "error", wants_number && *text && !in_bounds);
    announce(entry);
}

static void on_toggled(GtkCheckButton *button, const Target *target)
{
    json_object_set_boolean_member(target->object, target->key,
                                   gtk_check_button_get_active(button));
    announce(button);
}

static void on_selected(GtkDropDown *choice, GParamSpec *property, const Target *target)
{
    lcd_draft_set_text(target->object, target->key,
                       target->field->words[gtk_drop_down_get_selected(choice)]);
    announce(choice);
}

static GtkWidget *entry_new(const LcdField *field, JsonNode *value)
{
    const gboolean is_text = field->kind == LCD_FIELD_TEXT;
    const int figure_chars = field->high > G_MAXINT ? LONG_FIGURE_CHARS : FIGURE_CHARS;
    const int chars = is_text ? TEXT_CHARS : figure_chars;
    GtkEditable *entry = g_object_new(GTK_TYPE_ENTRY, "width-chars", chars, "max-width-chars",
                                      chars, "xalign", is_text ? 0.0 : 1.0, NULL);
    if (value != NULL && json_node_get_value_type(value) == G_TYPE_STRING)
        gtk_editable_set_text(entry, json_node_get_string(value));
    else if (value != NULL)
        gtk_editable_set_text(entry, lcd_number(json_node_get_double(value), DECIMALS).text);
    return GTK_WIDGET(entry);
}

static GtkWidget *choice_new(const LcdField *field, JsonNode *value)
{
    GtkStringList *titles = gtk_string_list_new(NULL);
    guint selected = 0;
    for (guint i = 0; field->words[i] != NULL; i++) {
        gtk_string_list_append(titles, _(field->word_titles[i]));
        if (value != NULL && g_ascii_strcasecmp(json_node_get_string(value), field->words[i]) == 0)
            selected = i;
    }
    GtkWidget *choice = gtk_drop_down_new(G_LIST_MODEL(titles), NULL);
    gtk_drop_down_set_selected(GTK_DROP_DOWN(choice), selected);
    return choice;
}

GtkWidget *lcd_field_input_new(const LcdField *field, JsonObject *object, const char *key)
{
    JsonNode *value = json_object_get_member(object, key);
    if (value != NULL && JSON_NODE_HOLDS_NULL(value))
        value = NULL;
    Target *target = g_new(Target, 1);
    *target = (Target){field, json_object_ref(object), key};

    GtkWidget *input = NULL;
    if (field->kind == LCD_FIELD_FLAG) {
        input = g_object_new(GTK_TYPE_CHECK_BUTTON, "active",
                             value != NULL && json_node_get_boolean(value), NULL);
        g_signal_connect_data(input, "toggled", G_CALLBACK(on_toggled), target, target_free, 0);
    } else if (field->kind == LCD_FIELD_CHOICE) {
        if (value == NULL && field->required)
            lcd_draft_set_text(object, key, field->words[0]);
        input = choice_new(field, value);
        g_signal_connect_data(input, "notify::selected", G_CALLBACK(on_selected), target,
                              target_free, 0);
    } else {
        input = entry_new(field, value);
        g_signal_connect_data(input, "changed", G_CALLBACK(on_text_changed), target, target_free,
                              0);
    }
    return input;
}
