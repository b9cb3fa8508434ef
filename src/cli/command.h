/* What every command of lcdbench-cli shares: options, output and exit statuses. */
#pragma once

#include "core/base/check.h"
#include "core/panel/panel.h"

typedef enum {
    LCD_EXIT_OK = 0,
    LCD_EXIT_FAILED = 1, /* a check failed or an interlock refused */
    LCD_EXIT_USAGE = 2,
    LCD_EXIT_DEVICE = 3,
} LcdExit;

typedef struct LcdCall LcdCall;

typedef struct {
    const char *name;      /* one or two words: "timing check" */
    const char *arguments; /* for the usage line: "--panel PANEL [FILE]" */
    const char *summary;   /* marked with N_() */
    int min_arguments, max_arguments;
    gboolean has_json;
    /* Prints its own results and errors. */
    LcdExit (*run)(LcdCall *call);
} LcdCommand;

struct LcdCall {
    const LcdCommand *command;
    GStrv words;     /* the command line after the command's name */
    GStrv arguments; /* what lcd_call_parse() left over; never NULL after it */
    gboolean json;
};

/* Each group's table ends in an entry without a name. */
extern const LcdCommand lcd_panel_commands[];
extern const LcdCommand lcd_device_commands[];
extern const LcdCommand lcd_timing_commands[];
extern const LcdCommand lcd_convert_commands[];
extern const LcdCommand lcd_backlight_commands[];
extern const LcdCommand lcd_pattern_commands[];
extern const LcdCommand lcd_power_commands[];
extern const LcdCommand lcd_judge_commands[];
extern const LcdCommand lcd_monitor_commands[];
extern const LcdCommand lcd_ddc_commands[];
extern const LcdCommand lcd_optics_commands[];
extern const LcdCommand lcd_diagnose_commands[];
extern const LcdCommand lcd_job_commands[];

/* Parses the option tables that follow `error`, up to a NULL, adds --json and --help, and counts
 * the arguments. Take numbers as strings and read them with lcd_option_number(). */
gboolean lcd_call_parse(LcdCall *call, GError **error, ...) G_GNUC_NULL_TERMINATED;

/* Translates what is printed from here on, unless it is JSON. lcd_call_parse() calls this. */
void lcd_call_speak_locale(gboolean for_people);

/* The entry for --panel. */
#define LCD_OPTION_PANEL(name)                                                                     \
    {                                                                                              \
        "panel", 0, 0, G_OPTION_ARG_FILENAME, (name), N_("The panel’s id, model name or file"),    \
            "PANEL"                                                                                \
    }

gboolean lcd_option_require(const char *option, const char *text, GError **error);
/* Leaves `value` alone if `text` is NULL. */
gboolean lcd_option_number(const char *option, const char *text, double min, double max,
                           double *value, GError **error);
gboolean lcd_option_int(const char *option, const char *text, int min, int max, int *value,
                        GError **error);
/* Requires --panel, and finds it. */
LcdPanel *lcd_option_panel(const char *name, GError **error);

/* Prints the error and returns its exit status. */
LcdExit lcd_exit_for_error(const GError *error);
LcdExit lcd_exit_for_verdict(LcdVerdict verdict);
