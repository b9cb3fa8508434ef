#include "hw/vcp.h"

#include "core/base/error.h"
#include "core/base/number.h"
#include "core/base/text.h"

#include <glib/gi18n.h>

#define UNKNOWN_RATE 0xFFFF

static const LcdVcpChoice presets[] = {
    {0x01, "srgb", "sRGB"},     {0x02, "native", N_("Native")},
    {0x04, "5000k", "5000 K"},  {0x05, "6500k", "6500 K"},
    {0x06, "7500k", "7500 K"},  {0x08, "9300k", "9300 K"},
    {0x0B, "user", N_("User")}, {0},
};

static const LcdVcpChoice inputs[] = {
    {0x01, "vga", "VGA"},
    {0x03, "dvi", "DVI"},
    {0x0F, "displayport-1", "DisplayPort 1"},
    {0x10, "displayport-2", "DisplayPort 2"},
    {0x11, "hdmi-1", "HDMI 1"},
    {0x12, "hdmi-2", "HDMI 2"},
    {0},
};

static const LcdVcpChoice technologies[] = {
    {0x03, "active-matrix-lcd", N_("Active-matrix LCD")},
    {0},
};

static const LcdVcpChoice makers[] = {
    {0x05, "mstar", "MStar"},
    {0x09, "realtek", "Realtek"},
    {0x12, "novatek", "Novatek"},
    {0},
};

static const LcdVcpChoice power_modes[] = {
    {0x01, "on", N_("On")},
    {0x02, "standby", N_("Standby")},
    {0x03, "suspend", N_("Suspend")},
    {0x04, "off", N_("Off")},
    {LCD_VCP_HARD_OFF, "hard-off", N_("Hard off")},
    {0},
};

static const LcdVcpControl controls[] = {
    {LCD_VCP_BRIGHTNESS, "brightness", N_("Brightness"), LCD_VCP_LEVEL, TRUE},
    {LCD_VCP_CONTRAST, "contrast", N_("Contrast"), LCD_VCP_LEVEL, TRUE},
    {0x14, "color-preset", N_("Colour preset"), LCD_VCP_CHOICE, TRUE, presets},
    {0x16, "red-gain", N_("Red gain"), LCD_VCP_LEVEL, TRUE},
    {0x18, "green-gain", N_("Green gain"), LCD_VCP_LEVEL, TRUE},
    {0x1A, "blue-gain", N_("Blue gain"), LCD_VCP_LEVEL, TRUE},
    {LCD_VCP_INPUT, "input", N_("Input"), LCD_VCP_CHOICE, TRUE, inputs},
    {0xAC, "line-rate", N_("Line rate"), LCD_VCP_HERTZ},
    {0xAE, "frame-rate", N_("Frame rate"), LCD_VCP_CENTIHERTZ},
    {0xB6, "technology", N_("Technology"), LCD_VCP_CHOICE, FALSE, technologies},
    {LCD_VCP_USAGE_HOURS, "usage-hours", N_("Hours used"), LCD_VCP_HOURS},
    {0xC8, "chip-maker", N_("Chip maker"), LCD_VCP_CHOICE, FALSE, makers},
    {0xC9, "firmware", N_("Firmware version"), LCD_VCP_VERSION},
    {LCD_VCP_POWER_MODE, "power-mode", N_("Power mode"), LCD_VCP_CHOICE, TRUE, power_modes},
    {0xDF, "mccs-version", N_("MCCS version"), LCD_VCP_VERSION},
};

const LcdVcpControl *lcd_vcp_find(guint8 code)
{
    for (gsize i = 0; i < G_N_ELEMENTS(controls); i++) {
        if (controls[i].code == code)
            return &controls[i];
    }
    return NULL;
}

gboolean lcd_vcp_check_writable(guint8 code, GError **error)
{
    const LcdVcpControl *control = lcd_vcp_find(code);
    return control == NULL || control->writable ||
           lcd_fail(error, LCD_ERROR_INPUT, _("“%s” can only be read."), control->id);
}

static gboolean parse_number(const char *text, guint base, guint64 max, guint64 *number)
{
    if (g_ascii_strncasecmp(text, "0x", 2) == 0) {
        text += 2;
        base = 16;
    }
    return g_ascii_string_to_unsigned(text, base, 0, max, number, NULL);
}

gboolean lcd_vcp_parse_code(const char *text, guint8 *code, GError **error)
{
    guint64 number = 0;
    gboolean found = parse_number(text, 16, G_MAXUINT8, &number);
    g_autoptr(GString) ids = g_string_new(NULL);
    for (gsize i = 0; !found && i < G_N_ELEMENTS(controls); i++) {
        found = g_ascii_strcasecmp(text, controls[i].id) == 0;
        number = controls[i].code;
        lcd_text_add_item(ids, ", ", "%s", controls[i].id);
    }
    if (!found)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("“%s” is not a control. Give a hexadecimal code from 00 to FF, or one "
                          "of: %s."),
                        text, ids->str);
    *code = number;
    return TRUE;
}

static const LcdVcpChoice *choices_of(guint8 code)
{
    static const LcdVcpChoice none = {0};
    const LcdVcpControl *control = lcd_vcp_find(code);
    return control && control->choices ? control->choices : &none;
}

