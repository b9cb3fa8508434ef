#include "core/panel/panel.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/panel/panel-contradictions.h"
#include "core/panel/panel-read.h"

#include <glib/gi18n.h>

const char *const lcd_interval_ids[] = {
    "vcc-rise",
    "vcc-to-video",
    "video-to-backlight",
    "backlight-off-to-video-off",
    "video-off-to-vcc-off",
    "vcc-fall",
    "off-time",
    "converter-rise",
    "converter-to-pwm",
    "pwm-to-enable",
    NULL,
};

LcdPanel *lcd_panel_new_unchecked(JsonNode *document, GError **error)
{
    g_autoptr(LcdPanel) panel = g_atomic_rc_box_new0(LcdPanel);
    panel->document = json_node_copy(document);
    return lcd_panel_read(panel, error) ? g_steal_pointer(&panel) : NULL;
}

LcdPanel *lcd_panel_new_from_json(JsonNode *document, GError **error)
{
    g_autoptr(LcdPanel) panel = lcd_panel_new_unchecked(document, error);
    if (panel == NULL || !lcd_panel_check_is_safe(panel, error))
        return NULL;
    return g_steal_pointer(&panel);
}

const LcdPanel *lcd_panel_ref(const LcdPanel *panel)
{
    return g_atomic_rc_box_acquire((LcdPanel *)panel);
}

static void clear_panel(gpointer data)
{
    LcdPanel *panel = data;
    lcd_panel_clear_lists(panel);
    json_node_unref(panel->document);
}

void lcd_panel_unref(const LcdPanel *panel)
{
    g_atomic_rc_box_release_full((LcdPanel *)panel, clear_panel);
}

gboolean lcd_panel_can_be_powered(const LcdPanel *panel, GError **error)
{
    const gboolean has_supply = !isnan(panel->supply.volts.min) && !isnan(panel->supply.volts.max);
    const gboolean has_channels = panel->link.channels > 0;
    if (has_supply && has_channels)
        return TRUE;
    const char *missing = has_supply     ? _("the channel count")
                          : has_channels ? _("the lowest and highest supply voltage")
                                         : _("the supply voltage and the channel count");
    return lcd_fail(error, LCD_ERROR_REFUSED,
                    _("%s cannot be powered: its file lacks %s. Enter the datasheet’s figures in "
                      "the panel editor, or in a copy of the file."),
                    panel->model, missing);
}

gboolean lcd_signal_carries_power(const char *signal)
{
    return g_strv_contains(
        (const char *const[]){"vcc", "converter-supply", "led+", "lamp-hot", NULL}, signal);
}

char *lcd_panel_list_pin_numbers(const GArray *numbers)
{
    GString *text = g_string_new(NULL);
    for (guint first = 0, last = 0; first < numbers->len; first = ++last) {
        while (last + 1 < numbers->len &&
               g_array_index(numbers, int, last + 1) == g_array_index(numbers, int, last) + 1)
            last++;
        g_string_append_printf(text, "%s%d", first > 0 ? ", " : "",
                               g_array_index(numbers, int, first));
        if (last > first)
            g_string_append_printf(text, "–%d", g_array_index(numbers, int, last));
    }
    return g_string_free(text, FALSE);
}

char *lcd_panel_describe_pins(const LcdPanel *panel, const char *signal_prefix)
{
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(int));
    /* Numbers mean something on one connector only: the first that has the signal. */
    for (guint c = 0; c < panel->connectors->len && numbers->len == 0; c++) {
        const GArray *pins = g_array_index(panel->connectors, LcdConnector, c).pins;
        for (guint i = 0; i < pins->len; i++) {
            const LcdPin *pin = &g_array_index(pins, LcdPin, i);
            if (g_str_has_prefix(pin->signal, signal_prefix))
                g_array_append_val(numbers, pin->number);
        }
    }
    if (numbers->len == 0)
        return NULL;
    g_autofree char *list = lcd_panel_list_pin_numbers(numbers);
    return g_strdup_printf(ngettext("pin %s", "pins %s", numbers->len), list);
}

const LcdConnector *lcd_panel_get_connector(const LcdPanel *panel, LcdConnectorRole role)
{
    for (guint i = 0; i < panel->connectors->len; i++) {
        const LcdConnector *connector = &g_array_index(panel->connectors, LcdConnector, i);
        if (connector->role == role)
            return connector;
    }
    return NULL;
}

double lcd_panel_highest_max_amps(const LcdPanel *panel)
{
    double highest = NAN;
    for (guint i = 0; i < panel->supply.currents->len; i++)
        highest =
            fmax(highest, g_array_index(panel->supply.currents, LcdPatternCurrent, i).amps.max);
    return highest;
}

double lcd_panel_rule_duty_percent(const LcdPanelBacklight *backlight, double frequency_hz)
{
    double percent = NAN;
    for (guint i = 0; backlight->duty_rules != NULL && i < backlight->duty_rules->len; i++) {
        const LcdDutyRule *rule = &g_array_index(backlight->duty_rules, LcdDutyRule, i);
        if (i == 0 || frequency_hz >= rule->from_hz)
            percent = rule->min_duty_percent;
    }
    return percent;
}

char *lcd_panel_dup_notes(const LcdPanel *panel, const char *path)
{
    GString *text = g_string_new(NULL);
    for (guint i = 0; i < panel->notes->len; i++) {
        const LcdPanelNote *note = &g_array_index(panel->notes, LcdPanelNote, i);
        if (g_str_equal(note->about, path))
            lcd_text_add_item(text, "\n", "%s", note->text);
    }
    return g_string_free(text, text->len == 0);
}
