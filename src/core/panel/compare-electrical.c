#include "core/base/number.h"
#include "core/panel/compare-topics.h"
#include "core/panel/panel-summary.h"

#include <glib/gi18n.h>

#define DECIMALS 4
/* Shorter words are vendors and series, which do not show that two parts mate. */
#define SHORTEST_PART_NUMBER 6

static LcdNumberText figure(double value)
{
    return lcd_number(value, DECIMALS);
}

static double nominal(LcdRange range)
{
    return isnan(range.typ) ? (range.min + range.max) / 2 : range.typ;
}

static LcdTopicResult judge_volts(LcdRange needed, double absolute_max, LcdRange given)
{
    const LcdNumberText limits = lcd_number_range(needed, DECIMALS, "V");
    const double volts = nominal(given);
    if (isnan(volts))
        return LCD_UNKNOWN;
    if (volts > absolute_max)
        return LCD_DANGER(_("%s V would destroy it: its absolute maximum is %s V. Change the "
                            "supply to %s first."),
                          figure(volts).text, figure(absolute_max).text, limits.text);
    if (!lcd_range_contains(needed, volts)) {
        LcdTopicResult finding =
            LCD_JUDGED(FAIL, _("It would get %s V and needs %s. Change the supply."),
                       figure(volts).text, limits.text);
        finding.danger = volts > needed.max;
        return finding;
    }
    if (isnan(needed.min) || isnan(needed.max))
        return LCD_UNKNOWN;
    if (!lcd_range_covers(needed, given))
        return LCD_JUDGED(WARN, _("Its range is narrower. Check that the supply stays %s."),
                          limits.text);
    return LCD_JUDGED(PASS, _("The same supply suits it."));
}

static char *describe_supply(const LcdPanel *panel)
{
    const LcdRange volts = panel->supply.volts;
    return lcd_range_has_limit(volts) || !isnan(volts.typ) ? lcd_panel_describe_figures(volts, "V")
                                                           : NULL;
}

static LcdTopicResult judge_supply(const LcdPanel *replacement, const LcdPanel *original)
{
    return judge_volts(replacement->supply.volts, replacement->supply.absolute_max_volts,
                       original->supply.volts);
}

static double highest_amps(const LcdPanel *panel)
{
    double highest = NAN;
    for (guint i = 0; i < panel->supply.currents->len; i++) {
        const LcdRange amps = g_array_index(panel->supply.currents, LcdPatternCurrent, i).amps;
        highest = fmax(highest, fmax(amps.typ, amps.max));
    }
    return highest;
}

static char *describe_current(const LcdPanel *panel)
{
    if (isnan(highest_amps(panel)))
        return NULL;
    return g_strdup_printf(_("up to %s A, inrush %s A"), figure(highest_amps(panel)).text,
                           figure(panel->supply.inrush_max_amps).text);
}

static LcdTopicResult judge_current(const LcdPanel *replacement, const LcdPanel *original)
{
    if (highest_amps(replacement) > highest_amps(original) ||
        replacement->supply.inrush_max_amps > original->supply.inrush_max_amps)
        return LCD_JUDGED(WARN, _("It may draw more. Check the supply, its switch and its fuse."));
    return LCD_JUDGED(PASS, _("It draws no more."));
}

static const LcdConnector *signal_connector(const LcdPanel *panel)
{
    const LcdConnector *connector = lcd_panel_get_connector(panel, LCD_CONNECTOR_SIGNAL);
    return connector && connector->pins->len > 0 ? connector : NULL;
}

static char *describe_connector(const LcdPanel *panel)
{
    const LcdConnector *connector = signal_connector(panel);
    if (connector == NULL)
        return NULL;
    return g_strdup_printf(ngettext("%u pin, %s", "%u pins, %s", connector->pins->len),
                           connector->pins->len, connector->part ? connector->part : _("Unknown"));
}

static gboolean share_part_number(const char *first, const char *second)
{
    if (first == NULL || second == NULL)
        return FALSE;
    g_auto(GStrv) ours = g_strsplit_set(first, " ,;/()", -1);
    g_auto(GStrv) theirs = g_strsplit_set(second, " ,;/()", -1);
    for (char **word = ours; *word != NULL; word++) {
        if (strlen(*word) >= SHORTEST_PART_NUMBER && strpbrk(*word, G_CSET_DIGITS) != NULL &&
            g_strv_contains((const char *const *)theirs, *word))
            return TRUE;
    }
    return g_str_equal(first, second);
}

