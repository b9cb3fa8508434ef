/* The timings that edid-decode prints, for when the hex dump above them was not pasted too. */
#include "formats/timing/readers.h"

#include "formats/timing/lines.h"

#include <glib/gi18n.h>
#include <string.h>

/* "1920x1080" or "1920x1080i". */
static gboolean read_resolution(const LcdLine *line, LcdFind *find)
{
    for (const char **word = line->words; *word != NULL; word++) {
        g_autofree char *lower = g_ascii_strdown(*word, -1);
        g_auto(GStrv) parts = g_strsplit_set(lower, "xi", 3);
        if (lcd_word_to_int(parts[0], &find->h.active) &&
            lcd_word_to_int(parts[1], &find->v.active)) {
            find->name = *word;
            find->interlaced = parts[2] != NULL;
            return TRUE;
        }
    }
    return FALSE;
}

/* `keys` name the front porch, the sync, the back porch and the polarity. */
static const char *read_axis(const LcdLine *line, const char *const keys[4], LcdFindAxis *axis,
                             gboolean *positive)
{
    gint64 *figures[] = {&axis->front, &axis->sync, &axis->back};
    for (gsize i = 0; i < G_N_ELEMENTS(figures); i++) {
        if (line == NULL || !lcd_line_int_after(line, keys[i], figures[i]))
            return keys[i];
    }
    const int polarity = lcd_line_find(line, keys[3]);
    *positive = polarity >= 0 && lcd_word_is(line->words[polarity + 1], "P");
    return NULL;
}

static void read_timing(const LcdLine *head, const LcdLine *h, const LcdLine *v, LcdFinds *finds)
{
    static const char *const h_keys[] = {"Hfront", "Hsync", "Hback", "Hpol"};
    static const char *const v_keys[] = {"Vfront", "Vsync", "Vback", "Vpol"};
    gint64 number = 0;
    const gboolean first = lcd_line_int_after(head, "DTD", &number) && number == 1;
    LcdFind find = {.line = head->number, .rank = first ? LCD_RANK_PREFERRED : LCD_RANK_PLAIN};
    if (!read_resolution(head, &find))
        return;

    const char *lacking = lcd_line_clock(head, &find.clock_hz) ? NULL : "MHz";
    if (lacking == NULL)
        lacking = read_axis(h, h_keys, &find.h, &find.hsync_positive);
    if (lacking == NULL)
        lacking = read_axis(v, v_keys, &find.v, &find.vsync_positive);
    if (lacking != NULL) {
        lcd_finds_lack(finds, &find, lacking);
        return;
    }
    LcdImportMode *mode = lcd_finds_add(finds, &find);
    if (mode != NULL && (lcd_line_find(h, "Hborder") >= 0 || lcd_line_find(v, "Vborder") >= 0))
        g_ptr_array_add(mode->warnings,
                        g_strdup(_("The timing has borders, which were left out.")));
}

void lcd_read_edid_text(const char *text, LcdFinds *finds)
{
    if (strcasestr(text, "Hfront") == NULL)
        return;
    g_autoptr(GArray) lines = lcd_lines_split(text, ":");
    for (guint i = 1; i < lines->len; i++) {
        const LcdLine *line = &g_array_index(lines, LcdLine, i);
        if (lcd_line_find(line, "Hfront") >= 0)
            read_timing(line - 1, line, i + 1 < lines->len ? line + 1 : NULL, finds);
    }
}
