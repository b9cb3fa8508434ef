/* An RTD2660 scaler, whose registers are decoded back into a timing and a picture. */
#pragma once

#include "core/timing/link.h"
#include "core/timing/timing.h"
#include "sim/chips/rtd2660-overlay.h"

typedef struct {
    guint8 xfr[256];
    guint8 pointer;
    guint8 common[256]; /* below A0 */
    guint8 pages[16][256];
    guint8 timing[256], lvds[256];
    guint8 background[3];
    guint background_index, palette_index, lane;
    int pll_offset; /* as last applied; negative tunes down */
    LcdSimOverlay overlay;
} LcdSimRtd2660;

typedef enum {
    LCD_SIM_RTD2660_ACCEPTED,
    LCD_SIM_RTD2660_CHANGED, /* what it sends may differ now */
    LCD_SIM_RTD2660_RESTARTED,
    LCD_SIM_RTD2660_FLASH_RISK,
    LCD_SIM_RTD2660_NOT_HALTED,
} LcdSimRtd2660Result;

/* Its firmware runs, and drives LVDS. */
void lcd_sim_rtd2660_reset(LcdSimRtd2660 *chip);

/* `index` counts the bytes after the address. */
LcdSimRtd2660Result lcd_sim_rtd2660_write(LcdSimRtd2660 *chip, guint index, guint8 byte);
guint8 lcd_sim_rtd2660_read(LcdSimRtd2660 *chip);

gboolean lcd_sim_rtd2660_is_halted(const LcdSimRtd2660 *chip);
/* There is a voltage on the pairs, with or without a picture. */
gboolean lcd_sim_rtd2660_drives_lvds(const LcdSimRtd2660 *chip);
gboolean lcd_sim_rtd2660_sends_video(const LcdSimRtd2660 *chip);

LcdTiming lcd_sim_rtd2660_timing(const LcdSimRtd2660 *chip);
LcdLink lcd_sim_rtd2660_link(const LcdSimRtd2660 *chip);
/* As 0xRRGGBB. */
guint32 lcd_sim_rtd2660_pixel(const LcdSimRtd2660 *chip, int x, int y);
