#include "sim/chips/rtd2660.h"

#include <math.h>

enum {
    XFR_ISP = 0x6F,
    XFR_RESET = 0xEE,
    XFR_CONTROL = 0xF3,
    XFR_ADDRESS = 0xF4,
    XFR_DATA = 0xF5,
};

enum {
    ISP_RESTART = 0x01,
    ISP_HALT = 0x80,
    CONTROL_HOLD_ADDRESS = 1 << 5,
};

enum {
    REG_ID = 0x00,
    REG_HOST = 0x01,
    REG_DISPLAY = 0x28,
    REG_SWAPS = 0x29,
    REG_TIMING_INDEX = 0x2A,
    REG_TIMING_DATA = 0x2B,
    REG_OVERLAY = 0x6C,
    REG_BACKGROUND = 0x6D,
    REG_PALETTE = 0x6E,
    REG_PALETTE_DATA = 0x6F,
    REG_LVDS_INDEX = 0x8B,
    REG_LVDS_DATA = 0x8C,
    REG_OSD_HIGH = 0x90,
    REG_OSD_LOW = 0x91,
    REG_OSD_DATA = 0x92,
    REG_PAGE = 0x9F,
    FIRST_PAGED = 0xA0,
    PAGE_0_VARIANT = 0xF3,
    PLL_PAGE = 1,
    PLL_M = 0xBF,
    PLL_N = 0xC0,
    PLL_OFFSET_HIGH = 0xC4,
    PLL_OFFSET_LOW = 0xC5,
    PLL_SPREAD = 0xC6,
    PLL_TUNING = 0xCA,
    LVDS_TYPE = 0x00,
    LVDS_POWER = 0xA0,
    LVDS_FORMAT = 0xA3,
};

/* In the timing port */
enum {
    H_TOTAL = 0x00,
    H_SYNC = 0x02,
    H_START = 0x05,
    H_END = 0x07,
    V_TOTAL = 0x0B,
    V_SYNC = 0x0D,
    V_START = 0x10,
    V_END = 0x12,
    H_TOTAL_BIAS = 4,
    H_EDGE_BIAS = 10,
};

enum {
    HOST_STOPPED = 0x07, /* in reset, saving power or powered down */
    DISPLAY_RUNNING = 0x03,
    DISPLAY_DUAL = 1 << 2,
    DISPLAY_SIX_BIT = 1 << 4,
    DISPLAY_BACKGROUND = 1 << 5,
    DISPLAY_INVERT = 1 << 6,
    DISPLAY_FREE_RUN = 1 << 7,
    INVERT_DE = 1 << 0,
    INVERT_HSYNC = 1 << 1,
    INVERT_VSYNC = 1 << 2,
    SWAP_RED_BLUE = 1 << 5,
    SWAP_ODD_EVEN = 1 << 6,
    OVERLAY_ON = 1 << 0,
    OVERLAY_BACKGROUND_OPEN = 1 << 5,
    PALETTE_OPEN = 1 << 7,
    ALL_LANES = 3,
    PLL_POWER_DOWN = 1 << 7,
    PLL_TUNE_DOWN = 1 << 4,
    PLL_APPLY = 1 << 2,
    LVDS_BOTH_PORTS = 0x30,
};

#define CHIP_ID 0xF1
#define CRYSTAL_HZ 27e6

/* The firmware is assumed to send 1024×600 at 60 Hz on one channel. */
void lcd_sim_rtd2660_reset(LcdSimRtd2660 *chip)
{
    *chip = (LcdSimRtd2660){
        .common = {[REG_ID] = CHIP_ID, [REG_DISPLAY] = 0xA3},
        .pages = {[0][PAGE_0_VARIANT] = 0xC0, [PLL_PAGE] = {[PLL_M] = 0x3B, [PLL_N] = 0x16}},
        .timing = {0x05, 0x3C, 0x20, 0x00, 0x96, 0x00, 0x96, 0x04, 0x96, 0x04, 0x96,
                   0x02, 0x7B, 0x04, 0x00, 0x17, 0x00, 0x17, 0x02, 0x6F, 0x02, 0x6F},
        .lvds = {[LVDS_TYPE] = 1, [LVDS_POWER] = LVDS_BOTH_PORTS},
        .background = {0, 0, 0xFF},
    };
}

gboolean lcd_sim_rtd2660_is_halted(const LcdSimRtd2660 *chip)
{
    return (chip->xfr[XFR_ISP] & ISP_HALT) != 0;
}

