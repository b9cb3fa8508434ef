/* Writing JSON that people can read and compare. */
#pragma once

#include "core/base/range.h"

#include <json-glib/json-glib.h>

/* NULL is written as null. */
void lcd_json_add_string(JsonBuilder *json, const char *key, const char *value);
/* NAN and the infinities are written as null. */
void lcd_json_add_number(JsonBuilder *json, const char *key, double value);
void lcd_json_add_int(JsonBuilder *json, const char *key, gint64 value);
void lcd_json_add_bool(JsonBuilder *json, const char *key, gboolean value);
/* Takes `value`. NULL is written as null. */
void lcd_json_add_node(JsonBuilder *json, const char *key, JsonNode *value);
void lcd_json_add_strings(JsonBuilder *json, const char *key, const GPtrArray *strings);
void lcd_json_begin_object(JsonBuilder *json, const char *key);
void lcd_json_begin_array(JsonBuilder *json, const char *key);

/* Indented, ending in a newline. json-glib's generator would print 0.405 with 17 digits. */
char *lcd_json_to_text(JsonNode *root);
/* On one line, without a newline. */
char *lcd_json_to_line(JsonNode *root);
