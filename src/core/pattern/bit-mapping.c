#include "core/pattern/bit-mapping.h"

/* clang-format off */
#define R(bit) {LCD_SLOT_RED, (bit)}
#define G(bit) {LCD_SLOT_GREEN, (bit)}
#define B(bit) {LCD_SLOT_BLUE, (bit)}
#define DE {LCD_SLOT_DE, 0}
#define VS {LCD_SLOT_VSYNC, 0}
#define HS {LCD_SLOT_HSYNC, 0}
#define NONE {LCD_SLOT_UNUSED, 0}

static const LcdBitMapping vesa = {"VESA 8-bit", 8, 4, 7, {
    {G(0), R(5), R(4), R(3), R(2), R(1), R(0)},
    {B(1), B(0), G(5), G(4), G(3), G(2), G(1)},
    {DE,   VS,   HS,   B(5), B(4), B(3), B(2)},
    {NONE, B(7), B(6), G(7), G(6), R(7), R(6)},
}};

static const LcdBitMapping jeida = {"JEIDA 8-bit", 8, 4, 7, {
    {G(2), R(7), R(6), R(5), R(4), R(3), R(2)},
    {B(3), B(2), G(7), G(6), G(5), G(4), G(3)},
    {DE,   VS,   HS,   B(7), B(6), B(5), B(4)},
    {NONE, B(1), B(0), G(1), G(0), R(1), R(0)},
}};

static const LcdBitMapping six_bit = {"LVDS 6-bit", 6, 3, 7, {
    {G(0), R(5), R(4), R(3), R(2), R(1), R(0)},
    {B(1), B(0), G(5), G(4), G(3), G(2), G(1)},
    {DE,   VS,   HS,   B(5), B(4), B(3), B(2)},
}};

static const LcdBitMapping vbyone_10 = {"V-by-One 10-bit", 10, 4, 8, {
    {R(2), R(3), R(4), R(5), R(6), R(7), R(8), R(9)},
    {G(2), G(3), G(4), G(5), G(6), G(7), G(8), G(9)},
    {B(2), B(3), B(4), B(5), B(6), B(7), B(8), B(9)},
    {NONE, NONE, B(0), B(1), G(0), G(1), R(0), R(1)},
}};

/* The first three bytes of the 10-bit word. */
static const LcdBitMapping vbyone_8 = {"V-by-One 8-bit", 8, 3, 8, {
    {R(0), R(1), R(2), R(3), R(4), R(5), R(6), R(7)},
    {G(0), G(1), G(2), G(3), G(4), G(5), G(6), G(7)},
    {B(0), B(1), B(2), B(3), B(4), B(5), B(6), B(7)},
}};
/* clang-format on */

const LcdBitMapping *lcd_bit_mapping_for_link(const LcdLink *link)
{
    const gboolean lvds = link->interface == LCD_INTERFACE_LVDS;
    switch (link->bits) {
    case 6:
        return lvds ? &six_bit : NULL;
    case 8:
        if (!lvds)
            return &vbyone_8;
        return link->mapping == LCD_MAPPING_JEIDA ? &jeida : &vesa;
    case 10:
        return lvds ? NULL : &vbyone_10;
    default:
        return NULL;
    }
}

static gboolean is_color(LcdSlot slot)
{
    return slot.signal >= LCD_SLOT_RED && slot.signal <= LCD_SLOT_BLUE;
}

LcdSlotName lcd_slot_name(LcdSlot slot)
{
    static const char *const names[] = {
        [LCD_SLOT_UNUSED] = "–", [LCD_SLOT_RED] = "R", [LCD_SLOT_GREEN] = "G",
        [LCD_SLOT_BLUE] = "B",   [LCD_SLOT_DE] = "DE", [LCD_SLOT_VSYNC] = "VS",
        [LCD_SLOT_HSYNC] = "HS",
    };
    LcdSlotName name;
    if (is_color(slot))
        g_snprintf(name.text, sizeof name.text, "%s%d", names[slot.signal], slot.bit);
    else
        g_strlcpy(name.text, names[slot.signal], sizeof name.text);
    return name;
}

static LcdSlot slot_at(const LcdBitMapping *mapping, int position)
{
    return mapping->slots[position / LCD_BIT_MAPPING_SLOTS][position % LCD_BIT_MAPPING_SLOTS];
}

guint32 lcd_bit_mapping_pack(const LcdBitMapping *mapping, LcdColor color)
{
    const guint32 levels[] = {color.red, color.green, color.blue};
    guint32 word = 0;
    for (int position = 0; position < mapping->rows * LCD_BIT_MAPPING_SLOTS; position++) {
        const LcdSlot slot = slot_at(mapping, position);
        if (is_color(slot))
            word |= (levels[slot.signal - LCD_SLOT_RED] >> slot.bit & 1) << position;
    }
    return word;
}

LcdColor lcd_bit_mapping_unpack(const LcdBitMapping *mapping, guint32 word)
{
    guint16 levels[3] = {0};
    for (int position = 0; position < mapping->rows * LCD_BIT_MAPPING_SLOTS; position++) {
        const LcdSlot slot = slot_at(mapping, position);
        if (is_color(slot))
            levels[slot.signal - LCD_SLOT_RED] |= (word >> position & 1) << slot.bit;
    }
    return (LcdColor){levels[0], levels[1], levels[2]};
}

int lcd_bit_mapping_find(const LcdBitMapping *mapping, LcdSlot slot)
{
    for (int position = 0; position < mapping->rows * LCD_BIT_MAPPING_SLOTS; position++) {
        const LcdSlot candidate = slot_at(mapping, position);
        if (candidate.signal == slot.signal && candidate.bit == slot.bit)
            return position;
    }
    return -1;
}
