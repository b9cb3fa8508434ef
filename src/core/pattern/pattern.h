/* A test pattern as a small value, and the catalogue of their kinds. A name is a kind's id and its
 * parameters: "white", "gray:128", "red:40", "rgb:255,128,0". docs/patterns.md lists them. */
#pragma once

#include "core/pattern/raster.h"

#define LCD_PATTERN_MAX_PARAMETERS 3
#define LCD_PATTERN_MAX_POINTS 9

typedef enum {
    LCD_PATTERN_GROUP_COLORS,
    LCD_PATTERN_GROUP_LEVELS,
    LCD_PATTERN_GROUP_CURRENT,
    LCD_PATTERN_GROUP_OPTICS,
    LCD_PATTERN_GROUP_LINK,
    LCD_PATTERN_GROUP_DEFECTS,
} LcdPatternGroup;

typedef enum {
    LCD_PARAMETER_NUMBER,
    LCD_PARAMETER_LEVEL,
    LCD_PARAMETER_BIT,
} LcdParameterType;

typedef struct {
    const char *id;    /* as usage lines print it: "LEVEL" */
    const char *title; /* marked with N_(); NULL ends a kind's list */
    LcdParameterType type;
    int min, max, preset; /* levels and bits are given for a depth of 8, and follow the depth */
} LcdPatternParameter;

/* Fractions of the active area, from its top left. */
typedef struct {
    double x, y;
} LcdPoint;

typedef struct LcdDrawing LcdDrawing;

typedef struct {
    const char *id;
    LcdPatternGroup group;
    const char *title, *purpose, *fault; /* marked with N_() */
    const char *assumption;              /* what the datasheets leave open, with N_(); or NULL */
    LcdPatternParameter parameters[LCD_PATTERN_MAX_PARAMETERS];
    gboolean flashes; /* ask before showing it */
    void (*draw)(LcdDrawing *drawing, const int *values);
    LcdPrimaries primaries; /* for a `draw` that serves several colours */
    /* Both are optional. */
    void (*step)(int *values, int bits, int steps);
    int (*locate)(const int *values, LcdPoint *points);
} LcdPatternKind;

/* Copy it freely. All zeros is black. */
typedef struct {
    int kind; /* its place in the catalogue */
    int bits; /* the depth that its levels count in */
    int values[LCD_PATTERN_MAX_PARAMETERS];
    gboolean board_form; /* "NAME@board": without labels and rulers, and with a narrow ramp */
} LcdPattern;

/* The catalogue, group by group. */
const LcdPatternKind *lcd_pattern_kinds(int *count);
const char *lcd_pattern_group_id(LcdPatternGroup group);
const char *lcd_pattern_group_title(LcdPatternGroup group);
int lcd_pattern_kind_count_parameters(const LcdPatternKind *kind);
/* The parameter with its figures in a depth of `bits`. */
LcdPatternParameter lcd_pattern_parameter(const LcdPatternKind *kind, int index, int bits);

/* The catalogue's entry `kind`, with its preset parameters. */
LcdPattern lcd_pattern_preset(int kind, int bits);
/* Levels count in a depth of `bits`. Parameters left off take their presets. */
gboolean lcd_pattern_parse(const char *name, int bits, LcdPattern *pattern, GError **error);
/* The name that parses back to it. */
char *lcd_pattern_name(const LcdPattern *pattern);
/* "gray:LEVEL" */
char *lcd_pattern_kind_usage(const LcdPatternKind *kind);
const LcdPatternKind *lcd_pattern_kind(const LcdPattern *pattern);
/* The same pattern with its levels converted. Whatever draws a pattern does this first. */
LcdPattern lcd_pattern_at_depth(const LcdPattern *pattern, int bits);

/* Moves its first parameter by `steps`, as the arrow keys do, and stops at either end.
 * "gray-to-gray" walks through the pairs of its nine levels. */
void lcd_pattern_step(LcdPattern *pattern, int steps);

gboolean lcd_pattern_moves(const LcdPattern *pattern);

/* Where the meter goes, in the datasheets' order: point 1 first. "crosstalk" has four spots (top,
 * left, right, bottom), and a pattern that is no target has none. Returns the count. */
int lcd_pattern_points(const LcdPattern *pattern, LcdPoint points[LCD_PATTERN_MAX_POINTS]);
