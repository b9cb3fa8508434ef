#include "core/panel/panel-contradictions.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/panel/panel-fields.h"
#include "core/timing/timing-check.h"

#include <glib/gi18n.h>

#define DECIMALS 4
#define MM_PER_INCH 25.4
/* Datasheets round their figures; a difference beyond these is no rounding. */
#define CLOCK_TOLERANCE 0.01
#define DIAGONAL_TOLERANCE 0.03
/* No supply tolerance is this wide, but a range that spans two standard voltages is. */
#define WIDEST_SUPPLY_RATIO 1.5

static LcdNumberText figure(double value)
{
    return lcd_number(value, DECIMALS);
}

static void G_GNUC_PRINTF(4, 5)
    report(GPtrArray *found, LcdVerdict verdict, const char *path, const char *format, ...)
{
    va_list args;
    va_start(args, format);
    g_autofree char *message = g_strdup_vprintf(format, args);
    va_end(args);
    g_autofree char *title = lcd_field_describe_path(path);
    lcd_checks_add(found, path, title, verdict, "%s", message);
}

static void check_order(GPtrArray *found, const char *path, LcdRange range)
{
    if (range.min > range.max)
        report(found, LCD_VERDICT_FAIL, path, _("The minimum, %s, is above the maximum, %s."),
               figure(range.min).text, figure(range.max).text);
    else if (!isnan(range.typ) && !lcd_range_contains(range, range.typ))
        report(found, LCD_VERDICT_FAIL, path, _("The typical value is %s, but must be %s."),
               figure(range.typ).text, lcd_number_range(range, DECIMALS, "").text);
}

/* Ranges inside a list or an interval are reported under `path` itself, which has the better
 * title. */
static void check_ranges(GPtrArray *found, const LcdField *fields, const void *base,
                         const char *path)
{
    const gboolean is_leaf = strchr(path, '.') != NULL;
    for (const LcdField *field = fields; field->key != NULL; field++) {
        char inner[128];
        g_snprintf(inner, sizeof inner, "%s%s%s", path, *path ? "." : "", field->key);
        if (lcd_field_is_range(field)) {
            check_order(found, is_leaf ? path : inner, lcd_field_get_figures(field, base));
        } else if (field->kind == LCD_FIELD_GROUP) {
            check_ranges(found, field->items, G_STRUCT_MEMBER_P(base, field->offset), inner);
        } else if (field->kind == LCD_FIELD_LIST && *path != '\0') {
            const GArray *list = LCD_FIELD_AT(GArray *, field, base);
            for (guint i = 0; i < list->len; i++)
                check_ranges(found, field->items, list->data + i * field->item_size, inner);
        }
    }
}

static void check_absolute_max(GPtrArray *found, const char *path, LcdRange range, double limit)
{
    const double highest = fmax(range.max, fmax(range.typ, range.min));
    const char *unit = lcd_field_find(path)->unit;
    if (highest > limit)
        report(found, LCD_VERDICT_FAIL, path, _("%s %s is above the absolute maximum, %s %s."),
               figure(highest).text, unit, figure(limit).text, unit);
}

static void check_pins(GPtrArray *found, const GArray *pins)
{
    for (guint i = 1; i < pins->len; i++) {
        const int before = g_array_index(pins, LcdPin, i - 1).number;
        const int number = g_array_index(pins, LcdPin, i).number;
        if (number <= before)
            report(found, LCD_VERDICT_FAIL, "connectors",
                   _("Pin %d follows pin %d. List each pin once, in rising order."), number,
                   before);
    }
}

static void find_dangers(GPtrArray *found, const LcdPanel *panel)
{
    const LcdPanelBacklight *backlight = &panel->backlight;
    check_ranges(found, lcd_panel_fields, panel, "");
    check_absolute_max(found, "supply.volts", panel->supply.volts,
                       panel->supply.absolute_max_volts);
    check_absolute_max(found, "backlight.volts", backlight->volts, backlight->absolute_max_volts);
    check_absolute_max(found, "backlight.amps", backlight->amps, backlight->absolute_max_amps);
    for (guint i = 1; i < backlight->duty_rules->len; i++) {
        const LcdDutyRule *rule = &g_array_index(backlight->duty_rules, LcdDutyRule, i);
        if (rule->from_hz <= rule[-1].from_hz)
            report(found, LCD_VERDICT_FAIL, "backlight.duty_rules",
                   _("%s Hz follows %s Hz. List the rules by rising frequency."),
                   figure(rule->from_hz).text, figure(rule[-1].from_hz).text);
    }
    for (guint i = 0; i < panel->connectors->len; i++)
        check_pins(found, g_array_index(panel->connectors, LcdConnector, i).pins);
}

