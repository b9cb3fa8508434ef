#include "bench/settings.h"

#include "core/base/error.h"
#include "core/base/file.h"
#include "core/base/json-read.h"
#include "core/base/json-write.h"
#include "core/base/number.h"

#include <glib/gi18n.h>

#define FILE_NAME "power-settings.json"
#define FORMAT_VERSION 1
#define LIMIT_KEY "current_limit_amps"
#define LARGEST_FIGURE 1e9

/* A delay keeps so far from its limits that even the widest uncertainty cannot reach them. */
#define MARGIN_SHARE 0.08
#define MARGIN_MS 2.0
#define LONGEST_DELAY_MS 60000.0
/* The scaler takes up to this long to start or stop, and the rail to fall to 90 %. */
#define VIDEO_ON_MS 5.0
#define VIDEO_OFF_MS 10.0
/* The time from the switch to 90 % of a straight ramp, in rise times, with room for its start. */
#define RISE_TO_SETTLED 1.25

#define USUAL_VCC_TO_VIDEO_MS 25.0
#define USUAL_VIDEO_OFF_TO_VCC_OFF_MS 15.0
/* Where a panel file gives no maximum. These delays pass inside one transfer, unguarded. */
#define LONGEST_TIMED_DELAY_MS 100.0

#define TRIP_OVER_MAXIMUM 1.5
#define LEAST_LIMIT_AMPS 0.01
#define GREATEST_LIMIT_AMPS 10.0

static double or_else(double value, double absent)
{
    return isnan(value) ? absent : value;
}

static LcdRange make_window(double min, double usual, double max)
{
    min = ceil(min);
    max = floor(max);
    if (min > max)
        min = max = MAX((min + max) / 2, 0);
    return (LcdRange){min, CLAMP(usual, min, max), max};
}

LcdRange lcd_power_delay_window(const LcdPanel *panel, LcdIntervalId id)
{
    const LcdInterval *interval = &panel->sequence[id];
    if (!interval->present)
        return LCD_RANGE_NONE;

    const double min = or_else(interval->ms.min, 0) * (1 + MARGIN_SHARE) + MARGIN_MS;
    const double max = interval->ms.max * (1 - MARGIN_SHARE);
    const double longest_timed = min + LONGEST_TIMED_DELAY_MS;
    switch (id) {
    case LCD_INTERVAL_VCC_TO_VIDEO: {
        const double rise_ms = or_else(panel->sequence[LCD_INTERVAL_VCC_RISE].ms.max, 0);
        /* Waiting out the slowest legal rise must not make video late after a quick one. */
        const double earliest = fmin(min + rise_ms * RISE_TO_SETTLED, max + VIDEO_ON_MS);
        return make_window(earliest, USUAL_VCC_TO_VIDEO_MS,
                           or_else(max - VIDEO_ON_MS, longest_timed + rise_ms * RISE_TO_SETTLED));
    }
    case LCD_INTERVAL_VIDEO_OFF_TO_VCC_OFF:
        return make_window(min, USUAL_VIDEO_OFF_TO_VCC_OFF_MS,
                           or_else(max - VIDEO_OFF_MS, longest_timed));
    case LCD_INTERVAL_VIDEO_TO_BACKLIGHT:
    case LCD_INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF:
    case LCD_INTERVAL_OFF_TIME:
    case LCD_INTERVAL_CONVERTER_TO_PWM:
    case LCD_INTERVAL_PWM_TO_ENABLE:
        return make_window(min, or_else(interval->ms.typ, 0),
                           or_else(max, MAX(min, LONGEST_DELAY_MS)));
    default:
        return LCD_RANGE_NONE;
    }
}

LcdRange lcd_power_current_window(const LcdPanel *panel)
{
    const double usual = lcd_number_round(lcd_panel_highest_max_amps(panel) * TRIP_OVER_MAXIMUM, 4);
    return (LcdRange){fmin(LEAST_LIMIT_AMPS, usual), usual, fmax(GREATEST_LIMIT_AMPS, usual)};
}

LcdPowerSettings lcd_power_settings_default(const LcdPanel *panel)
{
    LcdPowerSettings settings = {.current_limit_amps = lcd_power_current_window(panel).typ};
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++)
        settings.delays_ms[id] = lcd_power_delay_window(panel, id).typ;
    return settings;
}

