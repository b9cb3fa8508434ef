#include "cli/command.h"

#include "cli/output.h"
#include "core/base/error.h"
#include "core/base/number.h"

#include <glib/gi18n.h>
#include <locale.h>

void lcd_call_speak_locale(gboolean for_people)
{
    setlocale(LC_MESSAGES, for_people ? "" : "C");
    setlocale(LC_NUMERIC, for_people ? "" : "C");
}

static gboolean check_argument_count(const LcdCall *call, GError **error)
{
    const LcdCommand *command = call->command;
    const int count = (int)g_strv_length(call->arguments);
    if (count < command->min_arguments)
        return lcd_fail(error, LCD_ERROR_INPUT, _("An argument is missing. Usage: %s %s %s"),
                        g_get_prgname(), command->name, command->arguments);
    if (count > command->max_arguments)
        return lcd_fail(error, LCD_ERROR_INPUT, _("Unexpected argument “%s”. Usage: %s %s %s"),
                        call->arguments[command->max_arguments], g_get_prgname(), command->name,
                        command->arguments);
    return TRUE;
}

static gboolean parse_words(LcdCall *call, GOptionContext *context, GError **error)
{
    /* GOption names the program in its usage line, and the command belongs there too. */
    g_autofree char *program = g_strdup(g_get_prgname());
    g_autofree char *full_name = g_strconcat(program, " ", call->command->name, NULL);
    g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
    g_strv_builder_add(builder, full_name);
    g_strv_builder_addv(builder, (const char **)call->words);
    g_auto(GStrv) words = g_strv_builder_end(builder);

    g_set_prgname(full_name);
    g_autoptr(GError) failure = NULL;
    const gboolean parsed = g_option_context_parse_strv(context, &words, &failure);
    g_set_prgname(program);
    return parsed ||
           lcd_fail(error, LCD_ERROR_INPUT, _("%s. See “%s --help”."), failure->message, full_name);
}

gboolean lcd_call_parse(LcdCall *call, GError **error, ...)
{
    g_autoptr(GOptionContext) context = g_option_context_new(call->command->arguments);
    g_option_context_set_summary(context, _(call->command->summary));

    va_list tables;
    va_start(tables, error);
    for (const GOptionEntry *table; (table = va_arg(tables, const GOptionEntry *)) != NULL;)
        g_option_context_add_main_entries(context, table, GETTEXT_PACKAGE);
    va_end(tables);

    const GOptionEntry common[] = {
        {G_OPTION_REMAINING, 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &call->arguments, NULL, NULL},
        {call->command->has_json ? "json" : NULL, 0, 0, G_OPTION_ARG_NONE, &call->json,
         N_("Print JSON instead of a table"), NULL},
        {NULL},
    };
    g_option_context_add_main_entries(context, common, GETTEXT_PACKAGE);

    if (!parse_words(call, context, error))
        return FALSE;
    if (call->arguments == NULL)
        call->arguments = g_new0(char *, 1);
    lcd_call_speak_locale(!call->json);
    return check_argument_count(call, error);
}

gboolean lcd_option_require(const char *option, const char *text, GError **error)
{
    return text != NULL || lcd_fail(error, LCD_ERROR_INPUT, _("%s is required."), option);
}

LcdPanel *lcd_option_panel(const char *name, GError **error)
{
    return lcd_option_require("--panel", name, error) ? lcd_panel_find(name, error) : NULL;
}

gboolean lcd_option_number(const char *option, const char *text, double min, double max,
                           double *value, GError **error)
{
    if (text == NULL)
        return TRUE;
    double number = 0;
    if (!lcd_number_parse(text, &number))
        return lcd_fail(error, LCD_ERROR_INPUT, _("%s needs a number, not “%s”."), option, text);
    if (number < min || number > max)
        return lcd_fail(error, LCD_ERROR_INPUT, _("%s is %s, which is out of range: it takes %s."),
                        option, text, lcd_number_range((LcdRange){min, NAN, max}, 6, "").text);
    *value = number;
    return TRUE;
}

gboolean lcd_option_int(const char *option, const char *text, int min, int max, int *value,
                        GError **error)
{
    double number = *value;
    if (!lcd_option_number(option, text, min, max, &number, error))
        return FALSE;
    if (number != floor(number))
        return lcd_fail(error, LCD_ERROR_INPUT, _("%s needs a whole number, not “%s”."), option,
                        text);
    *value = (int)number;
    return TRUE;
}

LcdExit lcd_exit_for_error(const GError *error)
{
    lcd_print_note("%s", error->message);
    if (lcd_error_is_device_trouble(error))
        return LCD_EXIT_DEVICE;
    if (error->domain == LCD_ERROR && error->code >= LCD_ERROR_REFUSED)
        return LCD_EXIT_FAILED;
    return LCD_EXIT_USAGE;
}

LcdExit lcd_exit_for_verdict(LcdVerdict verdict)
{
    return verdict == LCD_VERDICT_FAIL ? LCD_EXIT_FAILED : LCD_EXIT_OK;
}
