/* A board profile: what is wired to the bridge, and where. A loaded profile never changes, so
 * threads may share it. docs/board-files.md describes the file. */
#pragma once

#include "core/sequence/rail-id.h"
#include "core/timing/video-source.h"

#define LCD_BOARD_DEFAULT_ID "reference"

typedef enum {
    /* Outputs */
    LCD_SIGNAL_PANEL_SUPPLY,
    LCD_SIGNAL_BACKLIGHT_SUPPLY,
    LCD_SIGNAL_BACKLIGHT_ENABLE,
    LCD_SIGNAL_DDC_ENABLE, /* joins the DDC segment; a batch works it by itself */
    /* Inputs */
    LCD_SIGNAL_ALERT,
    LCD_SIGNAL_WATCH_BACKLIGHT,
    LCD_SIGNAL_WATCH_VIDEO, /* video valid, or LOCKN */
    LCD_SIGNAL_COUNT,
} LcdSignal;

/* "panel_supply" and so on, in enum order, ending in NULL. */
extern const char *const lcd_signal_ids[];

static inline gboolean lcd_signal_is_output(LcdSignal signal)
{
    return signal < LCD_SIGNAL_ALERT;
}

/* Levels or directions of all pins: AD0 to AD7 in the low byte, AC0 to AC7 in the high. */
typedef guint16 LcdPinBits;

typedef struct {
    gboolean present;
    int bit; /* in LcdPinBits */
    gboolean active_low;
} LcdBoardPin;

/* "AD0" to "AC7" by bit, ending in NULL. */
extern const char *const lcd_pin_names[];

/* An INA226. */
typedef struct {
    gboolean present;
    LcdRailId rail;
    guint8 address;
    double shunt_ohms; /* NAN where it measures only volts */
    double shunt_tolerance_percent;
} LcdBoardSensor;

typedef enum {
    LCD_PWM_EMC2301,
    LCD_PWM_PCA9685,
} LcdPwmChip;

typedef struct {
    gboolean present;
    LcdPwmChip chip;
    guint8 address;
    int channel; /* PCA9685 only */
    gboolean active_low;
    double min_pulse_us; /* of the LED driver on this output, or NAN */
} LcdBoardPwm;

/* An RTD2660 on the DDC segment. */
typedef struct {
    gboolean present;
    guint8 address;
    int overlay_trim_x, overlay_trim_y; /* pixels, in fours, and lines */
} LcdBoardScaler;

typedef struct {
    gboolean has_ddc;
    int local_hz, ddc_hz;
    int local_hold, ddc_hold; /* how often a level of START or STOP is repeated */
} LcdBoardBus;

typedef struct {
    JsonNode *document; /* the file as read; it owns the strings */
    const char *id, *name, *description;
    LcdBoardBus bus;
    LcdBoardPin pins[LCD_SIGNAL_COUNT];
    LcdBoardSensor sensors[LCD_RAIL_COUNT];
    LcdBoardPwm pwm;
    LcdBoardScaler scaler;
    double max_amps;      /* the board's own limit on any rail */
    LcdVideoSource video; /* use lcd_board_video_source() */
} LcdBoard;

LcdBoard *lcd_board_new_from_json(JsonNode *document, GError **error);
const LcdBoard *lcd_board_ref(const LcdBoard *board);
void lcd_board_unref(const LcdBoard *board);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdBoard, lcd_board_unref)

/* A profile's id or path; NULL is the default. */
LcdBoard *lcd_board_find(const char *name, GError **error);
/* The built-in profiles, then the user's, in an owning array. A file of the user's that cannot be
 * used adds its message to `problems`, an array that frees strings, unless that is NULL. */
GPtrArray *lcd_board_list(GPtrArray *problems);

/* NULL for a board without a scaler. */
const LcdVideoSource *lcd_board_video_source(const LcdBoard *board);

/* FALSE for a signal that the board lacks. */
gboolean lcd_board_signal_is_on(const LcdBoard *board, LcdSignal signal, LcdPinBits levels);
LcdPinBits lcd_board_set_signal(const LcdBoard *board, LcdSignal signal, gboolean on,
                                LcdPinBits levels);
