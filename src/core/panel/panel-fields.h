/* The layout of a panel file. The loader, the contradiction finder, the summary and the editor all
 * walk these tables, so a new figure is one row here and one in the schema. */
#pragma once

#include "core/panel/panel.h"

#define LCD_PANEL_FORMAT_VERSION 1

typedef enum {
    LCD_FIELD_TEXT,        /* const char * */
    LCD_FIELD_FLAG,        /* gboolean */
    LCD_FIELD_CHOICE,      /* an enum */
    LCD_FIELD_COUNT,       /* int; 0 if absent */
    LCD_FIELD_NUMBER,      /* double */
    LCD_FIELD_RANGE,       /* LcdRange */
    LCD_FIELD_EXACT,       /* gint64, times `scale` */
    LCD_FIELD_EXACT_RANGE, /* LcdIntRange, times `scale` */
    LCD_FIELD_CODES,       /* JsonObject * of texts */
    LCD_FIELD_LIST,        /* GArray * of items with the fields `items` */
    LCD_FIELD_GROUP,       /* an object with the fields `items`, at offsets from this one's */
} LcdFieldKind;

typedef struct LcdField LcdField;

/* A table ends in a field without a key. */
struct LcdField {
    const char *key;
    const char *title; /* marked with N_() */
    LcdFieldKind kind;
    gsize offset;
    const char *unit;
    double low, high; /* what a file may hold */
    int scale;
    gboolean required;
    const char *const *words;       /* of a choice, in enum order */
    const char *const *word_titles; /* marked with N_() */
    const LcdField *items;
    gsize item_size;
};

/* The top level of the file, with offsets into LcdPanel. */
extern const LcdField lcd_panel_fields[];

/* The field at a path such as "supply.volts", which must exist. */
const LcdField *lcd_field_find(const char *path);

/* "Supply › Supply voltage" for "supply.volts.min". Items of lists count from 1. */
char *lcd_field_describe_path(const char *path);

const char *lcd_field_title(const LcdField *field);
gboolean lcd_field_is_range(const LcdField *field);

/* Where the value lies in `base`, the structure that the field's table describes. */
#define LCD_FIELD_AT(type, field, base) G_STRUCT_MEMBER(type, (base), (field)->offset)

/* A numeric field in the file's unit. A single figure is `typ`. */
LcdRange lcd_field_get_figures(const LcdField *field, const void *base);
