/* One EDID 1.4 base block. */
#include "formats/timing/sheet.h"

#include "formats/timing/edid-layout.h"

#include <glib/gi18n.h>
#include <string.h>

/* A placeholder: a real vendor code has to be registered. */
#define VENDOR "UNK"
/* The first that EDID 1.4 allows. Today's date would make each export differ. */
#define MODEL_YEAR 2006
#define WEEK_FOR_MODEL_YEAR 0xff
#define GAMMA_2_2 120
#define FEATURE_NATIVE_TIMING 0x02
#define FEATURE_SRGB 0x04
#define STANDARD_TIMINGS_SIZE 16
#define STANDARD_TIMING_UNUSED 0x01
#define RANGE_LIMITS_ONLY 0x01
#define BYTES_PER_ROW 16

static const double srgb[LCD_PRIMARY_COUNT][2] = {
    {0.64, 0.33}, {0.30, 0.60}, {0.15, 0.06}, {0.3127, 0.329}};

static void write_identity(const LcdSheet *sheet, guint8 *edid)
{
    memcpy(edid, EDID_HEADER, EDID_HEADER_SIZE);
    int letters = 0;
    for (const char *letter = VENDOR; *letter != '\0'; letter++)
        letters = letters << 5 | (*letter - 'A' + 1);
    edid[EDID_AT_VENDOR] = letters >> 8;
    edid[EDID_AT_VENDOR + 1] = letters & 0xff;
    edid[EDID_AT_WEEK] = WEEK_FOR_MODEL_YEAR;
    edid[EDID_AT_YEAR] = MODEL_YEAR - EDID_FIRST_YEAR;
    edid[EDID_AT_VERSION] = 1;
    edid[EDID_AT_REVISION] = 4;

    const int bits = sheet->hints.bits;
    const int depth = bits >= 6 && bits % 2 == 0 ? (bits - 4) / 2 : 0;
    edid[EDID_AT_INPUT] = EDID_INPUT_DIGITAL | depth << 4;
    /* One zero would turn the other into an aspect ratio. */
    if (sheet->hints.width_mm > 0) {
        edid[EDID_AT_WIDTH_CM] = MAX((sheet->hints.width_mm + 5) / 10, 1);
        edid[EDID_AT_HEIGHT_CM] = MAX((sheet->hints.height_mm + 5) / 10, 1);
    }
    edid[EDID_AT_GAMMA] = GAMMA_2_2;
    edid[EDID_AT_FEATURES] = FEATURE_NATIVE_TIMING;
    memset(edid + EDID_AT_STANDARD_TIMINGS, STANDARD_TIMING_UNUSED, STANDARD_TIMINGS_SIZE);
}

static double stated_coordinate(const LcdPanel *panel, int index)
{
    if (panel == NULL)
        return NAN;
    const LcdChromaticity *primary = &panel->optics.chromaticity[index / 2];
    const LcdRange range = index % 2 == 0 ? primary->x : primary->y;
    return isnan(range.typ) ? (range.min + range.max) / 2 : range.typ;
}

static int encode_coordinate(double coordinate)
{
    return (int)CLAMP(lround(coordinate * EDID_CHROMATICITY_SCALE), 0, 1023);
}

static void write_chromaticity(LcdSheet *sheet, guint8 *edid)
{
    gboolean assumed = FALSE;
    gboolean is_srgb = TRUE;
    for (int i = 0; i < 2 * LCD_PRIMARY_COUNT; i++) {
        const double stated = stated_coordinate(sheet->panel, i);
        const int standard = encode_coordinate(srgb[i / 2][i % 2]);
        const int code = isnan(stated) ? standard : encode_coordinate(stated);
        assumed |= isnan(stated) != 0;
        is_srgb &= code == standard;
        edid[EDID_AT_CHROMATICITY_HIGH + i] = code >> 2;
        edid[EDID_AT_CHROMATICITY_LOW + i / 4] |= (code & 3) << (6 - 2 * (i % 4));
    }
    if (is_srgb)
        edid[EDID_AT_FEATURES] |= FEATURE_SRGB;
    if (assumed)
        lcd_sheet_note(sheet, N_("sRGB is assumed where the chromaticity is not known."));
}

