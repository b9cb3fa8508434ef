#include "cli/command.h"
#include "cli/output.h"
#include "core/base/json-write.h"
#include "core/optics/optics-judge.h"
#include "formats/optics/optics-table.h"

#include <glib/gi18n.h>

static LcdPanel *parse_panel(LcdCall *call, GError **error)
{
    g_autofree char *name = NULL;
    const GOptionEntry options[] = {
        LCD_OPTION_PANEL(&name),
        {NULL},
    };
    return lcd_call_parse(call, error, options, NULL) ? lcd_option_panel(name, error) : NULL;
}

static void print_json(const LcdPanel *panel, const LcdOpticsSheet *sheet, const GPtrArray *checks,
                       const GPtrArray *missing, const GPtrArray *warnings)
{
    g_autoptr(JsonBuilder) json = json_builder_begin_object(json_builder_new());
    lcd_json_add_string(json, "panel", panel->id);
    lcd_json_add_checks(json, lcd_checks_verdict(checks), checks);
    lcd_json_add_node(json, "readings", lcd_optics_sheet_to_json(sheet));
    lcd_json_add_strings(json, "missing", missing);
    lcd_json_add_strings(json, "warnings", warnings);
    lcd_print_json(json_builder_end_object(json));
}

static LcdExit run_check(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdPanel) panel = parse_panel(call, &error);
    g_autoptr(GPtrArray) warnings = g_ptr_array_new_with_free_func(g_free);
    LcdOpticsSheet sheet;
    if (panel == NULL ||
        !lcd_optics_table_load(call->arguments[0], panel, &sheet, warnings, &error))
        return lcd_exit_for_error(error);
    for (guint i = 0; i < warnings->len; i++)
        lcd_print_note("%s", (const char *)warnings->pdata[i]);

    g_autoptr(GPtrArray) missing = g_ptr_array_new_with_free_func(g_free);
    g_autoptr(GPtrArray) checks = lcd_optics_judge(panel, &sheet, missing);
    if (call->json) {
        print_json(panel, &sheet, checks, missing, warnings);
    } else {
        lcd_print_checks(checks);
        lcd_print_verdict(lcd_checks_verdict(checks));
    }
    return lcd_exit_for_verdict(lcd_checks_verdict(checks));
}

static LcdExit run_template(LcdCall *call)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(LcdPanel) panel = parse_panel(call, &error);
    if (panel == NULL)
        return lcd_exit_for_error(error);
    LcdOpticsSheet empty;
    lcd_optics_sheet_clear(&empty);
    g_autofree char *csv = lcd_optics_table_write(panel, &empty);
    lcd_print("%s", csv);
    return LCD_EXIT_OK;
}

const LcdCommand lcd_optics_commands[] = {
    {"optics check", "--panel PANEL FILE", N_("Judge optical readings from a CSV file"), 1, 1, TRUE,
     run_check},
    {"optics template", "--panel PANEL", N_("Print an empty CSV sheet of the readings to take"), 0,
     0, FALSE, run_template},
    {NULL},
};
