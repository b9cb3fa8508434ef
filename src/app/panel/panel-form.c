#include "app/panel/panel-form.h"

#include "app/panel/field-input.h"
#include "app/shell/widgets.h"
#include "core/panel/panel-draft.h"

#include <glib/gi18n.h>

#define SPACING_PX 6
/* A list's items are rows of a table if they have no more fields than this. */
#define MOST_COLUMNS 4

enum {
    MIN_COLUMN = 1,
    TYP_COLUMN,
    MAX_COLUMN,
    UNIT_COLUMN
};

static const char *const bounds[] = {"min", "typ", "max"};
static const char *const bound_titles[] = {N_("Min."), N_("Typ."), N_("Max.")};

/* Where in the draft a control's value lives. */
typedef struct {
    JsonObject *object;
    char *path; /* empty, or ending in a dot */
} Place;

static void place_clear(Place *place)
{
    g_free(place->path);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Place, place_clear)

static Place place_in_group(const Place *place, const char *key)
{
    return (Place){lcd_draft_group(place->object, key), g_strconcat(place->path, key, ".", NULL)};
}

static GtkWidget *list_new(const LcdField *field, const Place *place);

static GtkGrid *grid_new(void)
{
    return g_object_new(GTK_TYPE_GRID, "column-spacing", SPACING_PX, "row-spacing", 3, NULL);
}

static void attach_heading(GtkGrid *grid, const char *text, int column)
{
    GtkWidget *label = g_object_new(GTK_TYPE_LABEL, "label", text, "wrap", TRUE, "justify",
                                    GTK_JUSTIFY_CENTER, "max-width-chars", 10, NULL);
    gtk_widget_add_css_class(label, "caption-heading");
    gtk_grid_attach(grid, label, column, 0, 1, 1);
}

static GtkWidget *input_new(const LcdField *field, const Place *place, const char *key)
{
    GtkWidget *input = lcd_field_input_new(field, place->object, key);
    g_autofree char *path = g_strconcat(place->path, key, NULL);
    g_autofree char *title = lcd_field_describe_path(path);
    g_autofree char *spoken =
        g_strjoin(" ", title, key == field->key ? "" : key, field->unit, NULL);
    gtk_widget_set_name(input, path);
    lcd_widget_set_accessible_name(input, spoken);
    return input;
}

static void attach_range(GtkGrid *grid, const LcdField *field, const Place *place, int column,
                         int row)
{
    g_auto(Place) range = place_in_group(place, field->key);
    for (int i = 0; i < (int)G_N_ELEMENTS(bounds); i++)
        gtk_grid_attach(grid, input_new(field, &range, bounds[i]), column + i, row, 1, 1);
}

/* A field to a column, from `column` on. Returns the next free one. */
static int attach_table_headings(GtkGrid *grid, const LcdField *fields, int column)
{
    for (const LcdField *field = fields; field->key != NULL; field++) {
        const gboolean is_range = lcd_field_is_range(field);
        for (gsize i = 0; i < (is_range ? G_N_ELEMENTS(bounds) : 1); i++) {
            g_autofree char *text = g_strdup_printf(
                field->unit ? "%s (%s)" : "%s",
                is_range ? _(bound_titles[i]) : lcd_field_title(field), field->unit);
            attach_heading(grid, text, column++);
        }
    }
    return column;
}

static void attach_table_row(GtkGrid *grid, const LcdField *fields, const Place *place, int column,
                             int row)
{
    for (const LcdField *field = fields; field->key != NULL; field++) {
        if (lcd_field_is_range(field)) {
            attach_range(grid, field, place, column, row);
            column += G_N_ELEMENTS(bounds);
            continue;
        }
        GtkWidget *input = input_new(field, place, field->key);
        if (field->kind == LCD_FIELD_FLAG)
            gtk_widget_set_halign(input, GTK_ALIGN_CENTER);
        /* The last text of a row is a sentence, and gets the room. */
        gtk_widget_set_hexpand(input, field->kind == LCD_FIELD_TEXT && field[1].key == NULL);
        if (field->kind == LCD_FIELD_TEXT && field->required && field[1].key != NULL)
            gtk_editable_set_width_chars(GTK_EDITABLE(input), 16);
        gtk_grid_attach(grid, input, column++, row, 1, 1);
    }
}