/* Two figures of 12 bits: their low bytes, then their high nibbles. */
static void write_pair(guint8 *bytes, int first, int second)
{
    bytes[0] = first & 0xff;
    bytes[1] = second & 0xff;
    bytes[2] = (first >> 8) << 4 | second >> 8;
}

static void write_detailed_timing(const LcdSheet *sheet, guint8 *d)
{
    const LcdTiming *t = &sheet->timing;
    const int clock = (int)(t->clock_hz / EDID_CLOCK_STEP_HZ);
    d[0] = clock & 0xff;
    d[1] = clock >> 8;
    write_pair(d + 2, t->hactive, t->hfront + t->hsync + t->hback);
    write_pair(d + 5, t->interlaced ? t->vactive / 2 : t->vactive, t->vfront + t->vsync + t->vback);
    d[8] = t->hfront & 0xff;
    d[9] = t->hsync & 0xff;
    d[10] = (t->vfront & 0xf) << 4 | (t->vsync & 0xf);
    d[11] = (t->hfront >> 8) << 6 | (t->hsync >> 8) << 4 | (t->vfront >> 4) << 2 | t->vsync >> 4;
    write_pair(d + 12, sheet->hints.width_mm, sheet->hints.height_mm);
    d[17] = EDID_TIMING_SEPARATE_SYNC | (t->hsync_positive ? EDID_TIMING_HSYNC_POSITIVE : 0) |
            (t->vsync_positive ? EDID_TIMING_VSYNC_POSITIVE : 0) |
            (t->interlaced ? EDID_TIMING_INTERLACED : 0);
}

static double figure_or_nan(gint64 figure, double scale)
{
    return figure == LCD_ABSENT ? NAN : (double)figure * scale;
}

static LcdRange scale_range(LcdIntRange range, double scale)
{
    return (LcdRange){figure_or_nan(range.min, scale), NAN, figure_or_nan(range.max, scale)};
}

/* Few datasheets limit the line rate itself, but the other limits bound it. */
static LcdRange line_rate_khz(const LcdPanelTiming *limits)
{
    const LcdRange stated = scale_range(limits->line_rate_hz, 1e-3);
    const LcdRange clock_khz = scale_range(limits->clock_hz, 1e-3);
    const LcdRange refresh_khz = scale_range(limits->refresh_millihz, 1e-6);
    const LcdRange htotal = scale_range(limits->htotal, 1);
    const LcdRange vtotal = scale_range(limits->vtotal, 1);
    return (LcdRange){
        fmax(stated.min, fmax(clock_khz.min / htotal.max, refresh_khz.min * vtotal.min)), NAN,
        fmin(stated.max, fmin(clock_khz.max / htotal.min, refresh_khz.max * vtotal.max))};
}

/* Whole numbers inside the panel's limits, widened as far as it takes to hold the timing's own. */
static void write_rate_limits(guint8 *descriptor, int index, LcdRange limits, double own)
{
    const double rates[] = {fmin(ceil(limits.min - 1e-9), floor(own)),
                            fmax(floor(limits.max + 1e-9), ceil(own))};
    for (int i = 0; i < 2; i++) {
        const int rate = (int)CLAMP(rates[i], 1, 2 * EDID_RANGE_OFFSET);
        const gboolean offset = rate > EDID_RANGE_OFFSET;
        descriptor[EDID_AT_RANGE_OFFSETS] |= offset << (index + i);
        descriptor[EDID_AT_PAYLOAD + index + i] = rate - offset * EDID_RANGE_OFFSET;
    }
}

static void write_text(guint8 *bytes, gsize room, const char *text)
{
    const gsize length = strlen(text);
    for (gsize i = 0; i < room; i++)
        bytes[i] = i < length ? text[i] : i == length ? '\n' : ' ';
}

