/* The signals and the moments that a power sequence is made of. */
#pragma once

#include "core/panel/panel.h"

typedef enum {
    LCD_PROBE_VCC,             /* the panel's supply, in volts */
    LCD_PROBE_VIDEO,           /* 1 while video is valid, else 0 */
    LCD_PROBE_BACKLIGHT,       /* 1 while the backlight is enabled, else 0 */
    LCD_PROBE_PANEL_AMPS,      /* drawn from the panel's supply */
    LCD_PROBE_BACKLIGHT_VOLTS, /* the supply of the backlight's converter or driver */
    LCD_PROBE_BACKLIGHT_AMPS,
    LCD_PROBE_COUNT,
} LcdProbe;

/* "vcc", "video", "backlight", "panel_a", "backlight_v", "backlight_a", ending in NULL. */
extern const char *const lcd_probe_ids[];

/* In the order of a healthy cycle. A ramp starts and ends at 10 % and 90 % of the nominal supply.
 */
typedef enum {
    LCD_EDGE_PREVIOUS_OFF, /* the end of the fall before this cycle */
    LCD_EDGE_VCC_RISE_START,
    LCD_EDGE_VCC_RISE_END,
    LCD_EDGE_VIDEO_ON,
    LCD_EDGE_CONVERTER_RISE_START,
    LCD_EDGE_CONVERTER_RISE_END,
    LCD_EDGE_PWM_ON,
    LCD_EDGE_BACKLIGHT_ON,
    LCD_EDGE_BACKLIGHT_OFF,
    LCD_EDGE_VIDEO_OFF,
    LCD_EDGE_VCC_FALL_START,
    LCD_EDGE_VCC_FALL_END,
    LCD_EDGE_COUNT,
} LcdEdgeId;

/* "previous-off", "vcc-rise-start" and so on, ending in NULL. */
extern const char *const lcd_edge_ids[];

/* How a moment is known, from the weakest. */
typedef enum {
    LCD_BASIS_NOT_SEEN,
    LCD_BASIS_COMMANDED, /* the bridge switched it then; nothing confirmed that it followed */
    LCD_BASIS_MEASURED,
} LcdBasis;

extern const char *const lcd_basis_ids[];

/* What a figure says about the true value, be that a moment or a length of time. */
typedef enum {
    LCD_BOUND_EXACT,    /* to within its uncertainty */
    LCD_BOUND_AT_LEAST, /* that or later: it had not happened when the watching stopped */
    LCD_BOUND_AT_MOST,  /* that or earlier: it had happened when the watching began */
} LcdBound;

extern const char *const lcd_bound_ids[];

/* A run of samples that one clock timed, such as a USB transfer. */
typedef struct {
    guint64 number;
    double slack_s; /* how well its place among the others is known */
} LcdStretch;

/* All zero is an edge that was not seen. */
typedef struct {
    LcdBasis basis;
    LcdBound bound;
    double time_s, uncertainty_s;
    LcdStretch stretch; /* set by the judge */
} LcdEdge;

/* One power-up and the power-down after it. */
typedef struct {
    LcdEdge edges[LCD_EDGE_COUNT];
} LcdCycle;

typedef struct {
    LcdEdgeId from, to;
} LcdIntervalEdges;

LcdIntervalEdges lcd_interval_edges(LcdIntervalId id);

/* Where a ramp starts and ends, as parts of the nominal voltage. */
#define LCD_RAMP_LOW 0.1
#define LCD_RAMP_HIGH 0.9

/* The typical value, or else the middle of the range, or else NAN. */
double lcd_nominal_volts(LcdRange volts);

/* Whether the moment itself is known, and not only a bound on it. */
static inline gboolean lcd_edge_is_known(LcdEdge edge)
{
    return edge.basis != LCD_BASIS_NOT_SEEN && edge.bound == LCD_BOUND_EXACT;
}
