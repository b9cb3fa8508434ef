#include "core/panel/panel-read.h"

#include "core/base/error.h"
#include "core/base/json-read.h"
#include "core/panel/panel-fields.h"

#include <glib/gi18n.h>

#define MOST_KEYS 32
#define MOST_ITEMS 200
#define LONGEST_ID 64
#define DAY_CODES 31

/* For an interval that a file lacks. Each minimum is as long as any in the built-in datasheets. */
static const LcdRange cautious_ms[] = {
    [LCD_INTERVAL_VCC_RISE] = {0.5, NAN, 10},
    [LCD_INTERVAL_VCC_TO_VIDEO] = {0, NAN, 50},
    [LCD_INTERVAL_VIDEO_TO_BACKLIGHT] = {500, NAN, NAN},
    [LCD_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF] = {200, NAN, NAN},
    [LCD_INTERVAL_VIDEO_OFF_TO_VCC_OFF] = {0, NAN, 50},
    [LCD_INTERVAL_VCC_FALL] = {NAN, NAN, 100},
    [LCD_INTERVAL_OFF_TIME] = {1000, NAN, NAN},
};

static void read_fields(const LcdJsonReader *reader, const LcdField *fields, void *base);

static gint64 to_exact(const LcdField *field, double figure)
{
    return isnan(figure) ? LCD_ABSENT : llround(figure * field->scale);
}

static gint64 read_exact(const LcdJsonReader *reader, const LcdField *field)
{
    if (field->scale == 1)
        return lcd_json_int_or(reader, field->key, (gint64)field->low, (gint64)field->high,
                               LCD_ABSENT);
    return to_exact(field, lcd_json_number_or(reader, field->key, field->low, field->high, NAN));
}

static LcdIntRange read_exact_range(const LcdJsonReader *reader, const LcdField *field)
{
    if (field->scale == 1)
        return lcd_json_int_range(reader, field->key, (gint64)field->low, (gint64)field->high);
    const LcdRange range = lcd_json_range(reader, field->key, field->low, field->high);
    return (LcdIntRange){to_exact(field, range.min), to_exact(field, range.typ),
                         to_exact(field, range.max)};
}

static JsonObject *read_codes(const LcdJsonReader *reader, const LcdField *field)
{
    const LcdJsonReader codes = lcd_json_group(reader, field->key);
    g_autoptr(GList) keys = codes.object ? json_object_get_members(codes.object) : NULL;
    for (const GList *key = keys; key != NULL; key = key->next)
        lcd_json_string(&codes, key->data);
    return codes.object;
}

static GArray *read_list(const LcdJsonReader *reader, const LcdField *field)
{
    GArray *list = g_array_new(FALSE, TRUE, (guint)field->item_size);
    const guint length = lcd_json_length(reader, field->key);
    if (length > MOST_ITEMS) {
        lcd_json_refuse(reader, field->key, _("The list is too long; the limit is %d items."),
                        MOST_ITEMS);
        return list;
    }
    g_array_set_size(list, length);
    for (guint i = 0; i < length; i++) {
        const LcdJsonReader item = lcd_json_item(reader, field->key, i);
        read_fields(&item, field->items, list->data + i * field->item_size);
    }
    return list;
}

static void read_field(const LcdJsonReader *reader, const LcdField *field, void *base)
{
    const char *key = field->key;
    void *value = G_STRUCT_MEMBER_P(base, field->offset);
    switch (field->kind) {
    case LCD_FIELD_TEXT:
        *(const char **)value = lcd_json_string_or(reader, key, NULL);
        if (field->required && g_strcmp0(*(const char **)value, "") == 0)
            lcd_json_refuse(reader, key, _("This value is missing."));
        break;
    case LCD_FIELD_FLAG:
        *(gboolean *)value = lcd_json_bool_or(reader, key, FALSE);
        break;
    case LCD_FIELD_CHOICE:
        *(int *)value = lcd_json_enum_or(reader, key, field->words, 0);
        break;
    case LCD_FIELD_COUNT:
        *(int *)value = (int)lcd_json_int_or(reader, key, (int)field->low, (int)field->high, 0);
        break;
    case LCD_FIELD_NUMBER:
        *(double *)value = lcd_json_number_or(reader, key, field->low, field->high, NAN);
        break;
    case LCD_FIELD_RANGE:
        *(LcdRange *)value = lcd_json_range(reader, key, field->low, field->high);
        break;
    case LCD_FIELD_EXACT:
        *(gint64 *)value = read_exact(reader, field);
        break;
    case LCD_FIELD_EXACT_RANGE:
        *(LcdIntRange *)value = read_exact_range(reader, field);
        break;
    case LCD_FIELD_CODES:
        *(JsonObject **)value = read_codes(reader, field);
        break;
    case LCD_FIELD_LIST:
        *(GArray **)value = read_list(reader, field);
        break;
    case LCD_FIELD_GROUP: {
        const LcdJsonReader group = lcd_json_group(reader, key);
        read_fields(&group, field->items, value);
        break;
    }
    }
}

