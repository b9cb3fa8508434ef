#include "formats/optics/optics-paste.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "formats/optics/figure.h"
#include "formats/optics/optics-table.h"

#include <glib/gi18n.h>

typedef struct {
    const LcdReading *next, *end;
    LcdOpticsSheet sheet;
} Filler;

static gboolean has_room(const Filler *filler, GError **error)
{
    return filler->next < filler->end ||
           lcd_fail(error, LCD_ERROR_INPUT,
                    _("There are more readings than fields from here to the end of this step."));
}

static gboolean fill_color(Filler *filler, LcdQuantity x, const double xyz[3], GError **error)
{
    double xy[2];
    return lcd_chromaticity_from_xyz(xyz, xy, error) &&
           lcd_optics_sheet_set(&filler->sheet, (LcdReading){x}, xy[0], error) &&
           lcd_optics_sheet_set(&filler->sheet, (LcdReading){x + 1}, xy[1], error);
}

static gboolean fill_spot(Filler *filler, const double xyz[3], GError **error)
{
    if (!has_room(filler, error))
        return FALSE;
    const LcdReading reading = *filler->next++;
    if (reading.quantity <= LCD_QUANTITY_WHITE_Y) {
        /* One result is both x and y. */
        filler->next += reading.quantity % 2 == 0 && filler->next < filler->end;
        return fill_color(filler, lcd_quantity_of_primary(reading.quantity / 2), xyz, error);
    }
    if (!g_str_has_prefix(lcd_quantity_info(reading.quantity)->unit, "cd/"))
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("spotread gives luminance and colour, which this field does not take."));
    const gboolean is_centre_white =
        reading.quantity == LCD_QUANTITY_WHITE && reading.point == LCD_OPTICS_CENTRE;
    return lcd_optics_sheet_set(&filler->sheet, reading, xyz[1], error) &&
           (!is_centre_white || fill_color(filler, LCD_QUANTITY_WHITE_X, xyz, error));
}

static gboolean fill_spotread(Filler *filler, const char *text, GError **error)
{
    /* A failed reading that was not repeated would shift the later ones to the wrong points. */
    if (strstr(text, "Spot read failed") != NULL)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("spotread reports a failed reading. Paste only the good results."));
    g_autoptr(GRegex) regex =
        g_regex_new("Result is XYZ:\\s*(\\S+)\\s+(\\S+)\\s+(\\S+?),?(?:\\s|$)", 0, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    for (g_regex_match(regex, text, 0, &match); g_match_info_matches(match);
         g_match_info_next(match, NULL)) {
        double xyz[3];
        for (int i = 0; i < 3; i++) {
            g_autofree char *figure = g_match_info_fetch(match, i + 1);
            if (!lcd_figure_parse(figure, "", '.', &xyz[i], error))
                return FALSE;
        }
        if (!fill_spot(filler, xyz, error))
            return FALSE;
    }
    return TRUE;
}

static gboolean fill_figures(Filler *filler, const char *text, GError **error)
{
    g_auto(GStrv) cells = g_regex_split_simple("[\\t;\\n]|, ", text, 0, 0);
    char decimal_mark = 0;
    for (char **cell = cells; *cell != NULL; cell++) {
        g_strstrip(*cell);
        decimal_mark = decimal_mark ? decimal_mark : lcd_figure_decimal_mark(*cell);
    }
    /* An empty cell leaves its field alone, so that the next figure still lands on its own. */
    for (char **cell = cells; *cell != NULL; cell++, filler->next += filler->next < filler->end) {
        double value = 0;
        if (**cell != '\0' &&
            !(has_room(filler, error) &&
              lcd_figure_parse(*cell, lcd_quantity_info(filler->next->quantity)->unit, decimal_mark,
                               &value, error) &&
              lcd_optics_sheet_set(&filler->sheet, *filler->next, value, error)))
            return FALSE;
    }
    return TRUE;
}

static gboolean fill(Filler *filler, const char *text, const LcdPanel *panel, GPtrArray *warnings,
                     GError **error)
{
    if (strstr(text, "Result is XYZ") != NULL || strstr(text, "Spot read failed") != NULL)
        return fill_spotread(filler, text, error);
    if (lcd_figure_is_numeric(text + strspn(text, " \t\n")))
        return fill_figures(filler, text, error);
    return lcd_optics_table_parse(text, panel, &filler->sheet, warnings, error);
}

int lcd_optics_paste(const char *text, const LcdPanel *panel, const LcdReading *readings,
                     guint count, LcdOpticsSheet *sheet, GPtrArray *warnings, GError **error)
{
    if (strlen(text) > LCD_OPTICS_TABLE_LIMIT_BYTES)
        return lcd_fail(error, LCD_ERROR_TOO_LARGE, _("That is too much text to be readings."));
    g_autoptr(GBytes) bytes = g_bytes_new_static(text, strlen(text));
    g_autofree char *decoded = lcd_text_decode(bytes, error);
    if (decoded == NULL)
        return 0;
    g_autofree char *tidy = lcd_text_tidy(decoded);

    Filler filler = {readings, readings + count};
    lcd_optics_sheet_clear(&filler.sheet);
    if (!fill(&filler, tidy, panel, warnings, error))
        return 0;
    if (lcd_optics_sheet_count(&filler.sheet) == 0)
        return lcd_fail(error, LCD_ERROR_NOT_FOUND, _("The text holds no readings."));
    lcd_optics_sheet_merge(sheet, &filler.sheet);
    return lcd_optics_sheet_count(&filler.sheet);
}
