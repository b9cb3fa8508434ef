#include "core/panel/panel-fields.h"

#include "core/base/text.h"

#include <glib/gi18n.h>

#define MOST_COUNT LCD_TIMING_MAX_COUNT
#define MOST_VOLTS 60
#define MOST_LAMP_VOLTS 10000
#define MOST_AMPS 100
#define MOST_MS 60000
#define MOST_MM 10000
#define MOST_MHZ 10000
#define MOST_HZ 1000000
#define MOST_RATIO 10000000

#define KILO 1000
#define MEGA 1000000
#define PPM_PER_PERCENT 10000

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})
#define FIELD(kind, member) LCD_FIELD_##kind, offsetof(OWNER, member)
#define SOURCE(member) "source", N_("Datasheet section"), FIELD(TEXT, member)
#define LIST(member, type, fields) FIELD(LIST, member), .items = (fields), .item_size = sizeof(type)
/* A group whose fields lie in the same structure as the group itself. */
#define FLAT_GROUP(fields) LCD_FIELD_GROUP, 0, .items = (fields)

#define OWNER LcdPanelSize
static const LcdField size_fields[] = {
    {"hactive", N_("Pixels across"), FIELD(COUNT, hactive), NULL, 1, MOST_COUNT, .required = TRUE},
    {"vactive", N_("Lines"), FIELD(COUNT, vactive), NULL, 1, MOST_COUNT, .required = TRUE},
    {"diagonal_inch", N_("Diagonal"), FIELD(NUMBER, diagonal_inch), "in", 0.1, 1000},
    {"active_width_mm", N_("Active width"), FIELD(NUMBER, active_width_mm), "mm", 1, MOST_MM},
    {"active_height_mm", N_("Active height"), FIELD(NUMBER, active_height_mm), "mm", 1, MOST_MM},
    {"outline_width_mm", N_("Outline width"), FIELD(NUMBER, outline_width_mm), "mm", 1, MOST_MM},
    {"outline_height_mm", N_("Outline height"), FIELD(NUMBER, outline_height_mm), "mm", 1, MOST_MM},
    {"outline_depth_mm", N_("Outline depth"), FIELD(NUMBER, outline_depth_mm), "mm", 0.1, MOST_MM},
    {SOURCE(source)},
    {NULL},
};
#undef OWNER

#define OWNER LcdPin
static const LcdField pin_fields[] = {
    {"number", N_("Pin"), FIELD(COUNT, number), NULL, 1, 200, .required = TRUE},
    {"name", N_("Name"), FIELD(TEXT, name), .required = TRUE},
    {"signal", N_("Signal"), FIELD(TEXT, signal), .required = TRUE},
    {"note", N_("Note"), FIELD(TEXT, note)},
    {NULL},
};
#undef OWNER

#define OWNER LcdConnector
static const LcdField connector_fields[] = {
    {"role", N_("Use"), FIELD(CHOICE, role), .required = TRUE,
     .words = WORDS("signal", "backlight"), .word_titles = WORDS(N_("Signal"), N_("Backlight"))},
    {"name", N_("Name"), FIELD(TEXT, name)},
    {"part", N_("Part"), FIELD(TEXT, part)},
    {"mating_part", N_("Mating part"), FIELD(TEXT, mating_part)},
    {SOURCE(source)},
    {"pins", N_("Pins"), LIST(pins, LcdPin, pin_fields)},
    {NULL},
};
#undef OWNER

#define OWNER LcdPatternCurrent
static const LcdField current_fields[] = {
    {"pattern", N_("Pattern"), FIELD(TEXT, pattern), .required = TRUE},
    {"refresh_hz", N_("Frame rate"), FIELD(NUMBER, refresh_hz), "Hz", 1, KILO},
    {"amps", N_("Current"), FIELD(RANGE, amps), "A", 0, MOST_AMPS},
    {NULL},
};
#undef OWNER

