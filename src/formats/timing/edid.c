#include "formats/timing/edid.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "formats/timing/edid-layout.h"
#include "formats/timing/finds.h"
#include "formats/timing/hex-dump.h"

#include <glib/gi18n.h>
#include <string.h>

/* As many as Linux needs. */
#define HEADER_BYTES_NEEDED 6
#define LAST_WEEK 54

enum {
    EXTENSION_CTA = 0x02,
    EXTENSION_DISPLAYID = 0x70,
};
/* CTA, video timings, display information, strings, microdisplay, DisplayID, block map, vendor. */
static const guint8 known_extensions[] = {0x02, 0x10, 0x40, 0x50, 0x60, 0x70, 0xf0, 0xff};

enum {
    CTA_AT_TIMINGS_OFFSET = 2,
    CTA_HEADER_SIZE = 4,
    DISPLAYID_AT_LENGTH = 2,
    DISPLAYID_AT_BLOCKS = 5,
    DISPLAYID_BLOCK_HEADER_SIZE = 3,
    DISPLAYID_TIMING_SIZE = 20,
    DISPLAYID_TYPE_1 = 0x03, /* counts the clock in 10 kHz */
    DISPLAYID_TYPE_7 = 0x22, /* in 1 kHz */
    DISPLAYID_INTERLACED = 0x10,
};

#define note(list, ...) g_ptr_array_add((list), g_strdup_printf(__VA_ARGS__))

static int read_u16(const guint8 *bytes)
{
    return bytes[0] | bytes[1] << 8;
}

/* A figure that has its low byte in one place, and `bits` more in `high` from bit `shift` up. */
static int join(int low, int high, int shift, int bits)
{
    return low | (high >> shift & ((1 << bits) - 1)) << 8;
}

static LcdEdidTiming *add_timing(LcdEdid *edid, const LcdTiming *timing, int block)
{
    const LcdEdidTiming entry = {
        .timing = *timing, .block = block, .oddities = g_ptr_array_new_with_free_func(g_free)};
    lcd_add_timing_oddities(entry.oddities, timing);
    g_array_append_val(edid->timings, entry);
    return &g_array_index(edid->timings, LcdEdidTiming, edid->timings->len - 1);
}

static void read_detailed_timing(LcdEdid *edid, const guint8 *d, int block)
{
    const int hborder = d[15];
    const int vborder = d[16];
    const int flags = d[17];
    const gboolean separate = (flags & EDID_TIMING_SEPARATE_SYNC) == EDID_TIMING_SEPARATE_SYNC;
    LcdTiming timing = {
        .clock_hz = (gint64)read_u16(d) * EDID_CLOCK_STEP_HZ,
        .hactive = join(d[2], d[4], 4, 4),
        .hfront = join(d[8], d[11], 6, 2),
        .hsync = join(d[9], d[11], 4, 2),
        .vactive = join(d[5], d[7], 4, 4),
        .vfront = d[10] >> 4 | (d[11] >> 2 & 3) << 4,
        .vsync = (d[10] & 0xf) | (d[11] & 3) << 4,
        .hsync_positive = flags & EDID_TIMING_DIGITAL_SYNC && flags & EDID_TIMING_HSYNC_POSITIVE,
        .vsync_positive = separate && flags & EDID_TIMING_VSYNC_POSITIVE,
        .interlaced = (flags & EDID_TIMING_INTERLACED) != 0,
    };
    timing.hback = join(d[3], d[4], 0, 4) - timing.hfront - timing.hsync - 2 * hborder;
    timing.vback = join(d[6], d[7], 0, 4) - timing.vfront - timing.vsync - 2 * vborder;
    if (timing.interlaced)
        timing.vactive *= 2;

    LcdEdidTiming *entry = add_timing(edid, &timing, block);
    entry->width_mm = join(d[12], d[14], 4, 4);
    entry->height_mm = join(d[13], d[14], 0, 4);
    if (hborder > 0 || vborder > 0)
        note(entry->oddities,
             _("The timing has borders (H %d, V %d on each side), which were taken off the back "
               "porches. Linux ignores them, and would use back porches of %d and %d."),
             hborder, vborder, timing.hback + 2 * hborder, timing.vback + 2 * vborder);
    if (!separate)
        note(entry->oddities, _("The timing has composite sync, so its polarities are a guess."));
    if (timing.hsync == 0 || timing.vsync == 0)
        note(entry->oddities, _("A sync width is zero, so Linux drops this timing."));
}

