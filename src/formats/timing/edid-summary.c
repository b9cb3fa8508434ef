#include "formats/timing/edid-summary.h"

#include "formats/timing/import.h"

#include <glib/gi18n.h>

/* Leaves out a row whose value is empty. */
G_GNUC_PRINTF(3, 4)
static void add_row(GStrvBuilder *rows, const char *title, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *value = g_strdup_vprintf(format, args);
    va_end(args);
    if (*value != '\0')
        g_strv_builder_add_many(rows, title, value, NULL);
}

GStrv lcd_edid_summarize(const LcdEdid *edid)
{
    g_autoptr(GStrvBuilder) rows = g_strv_builder_new();
    add_row(rows, _("Model"), "%s", *edid->name != '\0' ? edid->name : edid->text);
    add_row(rows, _("Vendor and product"), "%s %04X", edid->vendor, edid->product);
    if (*edid->serial_text != '\0' || edid->serial == 0)
        add_row(rows, _("Serial number"), "%s", edid->serial_text);
    else
        add_row(rows, _("Serial number"), "%u", edid->serial);
    add_row(rows, _("Year"), "%d", edid->year);
    if (edid->width_mm > 0 && edid->height_mm > 0)
        add_row(rows, _("Size"), "%d × %d mm", edid->width_mm, edid->height_mm);
    add_row(rows, _("EDID version"), "%d.%d", edid->version, edid->revision);
    return g_strv_builder_end(rows);
}

char *lcd_edid_timing_summary(const LcdEdidTiming *timing)
{
    return lcd_import_mode_summary(&(const LcdImportMode){.timing = timing->timing});
}
