/* The controls of a monitor (VESA MCCS), and the text in which it lists them. No I/O. */
#pragma once

#include <glib.h>

enum {
    LCD_VCP_BRIGHTNESS = 0x10,
    LCD_VCP_CONTRAST = 0x12,
    LCD_VCP_INPUT = 0x60,
    LCD_VCP_USAGE_HOURS = 0xC0,
    LCD_VCP_POWER_MODE = 0xD6,
};

/* A power mode that cannot be read back, and may need the monitor's own button to undo. */
#define LCD_VCP_HARD_OFF 5

typedef enum {
    LCD_VCP_LEVEL,  /* 0 to the monitor's maximum */
    LCD_VCP_CHOICE, /* one of a list, in the low byte */
    LCD_VCP_HOURS,
    LCD_VCP_HERTZ,
    LCD_VCP_CENTIHERTZ,
    LCD_VCP_VERSION,
} LcdVcpKind;

typedef struct {
    guint8 value;
    const char *id;
    const char *title; /* give it to _() */
} LcdVcpChoice;

typedef struct {
    guint8 code;
    const char *id;
    const char *title; /* give it to _() */
    LcdVcpKind kind;
    gboolean writable;
    const LcdVcpChoice *choices; /* ends in one without an id */
} LcdVcpControl;

typedef struct {
    guint8 code;
    guint16 value, max;
} LcdVcpValue;

/* Both are NULL for a number that we know nothing about. */
const LcdVcpControl *lcd_vcp_find(guint8 code);
const LcdVcpChoice *lcd_vcp_find_choice(guint8 code, guint8 value);
gboolean lcd_vcp_check_writable(guint8 code, GError **error);

/* A control's id, or its code in hexadecimal, with or without "0x". */
gboolean lcd_vcp_parse_code(const char *text, guint8 *code, GError **error);
/* A choice's id, a decimal number, or a hexadecimal one after "0x". */
gboolean lcd_vcp_parse_value(guint8 code, const char *text, guint16 *value, GError **error);

/* The figure that a reply holds, in the one to three bytes that its control uses. */
guint lcd_vcp_number(const LcdVcpValue *value);
/* For people: "50 of 100", "HDMI 1", "1200 h". */
char *lcd_vcp_describe(const LcdVcpValue *value);

typedef struct {
    guint8 code;
    GByteArray *values; /* the choices that the monitor lists; may be empty */
} LcdVcpFeature;

/* The LcdVcpFeature items in a capabilities text. Monitors get it wrong in many ways, so this takes
 * what it can and never fails. */
GArray *lcd_vcp_parse_capabilities(const char *text);
/* NULL if it is not listed. */
const LcdVcpFeature *lcd_vcp_find_feature(const GArray *features, guint8 code);