static void read_text(char text[LCD_EDID_TEXT_SIZE], const guint8 *descriptor)
{
    const guint8 *payload = descriptor + EDID_AT_PAYLOAD;
    int length = 0;
    for (; length < EDID_TEXT_LENGTH && payload[length] != '\n'; length++)
        text[length] = g_ascii_isprint(payload[length]) ? (char)payload[length] : ' ';
    text[length] = '\0';
    g_strstrip(text);
}

static void read_range_limits(LcdEdid *edid, const guint8 *descriptor)
{
    const guint8 *payload = descriptor + EDID_AT_PAYLOAD;
    const int offsets = edid->revision >= 4 ? descriptor[EDID_AT_RANGE_OFFSETS] : 0;
    gint64 limits[4];
    for (int i = 0; i < 4; i++)
        limits[i] = payload[i] + (offsets >> i & 1) * EDID_RANGE_OFFSET;
    edid->refresh_hz = (LcdIntRange){limits[0], LCD_ABSENT, limits[1]};
    edid->line_rate_hz = (LcdIntRange){limits[2] * 1000, LCD_ABSENT, limits[3] * 1000};
    if (payload[4] > 0)
        edid->clock_hz.max = (gint64)payload[4] * EDID_RANGE_CLOCK_STEP_HZ;
}

static void read_descriptor(LcdEdid *edid, const guint8 *descriptor)
{
    const int tag = descriptor[EDID_AT_TAG];
    if (read_u16(descriptor) != 0)
        read_detailed_timing(edid, descriptor, 0);
    else if (tag == EDID_TAG_RANGE)
        read_range_limits(edid, descriptor);
    else if (tag == EDID_TAG_NAME && *edid->name == '\0')
        read_text(edid->name, descriptor);
    else if (tag == EDID_TAG_SERIAL)
        read_text(edid->serial_text, descriptor);
    else if (tag == EDID_TAG_TEXT) /* laptop panels give their maker first, then their part */
        read_text(edid->text, descriptor);
}

static void read_identity(LcdEdid *edid, const guint8 *base)
{
    const int letters = base[EDID_AT_VENDOR] << 8 | base[EDID_AT_VENDOR + 1];
    for (int i = 0; i < 3; i++) {
        const char letter = (char)('A' - 1 + (letters >> (10 - 5 * i) & 0x1f));
        edid->vendor[i] = g_ascii_isupper(letter) ? letter : '?';
    }
    edid->product = read_u16(base + EDID_AT_PRODUCT);
    edid->serial = read_u16(base + EDID_AT_SERIAL) | (guint)read_u16(base + EDID_AT_SERIAL + 2)
                                                         << 16;
    edid->week = base[EDID_AT_WEEK] <= LAST_WEEK ? base[EDID_AT_WEEK] : 0;
    edid->year = EDID_FIRST_YEAR + base[EDID_AT_YEAR];
    edid->version = base[EDID_AT_VERSION];
    edid->revision = base[EDID_AT_REVISION];
    edid->digital = (base[EDID_AT_INPUT] & EDID_INPUT_DIGITAL) != 0;
    const int depth = base[EDID_AT_INPUT] >> 4 & 7;
    if (edid->digital && edid->revision >= 4 && depth >= 1 && depth <= 6)
        edid->bits = 4 + 2 * depth;
}

static double read_coordinate(const guint8 *base, int index)
{
    const int low = base[EDID_AT_CHROMATICITY_LOW + index / 4] >> (6 - 2 * (index % 4)) & 3;
    return (base[EDID_AT_CHROMATICITY_HIGH + index] << 2 | low) / EDID_CHROMATICITY_SCALE;
}

/* The first timing's size is finer, but some displays put an aspect ratio there. */
static void read_size(LcdEdid *edid, const guint8 *base)
{
    if (base[EDID_AT_WIDTH_CM] > 0 && base[EDID_AT_HEIGHT_CM] > 0) {
        edid->width_mm = 10 * base[EDID_AT_WIDTH_CM];
        edid->height_mm = 10 * base[EDID_AT_HEIGHT_CM];
    }
    if (edid->timings->len == 0)
        return;
    const LcdEdidTiming *first = &g_array_index(edid->timings, LcdEdidTiming, 0);
    const gboolean agrees = ABS(first->width_mm - edid->width_mm) <= 10 + edid->width_mm / 10;
    if (first->width_mm > 0 && first->height_mm > 0 && (agrees || edid->width_mm == 0)) {
        edid->width_mm = first->width_mm;
        edid->height_mm = first->height_mm;
    }
}