gboolean lcd_power_settings_check(const LcdPowerSettings *settings, const LcdPanel *panel,
                                  GError **error)
{
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        const LcdRange window = lcd_power_delay_window(panel, id);
        if (lcd_range_has_limit(window) && !lcd_range_contains(window, settings->delays_ms[id]))
            return lcd_fail(error, LCD_ERROR_REFUSED,
                            _("The delay %s is %s ms. To be sure of the datasheet’s limits for %s, "
                              "choose %s."),
                            lcd_interval_ids[id], lcd_number(settings->delays_ms[id], 1).text,
                            panel->model, lcd_number_range(window, 1, "ms").text);
    }
    const LcdRange window = lcd_power_current_window(panel);
    const double limit = settings->current_limit_amps;
    if (isnan(limit) ? !isnan(window.typ) : !lcd_range_contains(window, limit))
        return lcd_fail(error, LCD_ERROR_REFUSED, _("The current limit is %s A. Choose %s."),
                        lcd_number(limit, 3).text, lcd_number_range(window, 3, "A").text);
    return TRUE;
}

/* A file that is not there yet reads as an empty one. */
static JsonNode *load_document(const char *path, GError **error)
{
    if (!g_file_test(path, G_FILE_TEST_EXISTS))
        return lcd_json_parse_text(
            "{\"format_version\": " G_STRINGIFY(FORMAT_VERSION) ", \"panels\": {}}", error);

    g_autoptr(JsonNode) root = lcd_json_load(path, LCD_MIB, error);
    if (root == NULL)
        return NULL;
    GError *fault = NULL;
    const LcdJsonReader reader = lcd_json_reader(root, &fault);
    lcd_json_format_version(&reader, FORMAT_VERSION);
    lcd_json_group(&reader, "panels");
    if (fault != NULL) {
        g_propagate_prefixed_error(error, fault, "%s: ", path);
        return NULL;
    }
    return g_steal_pointer(&root);
}

static double read_within(const LcdJsonReader *reader, const char *key, LcdRange window)
{
    const double value = lcd_json_number_or(reader, key, 0, LARGEST_FIGURE, window.typ);
    return lcd_range_has_limit(window) ? CLAMP(value, window.min, window.max) : NAN;
}

gboolean lcd_power_settings_load(const LcdPanel *panel, LcdPowerSettings *settings, GError **error)
{
    *settings = lcd_power_settings_default(panel);
    g_autofree char *path = lcd_file_config_path(FILE_NAME);
    g_autoptr(JsonNode) root = load_document(path, error);
    if (root == NULL)
        return FALSE;

    GError *fault = NULL;
    const LcdJsonReader reader = lcd_json_reader(root, &fault);
    const LcdJsonReader panels = lcd_json_group(&reader, "panels");
    const LcdJsonReader entry = lcd_json_group(&panels, panel->id);
    const LcdJsonReader delays = lcd_json_group(&entry, "delays_ms");
    LcdPowerSettings read = {
        .current_limit_amps = read_within(&entry, LIMIT_KEY, lcd_power_current_window(panel)),
    };
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++)
        read.delays_ms[id] =
            read_within(&delays, lcd_interval_ids[id], lcd_power_delay_window(panel, id));
    if (fault != NULL) {
        g_propagate_prefixed_error(error, fault, "%s: ", path);
        return FALSE;
    }
    *settings = read;
    return TRUE;
}

/* Only what the user changed, so that the rest follows a corrected panel file. */
static JsonNode *changes_to_json(const LcdPanel *panel, const LcdPowerSettings *settings)
{
    const LcdPowerSettings usual = lcd_power_settings_default(panel);
    g_autoptr(JsonBuilder) json = json_builder_new();
    json_builder_begin_object(json);
    if (!isnan(settings->current_limit_amps) &&
        settings->current_limit_amps != usual.current_limit_amps)
        lcd_json_add_number(json, LIMIT_KEY, settings->current_limit_amps);
    lcd_json_begin_object(json, "delays_ms");
    for (LcdIntervalId id = 0; id < LCD_INTERVAL_COUNT; id++) {
        if (!isnan(usual.delays_ms[id]) && settings->delays_ms[id] != usual.delays_ms[id])
            lcd_json_add_number(json, lcd_interval_ids[id], settings->delays_ms[id]);
    }
    json_builder_end_object(json);
    json_builder_end_object(json);
    return json_builder_get_root(json);
}

gboolean lcd_power_settings_save(const LcdPanel *panel, const LcdPowerSettings *settings,
                                 GError **error)
{
    if (!lcd_power_settings_check(settings, panel, error))
        return FALSE;
    g_autofree char *path = lcd_file_config_path(FILE_NAME);
    g_autoptr(JsonNode) root = load_document(path, error);
    if (root == NULL)
        return FALSE;

    JsonObject *document = json_node_get_object(root);
    JsonNode *panels = json_object_get_member(document, "panels");
    if (panels == NULL || !JSON_NODE_HOLDS_OBJECT(panels))
        json_object_set_object_member(document, "panels", json_object_new());
    json_object_set_member(json_object_get_object_member(document, "panels"), panel->id,
                           changes_to_json(panel, settings));
    g_autofree char *text = lcd_json_to_text(root);
    return lcd_file_store(path, text, -1, error);
}