/* A single figure stands under the heading that its key names, as in a datasheet. */
static int column_of(const LcdField *field)
{
    if (strstr(field->key, "max_") != NULL)
        return MAX_COLUMN;
    return strstr(field->key, "min_") != NULL ? MIN_COLUMN : TYP_COLUMN;
}

static void attach_field(GtkGrid *grid, const LcdField *field, const Place *place, int row)
{
    gtk_grid_attach(grid,
                    g_object_new(GTK_TYPE_LABEL, "label", lcd_field_title(field), "xalign", 0.0,
                                 "margin-end", SPACING_PX, NULL),
                    0, row, 1, 1);
    if (field->kind == LCD_FIELD_GROUP) {
        g_auto(Place) group = place_in_group(place, field->key);
        attach_table_row(grid, field->items, &group, 1, row);
    } else if (lcd_field_is_range(field)) {
        attach_range(grid, field, place, MIN_COLUMN, row);
    } else if (field->high > field->low) {
        gtk_grid_attach(grid, input_new(field, place, field->key), column_of(field), row, 1, 1);
    } else {
        GtkWidget *input = input_new(field, place, field->key);
        const gboolean is_short =
            field->kind != LCD_FIELD_TEXT || g_str_equal(field->key, "source");
        gtk_widget_set_hexpand(input, !is_short);
        gtk_grid_attach(grid, input, MIN_COLUMN, row, is_short ? MAX_COLUMN : UNIT_COLUMN + 1, 1);
        if (field->kind == LCD_FIELD_TEXT)
            gtk_editable_set_max_width_chars(GTK_EDITABLE(input), 24);
    }
    if (field->unit != NULL)
        gtk_grid_attach(grid, lcd_label_new(field->unit, "dim-label"), UNIT_COLUMN, row, 1, 1);
}

static void attach_form_headings(GtkGrid *grid, const LcdField *fields)
{
    if (fields->kind == LCD_FIELD_GROUP) {
        attach_table_headings(grid, fields->items, 1);
        return;
    }
    const LcdField *field = fields;
    while (field->key != NULL && !lcd_field_is_range(field))
        field++;
    for (int i = 0; field->key != NULL && i < (int)G_N_ELEMENTS(bounds); i++)
        attach_heading(grid, _(bound_titles[i]), MIN_COLUMN + i);
}

/* A field to a row, and each list below them. At the top of the file it has only the texts. */
static GtkWidget *form_new(const LcdField *fields, const Place *place)
{
    GtkWidget *form = gtk_box_new(GTK_ORIENTATION_VERTICAL, 2 * SPACING_PX);
    GtkGrid *grid = grid_new();
    gtk_box_append(GTK_BOX(form), GTK_WIDGET(grid));
    attach_form_headings(grid, fields);
    int row = 1;
    for (const LcdField *field = fields; field->key != NULL; field++) {
        const gboolean has_own_table = fields == lcd_panel_fields && field->kind != LCD_FIELD_TEXT;
        if (field->kind == LCD_FIELD_CODES || has_own_table)
            continue;
        if (field->kind == LCD_FIELD_LIST)
            gtk_box_append(GTK_BOX(form), list_new(field, place));
        else
            attach_field(grid, field, place, row++);
    }
    return form;
}

typedef struct {
    const LcdField *field;
    JsonArray *items;
    char *path;
    GtkWidget *box, *add_button;
    AdwBin *content;
} List;

static void list_free(gpointer data)
{
    List *list = data;
    json_array_unref(list->items);
    g_free(list->path);
    g_free(list);
}

static void fill_list(List *list);

static void on_add(List *list)
{
    json_array_add_object_element(list->items, json_object_new());
    fill_list(list);
    gtk_widget_activate_action(list->box, LCD_DRAFT_CHANGED, NULL);
}

