#include "core/diagnosis/probing.h"

#include "core/base/number.h"

#include <glib/gi18n.h>

const char *const lcd_probing_ids[] = {"none", "supply",    "backlight", "clock",
                                       "data", "handshake", NULL};

static const struct {
    LcdProbing probing;
    const char *signals; /* a glob */
    const char *name;
} groups[] = {
    {LCD_PROBING_SUPPLY, "vcc", N_("supply")},
    {LCD_PROBING_SUPPLY, "ground", N_("ground")},
    {LCD_PROBING_BACKLIGHT, "converter-supply", N_("supply")},
    {LCD_PROBING_BACKLIGHT, "ground", N_("ground")},
    {LCD_PROBING_BACKLIGHT, "enable", N_("enable")},
    {LCD_PROBING_BACKLIGHT, "pwm", N_("PWM")},
    {LCD_PROBING_BACKLIGHT, "led+", N_("LED anodes")},
    {LCD_PROBING_BACKLIGHT, "led-", N_("LED cathodes")},
    {LCD_PROBING_BACKLIGHT, "lamp-hot", N_("high voltage")},
    {LCD_PROBING_CLOCK, "*clk?", N_("clock")},
    {LCD_PROBING_DATA, "odd*", N_("odd channel")},
    {LCD_PROBING_DATA, "even*", N_("even channel")},
    {LCD_PROBING_DATA, "lane*", N_("lanes")},
    {LCD_PROBING_HANDSHAKE, "htpdn", N_("HTPDN")},
    {LCD_PROBING_HANDSHAKE, "lockn", N_("LOCKN")},
};

static char *describe_group(const LcdConnector *connector, const char *signals, const char *name)
{
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(int));
    for (guint i = 0; i < connector->pins->len; i++) {
        const LcdPin *pin = &g_array_index(connector->pins, LcdPin, i);
        if (g_pattern_match_simple(signals, pin->signal))
            g_array_append_val(numbers, pin->number);
    }
    if (numbers->len == 0)
        return NULL;
    g_autofree char *list = lcd_panel_list_pin_numbers(numbers);
    return g_strdup_printf(ngettext("%s on pin %s", "%s on pins %s", numbers->len), name, list);
}

char *lcd_probing_describe_pins(const LcdPanel *panel, LcdProbing probing)
{
    const LcdConnectorRole role =
        probing == LCD_PROBING_BACKLIGHT ? LCD_CONNECTOR_BACKLIGHT : LCD_CONNECTOR_SIGNAL;
    GString *text = g_string_new(NULL);
    for (guint c = 0; c < panel->connectors->len; c++) {
        const LcdConnector *connector = &g_array_index(panel->connectors, LcdConnector, c);
        g_autoptr(GString) list = g_string_new(NULL);
        for (gsize i = 0; connector->role == role && i < G_N_ELEMENTS(groups); i++) {
            g_autofree char *part = describe_group(connector, groups[i].signals, _(groups[i].name));
            if (groups[i].probing == probing && part != NULL)
                g_string_append_printf(list, "%s%s", list->len > 0 ? "; " : "", part);
        }
        if (list->len == 0)
            continue;
        if (text->len > 0)
            g_string_append_c(text, ' ');
        g_string_append_printf(text, _("Connector “%s”: %s."),
                               connector->name != NULL ? connector->name : "–", list->str);
    }
    return g_string_free(text, text->len == 0);
}

char *lcd_probing_warn_of_lamps(const LcdPanel *panel)
{
    const double volts = panel->backlight.ignition_volts;
    g_autofree char *danger =
        panel->backlight.kind == LCD_BACKLIGHT_CCFL && !isnan(volts)
            ? g_strdup_printf(
                  _("High voltage: the CCFL lamp leads carry %s V or more on ignition."),
                  lcd_number(volts, 0).text)
            : g_strdup(_("High voltage: if the backlight has CCFL lamps, their leads carry well "
                         "over 1000 V on ignition."));
    return g_strjoin(" ", danger,
                     _("Never probe them or the inverter’s output, and switch off before you "
                       "touch them."),
                     NULL);
}