static gboolean take_same_plug(const LcdConnector *a, const LcdConnector *b)
{
    return share_part_number(a->part, b->part) || share_part_number(a->mating_part, b->mating_part);
}

static LcdTopicResult judge_connector(const LcdPanel *replacement, const LcdPanel *original)
{
    const LcdConnector *ours = signal_connector(replacement);
    const LcdConnector *theirs = signal_connector(original);
    if (ours->pins->len != theirs->pins->len)
        return LCD_JUDGED(FAIL, _("The cable does not fit."));
    if (!take_same_plug(ours, theirs))
        return LCD_JUDGED(WARN, _("The parts differ. Check that the plug mates."));
    return LCD_JUDGED(PASS, _("The datasheets name the same part or plug."));
}

static char *describe_pinout(const LcdPanel *panel)
{
    g_autofree char *pins = signal_connector(panel) ? lcd_panel_describe_pins(panel, "vcc") : NULL;
    return pins ? g_strdup_printf(_("supply on %s"), pins) : NULL;
}

static const char *signal_on(const LcdConnector *connector, int number)
{
    for (guint i = 0; i < connector->pins->len; i++) {
        const LcdPin *pin = &g_array_index(connector->pins, LcdPin, i);
        if (pin->number == number)
            return pin->signal;
    }
    return "nc";
}

static LcdTopicResult judge_pins(const LcdConnector *ours, const LcdConnector *theirs)
{
    g_autoptr(GArray) powered = g_array_new(FALSE, FALSE, sizeof(int));
    g_autoptr(GArray) different = g_array_new(FALSE, FALSE, sizeof(int));
    const int last = MAX(g_array_index(ours->pins, LcdPin, ours->pins->len - 1).number,
                         g_array_index(theirs->pins, LcdPin, theirs->pins->len - 1).number);
    for (int number = 1; number <= last; number++) {
        const char *given = signal_on(theirs, number);
        if (!g_str_equal(signal_on(ours, number), given))
            g_array_append_val(lcd_signal_carries_power(given) ? powered : different, number);
    }
    g_autofree char *list = lcd_panel_list_pin_numbers(powered->len > 0 ? powered : different);
    if (powered->len > 0)
        return LCD_DANGER(_("The old cable puts power on pins that are not made for it: %s. Make "
                            "a new cable."),
                          list);
    if (different->len > 0)
        return LCD_JUDGED(FAIL, _("These pins differ: %s. Make a new cable."), list);
    return LCD_JUDGED(PASS, _("Every pin has the same use."));
}

static LcdTopicResult judge_pinout(const LcdPanel *replacement, const LcdPanel *original)
{
    LcdTopicResult finding = judge_pins(signal_connector(replacement), signal_connector(original));
    g_autofree char *notes = lcd_panel_dup_notes(replacement, "connectors");
    if (finding.verdict == LCD_VERDICT_PASS && notes != NULL) {
        g_autofree char *message = finding.message;
        finding.message = g_strconcat(message, " ", notes, NULL);
    }
    return finding;
}

static char *describe_backlight(const LcdPanel *panel)
{
    const LcdPanelBacklight *backlight = &panel->backlight;
    if (backlight->kind == LCD_BACKLIGHT_UNKNOWN)
        return NULL;
    GString *text = g_string_new(lcd_panel_describe_backlight(panel));
    if (!isnan(nominal(backlight->volts)))
        g_string_append_printf(text, ", %s V", figure(nominal(backlight->volts)).text);
    if (!isnan(nominal(backlight->amps)))
        g_string_append_printf(text, ", %d × %s A", MAX(backlight->strings, 1),
                               figure(nominal(backlight->amps)).text);
    return g_string_free(text, FALSE);
}

/* Bare LEDs and lamps: the old driver sets the current, and must reach the voltage. */
static LcdTopicResult judge_load(const LcdPanelBacklight *ours, const LcdPanelBacklight *theirs)
{
    const double amps = nominal(theirs->amps);
    const LcdNumberText limits = lcd_number_range(ours->amps, DECIMALS, "A");
    if (isnan(amps) || isnan(ours->amps.max))
        return LCD_UNKNOWN;
    if (amps > ours->amps.max)
        return LCD_DANGER(_("The old driver gives %s A per input, and it takes %s. Lower the "
                            "current first."),
                          figure(amps).text, limits.text);
    if (ours->strings != theirs->strings)
        return LCD_JUDGED(FAIL, _("The number of strings or lamps differs. Change the driver."));
    if (ours->volts.max > theirs->volts.max || ours->ignition_volts > theirs->ignition_volts)
        return LCD_JUDGED(WARN, _("It needs up to %s V. Check that the driver reaches that."),
                          figure(fmax(ours->volts.max, ours->ignition_volts)).text);
    if (amps != nominal(ours->amps))
        return LCD_JUDGED(WARN, _("At the old driver’s %s A its brightness will differ."),
                          figure(amps).text);
    return LCD_JUDGED(PASS, _("The same driver suits it."));
}

