/* Which bit of a pixel travels in which time slot of a link. */
#pragma once

#include "core/pattern/raster.h"

#define LCD_BIT_MAPPING_ROWS 4
#define LCD_BIT_MAPPING_SLOTS 8
#define LCD_FOURTH_PAIR 3 /* the row that a 6-bit LVDS link lacks */

typedef enum {
    LCD_SLOT_UNUSED,
    LCD_SLOT_RED,
    LCD_SLOT_GREEN,
    LCD_SLOT_BLUE,
    LCD_SLOT_DE,
    LCD_SLOT_VSYNC,
    LCD_SLOT_HSYNC,
} LcdSlotSignal;

typedef struct {
    LcdSlotSignal signal;
    int bit; /* of a colour; 0 is the lowest */
} LcdSlot;

/* For LVDS a row is a pair, and its 7 slots are in the order sent. For V-by-One a row is a byte of
 * the packer's word, and its 8 slots run from its lowest D[n] up. */
typedef struct {
    const char *name; /* "VESA 8-bit"; never translated */
    int bits;
    int rows, slots_per_row;
    LcdSlot slots[LCD_BIT_MAPPING_ROWS][LCD_BIT_MAPPING_SLOTS];
} LcdBitMapping;

/* NULL for a link without a table here, such as 10-bit LVDS. */
const LcdBitMapping *lcd_bit_mapping_for_link(const LcdLink *link);

typedef struct {
    char text[8];
} LcdSlotName;

/* "R7", "DE", "VS", "HS", or "–" for an unused slot. */
LcdSlotName lcd_slot_name(LcdSlot slot);

/* A pixel on the wire: slot s of row r is bit r * LCD_BIT_MAPPING_SLOTS + s. */
guint32 lcd_bit_mapping_pack(const LcdBitMapping *mapping, LcdColor color);
LcdColor lcd_bit_mapping_unpack(const LcdBitMapping *mapping, guint32 word);
/* The number of the bit in that word which carries `slot`, or -1. */
int lcd_bit_mapping_find(const LcdBitMapping *mapping, LcdSlot slot);
