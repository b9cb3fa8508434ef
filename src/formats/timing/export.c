#include "formats/timing/export.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"
#include "core/timing/timing-check.h"
#include "formats/timing/edid-layout.h"
#include "formats/timing/fb-period.h"
#include "formats/timing/sheet.h"

#include <glib/gi18n.h>

#define ANY G_MAXINT64
/* For a format that stores the clock as a period. */
#define STEP_OF_ONE_PICOSECOND 0

/* The largest values that a format's fields hold. */
typedef struct {
    gint64 clock_step_hz;
    gint64 clock_hz, active, blank, total;
    gint64 hporch, vporch; /* the front porch and the sync, each */
    gint64 size_mm, rate;  /* the rate in Hz for frames and in kHz for lines */
} Fields;

static const Fields unlimited = {1, ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY};
static const Fields hertz_in_32_bits = {1, G_MAXUINT32, ANY, ANY, ANY, ANY, ANY, ANY, ANY};
static const Fields modeline_fields = {1, G_MAXUINT32, ANY, ANY, G_MAXUINT16, ANY, ANY, ANY, ANY};
static const Fields drm_fields = {1000, ANY, ANY, ANY, G_MAXUINT16, ANY, ANY, G_MAXUINT16, ANY};
static const Fields fbset_fields = {STEP_OF_ONE_PICOSECOND, ANY, ANY, ANY, ANY, ANY, ANY, ANY, ANY};
static const Fields edid_fields = {
    .clock_step_hz = EDID_CLOCK_STEP_HZ,
    .clock_hz = G_MAXUINT16 * EDID_CLOCK_STEP_HZ,
    .active = 4095,
    .blank = 4095,
    .total = ANY,
    .hporch = 1023,
    .vporch = 63,
    .size_mm = 2554, /* 255 cm */
    .rate = 2 * EDID_RANGE_OFFSET,
};

typedef struct {
    LcdExportInfo info;
    void (*write)(LcdSheet *sheet, GString *out);
    const Fields *fields;
    gboolean has_mapping;
} Format;

static const Format formats[LCD_EXPORT_COUNT] = {
    {{"json", N_("JSON"), "timing.json"}, lcd_write_json, &unlimited},
    {{"modeline", N_("Modeline"), "modeline.txt"}, lcd_write_modeline, &modeline_fields},
    {{"devicetree", N_("Device tree"), "panel.dts"},
     lcd_write_device_tree,
     &hertz_in_32_bits,
     TRUE},
    {{"drm", N_("Linux drm_display_mode"), "panel-mode.c"}, lcd_write_drm, &drm_fields, TRUE},
    {{"display-timing", N_("Linux display_timing"), "panel-timing.c"},
     lcd_write_display_timing,
     &hertz_in_32_bits,
     TRUE},
    {{"fbset", N_("fbset"), "fb.modes"}, lcd_write_fbset, &fbset_fields},
    {{"rpi", N_("Raspberry Pi"), "pi-timings.txt"}, lcd_write_rpi, &hertz_in_32_bits},
    {{"edid", N_("EDID"), "edid.bin"}, lcd_write_edid, &edid_fields},
    {{"edid-hex", N_("EDID as hex text"), "edid.txt"}, lcd_write_edid_hex, &edid_fields},
};

const LcdExportInfo *lcd_export_info(LcdExportFormat format)
{
    return &formats[format].info;
}

gboolean lcd_export_format_parse(const char *id, LcdExportFormat *format, GError **error)
{
    g_autoptr(GString) known = g_string_new(NULL);
    for (LcdExportFormat i = 0; i < LCD_EXPORT_COUNT; i++) {
        if (g_ascii_strcasecmp(id, formats[i].info.id) == 0) {
            *format = i;
            return TRUE;
        }
        lcd_text_add_item(known, ", ", "%s", formats[i].info.id);
    }
    return lcd_fail(error, LCD_ERROR_INPUT, _("There is no format “%s”. The formats are: %s."), id,
                    known->str);
}

static gboolean fails_panel(const LcdPanel *panel, const LcdTiming *timing)
{
    LcdVerdict verdict = LCD_VERDICT_UNSPECIFIED;
    if (panel != NULL)
        g_ptr_array_unref(lcd_timing_check(panel, timing, NULL, NULL, &verdict));
    return verdict == LCD_VERDICT_FAIL;
}

/* To the nearest that the format holds, or the other way if only that suits the panel. */
static LcdTiming round_clock(const LcdExportRequest *request)
{
    const gint64 step = formats[request->format].fields->clock_step_hz;
    const gint64 asked = request->timing.clock_hz;
    LcdTiming nearest = request->timing;
    LcdTiming other = request->timing;
    if (step == STEP_OF_ONE_PICOSECOND) {
        const gint64 period_ps = lcd_fb_invert(asked);
        nearest.clock_hz = lcd_fb_invert(period_ps);
        other.clock_hz = MAX(lcd_fb_invert(period_ps + (nearest.clock_hz > asked ? 1 : -1)), 1);
    } else {
        nearest.clock_hz = (asked + step / 2) / step * step;
        other.clock_hz = nearest.clock_hz + (nearest.clock_hz > asked ? -step : step);
    }
    if (nearest.clock_hz == asked || nearest.clock_hz == 0)
        return request->timing;
    return other.clock_hz > 0 && fails_panel(request->panel, &nearest) &&
                   !fails_panel(request->panel, &other)
               ? other
               : nearest;
}

