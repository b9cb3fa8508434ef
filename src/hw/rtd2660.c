#include "hw/rtd2660.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "hw/rtd2660-access.h"
#include "hw/rtd2660-timing.h"

#include <glib/gi18n.h>

enum {
    REG_ID = 0x00,
    REG_HOST_CONTROL = 0x01,
    REG_WATCHDOG_0 = 0x0C,
    REG_WATCHDOG_1 = 0x0D,
    REG_DISPLAY_CONTROL = 0x28,
    REG_DISPLAY_SIGNALS = 0x29,
    REG_TIMING_INDEX = 0x2A,
    REG_TIMING_DATA = 0x2B,
    REG_LVDS_INDEX = 0x8B,
    REG_LVDS_DATA = 0x8C,
    REG_PAGE = 0x9F,
    PAGE0_REVISION = 0xF3,
    PAGE1_PLL = 0xBF,
    PAGE1_PLL_SPREAD = 0xC6,
    PAGE1_PLL_TOTALS = 0xC7,
    PAGE1_PLL_ENABLE = 0xCA,
    PAGE1_MULTIPLIER_PLL = 0xE4,
    LVDS_OUTPUT_TYPE = 0x00,
    LVDS_POWER = 0xA0,
};

/* Bits of REG_DISPLAY_CONTROL. */
enum {
    DISPLAY_TIMING_RUNS = 0x01,
    DISPLAY_OUTPUT_ON = 0x02,
    DISPLAY_DUAL_PORT = 0x04,
    DISPLAY_SIX_BITS = 0x10,
    DISPLAY_BACKGROUND = 0x20,
    DISPLAY_INVERT_DATA = 0x40,
    DISPLAY_FORCE_TIMING = 0x80,
};

/* Bits of REG_DISPLAY_SIGNALS. */
enum {
    INVERT_DE = 0x01,
    INVERT_HSYNC = 0x02,
    INVERT_VSYNC = 0x04,
    SWAP_RED_BLUE = 0x20,
    SWAP_ODD_EVEN = 0x40,
};

#define CHIP_ID 0xF1
#define HOST_SOFT_RESET 0x01
#define HOST_MARKER 0x40 /* lost when the chip restarts */
#define PLL_APPLY 0x04
#define OUTPUT_LVDS 0x01
#define LVDS_BOTH_PORTS 0x30
#define LATER_REVISION 0xC0

#define HALT_ATTEMPTS 20
#define HALT_RETRY_US 50000
#define SOFT_RESET_US 20000
#define PLL_LOCK_US 10000
#define RESTART_US 2000000

static gboolean read_register(LcdBridge *bridge, guint8 reg, guint8 *value, GError **error)
{
    g_autoptr(LcdBatch) batch = lcd_batch_new(bridge);
    return lcd_rtd2660_run_and_read(batch, reg, value, error);
}

static gboolean run_halt_check(LcdBatch *batch, gboolean *halted, GError **error)
{
    const LcdI2cTransfer check = lcd_rtd2660_queue_halt_check(batch);
    return lcd_i2c_run(batch, error) && lcd_rtd2660_halt_result(batch, &check, halted, error);
}

gboolean lcd_rtd2660_read_status(LcdBridge *bridge, LcdRtd2660Status *status, GError **error)
{
    g_autoptr(LcdBatch) batch = lcd_batch_new(bridge);
    gboolean halted = FALSE;
    guint8 host_control = 0;
    if (!run_halt_check(batch, &halted, error) ||
        (halted && !read_register(bridge, REG_HOST_CONTROL, &host_control, error)))
        return FALSE;
    if (!halted)
        *status = LCD_RTD2660_RUNNING;
    else
        *status = host_control & HOST_MARKER ? LCD_RTD2660_READY : LCD_RTD2660_HALTED;
    return TRUE;
}

static gboolean stop_firmware(LcdBridge *bridge, GError **error)
{
    for (int attempt = 1;; attempt++) {
        g_autoptr(LcdBatch) batch = lcd_batch_new(bridge);
        g_autoptr(GError) failure = NULL;
        gboolean halted = FALSE;
        lcd_rtd2660_queue_command(batch, LCD_RTD2660_HALT);
        if (run_halt_check(batch, &halted, &failure) && halted)
            return TRUE;

        /* A chip that is still starting does not answer yet. */
        const gboolean may_retry =
            failure == NULL || g_error_matches(failure, LCD_ERROR, LCD_ERROR_BUS_NACK);
        if (may_retry && attempt < HALT_ATTEMPTS) {
            lcd_bridge_sleep_us(bridge, HALT_RETRY_US);
        } else if (failure != NULL) {
            g_propagate_error(error, g_steal_pointer(&failure));
            return FALSE;
        } else {
            return lcd_fail(error, LCD_ERROR_DEVICE_TIMEOUT,
                            _("The scaler’s firmware did not halt. Unplug the panel, then power "
                              "the scaler off and on."));
        }
    }
}

