/* Entries for Linux's panel-simple.c, in the kernel's style. */
#include "formats/timing/sheet.h"

#include "formats/timing/linux-names.h"

#include <glib/gi18n.h>

static char *name_variable(const LcdSheet *sheet)
{
    if (sheet->panel == NULL)
        return g_strdup_printf("panel_%dx%d", sheet->timing.hactive, sheet->timing.vactive);
    g_autofree char *words = g_strjoin(" ", sheet->panel->vendor, sheet->panel->model, NULL);
    g_autofree char *slug = lcd_sheet_slug(words, '_');
    return g_strconcat(g_ascii_isdigit(*slug) ? "panel_" : "", slug, NULL);
}

/* The kernel's delays are least waits. A datasheet's own figures only. */
static void write_delays(const LcdPanel *panel, GString *out)
{
    static const struct {
        const char *field;
        LcdIntervalId interval;
    } delays[] = {
        {"enable", LCD_INTERVAL_VIDEO_TO_BACKLIGHT},
        {"disable", LCD_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF},
        {"unprepare", LCD_INTERVAL_OFF_TIME},
        {"prepare", LCD_INTERVAL_VCC_TO_VIDEO},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(delays); i++) {
        const LcdInterval *interval = &panel->sequence[delays[i].interval];
        if (interval->present && !interval->assumed && interval->ms.min > 0)
            g_string_append_printf(out, "\t.delay.%s = %ld,\n", delays[i].field,
                                   lround(ceil(interval->ms.min)));
    }
}

/* `kind` is "mode" or "timing". */
static void write_panel_desc(const LcdSheet *sheet, const char *name, const char *kind,
                             GString *out)
{
    const LcdPanelHints *hints = &sheet->hints;
    if (sheet->panel == NULL && !hints->has_mapping && hints->width_mm == 0)
        return;
    g_string_append_printf(
        out, "\nstatic const struct panel_desc %s = {\n\t.%ss = &%s_%s,\n\t.num_%ss = 1,\n", name,
        kind, name, kind, kind);
    if (hints->bits > 0)
        g_string_append_printf(out, "\t.bpc = %d,\n", hints->bits);
    if (hints->width_mm > 0)
        g_string_append_printf(out, "\t.size = {\n\t\t.width = %d,\n\t\t.height = %d,\n\t},\n",
                               hints->width_mm, hints->height_mm);
    if (sheet->panel != NULL)
        write_delays(sheet->panel, out);
    const LcdLinuxMapping *mapping =
        hints->has_mapping ? lcd_linux_mapping(hints->mapping, hints->bits) : NULL;
    if (mapping != NULL)
        g_string_append_printf(
            out,
            "\t.bus_format = MEDIA_BUS_FMT_%s,\n\t.connector_type = DRM_MODE_CONNECTOR_LVDS,\n",
            mapping->bus_format);
    g_string_append(out, "};\n");
}

static void write_positions(GString *out, char axis, int active, int front, int sync, int back)
{
    g_string_append_printf(out, "\t.%cdisplay = %d,\n", axis, active);
    g_string_append_printf(out, "\t.%csync_start = %d + %d,\n", axis, active, front);
    g_string_append_printf(out, "\t.%csync_end = %d + %d + %d,\n", axis, active, front, sync);
    g_string_append_printf(out, "\t.%ctotal = %d + %d + %d + %d,\n", axis, active, front, sync,
                           back);
}

void lcd_write_drm(LcdSheet *sheet, GString *out)
{
    const LcdTiming t = lcd_sheet_frame(sheet);
    g_autofree char *name = name_variable(sheet);
    lcd_sheet_write_c_heading(sheet, out);
    g_string_append_printf(out,
                           "static const struct drm_display_mode %s_mode = {\n\t.clock = %d,\n",
                           name, (int)(t.clock_hz / 1000));
    write_positions(out, 'h', t.hactive, t.hfront, t.hsync, t.hback);
    write_positions(out, 'v', t.vactive, t.vfront, t.vsync, t.vback);
    if (sheet->hints.width_mm > 0)
        g_string_append_printf(out, "\t.width_mm = %d,\n\t.height_mm = %d,\n",
                               sheet->hints.width_mm, sheet->hints.height_mm);
    g_string_append_printf(out, "\t.flags = DRM_MODE_FLAG_%cHSYNC | DRM_MODE_FLAG_%cVSYNC%s,\n};\n",
                           t.hsync_positive ? 'P' : 'N', t.vsync_positive ? 'P' : 'N',
                           t.interlaced ? " | DRM_MODE_FLAG_INTERLACE" : "");
    write_panel_desc(sheet, name, "mode", out);
}

/* The panel's limits hold together, so no figure can be given a range of its own. */
static void write_entry(GString *out, const char *field, gint64 value)
{
    g_string_append_printf(
        out, "\t.%s = { %" G_GINT64_FORMAT ", %" G_GINT64_FORMAT ", %" G_GINT64_FORMAT " },\n",
        field, value, value, value);
}

void lcd_write_display_timing(LcdSheet *sheet, GString *out)
{
    const LcdTiming t = lcd_sheet_frame(sheet);
    g_autofree char *name = name_variable(sheet);
    lcd_sheet_write_c_heading(sheet, out);
    g_string_append_printf(out, "static const struct display_timing %s_timing = {\n", name);
    write_entry(out, "pixelclock", t.clock_hz);
    write_entry(out, "hactive", t.hactive);
    write_entry(out, "hfront_porch", t.hfront);
    write_entry(out, "hback_porch", t.hback);
    write_entry(out, "hsync_len", t.hsync);
    write_entry(out, "vactive", t.vactive);
    write_entry(out, "vfront_porch", t.vfront);
    write_entry(out, "vback_porch", t.vback);
    write_entry(out, "vsync_len", t.vsync);
    g_string_append_printf(out, "\t.flags = DISPLAY_FLAGS_HSYNC_%s | DISPLAY_FLAGS_VSYNC_%s",
                           t.hsync_positive ? "HIGH" : "LOW", t.vsync_positive ? "HIGH" : "LOW");
    if (sheet->panel != NULL)
        g_string_append_printf(out, " | DISPLAY_FLAGS_DE_%s",
                               sheet->link->de_active_low ? "LOW" : "HIGH");
    g_string_append_printf(out, "%s,\n};\n", t.interlaced ? " | DISPLAY_FLAGS_INTERLACED" : "");
    write_panel_desc(sheet, name, "timing", out);
}