static void doubt_supply(GPtrArray *found, const LcdPanelSupply *supply)
{
    if (supply->volts.max > supply->volts.min * WIDEST_SUPPLY_RATIO)
        report(found, LCD_VERDICT_WARN, "supply.volts",
               _("%s is unusually wide. Give the operating range, not the absolute ratings."),
               lcd_number_range(supply->volts, DECIMALS, "V").text);
    if (supply->dip_min_volts > supply->volts.min)
        report(found, LCD_VERDICT_WARN, "supply.dip_min_volts",
               _("%s V is no dip: the supply may be as low as %s V anyway."),
               figure(supply->dip_min_volts).text, figure(supply->volts.min).text);
    for (guint i = 0; i < supply->currents->len; i++) {
        const double amps = g_array_index(supply->currents, LcdPatternCurrent, i).amps.max;
        if (amps > supply->inrush_max_amps)
            report(found, LCD_VERDICT_WARN, "supply.currents",
                   _("%s A is above the inrush limit, %s A. Is it in milliamps?"),
                   figure(amps).text, figure(supply->inrush_max_amps).text);
    }
}

static void doubt_size(GPtrArray *found, const LcdPanelSize *size)
{
    const double inches = hypot(size->active_width_mm, size->active_height_mm) / MM_PER_INCH;
    if (fabs(inches / size->diagonal_inch - 1) > DIAGONAL_TOLERANCE)
        report(found, LCD_VERDICT_WARN, "size.diagonal_inch",
               _("The active area makes a diagonal of %s in, not %s in."),
               lcd_number(inches, 1).text, figure(size->diagonal_inch).text);
    if (size->active_width_mm > size->outline_width_mm ||
        size->active_height_mm > size->outline_height_mm)
        report(found, LCD_VERDICT_WARN, "size.outline_width_mm",
               _("The outline is smaller than the active area."));
}

static LcdRange timing_figures(const LcdPanel *panel, const char *path)
{
    return lcd_field_get_figures(lcd_field_find(path), &panel->timing);
}

static void doubt_total(GPtrArray *found, const LcdPanel *panel, const char *path, int active)
{
    const LcdRange total = timing_figures(panel, path);
    const double least = fmin(total.min, fmin(total.typ, total.max));
    if (least < active)
        report(found, LCD_VERDICT_WARN, path, _("%s is less than the active part, %d."),
               figure(least).text, active);
}

static void doubt_totals(GPtrArray *found, const LcdPanel *panel)
{
    const int channels = panel->timing.whole_line ? 1 : panel->link.channels;
    if (channels > 0)
        doubt_total(found, panel, "timing.htotal", panel->size.hactive / channels);
    doubt_total(found, panel, "timing.vtotal", panel->size.vactive);
    if (channels > 1 && panel->timing.htotal.min >= panel->size.hactive)
        report(found, LCD_VERDICT_WARN, "timing.htotal",
               _("This looks like a whole line. Give it per channel, where %d clocks are active."),
               panel->size.hactive / channels);
}