static const LcdLink *link_for(const LcdExportRequest *request)
{
    if (request->panel == NULL)
        return NULL;
    return request->link ? request->link : &request->panel->link;
}

static LcdPanelHints hints_for(const LcdExportRequest *request)
{
    const LcdPanel *panel = request->panel;
    if (panel == NULL)
        return request->hints;
    const LcdLink *link = link_for(request);
    LcdPanelHints hints = {link->interface == LCD_INTERFACE_LVDS, link->mapping, link->bits,
                           link->channels};
    if (panel->size.active_width_mm >= 1 && panel->size.active_height_mm >= 1) {
        hints.width_mm = (int)lround(panel->size.active_width_mm);
        hints.height_mm = (int)lround(panel->size.active_height_mm);
    }
    return hints;
}

static gboolean check_fit(const LcdExportRequest *request, const LcdTiming *t, GError **error)
{
    const Format *format = &formats[request->format];
    const Fields *most = format->fields;
    const LcdPanelHints hints = hints_for(request);
    const gint64 least_back = most == &unlimited ? -ANY : 0;
    const gint64 line_khz = (gint64)ceil((double)t->clock_hz / lcd_timing_htotal(t) / 1000);
    const struct {
        const char *name, *key;
        gint64 value, min, max;
    } figures[] = {
        {_("Pixel clock"), "clock_hz", t->clock_hz, most->clock_step_hz, most->clock_hz},
        {_("H active"), "hactive", t->hactive, 1, most->active},
        {_("H front porch"), "hfront", t->hfront, 0, most->hporch},
        {_("H sync"), "hsync", t->hsync, 0, most->hporch},
        {_("H back porch"), "hback", t->hback, least_back, ANY},
        {_("H blanking"), "hblank", t->hfront + t->hsync + t->hback, 0, most->blank},
        {_("H total"), "htotal", lcd_timing_htotal(t), 1, most->total},
        {_("V active"), "vactive", t->vactive, 1, most->active},
        {_("V front porch"), "vfront", t->vfront, 0, most->vporch},
        {_("V sync"), "vsync", t->vsync, 0, most->vporch},
        {_("V back porch"), "vback", t->vback, least_back, ANY},
        {_("V blanking"), "vblank", t->vfront + t->vsync + t->vback, 0, most->blank},
        {_("V total"), "vtotal", lcd_timing_vtotal(t), 1, most->total},
        {_("Frame rate"), "Hz", (gint64)ceil(lcd_timing_refresh_hz(t)), 0, most->rate},
        {_("Line rate"), "kHz", line_khz, 0, most->rate},
        {_("Size"), "mm", MAX(hints.width_mm, hints.height_mm), 0, most->size_mm},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(figures); i++) {
        if (figures[i].value >= figures[i].min && figures[i].value <= figures[i].max)
            continue;
        const LcdRange held = figures[i].value < figures[i].min
                                  ? (LcdRange){(double)figures[i].min, NAN, NAN}
                                  : (LcdRange){NAN, NAN, (double)figures[i].max};
        return lcd_fail(error, LCD_ERROR_REFUSED, _("%s (%s) is %s, but the format “%s” holds %s."),
                        figures[i].name, figures[i].key,
                        lcd_number((double)figures[i].value, 0).text, _(format->info.title),
                        lcd_number_range(held, 0, "").text);
    }
    if (most == &edid_fields && t->interlaced && t->vactive % 2 != 0)
        return lcd_fail(error, LCD_ERROR_REFUSED,
                        _("V active is %d, but an interlaced EDID needs an even one."), t->vactive);
    return TRUE;
}

/* A panel's name is the user's text: it must not end the comment that it stands in. */
static char *make_title(const LcdPanel *panel, const LcdTiming *timing)
{
    GString *title = g_string_new(NULL);
    if (panel != NULL)
        g_string_printf(title, "%s %s: ", panel->vendor, panel->model);
    for (char *at = title->str; *at != '\0'; at++)
        *at = g_ascii_iscntrl(*at) || *at == '*' || *at == '\\' || *at == '"' ? ' ' : *at;
    g_string_append_printf(title, "%dx%d at %s Hz, written by LCDbench", timing->hactive,
                           timing->vactive,
                           lcd_number_plain(lcd_timing_refresh_hz(timing), 3).text);
    return g_string_free(title, FALSE);
}

