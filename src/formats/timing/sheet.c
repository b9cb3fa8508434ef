#include "formats/timing/sheet.h"

#include <glib/gi18n.h>

void lcd_sheet_note(LcdSheet *sheet, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    g_ptr_array_add(sheet->notes, g_strdup_vprintf(format, arguments));
    va_end(arguments);
    va_start(arguments, format);
    g_ptr_array_add(sheet->warnings, g_strdup_vprintf(_(format), arguments));
    va_end(arguments);
}

static void write_heading(const LcdSheet *sheet, const char *margin, GString *out)
{
    g_string_append_printf(out, "%s%s\n", margin, sheet->title);
    for (guint i = 0; i < sheet->notes->len; i++)
        g_string_append_printf(out, "%s%s\n", margin, (const char *)sheet->notes->pdata[i]);
}

void lcd_sheet_write_c_heading(const LcdSheet *sheet, GString *out)
{
    g_string_append(out, "/*\n");
    write_heading(sheet, " * ", out);
    g_string_append(out, " */\n");
}

void lcd_sheet_write_hash_heading(const LcdSheet *sheet, GString *out)
{
    write_heading(sheet, "# ", out);
}

char *lcd_sheet_slug(const char *text, char separator)
{
    GString *slug = g_string_new(NULL);
    for (const char *at = text; *at != '\0'; at++) {
        if (!g_ascii_isalnum(*at))
            continue;
        if (slug->len > 0 && !g_ascii_isalnum(at[-1]))
            g_string_append_c(slug, separator);
        g_string_append_c(slug, g_ascii_tolower(*at));
    }
    if (slug->len == 0)
        g_string_append(slug, "unknown");
    return g_string_free(slug, FALSE);
}

LcdTiming lcd_sheet_frame(const LcdSheet *sheet)
{
    LcdTiming frame = sheet->timing;
    if (frame.interlaced) {
        frame.vfront *= 2;
        frame.vsync *= 2;
        frame.vback = 2 * frame.vback + 1;
    }
    return frame;
}
