/* One panel, as its datasheet describes it. A loaded panel never changes, so threads may share it.
 * An absent figure is NAN or LCD_ABSENT, and absent text is NULL. Each `source` names the section
 * of the datasheet. */
#pragma once

#include "core/base/range.h"
#include "core/timing/link.h"
#include "core/timing/timing.h"

typedef struct {
    int hactive, vactive;
    double diagonal_inch;
    double active_width_mm, active_height_mm;
    double outline_width_mm, outline_height_mm, outline_depth_mm;
    const char *source;
} LcdPanelSize;

typedef struct {
    int number;
    const char *name; /* as the datasheet prints it */
    /* The same across vendors: "vcc", "ground", "nc", "odd0-" … "odd3+", "oddclk-", "even0-" …,
     * "lane0-" …, "htpdn", "lockn", "converter-supply", "enable", "pwm", "led+", "led-",
     * "lamp-hot", "lamp-cold" */
    const char *signal;
    const char *note;
} LcdPin;

gboolean lcd_signal_carries_power(const char *signal);

typedef enum {
    LCD_CONNECTOR_SIGNAL,
    LCD_CONNECTOR_BACKLIGHT,
} LcdConnectorRole;

typedef struct {
    LcdConnectorRole role;
    const char *name, *part, *mating_part;
    GArray *pins; /* of LcdPin */
    const char *source;
} LcdConnector;

typedef struct {
    const char *pattern; /* "white", "black", "vertical-stripe" or "horizontal-stripe" */
    double refresh_hz;
    LcdRange amps;
} LcdPatternCurrent;

typedef struct {
    LcdRange volts;
    double absolute_min_volts, absolute_max_volts, logic_absolute_max_volts;
    double ripple_max_volts;
    double inrush_max_amps, inrush_rise_ms;
    double dip_min_volts, dip_max_ms; /* it may sag to here, for so long */
    GArray *currents;                 /* of LcdPatternCurrent */
    const char *source;
} LcdPanelSupply;

/* Clock and horizontal figures are per channel, unless `whole_line`. */
typedef struct {
    gboolean whole_line;
    gboolean fixed;    /* only `default_timing` is known, and no limits */
    gboolean de_only;  /* any split of the blanking is valid */
    gboolean sync_low; /* HSYNC and VSYNC must be held low */
    LcdIntRange clock_hz;
    LcdIntRange clock_period_ps; /* where it is tighter than `clock_hz`, a miss warns */
    LcdIntRange htotal, vtotal;
    LcdIntRange refresh_millihz, line_rate_hz;
    LcdIntRange hfront, hsync, hback, vfront, vsync, vback;
    gint64 spread_ppm;          /* either way */
    gint64 spread_max_clock_hz; /* ceiling for the modulated clock */
    gint64 spread_max_rate_hz;
    const char *source;
} LcdPanelTiming;

/* Named by their edges, because T numbers differ between datasheets. */
typedef enum {
    LCD_INTERVAL_VCC_RISE,
    LCD_INTERVAL_VCC_TO_VIDEO,
    LCD_INTERVAL_VIDEO_TO_BACKLIGHT,
    LCD_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF,
    LCD_INTERVAL_VIDEO_OFF_TO_VCC_OFF,
    LCD_INTERVAL_VCC_FALL,
    LCD_INTERVAL_OFF_TIME,
    LCD_INTERVAL_CONVERTER_RISE,
    LCD_INTERVAL_CONVERTER_TO_PWM,
    LCD_INTERVAL_PWM_TO_ENABLE,
    LCD_INTERVAL_COUNT,
} LcdIntervalId;

/* "vcc-rise" and so on, in enum order, ending in NULL. */
extern const char *const lcd_interval_ids[];
/* Its name for people, such as "Supply rise". */
const char *lcd_interval_title(LcdIntervalId id);

typedef struct {
    gboolean present;
    const char *label; /* the datasheet's T number */
    LcdRange ms;
    gboolean assumed;       /* our cautious figures, not the datasheet's: never a pass */
    gboolean edges_guessed; /* the figures are stated, their edges are not: a miss only warns */
    const char *reason;     /* why the limit exists, for the message on a miss */
} LcdInterval;

typedef enum {
    LCD_BACKLIGHT_UNKNOWN,
    LCD_BACKLIGHT_NONE, /* an open cell */
    LCD_BACKLIGHT_LED_BAR,
    LCD_BACKLIGHT_CCFL,
    LCD_BACKLIGHT_CONVERTER, /* built in: takes supply, enable and PWM */
} LcdBacklightKind;

/* Holds from `from_hz` up to the next rule. */
typedef struct {
    double from_hz;
    double min_duty_percent;
} LcdDutyRule;

