#include "cli/output.h"

#include "core/base/json-write.h"

#include <glib/gi18n.h>
#include <stdio.h>

#define COLUMN_GAP 2

void lcd_print(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    vprintf(format, args);
    va_end(args);
}

void lcd_print_note(const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *message = g_strdup_vprintf(format, args);
    va_end(args);
    fflush(stdout);
    fprintf(stderr, "%s: %s\n", g_get_prgname(), message);
}

void lcd_print_json(JsonBuilder *json)
{
    g_autoptr(JsonNode) root = json_builder_get_root(json);
    g_autofree char *text = lcd_json_to_text(root);
    fputs(text, stdout);
}

void lcd_print_checks(const GPtrArray *checks)
{
    g_autoptr(LcdTable) table = lcd_table_new();
    for (guint i = 0; i < checks->len; i++) {
        const LcdCheck *check = checks->pdata[i];
        lcd_table_add_row(table, lcd_verdict_label(check->verdict), check->id, check->message,
                          NULL);
    }
    lcd_table_print(table);
}

void lcd_print_verdict(LcdVerdict verdict)
{
    lcd_print(_("Verdict: %s\n"), lcd_verdict_label(verdict));
}

void lcd_json_add_checks(JsonBuilder *json, LcdVerdict verdict, const GPtrArray *checks)
{
    lcd_json_add_string(json, "verdict", lcd_verdict_id(verdict));
    lcd_json_add_node(json, "checks", lcd_checks_to_json(checks));
}

LcdTable *lcd_table_new(void)
{
    return g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev);
}

void lcd_table_add_row(LcdTable *table, const char *first_cell, ...)
{
    g_autoptr(GStrvBuilder) row = g_strv_builder_new();
    va_list cells;
    va_start(cells, first_cell);
    for (const char *cell = first_cell; cell != NULL; cell = va_arg(cells, const char *)) {
        g_autofree char *valid = g_utf8_make_valid(cell, -1);
        /* Cells hold users' text, which must neither break the row nor steer the terminal. */
        g_strv_builder_add(row, g_strdelimit(valid, "\n\r\t\033", ' '));
    }
    va_end(cells);
    g_ptr_array_add(table, g_strv_builder_end(row));
}

static int terminal_width(const char *text)
{
    int width = 0;
    for (; *text != '\0'; text = g_utf8_next_char(text))
        width += g_unichar_iswide(g_utf8_get_char(text)) ? 2 : 1;
    return width;
}

void lcd_table_print(const LcdTable *table)
{
    if (table->len == 0)
        return;
    const guint last = g_strv_length(table->pdata[0]) - 1;
    g_autofree int *widths = g_new0(int, last + 1);
    for (guint row = 0; row < table->len; row++) {
        char **cells = table->pdata[row];
        for (guint column = 0; column < last; column++)
            widths[column] = MAX(widths[column], terminal_width(cells[column]));
    }
    for (guint row = 0; row < table->len; row++) {
        char **cells = table->pdata[row];
        g_autoptr(GString) line = g_string_new(NULL);
        for (guint column = 0; column < last; column++)
            g_string_append_printf(line, "%s%*s", cells[column],
                                   widths[column] - terminal_width(cells[column]) + COLUMN_GAP, "");
        puts(g_strchomp(g_string_append(line, cells[last])->str));
    }
}