static void on_remove(List *list, GtkButton *button)
{
    JsonNode *item = g_object_get_data(G_OBJECT(button), "item");
    for (guint i = 0; i < json_array_get_length(list->items); i++) {
        if (json_array_get_element(list->items, i) == item)
            json_array_remove_element(list->items, i);
    }
    gtk_widget_grab_focus(list->add_button);
    fill_list(list);
    gtk_widget_activate_action(list->box, LCD_DRAFT_CHANGED, NULL);
}

static GtkWidget *remove_button_new(List *list, guint index, const Place *item)
{
    g_autofree char *name = g_strconcat(item->path, "remove", NULL);
    GtkWidget *button = g_object_new(GTK_TYPE_BUTTON, "icon-name", "list-remove-symbolic", "name",
                                     name, "tooltip-text", _("Remove"), "has-frame", FALSE,
                                     "valign", GTK_ALIGN_START, NULL);
    lcd_widget_set_accessible_name(button, _("Remove"));
    g_object_set_data(G_OBJECT(button), "item", json_array_get_element(list->items, index));
    g_signal_connect_swapped(button, "clicked", G_CALLBACK(on_remove), list);
    return button;
}

static void fill_list(List *list)
{
    const LcdField *fields = list->field->items;
    const guint length = json_array_get_length(list->items);
    int count = 0;
    while (fields[count].key != NULL)
        count++;
    const gboolean is_table = count <= MOST_COLUMNS;

    GtkGrid *grid = grid_new();
    const int last_column = is_table && length > 0 ? attach_table_headings(grid, fields, 0) : 1;
    for (guint i = 0; i < length; i++) {
        g_auto(Place) item = {json_array_get_object_element(list->items, i),
                              g_strdup_printf("%s.%u.", list->path, i)};
        const int row = (int)i + 1;
        if (is_table) {
            attach_table_row(grid, fields, &item, 0, row);
        } else {
            GtkWidget *form = form_new(fields, &item);
            gtk_widget_add_css_class(form, "card");
            gtk_widget_add_css_class(form, "panel-card");
            gtk_grid_set_row_spacing(grid, 2 * SPACING_PX);
            gtk_grid_attach(grid, form, 0, row, 1, 1);
        }
        gtk_grid_attach(grid, remove_button_new(list, i, &item), last_column, row, 1, 1);
    }
    adw_bin_set_child(list->content, GTK_WIDGET(grid));
}

static GtkWidget *list_new(const LcdField *field, const Place *place)
{
    List *list = g_new(List, 1);
    *list = (List){
        .field = field,
        .items = json_array_ref(lcd_draft_list(place->object, field->key)),
        .path = g_strconcat(place->path, field->key, NULL),
        .box = gtk_box_new(GTK_ORIENTATION_VERTICAL, SPACING_PX),
        .add_button = gtk_button_new_with_label(_("Add")),
        .content = ADW_BIN(adw_bin_new()),
    };
    g_autofree char *name = g_strconcat(list->path, ".add", NULL);
    g_object_set(list->add_button, "name", name, "halign", GTK_ALIGN_START, NULL);
    g_signal_connect_swapped(list->add_button, "clicked", G_CALLBACK(on_add), list);
    g_object_set_data_full(G_OBJECT(list->box), "list", list, list_free);
    gtk_box_append(GTK_BOX(list->box), lcd_label_new(lcd_field_title(field), "heading"));
    gtk_box_append(GTK_BOX(list->box), GTK_WIDGET(list->content));
    gtk_box_append(GTK_BOX(list->box), list->add_button);
    fill_list(list);
    return list->box;
}

GtkWidget *lcd_panel_form_new(const LcdField *part, JsonObject *root)
{
    g_auto(Place) top = {root, g_strdup("")};
    if (part == NULL)
        return form_new(lcd_panel_fields, &top);
    if (part->kind == LCD_FIELD_LIST)
        return list_new(part, &top);
    g_auto(Place) group = place_in_group(&top, part->key);
    return form_new(part->items, &group);
}