gboolean lcd_rtd2660_halt(LcdRtd2660 *scaler, LcdBridge *bridge, GError **error)
{
    if (!stop_firmware(bridge, error))
        return FALSE;

    g_autoptr(LcdBatch) batch = lcd_batch_new(bridge);
    guint8 id = 0;
    lcd_rtd2660_queue_command(batch, LCD_RTD2660_HOLD_ADDRESS);
    if (!lcd_rtd2660_run_and_read(batch, REG_ID, &id, error))
        return FALSE;
    if (id != CHIP_ID)
        return lcd_i2c_fail_identity(lcd_rtd2660_target(batch), id, CHIP_ID, error);
    return read_register(bridge, REG_DISPLAY_CONTROL, &scaler->display_control, error);
}

gboolean lcd_rtd2660_lvds_is_on(const LcdRtd2660 *scaler)
{
    return (scaler->display_control & (DISPLAY_TIMING_RUNS | DISPLAY_OUTPUT_ON)) != 0;
}

static void queue_consecutive(LcdBatch *batch, guint8 first_reg, const guint8 *data, gsize size)
{
    for (gsize i = 0; i < size; i++)
        lcd_rtd2660_queue_write(batch, first_reg + i, data[i]);
}

static LcdBridgeSpan queue_lvds(LcdBatch *batch, guint8 index, const guint8 *data, gsize size)
{
    lcd_rtd2660_queue_write(batch, REG_LVDS_INDEX, index);
    return lcd_rtd2660_queue_bytes(batch, REG_LVDS_DATA, data, size);
}

static gboolean reset_scaler(LcdBridge *bridge, guint8 *revision, GError **error)
{
    g_autoptr(LcdBatch) batch = lcd_batch_new(bridge);
    lcd_rtd2660_queue_write(batch, REG_HOST_CONTROL, HOST_MARKER | HOST_SOFT_RESET);
    lcd_batch_delay_us(batch, SOFT_RESET_US);
    lcd_rtd2660_queue_write(batch, REG_HOST_CONTROL, HOST_MARKER);
    lcd_rtd2660_queue_write(batch, REG_WATCHDOG_0, 0);
    lcd_rtd2660_queue_write(batch, REG_WATCHDOG_1, 0);
    lcd_rtd2660_queue_write(batch, REG_PAGE, 0);
    return lcd_rtd2660_run_and_read(batch, PAGE0_REVISION, revision, error);
}

static void queue_timing(LcdBatch *batch, const LcdRtd2660Pll *pll, const LcdRtd2660Timing *timing)
{
    lcd_rtd2660_queue_write(batch, REG_PAGE, 1);
    lcd_rtd2660_queue_write(batch, PAGE1_MULTIPLIER_PLL, 0);
    queue_consecutive(batch, PAGE1_PLL, pll->registers, sizeof pll->registers);
    lcd_rtd2660_queue_write(batch, PAGE1_PLL_ENABLE, 1);
    lcd_rtd2660_queue_write(batch, PAGE1_PLL_SPREAD, PLL_APPLY);
    queue_consecutive(batch, PAGE1_PLL_TOTALS, timing->totals, sizeof timing->totals);
    lcd_batch_delay_us(batch, PLL_LOCK_US);
    lcd_rtd2660_queue_write(batch, REG_TIMING_INDEX, 0);
    lcd_rtd2660_queue_bytes(batch, REG_TIMING_DATA, timing->display, sizeof timing->display);
}

static void queue_format(LcdBatch *batch, const LcdTiming *timing, const LcdLink *link,
                         guint8 revision)
{
    /* Power off, then the vendor's values; bit 0 of the fourth picks the mapping. */
    const guint8 transmitter[] = {
        0x00, (revision & LATER_REVISION) == LATER_REVISION ? 0xD7 : 0x17,
        0xC7, link->mapping == LCD_MAPPING_JEIDA ? 0x1D : 0x1C,
        0x80, 0x80,
    };
    queue_lvds(batch, LVDS_OUTPUT_TYPE, (const guint8[]){OUTPUT_LVDS}, 1);
    queue_lvds(batch, LVDS_POWER, transmitter, sizeof transmitter);
    lcd_rtd2660_queue_write(
        batch, REG_DISPLAY_SIGNALS,
        (link->de_active_low ? INVERT_DE : 0) | (timing->hsync_positive ? 0 : INVERT_HSYNC) |
            (timing->vsync_positive ? 0 : INVERT_VSYNC) |
            (link->swap_red_blue ? SWAP_RED_BLUE : 0) | (link->swap_odd_even ? SWAP_ODD_EVEN : 0));
    lcd_rtd2660_queue_write(batch, REG_DISPLAY_CONTROL, DISPLAY_BACKGROUND);
}