static void note_failed_checks(LcdSheet *sheet)
{
    g_autoptr(GPtrArray) checks =
        lcd_timing_check(sheet->panel, &sheet->timing, sheet->link, NULL, NULL);
    g_autoptr(GString) failed = g_string_new(NULL);
    for (guint i = 0; i < checks->len; i++) {
        const LcdCheck *check = checks->pdata[i];
        if (check->verdict == LCD_VERDICT_FAIL)
            lcd_text_add_item(failed, ", ", "%s", check->id);
    }
    if (failed->len > 0)
        lcd_sheet_note(
            sheet, N_("This timing is outside the limits of the panel (%s). Fix it before use."),
            failed->str);
}

/* A setting that was only being tried must not end up in a board's source unremarked. */
static void note_link(LcdSheet *sheet)
{
    LcdLink own = sheet->panel->link;
    if (own.channels == 0)
        own.channels = sheet->link->channels;
    if (!lcd_link_equal(sheet->link, &own))
        lcd_sheet_note(sheet, N_("The link settings differ from those of the panel."));
}

static void add_common_notes(LcdSheet *sheet, const Format *format)
{
    /* A period is always rounded, and fbset's own comment says so. */
    if (sheet->timing.clock_hz != sheet->asked_clock_hz && format->fields != &fbset_fields)
        lcd_sheet_note(sheet, N_("The clock was rounded from %s to %s Hz, to suit the format."),
                       lcd_number_plain((double)sheet->asked_clock_hz, 0).text,
                       lcd_number_plain((double)sheet->timing.clock_hz, 0).text);
    const LcdPanel *panel = sheet->panel;
    if (panel == NULL)
        return;
    note_failed_checks(sheet);
    if (format->has_mapping)
        note_link(sheet);
    if (panel->timing.sync_low)
        lcd_sheet_note(sheet, N_("This panel needs HSYNC and VSYNC held low. A timing cannot ask "
                                 "for that: set it in the transmitter."));
    if (format->has_mapping && sheet->hints.has_mapping && panel->mapping_assumed)
        lcd_sheet_note(
            sheet, N_("The LVDS mapping is assumed: the source of the figures does not state it."));
}

LcdExport *lcd_export_new(const LcdExportRequest *request, GError **error)
{
    const Format *format = &formats[request->format];
    const LcdTiming timing = round_clock(request);
    if (!check_fit(request, &timing, error))
        return NULL;

    g_autofree char *title = make_title(request->panel, &request->timing);
    g_autoptr(GPtrArray) notes = g_ptr_array_new_with_free_func(g_free);
    LcdSheet sheet = {timing,
                      request->timing.clock_hz,
                      request->panel,
                      link_for(request),
                      hints_for(request),
                      title,
                      notes,
                      g_ptr_array_new_with_free_func(g_free)};
    add_common_notes(&sheet, format);
    GString *out = g_string_new(NULL);
    format->write(&sheet, out);

    LcdExport *exported = g_new(LcdExport, 1);
    *exported = (LcdExport){g_string_free_to_bytes(out), sheet.warnings};
    return exported;
}

gboolean lcd_export_save(const LcdExport *exported, const char *path, GError **error)
{
    gsize size = 0;
    const void *data = g_bytes_get_data(exported->bytes, &size);
    return lcd_file_write(path, data, (gssize)size, error);
}

void lcd_export_free(LcdExport *exported)
{
    g_bytes_unref(exported->bytes);
    g_ptr_array_unref(exported->warnings);
    g_free(exported);
}

/* What the front porch and the sync cannot hold goes to the back porch, in whole `step`s. */
static void resplit_axis(int *front, int *sync, int *back, gint64 most, int step)
{
    const int blank = *front + *sync + *back;
    if (*front <= most && *sync <= most && *back >= 0)
        return;
    most -= most % step;
    *sync = (int)MAX(MIN(MIN(*sync, most), blank - 2 * step), 0);
    *front = (int)MAX(MIN(MIN(*front, most), blank - *sync - step), 0);
    *back = blank - *front - *sync;
}

gboolean lcd_export_resplit(const LcdExportRequest *request, LcdTiming *timing)
{
    const LcdPanel *panel = request->panel;
    const Fields *most = formats[request->format].fields;
    if (panel == NULL || !panel->timing.de_only || check_fit(request, &request->timing, NULL))
        return FALSE;
    LcdTiming split = request->timing;
    resplit_axis(&split.hfront, &split.hsync, &split.hback, most->hporch,
                 MAX(panel->link.channels, 1));
    resplit_axis(&split.vfront, &split.vsync, &split.vback, most->vporch, 1);
    if (!check_fit(request, &split, NULL))
        return FALSE;
    *timing = split;
    return TRUE;
}

char *lcd_export_describe_split(const LcdTiming *timing)
{
    return g_strdup_printf(_("The panel is DE-only, so the same totals also work with front porch, "
                             "sync and back porch at H %d, %d, %d and V %d, %d, %d."),
                           timing->hfront, timing->hsync, timing->hback, timing->vfront,
                           timing->vsync, timing->vback);
}
