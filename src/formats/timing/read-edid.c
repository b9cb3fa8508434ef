#include "formats/timing/readers.h"

#include "formats/timing/edid-layout.h"
#include "formats/timing/edid.h"
#include "formats/timing/hex-dump.h"

#include <glib/gi18n.h>

static char *name_timing(const LcdEdid *edid, guint index)
{
    const char *display = *edid->name != '\0' ? edid->name : edid->text;
    return g_strdup_printf("%s DTD %u", *display != '\0' ? display : edid->vendor, index + 1);
}

static void add_timing(const LcdEdid *edid, guint index, int line, LcdFinds *finds)
{
    const LcdEdidTiming *entry = &g_array_index(edid->timings, LcdEdidTiming, index);
    g_autofree char *name = name_timing(edid, index);
    LcdFind find = lcd_find_from_timing(&entry->timing);
    find.name = name;
    find.line = line;
    find.rank = index == 0 ? LCD_RANK_NATIVE : LCD_RANK_ASIDE;
    find.hints = (LcdPanelHints){
        .bits = edid->bits, .width_mm = edid->width_mm, .height_mm = edid->height_mm};

    LcdImportMode *mode = lcd_finds_add(finds, &find);
    if (mode == NULL)
        return;
    g_ptr_array_unref(mode->warnings);
    mode->warnings = g_ptr_array_ref(entry->oddities);
}

static void read_edid(GBytes *bytes, int line, LcdRank fault_rank, LcdFinds *finds)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdEdid) edid = lcd_edid_decode(bytes, &error);
    if (edid == NULL || edid->timings->len == 0) {
        lcd_finds_fault(finds, line, fault_rank, "%s",
                        edid ? _("The EDID has no detailed timing.") : error->message);
        return;
    }
    for (guint i = 0; i < edid->oddities->len; i++)
        lcd_finds_warn(finds, g_strdup(edid->oddities->pdata[i]));
    for (guint i = 0; i < edid->timings->len; i++)
        add_timing(edid, i, line, finds);
}

void lcd_read_edid(GBytes *bytes, LcdFinds *finds)
{
    read_edid(bytes, 0, LCD_RANK_NATIVE, finds);
}

void lcd_read_edid_dumps(const char *text, LcdFinds *finds)
{
    g_autoptr(GArray) dumps = lcd_hex_dumps_find(text);
    /* A lone broken dump gives way to the modes listed beside it, but not to another display. */
    const LcdRank fault_rank = dumps->len > 1 ? LCD_RANK_NATIVE : LCD_RANK_ASIDE;
    for (guint i = 0; i < dumps->len; i++) {
        const LcdHexDump *dump = &g_array_index(dumps, LcdHexDump, i);
        const gboolean is_short = g_bytes_get_size(dump->bytes) < EDID_BLOCK_SIZE;
        if (is_short && dump->failed_read)
            lcd_finds_fault(finds, dump->last_line, fault_rank,
                            _("“XX” marks a byte of the EDID that could not be read. Check the "
                              "wiring and dump it again."));
        else
            read_edid(dump->bytes, is_short ? dump->last_line : dump->line, fault_rank, finds);
    }
}