typedef struct {
    LcdBacklightKind kind;
    LcdRange volts, amps; /* at full duty: the converter's input, or one string or lamp */
    int strings;          /* LED strings or lamps */
    double absolute_max_volts, absolute_max_amps;
    double ripple_max_volts, inrush_max_amps, ignition_volts;
    LcdRange pwm_hz;
    double pwm_warn_from_hz;
    double pwm_min_pulse_us;
    GArray *duty_rules; /* of LcdDutyRule, by rising frequency */
    const char *source;
} LcdPanelBacklight;

typedef enum {
    LCD_PRIMARY_RED,
    LCD_PRIMARY_GREEN,
    LCD_PRIMARY_BLUE,
    LCD_PRIMARY_WHITE,
    LCD_PRIMARY_COUNT,
} LcdPrimary;

typedef struct {
    LcdRange x, y;
} LcdChromaticity;

typedef struct {
    double warm_up_minutes;
    int points; /* measuring points: 9 or 5 */
    LcdRange luminance_nits, contrast;
    LcdRange uniformity_percent;                             /* min/max */
    LcdRange transmittance_percent, transmittance_variation; /* the latter is max/min */
    LcdChromaticity chromaticity[LCD_PRIMARY_COUNT];
    LcdRange crosstalk_percent, flicker_db;
    LcdRange rise_ms, fall_ms, rise_plus_fall_ms, gray_to_gray_ms;
    const char *source;
} LcdPanelOptics;

/* What the file did about a flaw in the datasheet. */
typedef struct {
    const char *about; /* the path of the value in the file, such as "timing.clock_mhz" */
    const char *text;
} LcdPanelNote;

/* How to read one of the bar codes on the panel. */
typedef struct {
    const char *format;        /* see panel-label.h */
    int first_year, last_year; /* `last_year` is 0 if the codes go on repeating */
    const char *day_codes;     /* the characters for the 1st to the 31st */
    JsonObject *driver_ics, *cell_plants, *module_plants; /* names by code, or NULL */
    const char *source;
} LcdLabelFormat;

typedef struct {
    JsonNode *document; /* the file as read; it owns the strings */
    const char *id, *vendor, *model;
    const char *compatible; /* its name in device trees, if it has one */
    const char *origin;     /* the datasheet or other source of the figures */
    LcdPanelSize size;
    LcdLink link;
    gboolean mapping_assumed;
    const char *link_source;
    GArray *connectors; /* of LcdConnector */
    LcdPanelSupply supply;
    LcdPanelTiming timing;
    LcdTiming default_timing;
    /* Up to the off time all are present: one that the file lacks gets assumed figures. */
    LcdInterval sequence[LCD_INTERVAL_COUNT];
    const char *sequence_source;
    LcdPanelBacklight backlight;
    LcdPanelOptics optics;
    GArray *labels; /* of LcdLabelFormat */
    GArray *notes;  /* of LcdPanelNote */
} LcdPanel;

/* Keeps a reference to `document`. Refuses figures that contradict each other dangerously. */
LcdPanel *lcd_panel_new_from_json(JsonNode *document, GError **error);
/* The same, but takes any contradiction, so that an editor can show it. Never drive such a panel.
 */
LcdPanel *lcd_panel_new_unchecked(JsonNode *document, GError **error);
const LcdPanel *lcd_panel_ref(const LcdPanel *panel);
void lcd_panel_unref(const LcdPanel *panel);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdPanel, lcd_panel_unref)

/* An id, a model name in any letter case, or the path of a panel file. */
LcdPanel *lcd_panel_find(const char *name, GError **error);

/* Refuses, naming what is missing, unless the supply range and the channel count are known. */
gboolean lcd_panel_can_be_powered(const LcdPanel *panel, GError **error);

/* "pins 28–30" for the signals that start with `signal_prefix`; NULL if there are none. */
char *lcd_panel_describe_pins(const LcdPanel *panel, const char *signal_prefix);
/* "1, 2, 5–8" for rising ints. */
char *lcd_panel_list_pin_numbers(const GArray *numbers);

/* The greatest of the check patterns' maximum currents; NAN if none is stated. */
double lcd_panel_highest_max_amps(const LcdPanel *panel);
/* The lowest duty that the rules allow, or NAN with none. The first also holds below its start. */
double lcd_panel_rule_duty_percent(const LcdPanelBacklight *backlight, double frequency_hz);
/* NULL if the file describes none. */
const LcdConnector *lcd_panel_get_connector(const LcdPanel *panel, LcdConnectorRole role);
/* The notes about `path`, one to a line; NULL if there are none. */
char *lcd_panel_dup_notes(const LcdPanel *panel, const char *path);