/* The byte behind a scaler register. A port's index moves on. */
static guint8 *reach(LcdSimRtd2660 *chip, guint8 address)
{
    if (address == REG_TIMING_DATA)
        return &chip->timing[chip->common[REG_TIMING_INDEX]++];
    if (address == REG_LVDS_DATA)
        return &chip->lvds[chip->common[REG_LVDS_INDEX]++];
    if (address >= FIRST_PAGED)
        return &chip->pages[chip->common[REG_PAGE] & 0x0F][address];
    return &chip->common[address];
}

static void write_osd(LcdSimRtd2660 *chip, guint8 byte)
{
    guint8 *high = &chip->common[REG_OSD_HIGH];
    guint8 *low = &chip->common[REG_OSD_LOW];
    const guint word = (*high & 0x1F) << 8 | *low;
    const gboolean all_lanes = *high >> 6 == ALL_LANES;
    if (word < LCD_SIM_OVERLAY_WORDS)
        chip->overlay.words[word][all_lanes ? chip->lane : (guint)*high >> 6] = byte;
    chip->lane = all_lanes ? (chip->lane + 1) % 3 : 0;
    if (chip->lane == 0) {
        *high = (*high & 0xE0) | ((word + 1) >> 8 & 0x1F);
        *low = (guint8)(word + 1);
    }
}

static void apply_pll(LcdSimRtd2660 *chip)
{
    guint8 *pll = chip->pages[PLL_PAGE];
    const int offset = (pll[PLL_OFFSET_HIGH] & 0x0F) << 8 | pll[PLL_OFFSET_LOW];
    chip->pll_offset = pll[PLL_OFFSET_HIGH] & PLL_TUNE_DOWN ? -offset : offset;
    pll[PLL_SPREAD] &= ~PLL_APPLY;
}

static void write_register(LcdSimRtd2660 *chip, guint8 address, guint8 byte)
{
    if (address != REG_ID)
        *reach(chip, address) = byte;
    if (address == REG_OVERLAY)
        chip->background_index = 0;
    else if (address == REG_BACKGROUND && (chip->common[REG_OVERLAY] & OVERLAY_BACKGROUND_OPEN))
        chip->background[chip->background_index++ % 3] = byte;
    else if (address == REG_PALETTE)
        chip->palette_index = byte & 0x3F;
    else if (address == REG_PALETTE_DATA && (chip->common[REG_PALETTE] & PALETTE_OPEN))
        chip->overlay.palette[chip->palette_index++ % sizeof chip->overlay.palette] = byte;
    else if (address == REG_OSD_HIGH || address == REG_OSD_LOW)
        chip->lane = 0;
    else if (address == REG_OSD_DATA)
        write_osd(chip, byte);
    else if (chip->pages[PLL_PAGE][PLL_SPREAD] & PLL_APPLY)
        apply_pll(chip);
}

static guint8 next_address(LcdSimRtd2660 *chip)
{
    const gboolean held = chip->xfr[XFR_CONTROL] & CONTROL_HOLD_ADDRESS;
    return held ? chip->xfr[XFR_ADDRESS] : chip->xfr[XFR_ADDRESS]++;
}

LcdSimRtd2660Result lcd_sim_rtd2660_write(LcdSimRtd2660 *chip, guint index, guint8 byte)
{
    if (index == 0) {
        chip->pointer = byte;
        return LCD_SIM_RTD2660_ACCEPTED;
    }
    switch (chip->pointer) {
    case XFR_DATA:
        /* The firmware would soon undo the write. */
        if (!lcd_sim_rtd2660_is_halted(chip))
            return LCD_SIM_RTD2660_NOT_HALTED;
        write_register(chip, next_address(chip), byte);
        return LCD_SIM_RTD2660_CHANGED;
    case XFR_ISP:
        if (byte == 0 || byte == ISP_RESTART) {
            lcd_sim_rtd2660_reset(chip);
            return LCD_SIM_RTD2660_RESTARTED;
        }
        if (byte != ISP_HALT)
            return LCD_SIM_RTD2660_FLASH_RISK;
        G_GNUC_FALLTHROUGH;
    case XFR_RESET:
    case XFR_CONTROL:
    case XFR_ADDRESS:
        chip->xfr[chip->pointer] = byte;
        return LCD_SIM_RTD2660_ACCEPTED;
    default:
        return LCD_SIM_RTD2660_FLASH_RISK;
    }
}