#define OWNER LcdPanelSupply
static const LcdField supply_fields[] = {
    {"volts", N_("Supply voltage"), FIELD(RANGE, volts), "V", 1, MOST_VOLTS},
    {"absolute_max_volts", N_("Absolute maximum voltage"), FIELD(NUMBER, absolute_max_volts), "V",
     1, MOST_VOLTS},
    {"absolute_min_volts", N_("Absolute minimum voltage"), FIELD(NUMBER, absolute_min_volts), "V",
     -MOST_VOLTS, 0},
    {"logic_absolute_max_volts", N_("Absolute maximum, logic"),
     FIELD(NUMBER, logic_absolute_max_volts), "V", 0, MOST_VOLTS},
    {"ripple_max_volts", N_("Highest ripple"), FIELD(NUMBER, ripple_max_volts), "V", 0, MOST_VOLTS},
    {"inrush_max_amps", N_("Highest inrush"), FIELD(NUMBER, inrush_max_amps), "A", 0, MOST_AMPS},
    {"inrush_rise_ms", N_("Rise time for that inrush"), FIELD(NUMBER, inrush_rise_ms), "ms", 0,
     MOST_MS},
    {"dip_min_volts", N_("Deepest dip"), FIELD(NUMBER, dip_min_volts), "V", 0, MOST_VOLTS},
    {"dip_max_ms", N_("Longest dip"), FIELD(NUMBER, dip_max_ms), "ms", 0, MOST_MS},
    {"currents", N_("Current by pattern"), LIST(currents, LcdPatternCurrent, current_fields)},
    {SOURCE(source)},
    {NULL},
};
#undef OWNER

#define OWNER LcdPanelTiming
#define COUNTS(member, title) #member, (title), FIELD(EXACT_RANGE, member), NULL, 0, MOST_COUNT, 1
static const LcdField timing_fields[] = {
    {"clock_mhz", N_("Clock"), FIELD(EXACT_RANGE, clock_hz), "MHz", 0.001, MOST_MHZ, MEGA},
    {"clock_period_ns", N_("Clock period"), FIELD(EXACT_RANGE, clock_period_ps), "ns", 0.1, MEGA,
     KILO},
    {COUNTS(htotal, N_("H total"))},
    {COUNTS(vtotal, N_("V total"))},
    {"refresh_hz", N_("Frame rate"), FIELD(EXACT_RANGE, refresh_millihz), "Hz", 1, KILO, KILO},
    {"line_rate_khz", N_("Line rate"), FIELD(EXACT_RANGE, line_rate_hz), "kHz", 0.1, 10000, KILO},
    {COUNTS(hfront, N_("H front porch"))},
    {COUNTS(hsync, N_("H sync"))},
    {COUNTS(hback, N_("H back porch"))},
    {COUNTS(vfront, N_("V front porch"))},
    {COUNTS(vsync, N_("V sync"))},
    {COUNTS(vback, N_("V back porch"))},
    {"spread_percent", N_("Spread spectrum, either way"), FIELD(EXACT, spread_ppm), "%", 0, 50,
     PPM_PER_PERCENT},
    {"spread_max_clock_mhz", N_("Highest modulated clock"), FIELD(EXACT, spread_max_clock_hz),
     "MHz", 0.001, MOST_MHZ, MEGA},
    {"spread_max_rate_khz", N_("Highest modulation rate"), FIELD(EXACT, spread_max_rate_hz), "kHz",
     0, 10000, KILO},
    {"whole_line", N_("Figures count whole lines"), FIELD(FLAG, whole_line)},
    {"fixed", N_("One timing, no known limits"), FIELD(FLAG, fixed)},
    {"de_only", N_("DE only"), FIELD(FLAG, de_only)},
    {"sync_low", N_("Sync must be held low"), FIELD(FLAG, sync_low)},
    {SOURCE(source)},
    {NULL},
};
#undef COUNTS
#undef OWNER

#define OWNER LcdTiming
#define COUNT(member, title, least)                                                                \
#member, (title), FIELD(COUNT, member), NULL, (least), MOST_COUNT, .required = TRUE
static const LcdField default_timing_fields[] = {
    {"clock_hz", N_("Pixel clock"), FIELD(EXACT, clock_hz), "Hz", 1, LCD_TIMING_MAX_CLOCK_HZ, 1,
     .required = TRUE},
    {COUNT(hactive, N_("Pixels across"), 1)},
    {COUNT(hfront, N_("H front porch"), 0)},
    {COUNT(hsync, N_("H sync"), 0)},
    {COUNT(hback, N_("H back porch"), 0)},
    {COUNT(vactive, N_("Lines"), 1)},
    {COUNT(vfront, N_("V front porch"), 0)},
    {COUNT(vsync, N_("V sync"), 0)},
    {COUNT(vback, N_("V back porch"), 0)},
    {"hsync_positive", N_("Positive H sync"), FIELD(FLAG, hsync_positive)},
    {"vsync_positive", N_("Positive V sync"), FIELD(FLAG, vsync_positive)},
    {NULL},
};
#undef COUNT
#undef OWNER

