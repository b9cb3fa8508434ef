#include "cli/command.h"

#include "cli/output.h"
#include "core/base/error.h"
#include "formats/timing/export.h"

#include <glib/gi18n.h>
#include <unistd.h>

static void warn(const char *warning)
{
    if (warning != NULL)
        lcd_print_note(_("Warning: %s"), warning);
}

static void warn_of_import(const LcdImport *import, const LcdImportMode *mode,
                           const LcdPanel *panel)
{
    g_auto(GStrv) warnings = lcd_import_warnings(import, mode, panel);
    for (char **warning = warnings; *warning != NULL; warning++)
        warn(*warning);
}

/* Where the blanking does not fit, a different split is taken if allowed, or else offered. */
static LcdExport *export_timing(LcdExportRequest request, gboolean may_resplit, GError **error)
{
    g_autoptr(GError) refusal = NULL;
    LcdExport *exported = lcd_export_new(&request, &refusal);
    if (exported != NULL)
        return exported;
    if (!lcd_export_resplit(&request, &request.timing)) {
        g_set_error(error, LCD_ERROR, refusal->code, "%s %s", refusal->message,
                    may_resplit && (request.panel == NULL || !request.panel->timing.de_only)
                        ? _("--resplit needs a --panel that is DE-only.")
                        : _("Change the timing, or choose another format."));
        return NULL;
    }
    g_autofree char *offer = lcd_export_describe_split(&request.timing);
    if (may_resplit) {
        lcd_print_note("%s", offer);
        return lcd_export_new(&request, error);
    }
    g_set_error(error, LCD_ERROR, refusal->code, "%s %s %s", refusal->message, offer,
                _("Add --resplit to export that."));
    return NULL;
}

static LcdExit run_convert(LcdCall *call)
{
    g_autofree char *format = NULL;
    g_autofree char *panel_name = NULL;
    g_autofree char *output = NULL;
    g_autofree char *mode_text = NULL;
    gboolean may_resplit = FALSE;
    const GOptionEntry options[] = {
        {"to", 0, 0, G_OPTION_ARG_STRING, &format,
         N_("json, modeline, devicetree, drm, display-timing, fbset, rpi, edid or edid-hex"),
         "FORMAT"},
        {"panel", 0, 0, G_OPTION_ARG_FILENAME, &panel_name,
         N_("Take the size, mapping and limits from this panel"), "PANEL"},
        {"output", 'o', 0, G_OPTION_ARG_FILENAME, &output,
         N_("Write to this file, not to standard output"), "OUT"},
        {"mode", 0, 0, G_OPTION_ARG_STRING, &mode_text,
         N_("Take this one of several modes, counted from 1"), "N"},
        {"resplit", 0, 0, G_OPTION_ARG_NONE, &may_resplit,
         N_("For a DE-only panel, split the blanking differently if it does not fit the format"),
         NULL},
        {NULL},
    };
    g_autoptr(GError) error = NULL;
    LcdExportRequest request = {0};
    int number = LCD_IMPORT_PREFERRED;
    if (!lcd_call_parse(call, &error, options, NULL) ||
        !lcd_option_require("--to", format, &error) ||
        !lcd_export_format_parse(format, &request.format, &error) ||
        !lcd_option_int("--mode", mode_text, 1, G_MAXUINT16, &number, &error))
        return lcd_exit_for_error(error);
    if (request.format == LCD_EXPORT_EDID && output == NULL && isatty(STDOUT_FILENO)) {
        lcd_print_note("%s", _("An EDID is binary. Name a file with -o, or use --to edid-hex."));
        return LCD_EXIT_USAGE;
    }

    g_autoptr(LcdPanel) panel = panel_name ? lcd_panel_find(panel_name, &error) : NULL;
    g_autoptr(LcdImport) import = error ? NULL : lcd_import_load(call->arguments[0], &error);
    const LcdImportMode *mode = import ? lcd_import_choose(import, number, &error) : NULL;
    if (mode == NULL)
        return lcd_exit_for_error(error);
    warn_of_import(import, mode, panel);

    request = (LcdExportRequest){request.format, mode->timing, panel, mode->hints};
    g_autoptr(LcdExport) exported = export_timing(request, may_resplit, &error);
    if (exported == NULL || !lcd_export_save(exported, output ? output : "-", &error))
        return lcd_exit_for_error(error);
    for (guint i = 0; i < exported->warnings->len; i++)
        warn(exported->warnings->pdata[i]);
    return LCD_EXIT_OK;
}

const LcdCommand lcd_convert_commands[] = {
    {"timing convert", "FILE --to FORMAT [--panel PANEL] [-o OUT]",
     N_("Convert a timing to another format"), 1, 1, FALSE, run_convert},
    {NULL},
};