static gboolean dims_as_freely(const LcdPanelBacklight *ours, const LcdPanelBacklight *theirs)
{
    const GArray *both[] = {ours->duty_rules, theirs->duty_rules};
    for (gsize side = 0; side < G_N_ELEMENTS(both); side++) {
        for (guint i = 0; i < both[side]->len; i++) {
            const double hz =
                fmax(g_array_index(both[side], LcdDutyRule, i).from_hz, theirs->pwm_hz.min);
            if (lcd_panel_rule_duty_percent(ours, hz) >
                fmax(lcd_panel_rule_duty_percent(theirs, hz), 0))
                return FALSE;
        }
    }
    return lcd_range_covers(ours->pwm_hz, theirs->pwm_hz);
}

static LcdTopicResult judge_converter(const LcdPanelBacklight *ours,
                                      const LcdPanelBacklight *theirs)
{
    const LcdTopicResult volts = judge_volts(ours->volts, ours->absolute_max_volts, theirs->volts);
    if (volts.verdict != LCD_VERDICT_PASS)
        return volts;
    g_free(volts.message);
    if (ours->amps.max > theirs->amps.max)
        return LCD_JUDGED(WARN, _("It may draw more. Check the supply, its switch and its fuse."));
    if (!dims_as_freely(ours, theirs))
        return LCD_JUDGED(WARN, _("Its PWM limits are narrower. Check frequency and duty."));
    return LCD_JUDGED(PASS, _("The same supply suits it."));
}

static LcdTopicResult judge_backlight_cable(const LcdPanel *replacement, const LcdPanel *original)
{
    const LcdConnector *ours = lcd_panel_get_connector(replacement, LCD_CONNECTOR_BACKLIGHT);
    const LcdConnector *theirs = lcd_panel_get_connector(original, LCD_CONNECTOR_BACKLIGHT);
    if (ours == NULL || theirs == NULL || ours->pins->len == 0 || theirs->pins->len == 0)
        return LCD_UNKNOWN;
    const LcdTopicResult pins = judge_pins(ours, theirs);
    if (pins.verdict != LCD_VERDICT_PASS || take_same_plug(ours, theirs))
        return pins;
    g_free(pins.message);
    return LCD_JUDGED(WARN, _("The parts differ. Check that the plug mates."));
}

static LcdTopicResult judge_backlight(const LcdPanel *replacement, const LcdPanel *original)
{
    const LcdPanelBacklight *ours = &replacement->backlight;
    const LcdPanelBacklight *theirs = &original->backlight;
    if (ours->kind == LCD_BACKLIGHT_NONE && theirs->kind == LCD_BACKLIGHT_NONE)
        return LCD_JUDGED(PASS, _("Neither has a backlight."));
    if (ours->kind == LCD_BACKLIGHT_NONE || theirs->kind == LCD_BACKLIGHT_NONE)
        return LCD_JUDGED(FAIL, _("Only one of the two has a backlight of its own."));
    if (ours->kind != theirs->kind)
        return LCD_DANGER(
            _("It needs another kind of backlight driver. Never connect the old one."));

    const LcdTopicResult drive = ours->kind == LCD_BACKLIGHT_CONVERTER
                                     ? judge_converter(ours, theirs)
                                     : judge_load(ours, theirs);
    const LcdTopicResult cable = judge_backlight_cable(replacement, original);
    const gboolean cable_is_worse = cable.danger > drive.danger || cable.verdict > drive.verdict;
    g_free(cable_is_worse ? drive.message : cable.message);
    return cable_is_worse ? cable : drive;
}

const LcdTopic lcd_electrical_topics[] = {
    {"supply", N_("Supply"), describe_supply, judge_supply},
    {"pinout", N_("Pinout"), describe_pinout, judge_pinout},
    {"backlight", N_("Backlight"), describe_backlight, judge_backlight},
    {"connector", N_("Connector"), describe_connector, judge_connector},
    {"current", N_("Current"), describe_current, judge_current},
    {NULL},
};