static void write_range_limits(const LcdSheet *sheet, guint8 *descriptor)
{
    const LcdTiming *t = &sheet->timing;
    LcdRange refresh_hz = LCD_RANGE_NONE;
    LcdRange line_khz = LCD_RANGE_NONE;
    double max_clock_hz = (double)t->clock_hz;
    if (sheet->panel != NULL) {
        const LcdPanelTiming *limits = &sheet->panel->timing;
        const int channels = limits->whole_line ? 1 : MAX(sheet->hints.channels, 1);
        refresh_hz = scale_range(limits->refresh_millihz, 1e-3);
        line_khz = line_rate_khz(limits);
        max_clock_hz = fmax(max_clock_hz, figure_or_nan(limits->clock_hz.max, channels));
    }
    guint8 *payload = descriptor + EDID_AT_PAYLOAD;
    descriptor[EDID_AT_TAG] = EDID_TAG_RANGE;
    write_rate_limits(descriptor, 0, refresh_hz, lcd_timing_refresh_hz(t));
    write_rate_limits(descriptor, 2, line_khz, (double)t->clock_hz / lcd_timing_htotal(t) / 1000);
    payload[4] = (guint8)fmin(ceil(max_clock_hz / EDID_RANGE_CLOCK_STEP_HZ), G_MAXUINT8);
    payload[5] = RANGE_LIMITS_ONLY;
    write_text(payload + 6, EDID_TEXT_LENGTH - 6, "");
}

static void write_name(LcdSheet *sheet, guint8 *descriptor)
{
    g_autofree char *name = g_str_to_ascii(sheet->panel ? sheet->panel->model : "", "C");
    for (char *at = name; *at != '\0'; at++)
        *at = g_ascii_isprint(*at) ? *at : ' ';
    if (strlen(g_strstrip(name)) > EDID_TEXT_LENGTH) {
        name[EDID_TEXT_LENGTH] = '\0';
        lcd_sheet_note(sheet, N_("An EDID holds only the first 13 characters of the model name."));
    }
    descriptor[EDID_AT_TAG] = EDID_TAG_NAME;
    write_text(descriptor + EDID_AT_PAYLOAD, EDID_TEXT_LENGTH,
               *g_strchomp(name) != '\0' ? name : "LCD panel");
}

static void write_block(LcdSheet *sheet, guint8 *edid)
{
    const LcdTiming *t = &sheet->timing;
    if (sheet->hints.width_mm == 0)
        lcd_sheet_note(sheet, N_("The size of the picture is not known, and is given as 0."));
    if (MIN(t->hfront, MIN(t->hsync, t->hback)) <= 0 ||
        MIN(t->vfront, MIN(t->vsync, t->vback)) <= 0)
        lcd_sheet_note(
            sheet,
            N_("A porch or a sync width is zero. Some readers of EDIDs refuse such a timing."));

    guint8 *descriptors = edid + EDID_AT_DESCRIPTORS;
    write_identity(sheet, edid);
    write_chromaticity(sheet, edid);
    write_detailed_timing(sheet, descriptors);
    write_range_limits(sheet, descriptors + EDID_DESCRIPTOR_SIZE);
    write_name(sheet, descriptors + 2 * EDID_DESCRIPTOR_SIZE);
    descriptors[3 * EDID_DESCRIPTOR_SIZE + EDID_AT_TAG] = EDID_TAG_DUMMY;
    edid[EDID_AT_CHECKSUM] = lcd_edid_checksum(edid);
}

void lcd_write_edid(LcdSheet *sheet, GString *out)
{
    guint8 edid[EDID_BLOCK_SIZE] = {0};
    write_block(sheet, edid);
    g_string_append_len(out, (const char *)edid, sizeof edid);
}

/* Without comments, so that "xxd -r -p" turns it back. */
void lcd_write_edid_hex(LcdSheet *sheet, GString *out)
{
    guint8 edid[EDID_BLOCK_SIZE] = {0};
    write_block(sheet, edid);
    for (int i = 0; i < EDID_BLOCK_SIZE; i++)
        g_string_append_printf(out, "%02x%c", edid[i], (i + 1) % BYTES_PER_ROW == 0 ? '\n' : ' ');
}
