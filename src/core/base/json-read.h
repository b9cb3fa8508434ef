/* Checked reading of JSON. A reader keeps the first fault, named by its path ("supply.volts.min"),
 * and goes on returning harmless values, so that a loader tests for an error once, at its end.
 * A member that is null counts as absent. */
#pragma once

#include "core/base/range.h"

#include <json-glib/json-glib.h>

/* Parses one JSON value in any usual encoding. An error names the line. */
JsonNode *lcd_json_parse(GBytes *bytes, GError **error);
JsonNode *lcd_json_parse_text(const char *text, GError **error);
/* Reads and parses `path`; an error names the file too. */
JsonNode *lcd_json_load(const char *path, gsize limit_bytes, GError **error);

typedef struct {
    JsonObject *object; /* NULL for an absent group */
    GError **error;     /* never NULL */
    char path[128];
} LcdJsonReader;

LcdJsonReader lcd_json_reader(JsonNode *root, GError **error);
/* An absent group reads as an empty one. */
LcdJsonReader lcd_json_group(const LcdJsonReader *reader, const char *key);
/* An absent list has no items. */
guint lcd_json_length(const LcdJsonReader *reader, const char *key);
LcdJsonReader lcd_json_item(const LcdJsonReader *reader, const char *key, guint index);

/* NULL if absent. */
JsonNode *lcd_json_member(const LcdJsonReader *reader, const char *key);

/* Without _or the member is required. Strings belong to the tree. */
const char *lcd_json_string(const LcdJsonReader *reader, const char *key);
const char *lcd_json_string_or(const LcdJsonReader *reader, const char *key, const char *absent);
gint64 lcd_json_int(const LcdJsonReader *reader, const char *key, gint64 min, gint64 max);
gint64 lcd_json_int_or(const LcdJsonReader *reader, const char *key, gint64 min, gint64 max,
                       gint64 absent);
double lcd_json_number(const LcdJsonReader *reader, const char *key, double min, double max);
double lcd_json_number_or(const LcdJsonReader *reader, const char *key, double min, double max,
                          double absent);
gboolean lcd_json_bool_or(const LcdJsonReader *reader, const char *key, gboolean absent);
/* The index of the member's word in `words`, which ends in NULL. */
int lcd_json_enum(const LcdJsonReader *reader, const char *key, const char *const *words);
int lcd_json_enum_or(const LcdJsonReader *reader, const char *key, const char *const *words,
                     int absent);
/* {"min": …, "typ": …, "max": …}, each optional and each within `low` to `high`. */
LcdRange lcd_json_range(const LcdJsonReader *reader, const char *key, double low, double high);
LcdIntRange lcd_json_int_range(const LcdJsonReader *reader, const char *key, gint64 low,
                               gint64 high);

/* Reads "format_version", and refuses one above `newest` with LCD_ERROR_NEWER_FORMAT. */
int lcd_json_format_version(const LcdJsonReader *reader, int newest);
/* Refuses a member outside `keys`, which ends in NULL: a mistyped limit must not read as none. */
void lcd_json_allow_only(const LcdJsonReader *reader, const char *const *keys);
/* Records a fault of the loader's own finding, as "“path.key”: message". */
void lcd_json_refuse(const LcdJsonReader *reader, const char *key, const char *format, ...)
    G_GNUC_PRINTF(3, 4);
