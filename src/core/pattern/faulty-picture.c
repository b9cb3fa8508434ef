#include "core/pattern/faulty-picture.h"

#include <string.h>

typedef struct {
    const LcdBitMapping *sent, *read;
    guint32 forced_low, forced_high; /* bits of the word on the wire */
    gboolean swaps_red_blue, swaps_columns;
    int channels;
    guint64 dead_channels;
} Wiring;

static const LcdBitMapping *lvds_mapping(LcdMapping mapping)
{
    return lcd_bit_mapping_for_link(&(LcdLink){LCD_INTERFACE_LVDS, mapping, .bits = 8});
}

static void choose_mappings(Wiring *wiring, LcdLinkFaultKind kind)
{
    if (kind == LCD_LINK_FAULT_VESA_INTO_JEIDA) {
        wiring->sent = lvds_mapping(LCD_MAPPING_VESA);
        /* A 6-bit panel is a JEIDA panel without the fourth pair. */
        if (wiring->read->bits == 8)
            wiring->read = lvds_mapping(LCD_MAPPING_JEIDA);
    } else if (kind == LCD_LINK_FAULT_JEIDA_INTO_VESA || kind == LCD_LINK_FAULT_SIX_BIT_SOURCE) {
        wiring->sent = lvds_mapping(LCD_MAPPING_JEIDA);
        wiring->read = lvds_mapping(LCD_MAPPING_VESA);
    }
}

static void damage(Wiring *wiring, const LcdLinkFault *fault)
{
    switch (fault->kind) {
    case LCD_LINK_FAULT_SIX_BIT_SOURCE:
    case LCD_LINK_FAULT_MISSING_PAIR:
        wiring->forced_low |= G_MAXUINT32 << (LCD_FOURTH_PAIR * LCD_BIT_MAPPING_SLOTS);
        break;
    case LCD_LINK_FAULT_RED_BLUE_SWAPPED:
        wiring->swaps_red_blue = TRUE;
        break;
    case LCD_LINK_FAULT_CHANNELS_SWAPPED:
        wiring->swaps_columns = TRUE;
        break;
    case LCD_LINK_FAULT_DEAD_CHANNEL:
        wiring->dead_channels |= G_GUINT64_CONSTANT(1) << fault->channel;
        break;
    case LCD_LINK_FAULT_STUCK_LOW:
        wiring->forced_low |= 1U << lcd_bit_mapping_find(wiring->sent, fault->bit);
        break;
    case LCD_LINK_FAULT_STUCK_HIGH:
        wiring->forced_high |= 1U << lcd_bit_mapping_find(wiring->sent, fault->bit);
        break;
    default:
        break;
    }
}

static LcdColor carry(const Wiring *wiring, LcdColor color)
{
    color = lcd_color_convert(color, wiring->read->bits, wiring->sent->bits);
    if (wiring->swaps_red_blue)
        color = (LcdColor){color.blue, color.green, color.red};
    const guint32 word = lcd_bit_mapping_pack(wiring->sent, color);
    return lcd_bit_mapping_unpack(wiring->read, (word | wiring->forced_high) & ~wiring->forced_low);
}

/* `sent` is a picture of one row. */
static void carry_row(const Wiring *wiring, const LcdPicture *sent, LcdPicture *shown, int y)
{
    const int width = sent->raster.width;
    LcdColor in = {0}, out = carry(wiring, in);
    for (int x = 0; x < width; x++) {
        const int column = wiring->swaps_columns ? MIN(x ^ 1, width - 1) : x;
        const LcdColor color = lcd_picture_get(sent, column, 0);
        if (memcmp(&color, &in, sizeof in) != 0) {
            in = color;
            out = carry(wiring, in);
        }
        const gboolean dead = (wiring->dead_channels >> x % wiring->channels & 1) != 0;
        lcd_picture_set(shown, x, y, dead ? (LcdColor){0} : out);
    }
}

void lcd_picture_apply_faults(LcdPicture *picture, const LcdPanel *panel,
                              const LcdLinkFault *faults, guint count)
{
    const LcdBitMapping *mapping = lcd_bit_mapping_for_link(&panel->link);
    if (count == 0 || mapping == NULL)
        return;
    Wiring wiring = {mapping, mapping, .channels = MAX(1, panel->link.channels)};
    for (guint i = 0; i < count; i++)
        choose_mappings(&wiring, faults[i].kind);
    for (guint i = 0; i < count; i++)
        damage(&wiring, &faults[i]);

    LcdRaster one_row = picture->raster;
    one_row.height = 1;
    g_autoptr(LcdPicture) sent = lcd_picture_new(one_row, picture->samples);
    for (int y = 0; y < picture->raster.height; y++) {
        guint8 *row = picture->pixels + y * picture->stride;
        if (y > 0 && memcmp(row, sent->pixels, picture->stride) == 0) {
            memcpy(row, row - picture->stride, picture->stride);
        } else {
            memcpy(sent->pixels, row, picture->stride);
            carry_row(&wiring, sent, picture, y);
        }
    }
}