guint8 lcd_sim_rtd2660_read(LcdSimRtd2660 *chip)
{
    return chip->pointer == XFR_DATA ? *reach(chip, next_address(chip)) : chip->xfr[chip->pointer];
}

/* A sister chip ignores the port's power bits in dual mode, so this one is assumed to. */
gboolean lcd_sim_rtd2660_drives_lvds(const LcdSimRtd2660 *chip)
{
    return (chip->lvds[LVDS_POWER] & LVDS_BOTH_PORTS) || (chip->common[REG_DISPLAY] & DISPLAY_DUAL);
}

gboolean lcd_sim_rtd2660_sends_video(const LcdSimRtd2660 *chip)
{
    const guint8 needed = DISPLAY_RUNNING | DISPLAY_FREE_RUN;
    return lcd_sim_rtd2660_drives_lvds(chip) && (chip->common[REG_DISPLAY] & needed) == needed &&
           chip->lvds[LVDS_TYPE] == 1 && !(chip->common[REG_HOST] & HOST_STOPPED) &&
           !(chip->pages[PLL_PAGE][PLL_N] & PLL_POWER_DOWN);
}

static int timing_field(const LcdSimRtd2660 *chip, int index)
{
    return (chip->timing[index] & 0x0F) << 8 | chip->timing[index + 1];
}

static gint64 clock_hz(const LcdSimRtd2660 *chip)
{
    const guint8 *pll = chip->pages[PLL_PAGE];
    const int m = pll[PLL_M] + 2;
    const int n = (pll[PLL_N] & 0x0F) + 2;
    const int d = 1 << (pll[PLL_N] >> 4 & 3);
    const int offset = pll[PLL_TUNING] & 1 ? chip->pll_offset : 0;
    return llround(CRYSTAL_HZ * m / n / 2 / d * (1 + offset / 32768.0));
}

LcdTiming lcd_sim_rtd2660_timing(const LcdSimRtd2660 *chip)
{
    const int hsync = chip->timing[H_SYNC];
    const int hstart = timing_field(chip, H_START) + H_EDGE_BIAS;
    const int hend = timing_field(chip, H_END) + H_EDGE_BIAS;
    const int vsync = chip->timing[V_SYNC] & 0x1F;
    const int vstart = timing_field(chip, V_START);
    const int vend = timing_field(chip, V_END);
    return (LcdTiming){
        .clock_hz = clock_hz(chip),
        .hactive = hend - hstart,
        .hfront = timing_field(chip, H_TOTAL) + H_TOTAL_BIAS - hend,
        .hsync = hsync,
        .hback = hstart - hsync,
        .vactive = vend - vstart,
        .vfront = timing_field(chip, V_TOTAL) - vend,
        .vsync = vsync,
        .vback = vstart - vsync,
        .hsync_positive = !(chip->common[REG_SWAPS] & INVERT_HSYNC),
        .vsync_positive = !(chip->common[REG_SWAPS] & INVERT_VSYNC),
    };
}

LcdLink lcd_sim_rtd2660_link(const LcdSimRtd2660 *chip)
{
    const guint8 swaps = chip->common[REG_SWAPS];
    return (LcdLink){
        .interface = LCD_INTERFACE_LVDS,
        .mapping = chip->lvds[LVDS_FORMAT] & 1 ? LCD_MAPPING_JEIDA : LCD_MAPPING_VESA,
        .bits = chip->common[REG_DISPLAY] & DISPLAY_SIX_BIT ? 6 : 8,
        .channels = chip->common[REG_DISPLAY] & DISPLAY_DUAL ? 2 : 1,
        .swap_odd_even = (swaps & SWAP_ODD_EVEN) != 0,
        .swap_red_blue = (swaps & SWAP_RED_BLUE) != 0,
        .de_active_low = (swaps & INVERT_DE) != 0,
    };
}

guint32 lcd_sim_rtd2660_pixel(const LcdSimRtd2660 *chip, int x, int y)
{
    guint8 rgb[3] = {0};
    if (chip->common[REG_DISPLAY] & DISPLAY_BACKGROUND)
        memcpy(rgb, chip->background, sizeof rgb);
    if (chip->common[REG_OVERLAY] & OVERLAY_ON)
        lcd_sim_overlay_paint(&chip->overlay, timing_field(chip, V_START), x, y, rgb);
    const guint32 pixel = (guint32)rgb[0] << 16 | (guint32)rgb[1] << 8 | rgb[2];
    return chip->common[REG_DISPLAY] & DISPLAY_INVERT ? pixel ^ 0xFFFFFF : pixel;
}