static void read_base_block(LcdEdid *edid, const guint8 *base)
{
    if (memcmp(base, EDID_HEADER, EDID_HEADER_SIZE) != 0)
        note(edid->oddities, _("The EDID’s header is damaged."));
    read_identity(edid, base);
    for (int i = 0; i < LCD_PRIMARY_COUNT; i++) {
        edid->chromaticity[i].x = read_coordinate(base, 2 * i);
        edid->chromaticity[i].y = read_coordinate(base, 2 * i + 1);
    }
    for (int i = 0; i < EDID_DESCRIPTOR_COUNT; i++)
        read_descriptor(edid, base + EDID_AT_DESCRIPTORS + i * EDID_DESCRIPTOR_SIZE);
    read_size(edid, base);
}

static void read_cta_block(LcdEdid *edid, const guint8 *block, int number)
{
    for (int at = block[CTA_AT_TIMINGS_OFFSET];
         at >= CTA_HEADER_SIZE && at + EDID_DESCRIPTOR_SIZE <= EDID_AT_CHECKSUM &&
         read_u16(block + at) != 0;
         at += EDID_DESCRIPTOR_SIZE)
        read_detailed_timing(edid, block + at, number);
}

/* DisplayID stores each figure less one, and a polarity in the top bit of each front porch. */
static void read_displayid_timing(LcdEdid *edid, const guint8 *d, gint64 step_hz, int block)
{
    LcdTiming timing = {
        .clock_hz = ((read_u16(d) | d[2] << 16) + 1) * step_hz,
        .hactive = read_u16(d + 4) + 1,
        .hfront = (read_u16(d + 8) & 0x7fff) + 1,
        .hsync = read_u16(d + 10) + 1,
        .vactive = read_u16(d + 12) + 1,
        .vfront = (read_u16(d + 16) & 0x7fff) + 1,
        .vsync = read_u16(d + 18) + 1,
        .hsync_positive = d[9] >> 7,
        .vsync_positive = d[17] >> 7,
        .interlaced = (d[3] & DISPLAYID_INTERLACED) != 0,
    };
    const int fields = timing.interlaced ? 2 : 1;
    timing.vfront /= fields;
    timing.vsync /= fields;
    timing.hback = read_u16(d + 6) + 1 - timing.hfront - timing.hsync;
    timing.vback = (read_u16(d + 14) + 1) / fields - timing.vfront - timing.vsync;
    add_timing(edid, &timing, block);
}

static void read_displayid_block(LcdEdid *edid, const guint8 *block, int number)
{
    const int end = MIN(DISPLAYID_AT_BLOCKS + block[DISPLAYID_AT_LENGTH], EDID_AT_CHECKSUM);
    for (int at = DISPLAYID_AT_BLOCKS; at + DISPLAYID_BLOCK_HEADER_SIZE <= end;) {
        const int tag = block[at];
        const int payload = at + DISPLAYID_BLOCK_HEADER_SIZE;
        const int next = payload + block[at + 2];
        if (tag == DISPLAYID_TYPE_1 || tag == DISPLAYID_TYPE_7) {
            /* Type VII may have longer entries, and says by how much. */
            const int extra = tag == DISPLAYID_TYPE_7 ? block[at + 1] >> 4 & 7 : 0;
            const int size = DISPLAYID_TIMING_SIZE + extra;
            const gint64 step_hz = tag == DISPLAYID_TYPE_7 ? 1000 : EDID_CLOCK_STEP_HZ;
            for (int entry = payload; entry + size <= MIN(next, end); entry += size)
                read_displayid_timing(edid, block + entry, step_hz, number);
        }
        at = next;
    }
}

static void read_block(LcdEdid *edid, const guint8 *block, int number)
{
    if (block[EDID_AT_CHECKSUM] != lcd_edid_checksum(block))
        note(edid->oddities,
             _("EDID block %d has a bad checksum (0x%02x, should be 0x%02x), so its figures may "
               "be wrong. Read it again and compare."),
             number, block[EDID_AT_CHECKSUM], lcd_edid_checksum(block));
    if (number == 0)
        read_base_block(edid, block);
    else if (block[0] == EXTENSION_CTA)
        read_cta_block(edid, block, number);
    else if (block[0] == EXTENSION_DISPLAYID)
        read_displayid_block(edid, block, number);
    else if (memchr(known_extensions, block[0], sizeof known_extensions) == NULL)
        note(edid->oddities,
             _("EDID block %d has the unknown extension tag 0x%02x and was skipped."), number,
             block[0]);
}