#define OWNER LcdInterval
static const LcdField interval_fields[] = {
    {"label", N_("Symbol"), FIELD(TEXT, label)},
    {"ms", N_("Time"), FIELD(RANGE, ms), "ms", 0, MOST_MS},
    {"assumed", N_("Assumed"), FIELD(FLAG, assumed)},
    {"edges_guessed", N_("Edges guessed"), FIELD(FLAG, edges_guessed)},
    {"reason", N_("Reason"), FIELD(TEXT, reason)},
    {NULL},
};
#undef OWNER

#define OWNER LcdDutyRule
static const LcdField duty_fields[] = {
    {"from_hz", N_("From frequency"), FIELD(NUMBER, from_hz), "Hz", 0, MOST_HZ, .required = TRUE},
    {"min_duty_percent", N_("Lowest duty"), FIELD(NUMBER, min_duty_percent), "%", 0, 100,
     .required = TRUE},
    {NULL},
};
#undef OWNER

#define OWNER LcdPanelBacklight
static const LcdField backlight_fields[] = {
    {"kind", N_("Type"), FIELD(CHOICE, kind),
     .words = WORDS("unknown", "none", "led-bar", "ccfl", "converter"),
     .word_titles = WORDS(N_("Unknown"), N_("None (open cell)"), N_("Bare LED bar"),
                          N_("CCFL lamps"), N_("Built-in converter"))},
    {"volts", N_("Voltage"), FIELD(RANGE, volts), "V", 0, MOST_LAMP_VOLTS},
    {"amps", N_("Current"), FIELD(RANGE, amps), "A", 0, MOST_AMPS},
    {"strings", N_("LED strings or lamps"), FIELD(COUNT, strings), NULL, 1, KILO},
    {"absolute_max_volts", N_("Absolute maximum voltage"), FIELD(NUMBER, absolute_max_volts), "V",
     0, MOST_LAMP_VOLTS},
    {"absolute_max_amps", N_("Absolute maximum current"), FIELD(NUMBER, absolute_max_amps), "A", 0,
     MOST_AMPS},
    {"ripple_max_volts", N_("Highest ripple"), FIELD(NUMBER, ripple_max_volts), "V", 0, MOST_VOLTS},
    {"inrush_max_amps", N_("Highest inrush"), FIELD(NUMBER, inrush_max_amps), "A", 0, MOST_AMPS},
    {"ignition_volts", N_("Ignition voltage"), FIELD(NUMBER, ignition_volts), "V", 0,
     MOST_LAMP_VOLTS},
    {"pwm_hz", N_("PWM frequency"), FIELD(RANGE, pwm_hz), "Hz", 1, MOST_HZ},
    {"pwm_warn_from_hz", N_("Non-linear from"), FIELD(NUMBER, pwm_warn_from_hz), "Hz", 1, MOST_HZ},
    {"pwm_min_pulse_us", N_("Shortest pulse"), FIELD(NUMBER, pwm_min_pulse_us), "µs", 0, MEGA},
    {"duty_rules", N_("Duty by frequency"), LIST(duty_rules, LcdDutyRule, duty_fields)},
    {SOURCE(source)},
    {NULL},
};
#undef OWNER

#define OWNER LcdPanelOptics
#define CIE(primary, axis) FIELD(RANGE, chromaticity[LCD_PRIMARY_##primary].axis), NULL, 0, 1
static const LcdField optics_fields[] = {
    {"luminance_nits", N_("Luminance"), FIELD(RANGE, luminance_nits), "cd/m²", 0, MEGA},
    {"contrast", N_("Contrast"), FIELD(RANGE, contrast), NULL, 1, MOST_RATIO},
    {"uniformity_percent", N_("Uniformity"), FIELD(RANGE, uniformity_percent), "%", 0, 100},
    {"transmittance_percent", N_("Transmittance"), FIELD(RANGE, transmittance_percent), "%", 0,
     100},
    {"transmittance_variation", N_("Transmittance variation"),
     FIELD(RANGE, transmittance_variation), NULL, 1, 100},
    {"red_x", N_("Red x"), CIE(RED, x)},
    {"red_y", N_("Red y"), CIE(RED, y)},
    {"green_x", N_("Green x"), CIE(GREEN, x)},
    {"green_y", N_("Green y"), CIE(GREEN, y)},
    {"blue_x", N_("Blue x"), CIE(BLUE, x)},
    {"blue_y", N_("Blue y"), CIE(BLUE, y)},
    {"white_x", N_("White x"), CIE(WHITE, x)},
    {"white_y", N_("White y"), CIE(WHITE, y)},
    {"crosstalk_percent", N_("Crosstalk"), FIELD(RANGE, crosstalk_percent), "%", 0, 100},
    {"flicker_db", N_("Flicker"), FIELD(RANGE, flicker_db), "dB", -200, 0},
    {"rise_ms", N_("Rise time"), FIELD(RANGE, rise_ms), "ms", 0, MOST_MS},
    {"fall_ms", N_("Fall time"), FIELD(RANGE, fall_ms), "ms", 0, MOST_MS},
    {"rise_plus_fall_ms", N_("Rise plus fall"), FIELD(RANGE, rise_plus_fall_ms), "ms", 0, MOST_MS},
    {"gray_to_gray_ms", N_("Gray to gray"), FIELD(RANGE, gray_to_gray_ms), "ms", 0, MOST_MS},
    {"warm_up_minutes", N_("Warm-up"), FIELD(NUMBER, warm_up_minutes), "min", 0, KILO},
    {"points", N_("Measuring points"), FIELD(COUNT, points), NULL, 5, 9},
    {SOURCE(source)},
    {NULL},
};
#undef CIE
#undef OWNER