static void read_fields(const LcdJsonReader *reader, const LcdField *fields, void *base)
{
    const char *keys[MOST_KEYS] = {NULL};
    guint count = 0;
    if (fields == lcd_panel_fields) {
        keys[count++] = "$schema";
        keys[count++] = "format_version";
    }
    for (const LcdField *field = fields; field->key != NULL; field++)
        keys[count++] = field->key;
    lcd_json_allow_only(reader, keys);

    for (const LcdField *field = fields; field->key != NULL; field++) {
        if (field->required && lcd_json_member(reader, field->key) == NULL)
            lcd_json_refuse(reader, field->key, _("This value is missing."));
        read_field(reader, field, base);
    }
}

/* The id names the panel's files, so it must be safe in a path. */
static gboolean is_valid_id(const char *id)
{
    return g_ascii_isalnum(id[0]) && strlen(id) <= LONGEST_ID &&
           id[strspn(id, G_CSET_a_2_z G_CSET_DIGITS "-_.")] == '\0';
}

/* What the bounds in the tables cannot say. */
static void check_values(const LcdJsonReader *root, const LcdPanel *panel)
{
    if (!is_valid_id(panel->id))
        lcd_json_refuse(root, "id", _("Use up to %d small letters, digits and dashes."),
                        LONGEST_ID);
    if (panel->link.bits % 2 != 0)
        lcd_json_refuse(root, "link.bits", _("%d is not one of: %s."), panel->link.bits,
                        "6, 8, 10");
    const int channels = panel->link.channels;
    const gboolean is_lvds = panel->link.interface == LCD_INTERFACE_LVDS;
    if ((channels & (channels - 1)) != 0 || (is_lvds && channels > 4))
        lcd_json_refuse(root, "link.channels", _("%d is not one of: %s."), channels,
                        is_lvds ? "1, 2, 4" : "1, 2, 4, 8, 16, 32");
    const int points = panel->optics.points;
    if (points != 0 && points != 5 && points != 9)
        lcd_json_refuse(root, "optics.points", _("%d is not one of: %s."), points, "5, 9");
    for (guint i = 0; i < panel->labels->len; i++) {
        const LcdJsonReader label = lcd_json_item(root, "labels", i);
        if (strlen(g_array_index(panel->labels, LcdLabelFormat, i).day_codes) != DAY_CODES)
            lcd_json_refuse(&label, "day_codes", _("Give one character for each of 31 days."));
    }
}

static void assume_what_is_missing(const LcdJsonReader *root, LcdPanel *panel)
{
    const LcdJsonReader link = lcd_json_group(root, "link");
    if (panel->link.interface == LCD_INTERFACE_LVDS && lcd_json_member(&link, "mapping") == NULL)
        panel->mapping_assumed = TRUE;

    for (guint id = 0; id < LCD_INTERVAL_COUNT; id++) {
        LcdInterval *interval = &panel->sequence[id];
        interval->present = lcd_range_has_limit(interval->ms) || !isnan(interval->ms.typ);
        if (!interval->present && id < G_N_ELEMENTS(cautious_ms)) {
            interval->present = TRUE;
            interval->assumed = TRUE;
            interval->ms = cautious_ms[id];
        }
    }
}

gboolean lcd_panel_read(LcdPanel *panel, GError **error)
{
    GError *fault = NULL;
    const LcdJsonReader root = lcd_json_reader(panel->document, &fault);
    lcd_json_format_version(&root, LCD_PANEL_FORMAT_VERSION);
    read_fields(&root, lcd_panel_fields, panel);
    if (fault == NULL)
        check_values(&root, panel);
    if (!lcd_error_pass(error, fault))
        return FALSE;
    assume_what_is_missing(&root, panel);
    return TRUE;
}

static void clear_lists(const LcdField *fields, void *base)
{
    for (const LcdField *field = fields; field->key != NULL; field++) {
        if (field->kind == LCD_FIELD_GROUP) {
            clear_lists(field->items, G_STRUCT_MEMBER_P(base, field->offset));
        } else if (field->kind == LCD_FIELD_LIST) {
            GArray *list = LCD_FIELD_AT(GArray *, field, base);
            for (guint i = 0; i < list->len; i++)
                clear_lists(field->items, list->data + i * field->item_size);
            g_array_unref(list);
        }
    }
}

void lcd_panel_clear_lists(LcdPanel *panel)
{
    clear_lists(lcd_panel_fields, panel);
}