static void doubt_clock(GPtrArray *found, const LcdPanel *panel)
{
    const LcdRange mhz = timing_figures(panel, "timing.clock_mhz");
    const LcdRange ns = timing_figures(panel, "timing.clock_period_ns");
    const LcdRange h = timing_figures(panel, "timing.htotal");
    const LcdRange v = timing_figures(panel, "timing.vtotal");
    const LcdRange hz = timing_figures(panel, "timing.refresh_hz");
    const LcdRange made = {h.min * v.min * hz.min / 1e6, h.typ * v.typ * hz.typ / 1e6,
                           h.max * v.max * hz.max / 1e6};
    if (made.min > mhz.max || made.max < mhz.min)
        report(found, LCD_VERDICT_WARN, "timing.clock_mhz",
               _("No timing can pass: the totals and frame rates need %s."),
               lcd_number_range(made, 3, "MHz").text);
    else if (fabs(made.typ / mhz.typ - 1) > CLOCK_TOLERANCE)
        report(found, LCD_VERDICT_WARN, "timing.clock_mhz",
               _("The typical totals and frame rate make %s MHz, not %s MHz."),
               lcd_number(made.typ, 3).text, figure(mhz.typ).text);

    const double pairs[][2] = {{ns.max, mhz.min}, {ns.typ, mhz.typ}, {ns.min, mhz.max}};
    for (gsize i = 0; i < G_N_ELEMENTS(pairs); i++) {
        const double period_mhz = 1e3 / pairs[i][0];
        if (fabs(period_mhz / pairs[i][1] - 1) > CLOCK_TOLERANCE)
            report(found, LCD_VERDICT_WARN, "timing.clock_period_ns",
                   _("%s ns is %s MHz, but the clock is given as %s MHz."),
                   figure(pairs[i][0]).text, lcd_number(period_mhz, 2).text,
                   figure(pairs[i][1]).text);
    }
}

static void doubt_fixed(GPtrArray *found, const LcdPanel *panel)
{
    gboolean has_limit = FALSE;
    for (const LcdField *field = lcd_field_find("timing")->items; field->key != NULL; field++)
        has_limit |= lcd_range_has_limit(lcd_field_get_figures(field, &panel->timing));
    if (panel->timing.fixed && has_limit)
        report(found, LCD_VERDICT_WARN, "timing.fixed",
               _("While this is set, the timing limits are not checked."));
}

/* Other parts of the program look for these words, and would miss a mistyped one. */
static void doubt_words(GPtrArray *found, const LcdPanel *panel)
{
    static const char *const patterns[] = {"white", "black", "vertical-stripe", "horizontal-stripe",
                                           NULL};
    for (guint i = 0; i < panel->supply.currents->len; i++) {
        const char *pattern = g_array_index(panel->supply.currents, LcdPatternCurrent, i).pattern;
        g_autofree char *choices = g_strjoinv(", ", (char **)patterns);
        if (!g_strv_contains(patterns, pattern))
            report(found, LCD_VERDICT_WARN, "supply.currents", _("“%s” is not one of: %s."),
                   pattern, choices);
    }
    const LcdConnector *connector = lcd_panel_get_connector(panel, LCD_CONNECTOR_SIGNAL);
    g_autofree char *supply_pins = lcd_panel_describe_pins(panel, "vcc");
    if (connector != NULL && connector->pins->len > 0 && supply_pins == NULL)
        report(found, LCD_VERDICT_WARN, "connectors", _("No pin has the signal “vcc”."));
}

static void doubt_default_timing(GPtrArray *found, const LcdPanel *panel)
{
    g_autoptr(GPtrArray) checks = lcd_timing_check(panel, &panel->default_timing, NULL, NULL, NULL);
    for (guint i = 0; i < checks->len; i++) {
        const LcdCheck *check = checks->pdata[i];
        if (check->verdict == LCD_VERDICT_FAIL)
            report(found, LCD_VERDICT_WARN, "default_timing", "%s", check->message);
    }
}

GPtrArray *lcd_panel_find_contradictions(const LcdPanel *panel)
{
    GPtrArray *found = lcd_checks_new();
    find_dangers(found, panel);
    if (found->len > 0)
        return found; /* the doubts would only echo these */
    doubt_supply(found, &panel->supply);
    doubt_totals(found, panel);
    doubt_clock(found, panel);
    doubt_fixed(found, panel);
    doubt_default_timing(found, panel);
    doubt_words(found, panel);
    doubt_size(found, &panel->size);
    return found;
}

gboolean lcd_panel_check_is_safe(const LcdPanel *panel, GError **error)
{
    g_autoptr(GPtrArray) found = lcd_checks_new();
    find_dangers(found, panel);
    if (found->len == 0)
        return TRUE;
    const LcdCheck *first = found->pdata[0];
    return lcd_fail(error, LCD_ERROR_INPUT, "“%s”: %s", first->id, first->message);
}