#define OWNER LcdLabelFormat
static const LcdField label_fields[] = {
    {"format", N_("Format"), FIELD(TEXT, format), .required = TRUE},
    {"first_year", N_("First year"), FIELD(COUNT, first_year), NULL, 1980, 2200, .required = TRUE},
    {"last_year", N_("Last year"), FIELD(COUNT, last_year), NULL, 1980, 2200},
    {"day_codes", N_("Day codes"), FIELD(TEXT, day_codes), .required = TRUE},
    {"driver_ics", NULL, FIELD(CODES, driver_ics)},
    {"cell_plants", NULL, FIELD(CODES, cell_plants)},
    {"module_plants", NULL, FIELD(CODES, module_plants)},
    {SOURCE(source)},
    {NULL},
};
#undef OWNER

#define OWNER LcdPanelNote
static const LcdField note_fields[] = {
    {"about", N_("About"), FIELD(TEXT, about), .required = TRUE},
    {"text", N_("Note"), FIELD(TEXT, text), .required = TRUE},
    {NULL},
};
#undef OWNER

#define OWNER LcdPanel
static const LcdField link_fields[] = {
    {"interface", N_("Interface"), FIELD(CHOICE, link.interface), .required = TRUE,
     .words = lcd_interface_ids, .word_titles = WORDS("LVDS", "V-by-One")},
    {"channels", N_("Channels or lanes"), FIELD(COUNT, link.channels), NULL, 1,
     LCD_LINK_MAX_CHANNELS},
    {"bits", N_("Bits per colour"), FIELD(COUNT, link.bits), NULL, 6, 10, .required = TRUE},
    {"mapping", N_("Mapping"), FIELD(CHOICE, link.mapping), .words = lcd_mapping_ids,
     .word_titles = WORDS("VESA", "JEIDA")},
    {"mapping_assumed", N_("The mapping is assumed"), FIELD(FLAG, mapping_assumed)},
    {"swap_odd_even", N_("Swap odd and even"), FIELD(FLAG, link.swap_odd_even)},
    {"swap_red_blue", N_("Swap red and blue"), FIELD(FLAG, link.swap_red_blue)},
    {"de_active_low", N_("DE is active low"), FIELD(FLAG, link.de_active_low)},
    {SOURCE(link_source)},
    {NULL},
};

/* In the order of LcdIntervalId. */
#define INTERVAL(id) FIELD(GROUP, sequence[LCD_INTERVAL_##id]), .items = interval_fields
static const LcdField sequence_fields[] = {
    {"vcc-rise", N_("Supply rise"), INTERVAL(VCC_RISE)},
    {"vcc-to-video", N_("Supply to video"), INTERVAL(VCC_TO_VIDEO)},
    {"video-to-backlight", N_("Video to backlight"), INTERVAL(VIDEO_TO_BACKLIGHT)},
    {"backlight-off-to-video-off", N_("Backlight off to video off"),
     INTERVAL(BACKLIGHT_OFF_TO_VIDEO_OFF)},
    {"video-off-to-vcc-off", N_("Video off to supply off"), INTERVAL(VIDEO_OFF_TO_VCC_OFF)},
    {"vcc-fall", N_("Supply fall"), INTERVAL(VCC_FALL)},
    {"off-time", N_("Off time"), INTERVAL(OFF_TIME)},
    {"converter-rise", N_("Converter supply rise"), INTERVAL(CONVERTER_RISE)},
    {"converter-to-pwm", N_("Converter supply to PWM"), INTERVAL(CONVERTER_TO_PWM)},
    {"pwm-to-enable", N_("PWM to enable"), INTERVAL(PWM_TO_ENABLE)},
    {SOURCE(sequence_source)},
    {NULL},
};