/* A dump of a whole EEPROM ends in padding, which is not worth a word. */
static void note_surplus(LcdEdid *edid, const guint8 *data, gsize used, gsize size)
{
    const guint8 *rest = data + used;
    const gsize surplus = size - used;
    if (surplus < EDID_BLOCK_SIZE || memcmp(rest, rest + 1, surplus - 1) == 0)
        return;
    if (memcmp(data, rest, EDID_BLOCK_SIZE) == 0)
        note(edid->oddities, _("The dump repeats the EDID. The repeated copy was ignored."));
    else
        note(edid->oddities, _("Data beyond the announced EDID blocks was ignored (size: %d B)."),
             (int)surplus);
}

gboolean lcd_edid_has_header(GBytes *bytes)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    int matches = 0;
    for (gsize i = 0; i < MIN(size, EDID_HEADER_SIZE); i++)
        matches += data[i] == EDID_HEADER[i];
    /* Erased memory reads as all ones, which is six matches too. */
    return matches >= HEADER_BYTES_NEEDED && memcmp(data, data + 1, MIN(size, 16) - 1) != 0;
}

static void clear_timing(gpointer data)
{
    g_ptr_array_unref(((LcdEdidTiming *)data)->oddities);
}

LcdEdid *lcd_edid_decode(GBytes *bytes, GError **error)
{
    gsize size = 0;
    const guint8 *data = g_bytes_get_data(bytes, &size);
    if (!lcd_edid_has_header(bytes)) {
        g_set_error_literal(error, LCD_ERROR, LCD_ERROR_INPUT,
                            _("No EDID was found: one starts with 00 ff ff ff ff ff ff 00."));
        return NULL;
    }
    if (size < EDID_BLOCK_SIZE) {
        g_set_error(error, LCD_ERROR, LCD_ERROR_INPUT,
                    _("The EDID is cut short: it has %d of at least 128 bytes."), (int)size);
        return NULL;
    }

    LcdEdid *edid = g_new0(LcdEdid, 1);
    edid->refresh_hz = edid->line_rate_hz = edid->clock_hz = LCD_INT_RANGE_NONE;
    edid->timings = g_array_new(FALSE, FALSE, sizeof(LcdEdidTiming));
    g_array_set_clear_func(edid->timings, clear_timing);
    edid->oddities = g_ptr_array_new_with_free_func(g_free);

    const int announced = 1 + data[EDID_AT_EXTENSION_COUNT];
    const int present = (int)MIN((gsize)announced, size / EDID_BLOCK_SIZE);
    for (int i = 0; i < present; i++)
        read_block(edid, data + i * EDID_BLOCK_SIZE, i);
    if (present < announced)
        note(edid->oddities,
             _("An extension block is missing from the EDID: %d announced, %d there."),
             announced - 1, present - 1);
    note_surplus(edid, data, (gsize)present * EDID_BLOCK_SIZE, size);
    return edid;
}

LcdEdid *lcd_edid_import(GBytes *bytes, GError **error)
{
    if (lcd_edid_has_header(bytes))
        return lcd_edid_decode(bytes, error);
    g_autofree char *decoded = lcd_text_decode(bytes, NULL);
    g_autofree char *text = lcd_text_tidy(decoded ? decoded : "");
    g_autoptr(GArray) dumps = lcd_hex_dumps_find(text);
    if (dumps->len == 0)
        return lcd_edid_decode(bytes, error);

    const LcdHexDump *first = &g_array_index(dumps, LcdHexDump, 0);
    for (guint i = 1; i < dumps->len; i++) {
        const LcdHexDump *other = &g_array_index(dumps, LcdHexDump, i);
        if (!g_bytes_equal(first->bytes, other->bytes)) {
            g_set_error(error, LCD_ERROR, LCD_ERROR_INPUT,
                        _("There are different EDIDs at lines %d and %d. Keep only one."),
                        first->line, other->line);
            return NULL;
        }
    }
    return lcd_edid_decode(first->bytes, error);
}

void lcd_edid_free(LcdEdid *edid)
{
    g_array_unref(edid->timings);
    g_ptr_array_unref(edid->oddities);
    g_free(edid);
}