gboolean lcd_rtd2660_set_up(LcdRtd2660 *scaler, LcdBridge *bridge, const LcdTiming *timing,
                            const LcdLink *link, LcdIntRange allowed_hz, GError **error)
{
    const LcdVideoSource *source = lcd_board_video_source(lcd_bridge_board(bridge));
    LcdRtd2660Pll pll;
    LcdRtd2660Timing registers;
    if (link->interface != source->interface || link->channels > source->max_channels ||
        link->bits > source->max_bits)
        return lcd_fail(error, LCD_ERROR_REFUSED,
                        _("The scaler makes only LVDS, on one or two channels of up to 8 bits. Use "
                          "the board “power-only”, with video from outside."));
    if (!lcd_rtd2660_plan_pll(timing->clock_hz, allowed_hz, &pll) ||
        !lcd_rtd2660_encode_timing(timing, &registers))
        return lcd_fail(error, LCD_ERROR_REFUSED,
                        _("The scaler cannot make this timing (%s MHz, totals %d × %d). Checking "
                          "it against the board “%s” names the limit."),
                        lcd_number((double)timing->clock_hz / 1e6, 3).text,
                        lcd_timing_htotal(timing), lcd_timing_vtotal(timing), source->name);

    guint8 revision = 0;
    if (!reset_scaler(bridge, &revision, error))
        return FALSE;
    g_autoptr(LcdBatch) batch = lcd_batch_new(bridge);
    queue_timing(batch, &pll, &registers);
    queue_format(batch, timing, link, revision);
    lcd_rtd2660_queue_scene(batch, &(const LcdScene){0}, timing);
    scaler->display_control = DISPLAY_BACKGROUND;
    return lcd_i2c_run(batch, error);
}

LcdBridgeSpan lcd_rtd2660_queue_lvds_on(LcdRtd2660 *scaler, LcdBatch *batch, const LcdLink *link)
{
    scaler->display_control = DISPLAY_FORCE_TIMING | DISPLAY_BACKGROUND | DISPLAY_OUTPUT_ON |
                              DISPLAY_TIMING_RUNS | (link->channels == 2 ? DISPLAY_DUAL_PORT : 0) |
                              (link->bits == 6 ? DISPLAY_SIX_BITS : 0);
    const LcdBridgeSpan power = queue_lvds(batch, LVDS_POWER, (const guint8[]){LVDS_BOTH_PORTS}, 1);
    lcd_rtd2660_queue_write(batch, REG_DISPLAY_CONTROL, scaler->display_control);
    return (LcdBridgeSpan){power.from, lcd_batch_now(batch)};
}

LcdBridgeSpan lcd_rtd2660_queue_lvds_off(LcdRtd2660 *scaler, LcdBatch *batch)
{
    guint8 steps[3];
    steps[0] = scaler->display_control & ~DISPLAY_OUTPUT_ON;
    steps[1] = steps[0] | DISPLAY_INVERT_DATA;
    /* A sister chip ignores the ports' power bits while it is in dual mode. */
    steps[2] = steps[1] & ~(DISPLAY_TIMING_RUNS | DISPLAY_DUAL_PORT);
    scaler->display_control = steps[2];
    const LcdBridgeSpan output =
        lcd_rtd2660_queue_bytes(batch, REG_DISPLAY_CONTROL, steps, sizeof steps);
    queue_lvds(batch, LVDS_POWER, (const guint8[]){0}, 1);
    return (LcdBridgeSpan){output.from, lcd_batch_now(batch)};
}

gboolean lcd_rtd2660_release(LcdBridge *bridge, GError **error)
{
    if (lcd_bridge_signal_is_on(bridge, LCD_SIGNAL_PANEL_SUPPLY))
        return lcd_fail(error, LCD_ERROR_REFUSED,
                        _("The panel’s supply is still on. Power it off first."));
    LcdRtd2660Status status = LCD_RTD2660_RUNNING;
    if (!lcd_rtd2660_read_status(bridge, &status, error))
        return FALSE;
    if (status == LCD_RTD2660_RUNNING)
        return TRUE;

    /* Either write may go unacknowledged, as the chip is restarting. */
    g_autoptr(LcdBatch) batch = lcd_batch_new(bridge);
    lcd_rtd2660_queue_command(batch, LCD_RTD2660_RESET_PROCESSOR);
    lcd_rtd2660_queue_command(batch, LCD_RTD2660_RESTART);
    if (!lcd_batch_run(batch, error))
        return FALSE;
    lcd_bridge_sleep_us(bridge, RESTART_US);
    return TRUE;
}
