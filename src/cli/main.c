#include "config.h"

#include "cli/command.h"
#include "cli/output.h"
#include "core/base/install.h"

#include <errno.h>
#include <glib/gi18n.h>
#include <locale.h>
#include <stdio.h>

static const LcdCommand *const groups[] = {
    lcd_panel_commands,     lcd_device_commands,  lcd_timing_commands, lcd_convert_commands,
    lcd_backlight_commands, lcd_pattern_commands, lcd_power_commands,  lcd_judge_commands,
    lcd_monitor_commands,   lcd_ddc_commands,     lcd_optics_commands, lcd_diagnose_commands,
    lcd_job_commands,
};

/* The commands whose first word is `first_word`, or all of them for NULL. */
static GPtrArray *list_commands(const char *first_word)
{
    GPtrArray *found = g_ptr_array_new();
    for (gsize i = 0; i < G_N_ELEMENTS(groups); i++) {
        for (const LcdCommand *command = groups[i]; command->name != NULL; command++) {
            g_auto(GStrv) words = g_strsplit(command->name, " ", 2);
            if (first_word == NULL || g_str_equal(words[0], first_word))
                g_ptr_array_add(found, (gpointer)command);
        }
    }
    return found;
}

static void print_help(const char *first_word)
{
    g_autoptr(GPtrArray) commands = list_commands(first_word);
    g_autoptr(LcdTable) table = lcd_table_new();
    for (guint i = 0; i < commands->len; i++) {
        const LcdCommand *command = commands->pdata[i];
        lcd_table_add_row(table, "", command->name, _(command->summary), NULL);
    }
    lcd_print(_("Usage: %s COMMAND [OPTION…]\n\n"), g_get_prgname());
    lcd_table_print(table);
    lcd_print("\n%s\n", _("Every command has --help. Exit status: 0 nothing failed; 1 a check "
                          "failed or\nan interlock refused; 2 bad usage or input; 3 device "
                          "trouble."));
}

static gboolean asks_for_help(const char *word)
{
    return word != NULL && g_strv_contains((const char *[]){"--help", "-h", "help", NULL}, word);
}

static LcdExit run(const LcdCommand *command, char **words)
{
    LcdCall call = {.command = command, .words = words};
    const LcdExit status = command->run(&call);
    g_strfreev(call.arguments);
    return status;
}

static LcdExit dispatch(char **words)
{
    if (words[0] == NULL) {
        lcd_print_note(_("Name a command. “%s --help” lists them."), g_get_prgname());
        return LCD_EXIT_USAGE;
    }
    if (asks_for_help(words[0])) {
        print_help(NULL);
        return LCD_EXIT_OK;
    }
    if (g_str_equal(words[0], "--version")) {
        lcd_print("%s %s\n", g_get_prgname(), LCD_VERSION);
        return LCD_EXIT_OK;
    }

    g_autoptr(GPtrArray) commands = list_commands(words[0]);
    g_autofree char *both_words = g_strjoin(" ", words[0], words[1], NULL);
    for (guint i = 0; i < commands->len; i++) {
        const LcdCommand *command = commands->pdata[i];
        if (g_str_equal(command->name, words[0]))
            return run(command, words + 1);
        if (words[1] != NULL && g_str_equal(command->name, both_words))
            return run(command, words + 2);
    }
    if (commands->len > 0 && asks_for_help(words[1])) {
        print_help(words[0]);
        return LCD_EXIT_OK;
    }
    lcd_print_note(_("“%s” is not a command. “%s --help” lists them."),
                   commands->len > 0 ? both_words : words[0], g_get_prgname());
    return LCD_EXIT_USAGE;
}

int main(int argc, char **argv)
{
    /* Arguments are taken as UTF-8 even where a script runs in the C locale. */
    if (setlocale(LC_CTYPE, "") == NULL || !g_get_charset(NULL))
        setlocale(LC_CTYPE, "C.UTF-8");
    lcd_call_speak_locale(TRUE);
    lcd_install_bind_translations();
    g_set_prgname("lcdbench-cli");

    const LcdExit status = dispatch(argv + 1);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        lcd_print_note(_("Cannot write the result: %s."), g_strerror(errno));
        return status == LCD_EXIT_OK ? LCD_EXIT_USAGE : (int)status;
    }
    return status;
}
