/* The formats that take a few lines. */
#include "formats/timing/sheet.h"

#include "core/base/json-write.h"
#include "core/base/number.h"
#include "formats/timing/fb-period.h"

#include <glib/gi18n.h>

void lcd_write_json(LcdSheet *sheet, GString *out)
{
    g_autoptr(JsonNode) node = lcd_timing_to_json(&sheet->timing);
    g_autofree char *text = lcd_json_to_text(node);
    g_string_append(out, text);
}

/* Two decimals, as cvt prints, or as many as it takes to be exact. */
static void write_megahertz(GString *out, gint64 hertz)
{
    g_string_append_printf(out, "%d.%06d", (int)(hertz / 1000000), (int)(hertz % 1000000));
    for (int decimals = 6; decimals > 2 && out->str[out->len - 1] == '0'; decimals--)
        g_string_truncate(out, out->len - 1);
}

static void write_positions(GString *out, int active, int front, int sync, int back)
{
    g_string_append_printf(out, "  %d %d %d %d", active, active + front, active + front + sync,
                           active + front + sync + back);
}

void lcd_write_modeline(LcdSheet *sheet, GString *out)
{
    const LcdTiming t = lcd_sheet_frame(sheet);
    char rate[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(rate, sizeof rate, "%.2f", lcd_timing_refresh_hz(&sheet->timing));
    /* Bare where it can be, because scripts hand its words to xrandr. */
    if (sheet->notes->len > 0)
        lcd_sheet_write_hash_heading(sheet, out);
    g_string_append_printf(out, "Modeline \"%dx%d%s_%s\" ", t.hactive, t.vactive,
                           t.interlaced ? "i" : "", rate);
    write_megahertz(out, t.clock_hz);
    write_positions(out, t.hactive, t.hfront, t.hsync, t.hback);
    write_positions(out, t.vactive, t.vfront, t.vsync, t.vback);
    g_string_append_printf(out, "  %chsync %cvsync%s\n", t.hsync_positive ? '+' : '-',
                           t.vsync_positive ? '+' : '-', t.interlaced ? " interlace" : "");
}

void lcd_write_fbset(LcdSheet *sheet, GString *out)
{
    const LcdTiming t = lcd_sheet_frame(sheet);
    const gint64 period_ps = lcd_fb_invert(t.clock_hz);
    lcd_sheet_write_hash_heading(sheet, out);
    g_string_append_printf(out, "mode \"%dx%d-%s\"\n", t.hactive, t.vactive,
                           lcd_number_plain(lcd_timing_refresh_hz(&sheet->timing), 0).text);
    g_string_append_printf(out,
                           "    # clock_hz %" G_GINT64_FORMAT " (the period is rounded to 1 ps)\n",
                           sheet->asked_clock_hz);
    g_string_append_printf(out, "    geometry %d %d %d %d 32\n", t.hactive, t.vactive, t.hactive,
                           t.vactive);
    g_string_append_printf(out, "    timings %" G_GINT64_FORMAT " %d %d %d %d %d %d\n", period_ps,
                           t.hback, t.hfront, t.vback, t.vfront, t.hsync, t.vsync);
    g_string_append_printf(out, "    hsync %s\n    vsync %s\n%sendmode\n",
                           t.hsync_positive ? "high" : "low", t.vsync_positive ? "high" : "low",
                           t.interlaced ? "    laced true\n" : "");
}

/* The firmware's codes count from 1, in this order. */
static int nearest_aspect_code(const LcdTiming *timing)
{
    static const double ratios[] = {4 / 3.0,   14 / 9.0, 16 / 9.0, 5 / 4.0,
                                    16 / 10.0, 15 / 9.0, 21 / 9.0, 64 / 27.0};
    const double ratio = (double)timing->hactive / timing->vactive;
    gsize nearest = 0;
    for (gsize i = 1; i < G_N_ELEMENTS(ratios); i++) {
        if (fabs(ratios[i] - ratio) < fabs(ratios[nearest] - ratio))
            nearest = i;
    }
    return (int)nearest + 1;
}

void lcd_write_rpi(LcdSheet *sheet, GString *out)
{
    const LcdTiming *t = &sheet->timing;
    lcd_sheet_note(
        sheet,
        N_("Polarity 1 is assumed to mean positive: the Raspberry Pi manual names no level."));
    if ((t->hactive | t->hfront | t->hsync | t->hback) & 1)
        lcd_sheet_note(
            sheet,
            N_("HDMI on a Raspberry Pi 4 needs even horizontal figures, and one of these is odd."));
    lcd_sheet_write_hash_heading(sheet, out);
    g_string_append(out, "# For DPI, write dpi_ for hdmi_ and add enable_dpi_lcd=1. The KMS driver "
                         "ignores these keys.\n"
                         "hdmi_group=2\n"
                         "hdmi_mode=87\n");
    g_string_append_printf(
        out, "hdmi_timings=%d %d %d %d %d %d %d %d %d %d 0 0 0 %s %d %" G_GINT64_FORMAT " %d\n",
        t->hactive, !!t->hsync_positive, t->hfront, t->hsync, t->hback, t->vactive,
        !!t->vsync_positive, t->vfront, t->vsync, t->vback,
        lcd_number_plain(lcd_timing_refresh_hz(t), 0).text, !!t->interlaced, t->clock_hz,
        nearest_aspect_code(t));
}
