/* Where to put a probe on a panel, and what to fear there. */
#pragma once

#include "core/panel/panel.h"

typedef enum {
    LCD_PROBING_NONE,
    LCD_PROBING_SUPPLY,
    LCD_PROBING_BACKLIGHT,
    LCD_PROBING_CLOCK,
    LCD_PROBING_DATA,
    LCD_PROBING_HANDSHAKE, /* of V-by-One */
} LcdProbing;

/* "none", "supply" and so on, ending in NULL. */
extern const char *const lcd_probing_ids[];

/* "Connector “CN1”: supply on pins 28–30; ground on pin 7." NULL if the panel has no such pins. */
char *lcd_probing_describe_pins(const LcdPanel *panel, LcdProbing probing);

/* To be read before anyone goes near the backlight. For a panel without lamps it says "if". */
char *lcd_probing_warn_of_lamps(const LcdPanel *panel);
