#include "app/optics/optics-record.h"

#include "app/shell/dialogs.h"
#include "core/base/error.h"
#include "core/base/text.h"

#include <glib/gi18n.h>

#define RECORD "optics"
#define MOST_WARNINGS 10

void lcd_optics_record_get(LcdSession *session, LcdOpticsSheet *sheet)
{
    JsonNode *record = lcd_session_get_record(session, RECORD);
    if (record == NULL || !lcd_optics_sheet_from_json(record, sheet, NULL))
        lcd_optics_sheet_clear(sheet);
}

void lcd_optics_record_set(LcdSession *session, const LcdOpticsSheet *sheet)
{
    lcd_session_set_record(session, RECORD,
                           lcd_optics_sheet_count(sheet) > 0 ? lcd_optics_sheet_to_json(sheet)
                                                             : NULL);
}

void lcd_optics_record_announce(GtkWidget *widget, int count, const GPtrArray *warnings)
{
    g_autofree char *taken =
        g_strdup_printf(ngettext("%d reading taken.", "%d readings taken.", count), count);
    if (warnings->len <= 1) {
        lcd_notify(widget, "%s %s", taken,
                   warnings->len > 0 ? (const char *)warnings->pdata[0] : "");
        return;
    }
    /* A toast has room for one, and any of them may be about the reading that fails. */
    g_autoptr(GString) list = g_string_new(NULL);
    for (guint i = 0; i < warnings->len && i <= MOST_WARNINGS; i++)
        lcd_text_add_item(list, "\n", "%s",
                          i < MOST_WARNINGS ? (const char *)warnings->pdata[i] : "…");
    g_autoptr(GError) unread = g_error_new_literal(LCD_ERROR, LCD_ERROR_INPUT, list->str);
    lcd_show_error(widget, taken, unread);
}