const LcdField lcd_panel_fields[] = {
    {"vendor", N_("Vendor"), FIELD(TEXT, vendor), .required = TRUE},
    {"model", N_("Model"), FIELD(TEXT, model), .required = TRUE},
    {"id", N_("Id"), FIELD(TEXT, id), .required = TRUE},
    {"compatible", N_("Device-tree name"), FIELD(TEXT, compatible)},
    {"origin", N_("Source of the figures"), FIELD(TEXT, origin)},
    {"supply", N_("Supply"), FIELD(GROUP, supply), .items = supply_fields},
    {"link", N_("Link"), FLAT_GROUP(link_fields)},
    {"size", N_("Size"), FIELD(GROUP, size), .items = size_fields},
    {"timing", N_("Timing limits"), FIELD(GROUP, timing), .items = timing_fields},
    {"default_timing", N_("Default timing"), FIELD(GROUP, default_timing),
     .items = default_timing_fields},
    {"sequence", N_("Power sequence"), FLAT_GROUP(sequence_fields)},
    {"backlight", N_("Backlight"), FIELD(GROUP, backlight), .items = backlight_fields},
    {"optics", N_("Optics"), FIELD(GROUP, optics), .items = optics_fields},
    {"connectors", N_("Connectors"), LIST(connectors, LcdConnector, connector_fields)},
    {"labels", N_("Labels"), LIST(labels, LcdLabelFormat, label_fields)},
    {"notes", N_("Notes"), LIST(notes, LcdPanelNote, note_fields)},
    {NULL},
};

const char *lcd_interval_title(LcdIntervalId id)
{
    return lcd_field_title(&sequence_fields[id]);
}

static const LcdField *find_key(const LcdField *fields, const char *key)
{
    for (; fields != NULL && fields->key != NULL; fields++) {
        if (g_str_equal(fields->key, key))
            return fields;
    }
    return NULL;
}

const LcdField *lcd_field_find(const char *path)
{
    g_auto(GStrv) keys = g_strsplit(path, ".", -1);
    const LcdField *field = NULL;
    for (char **key = keys; *key != NULL; key++) {
        field = find_key(field ? field->items : lcd_panel_fields, *key);
        g_assert(field != NULL);
    }
    return field;
}

char *lcd_field_describe_path(const char *path)
{
    g_auto(GStrv) keys = g_strsplit_set(path, ".[]", -1);
    GString *text = g_string_new(NULL);
    const LcdField *fields = lcd_panel_fields;
    for (char **key = keys; *key != NULL; key++) {
        const LcdField *field = find_key(fields, *key);
        if (g_ascii_isdigit(**key)) {
            g_string_append_printf(text, " %u", (guint)g_ascii_strtoull(*key, NULL, 10) + 1);
        } else if (field != NULL && field->title != NULL) {
            lcd_text_add_item(text, " › ", "%s", lcd_field_title(field));
            fields = field->items;
        }
    }
    return g_string_free(text, FALSE);
}

const char *lcd_field_title(const LcdField *field)
{
    return _(field->title);
}

gboolean lcd_field_is_range(const LcdField *field)
{
    return field->kind == LCD_FIELD_RANGE || field->kind == LCD_FIELD_EXACT_RANGE;
}

static double unscale(const LcdField *field, gint64 value)
{
    return value == LCD_ABSENT ? NAN : (double)value / field->scale;
}

LcdRange lcd_field_get_figures(const LcdField *field, const void *base)
{
    LcdRange figures = LCD_RANGE_NONE;
    if (field->kind == LCD_FIELD_RANGE) {
        figures = LCD_FIELD_AT(LcdRange, field, base);
    } else if (field->kind == LCD_FIELD_EXACT_RANGE) {
        const LcdIntRange exact = LCD_FIELD_AT(LcdIntRange, field, base);
        figures = (LcdRange){unscale(field, exact.min), unscale(field, exact.typ),
                             unscale(field, exact.max)};
    } else if (field->kind == LCD_FIELD_NUMBER) {
        figures.typ = LCD_FIELD_AT(double, field, base);
    } else if (field->kind == LCD_FIELD_EXACT) {
        figures.typ = unscale(field, LCD_FIELD_AT(gint64, field, base));
    } else if (field->kind == LCD_FIELD_COUNT) {
        const int count = LCD_FIELD_AT(int, field, base);
        figures.typ = count >= field->low ? (double)count : NAN;
    }
    return figures;
}
