#include "app/optics/optics-record.h"

#include "app/shell/dialogs.h"

#include <glib/gi18n.h>

#define RECORD "optics"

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
    lcd_notify(widget, "%s %s", taken, warnings->len > 0 ? (const char *)warnings->pdata[0] : "");
}
