/* Works out from a heading what each column of a table of readings holds. */
#pragma once

#include "formats/optics/reading-name.h"
#include "formats/optics/row.h"

#define LCD_OPTICS_NO_COLUMN (-1)

typedef enum {
    LCD_ROLE_OTHER, /* reported if it has figures */
    /* These say what a row is of */
    LCD_ROLE_NAME,
    LCD_ROLE_SYMBOL,
    LCD_ROLE_LEVEL, /* of gray */
    LCD_ROLE_POINT,
    LCD_ROLE_FROM,
    LCD_ROLE_TO,
    LCD_ROLE_UNIT,
    /* These are rightly passed over */
    LCD_ROLE_INDEX,
    LCD_ROLE_LIMIT,
    /* These hold readings */
    LCD_ROLE_VALUE,    /* of whatever the row names */
    LCD_ROLE_DOUBTFUL, /* "Luminance after": not read, but no other column is plainly the value */
    LCD_ROLE_NAMED,    /* of the reading in its heading */
    LCD_ROLE_TO_LEVEL, /* of a gray-to-gray matrix */
    LCD_ROLE_X,        /* chromaticity */
    LCD_ROLE_Y,
    LCD_ROLE_TRISTIMULUS_X, /* its Y is the value column after it */
    LCD_ROLE_TRISTIMULUS_Z,
} LcdOpticsRole;

typedef struct {
    LcdOpticsRole role;
    LcdReadingName name; /* what the heading says: any of a reading, a point and a unit */
    gboolean has_figures, is_used;
} LcdOpticsColumn;

typedef struct {
    const LcdOpticsRow *row; /* NULL if the columns are assumed */
    int width;
    LcdOpticsColumn columns[LCD_OPTICS_MAX_COLUMNS];
} LcdOpticsHeading;

/* FALSE if `row` is no heading. `below` is the next row with figures, or NULL. */
gboolean lcd_optics_heading_read(LcdOpticsHeading *heading, const LcdOpticsRow *row,
                                 const LcdOpticsRow *below, const LcdPanel *panel);
/* Takes a row of nothing but units, or returns FALSE. */
gboolean lcd_optics_heading_read_units(LcdOpticsHeading *heading, const LcdOpticsRow *row);
/* Columns of these roles, for rows without a heading. */
void lcd_optics_heading_assume(LcdOpticsHeading *heading, const LcdOpticsRole *assumed, int count);

/* The first column of this role, or LCD_OPTICS_NO_COLUMN. */
int lcd_optics_heading_find(const LcdOpticsHeading *heading, LcdOpticsRole role);
/* Names the columns whose figures were not used, and leaves `heading` empty. */
void lcd_optics_heading_close(LcdOpticsHeading *heading, GPtrArray *warnings);
