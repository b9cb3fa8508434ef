#include "cli/output.h"
#include "cli/shared/sequence-output.h"
#include "core/base/error.h"
#include "formats/capture/capture.h"

#include <glib/gi18n.h>

/* The probes that have an option, and those of them that have a polarity. */
#define ASSIGNED_PROBES (LCD_PROBE_PANEL_AMPS + 1)
#define LOGIC_PROBES (LCD_PROBE_BACKLIGHT + 1)

typedef struct {
    char *panel;
    char *channels[ASSIGNED_PROBES];
    GStrv active_low, active_high;
} Options;

static void options_clear(Options *options)
{
    g_free(options->panel);
    for (LcdProbe probe = 0; probe < ASSIGNED_PROBES; probe++)
        g_free(options->channels[probe]);
    g_strfreev(options->active_low);
    g_strfreev(options->active_high);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Options, options_clear)

static gboolean parse_options(LcdCall *call, Options *options, GError **error)
{
    char **channels = options->channels;
    const GOptionEntry entries[] = {
        LCD_OPTION_PANEL(&options->panel),
        {"vcc", 0, 0, G_OPTION_ARG_FILENAME, &channels[LCD_PROBE_VCC],
         N_("The supply’s channel, by name or number"), "CH"},
        {"video", 0, 0, G_OPTION_ARG_FILENAME, &channels[LCD_PROBE_VIDEO],
         N_("The channel of video valid or LOCKN"), "CH"},
        {"backlight", 0, 0, G_OPTION_ARG_FILENAME, &channels[LCD_PROBE_BACKLIGHT],
         N_("The channel of the backlight’s enable"), "CH"},
        {"current", 0, 0, G_OPTION_ARG_FILENAME, &channels[LCD_PROBE_PANEL_AMPS],
         N_("The channel of the panel’s current"), "CH"},
        {"active-low", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->active_low,
         N_("This signal is on when low: vcc, video or backlight"), "SIGNAL"},
        {"active-high", 0, 0, G_OPTION_ARG_FILENAME_ARRAY, &options->active_high,
         N_("This signal is on when high, whatever its name"), "SIGNAL"},
        {NULL},
    };
    return lcd_call_parse(call, error, entries, NULL) &&
           lcd_option_require("--panel", options->panel, error);
}

static gboolean set_polarity(LcdChannelMap *map, GStrv signals, gboolean active_low, GError **error)
{
    for (; signals != NULL && *signals != NULL; signals++) {
        LcdProbe probe = 0;
        while (probe < LOGIC_PROBES && !g_str_equal(*signals, lcd_probe_ids[probe]))
            probe++;
        if (probe == LOGIC_PROBES)
            return lcd_fail(error, LCD_ERROR_INPUT, _("“%s” is not a signal. Choose from: %s."),
                            *signals, "vcc, video, backlight");
        map->active_low[probe] = active_low;
    }
    return TRUE;
}

static gboolean assign_channels(const Options *options, const LcdCapture *capture,
                                LcdChannelMap *map, GError **error)
{
    *map = lcd_channel_map_guess(capture);
    for (LcdProbe probe = 0; probe < ASSIGNED_PROBES; probe++) {
        if (options->channels[probe] == NULL)
            continue;
        const int channel = lcd_capture_find_channel(capture, options->channels[probe], error);
        if (channel == LCD_NO_CHANNEL)
            return FALSE;
        for (LcdProbe other = 0; other < probe; other++) {
            if (options->channels[other] != NULL && map->channel[other] == channel)
                return lcd_fail(error, LCD_ERROR_INPUT,
                                _("Channel “%s” is given twice. Each signal needs its own."),
                                options->channels[probe]);
        }
        lcd_channel_map_set(map, capture, probe, channel);
    }
    if (map->channel[LCD_PROBE_VCC] == LCD_NO_CHANNEL) {
        g_autofree char *names = lcd_capture_list_channels(capture);
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("No channel is clearly the supply. Assign them with --vcc, --video and "
                          "--backlight; the capture has: %s."),
                        names);
    }
    return set_polarity(map, options->active_low, TRUE, error) &&
           set_polarity(map, options->active_high, FALSE, error);
}

/* A misread time unit or a wrong channel shows here. */
static void print_what_was_read(const LcdCapture *capture, const LcdChannelMap *map)
{
    g_autofree char *description = lcd_capture_describe(capture);
    lcd_print("%s\n", description);
    g_autoptr(LcdTable) table = lcd_table_new();
    for (LcdProbe probe = 0; probe < LOGIC_PROBES; probe++) {
        const int channel = map->channel[probe];
        const gboolean assigned = channel != LCD_NO_CHANNEL;
        g_autofree char *option = g_strconcat("  --", lcd_probe_ids[probe], NULL);
        lcd_table_add_row(table, option,
                          assigned ? lcd_capture_channel(capture, channel)->name
                                   : _("not assigned"),
                          assigned && map->active_low[probe] ? _("active low") : "", NULL);
    }
    lcd_table_print(table);
    lcd_print("\n");
}

static LcdExit run_judge(LcdCall *call)
{
    g_auto(Options) options = {0};
    g_autoptr(GError) error = NULL;
    if (!parse_options(call, &options, &error))
        return lcd_exit_for_error(error);
    g_autoptr(LcdPanel) panel = lcd_panel_find(options.panel, &error);
    g_autoptr(LcdCapture) capture =
        panel ? lcd_capture_open(call->arguments[0], NULL, &error) : NULL;
    LcdChannelMap map;
    if (capture == NULL || !assign_channels(&options, capture, &map, &error))
        return lcd_exit_for_error(error);
    g_autoptr(LcdSequenceResult) result = lcd_capture_judge(capture, panel, &map, NULL, &error);
    if (result == NULL)
        return lcd_exit_for_error(error);

    g_autofree char *unused = lcd_channel_map_list_unused(&map, capture);
    if (unused != NULL)
        lcd_print_note(_("These channels are not used: %s."), unused);
    if (!call->json)
        print_what_was_read(capture, &map);
    return lcd_call_finish_with_sequence(call, panel, result);
}

const LcdCommand lcd_judge_commands[] = {
    {"power judge", "--panel PANEL FILE [--vcc CH] [--video CH] [--backlight CH]",
     N_("Judge the power sequence in an oscilloscope’s or logic analyser’s export"), 1, 1, TRUE,
     run_judge},
    {NULL},
};