gboolean lcd_vcp_parse_value(guint8 code, const char *text, guint16 *value, GError **error)
{
    const LcdVcpChoice *choices = choices_of(code);
    guint64 number = 0;
    gboolean found = parse_number(text, 10, choices->id ? G_MAXUINT8 : G_MAXUINT16, &number);
    g_autoptr(GString) ids = g_string_new(NULL);
    for (const LcdVcpChoice *choice = choices; !found && choice->id != NULL; choice++) {
        found = g_ascii_strcasecmp(text, choice->id) == 0;
        number = choice->value;
        lcd_text_add_item(ids, ", ", "%s", choice->id);
    }
    if (!found && ids->len > 0)
        return lcd_fail(error, LCD_ERROR_INPUT,
                        _("“%s” is neither a number from 0 to 255 nor one of: %s."), text,
                        ids->str);
    if (!found)
        return lcd_fail(error, LCD_ERROR_INPUT, _("“%s” is not a whole number from 0 to 65535."),
                        text);
    *value = number;
    return TRUE;
}

guint lcd_vcp_number(const LcdVcpValue *value)
{
    const LcdVcpControl *control = lcd_vcp_find(value->code);
    if (control != NULL && control->kind == LCD_VCP_CHOICE)
        return value->value & 0xFF;
    /* The maximum's low byte is the figure's top byte, but older monitors put a maximum there. */
    const gboolean is_long = control != NULL && value->max < 0xFF &&
                             (control->kind == LCD_VCP_HOURS || control->kind == LCD_VCP_HERTZ);
    return is_long ? (guint)value->max << 16 | value->value : value->value;
}

const LcdVcpChoice *lcd_vcp_find_choice(guint8 code, guint8 value)
{
    for (const LcdVcpChoice *choice = choices_of(code); choice->id != NULL; choice++) {
        if (choice->value == value)
            return choice;
    }
    return NULL;
}

static char *describe_choice(guint8 code, guint8 value)
{
    const LcdVcpChoice *choice = lcd_vcp_find_choice(code, value);
    return choice ? g_strdup(_(choice->title)) : g_strdup_printf("0x%02X", value);
}

char *lcd_vcp_describe(const LcdVcpValue *value)
{
    const LcdVcpControl *control = lcd_vcp_find(value->code);
    const LcdVcpKind kind = control ? control->kind : LCD_VCP_LEVEL;
    const guint number = lcd_vcp_number(value);
    switch (kind) {
    case LCD_VCP_CHOICE:
        return describe_choice(value->code, number);
    case LCD_VCP_HOURS:
        return g_strdup_printf("%u h", number);
    case LCD_VCP_HERTZ:
    case LCD_VCP_CENTIHERTZ:
        if (number == UNKNOWN_RATE)
            return g_strdup(_("unknown"));
        return g_strdup_printf("%s Hz",
                               lcd_number(kind == LCD_VCP_HERTZ ? number : number / 100.0, 2).text);
    case LCD_VCP_VERSION:
        return g_strdup_printf("%u.%u", number >> 8, number & 0xFF);
    default:
        return g_strdup_printf(_("%u of %u"), number, value->max);
    }
}

static void clear_feature(gpointer data)
{
    g_byte_array_unref(((LcdVcpFeature *)data)->values);
}

/* Just inside the brackets of "vcp(", which is not "vcpname(". NULL if there is none. */
static const char *find_vcp_list(const char *text)
{
    for (const char *at = text; (at = strcasestr(at, "vcp")) != NULL; at++) {
        const char *after = at + strlen("vcp");
        after += strspn(after, " ");
        if (*after == '(' && (at == text || (!g_ascii_isalpha(at[-1]) && at[-1] != '_')))
            return after + 1;
    }
    return NULL;
}

GArray *lcd_vcp_parse_capabilities(const char *text)
{
    GArray *features = g_array_new(FALSE, FALSE, sizeof(LcdVcpFeature));
    g_array_set_clear_func(features, clear_feature);
    int depth = 0;
    for (const char *at = find_vcp_list(text); at != NULL && *at != '\0' && depth >= 0; at++) {
        depth += (*at == '(') - (*at == ')');
        /* Some monitors leave out the spaces, so codes are taken two digits at a time. */
        if (!g_ascii_isxdigit(at[0]) || !g_ascii_isxdigit(at[1]))
            continue;
        const guint8 byte = g_ascii_xdigit_value(at[0]) << 4 | g_ascii_xdigit_value(at[1]);
        at++;
        if (depth == 0) {
            const LcdVcpFeature feature = {byte, g_byte_array_new()};
            g_array_append_val(features, feature);
        } else if (depth == 1 && features->len > 0) {
            g_byte_array_append(g_array_index(features, LcdVcpFeature, features->len - 1).values,
                                &byte, 1);
        }
    }
    return features;
}

const LcdVcpFeature *lcd_vcp_find_feature(const GArray *features, guint8 code)
{
    for (guint i = 0; i < features->len; i++) {
        if (g_array_index(features, LcdVcpFeature, i).code == code)
            return &g_array_index(features, LcdVcpFeature, i);
    }
    return NULL;
}
