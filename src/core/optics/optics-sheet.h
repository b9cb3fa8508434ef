/* The optical readings of one unit. They come from the user's instruments; LCDbench measures none.
 */
#pragma once

#include "core/panel/panel.h"

/* Point 5 is the centre of both the nine-point and the five-point layout. */
#define LCD_OPTICS_CENTRE 5
#define LCD_OPTICS_NITS "cd/m²"
#define LCD_OPTICS_GRAY_LEVELS 9
#define LCD_OPTICS_TRANSITIONS (LCD_OPTICS_GRAY_LEVELS * (LCD_OPTICS_GRAY_LEVELS - 1))

typedef enum {
    LCD_QUANTITY_RED_X, /* x and y alternate, in the order of LcdPrimary */
    LCD_QUANTITY_RED_Y,
    LCD_QUANTITY_GREEN_X,
    LCD_QUANTITY_GREEN_Y,
    LCD_QUANTITY_BLUE_X,
    LCD_QUANTITY_BLUE_Y,
    LCD_QUANTITY_WHITE_X,
    LCD_QUANTITY_WHITE_Y,
    LCD_QUANTITY_WHITE,
    LCD_QUANTITY_BLACK,
    LCD_QUANTITY_BACKLIGHT, /* without the cell */
    LCD_QUANTITY_CROSSTALK_WITHOUT,
    LCD_QUANTITY_CROSSTALK_WITH,
    LCD_QUANTITY_FLICKER_AC,
    LCD_QUANTITY_FLICKER_DC,
    LCD_QUANTITY_RISE,
    LCD_QUANTITY_FALL,
    LCD_QUANTITY_TRANSITION,
    /* Results that some instruments work out by themselves */
    LCD_QUANTITY_TRANSMITTANCE,
    LCD_QUANTITY_FLICKER,
    LCD_QUANTITY_GRAY_TO_GRAY,
    LCD_QUANTITY_CONTRAST,
    LCD_QUANTITY_UNIFORMITY,
    LCD_QUANTITY_TRANSMITTANCE_MEAN,
    LCD_QUANTITY_TRANSMITTANCE_VARIATION,
    LCD_QUANTITY_CROSSTALK, /* the worst of the spots */
    LCD_QUANTITY_CROSSTALK_SPOT,
    LCD_QUANTITY_RESPONSE_TOTAL,
    LCD_QUANTITY_COUNT,
} LcdQuantity;

typedef struct {
    const char *id;
    const char *title; /* marked with N_() */
    const char *unit;
    int points;    /* 0 for a single reading */
    double lowest; /* a reading must be above this */
    double highest;
} LcdQuantityInfo;

const LcdQuantityInfo *lcd_quantity_info(LcdQuantity quantity);
/* The x of a primary; its y follows. */
LcdQuantity lcd_quantity_of_primary(LcdPrimary primary);

typedef struct {
    LcdQuantity quantity;
    int point; /* from 1, or 0 for a single reading */
} LcdReading;

/* "black", "white 3", "transition 0-31": its name in files. */
char *lcd_reading_id(LcdReading reading);
/* "White, point 3" */
char *lcd_reading_title(LcdReading reading);
/* Walks through every reading that exists, starting from all zeros. FALSE after the last. */
gboolean lcd_reading_advance(LcdReading *reading);
/* The 8-bit levels between which transition `point` switches. */
void lcd_transition_levels(int point, int *from, int *to);
/* 0 if they are not two different levels of the nine. */
int lcd_transition_point(int from, int to);

/* Copy it freely. */
typedef struct {
    double values[LCD_QUANTITY_COUNT][LCD_OPTICS_TRANSITIONS + 1]; /* NAN where there is none */
} LcdOpticsSheet;

void lcd_optics_sheet_clear(LcdOpticsSheet *sheet);
double lcd_optics_sheet_get(const LcdOpticsSheet *sheet, LcdReading reading);
/* Refuses a value that no instrument could have read. NAN removes the reading. */
gboolean lcd_optics_sheet_set(LcdOpticsSheet *sheet, LcdReading reading, double value,
                              GError **error);
int lcd_optics_sheet_count(const LcdOpticsSheet *sheet);
/* Adds the readings of `from`, replacing those that both have. */
void lcd_optics_sheet_merge(LcdOpticsSheet *sheet, const LcdOpticsSheet *from);

/* CIE x and y; NAN if a value is missing. Fails unless Y is above zero. */
gboolean lcd_chromaticity_from_xyz(const double xyz[3], double xy[2], GError **error);

/* An object of values by reading id. */
JsonNode *lcd_optics_sheet_to_json(const LcdOpticsSheet *sheet);
gboolean lcd_optics_sheet_from_json(JsonNode *object, LcdOpticsSheet *sheet, GError **error);
