#include "core/base/error.h"
#include "core/base/text.h"
#include "formats/capture/capture.h"
#include "formats/capture/quantity.h"

#include <glib/gi18n.h>
#include <string.h>

#define DIGITS "0123456789"

typedef enum {
    MATCH_NONE,
    MATCH_WORD,  /* "CH1 vcc" */
    MATCH_OTHER, /* "VDD" */
    MATCH_EXACT,
} Match;

/* The first is the name that the project itself uses. */
static const char *const names_of[][16] = {
    [LCD_PROBE_VCC] = {"vcc", "vdd", "lcdvcc", "lcdvdd", "vlcd", "panel", "panelvcc", "vpanel"},
    [LCD_PROBE_VIDEO] = {"video", "videovalid", "lvds", "lvdsen", "lock"},
    [LCD_PROBE_BACKLIGHT] = {"backlight", "backlighten", "backlightenable", "bl", "blen", "blon",
                             "blenable", "bklten", "leden"},
    [LCD_PROBE_PANEL_AMPS] = {"panel", "icc", "idd", "inrush", "vcc"},
};

/* Letters and digits alone, in lower case, without the unit. */
static char *key_of(const char *name)
{
    gsize length = 0;
    lcd_unit_of_heading(name, &length);
    g_autofree char *folded = g_utf8_casefold(name, length > 0 ? (gssize)length : -1);
    GString *key = g_string_new(NULL);
    for (const char *c = folded; *c != '\0'; c++) {
        if (g_ascii_isalnum(*c) || (guchar)*c >= 0x80)
            g_string_append_c(key, *c);
    }
    return g_string_free(key, FALSE);
}

/* LOCKN, BL_EN_N, BL_EN#, nBL_EN, /BL_EN and !BL_EN. Returns the name without its mark, or NULL. */
static char *without_low_mark(const char *name)
{
    g_autoptr(GRegex) mark =
        g_regex_new("^[/!~]|^n(?=[A-Z_])|(_[nN]|#|(?i:(?<=lock)n))$", 0, 0, NULL);
    return g_regex_match(mark, name, 0, NULL)
               ? g_regex_replace_literal(mark, name, -1, 0, "", 0, NULL)
               : NULL;
}

static Match match_name(const char *name, LcdProbe probe)
{
    if (name == NULL)
        return MATCH_NONE;
    g_autofree char *unmarked = without_low_mark(name);
    g_autofree char *key = key_of(unmarked ? unmarked : name);
    if (g_strv_contains(names_of[probe], key))
        return g_str_equal(key, names_of[probe][0]) ? MATCH_EXACT : MATCH_OTHER;
    g_auto(GStrv) words = g_str_tokenize_and_fold(name, NULL, NULL);
    return g_strv_contains((const char *const *)words, names_of[probe][0]) ? MATCH_WORD
                                                                           : MATCH_NONE;
}

static gboolean is_taken(const LcdChannelMap *map, int channel)
{
    for (LcdProbe probe = 0; probe < LCD_PROBE_COUNT; probe++) {
        if (map->channel[probe] == channel)
            return TRUE;
    }
    return FALSE;
}

/* Two channels that fit equally well are left to the user. */
static int best_match(const LcdCapture *capture, const LcdChannelMap *map, LcdProbe probe)
{
    Match best = MATCH_NONE;
    int found = LCD_NO_CHANNEL;
    for (int i = 0; i < lcd_capture_count_channels(capture); i++) {
        const LcdCaptureChannel *channel = lcd_capture_channel(capture, i);
        if (is_taken(map, i) || channel->is_current != (probe == LCD_PROBE_PANEL_AMPS))
            continue;
        const Match by_name = match_name(channel->name, probe);
        const Match by_label = match_name(channel->label, probe);
        const Match match = MAX(by_name, by_label);
        if (match != MATCH_NONE && match >= best)
            found = match > best ? i : LCD_NO_CHANNEL;
        best = MAX(best, match);
    }
    return found;
}

static int find_named(const LcdCapture *capture, const char *name)
{
    for (int i = 0; i < lcd_capture_count_channels(capture); i++) {
        if (g_ascii_strcasecmp(lcd_capture_channel(capture, i)->name, name) == 0)
            return i;
    }
    return LCD_NO_CHANNEL;
}

void lcd_channel_map_set(LcdChannelMap *map, const LcdCapture *capture, LcdProbe probe, int channel)
{
    for (LcdProbe other = 0; other < LCD_PROBE_COUNT; other++) {
        if (map->channel[other] == channel)
            map->channel[other] = LCD_NO_CHANNEL;
    }
    map->channel[probe] = channel;
    map->active_low[probe] = FALSE;
    if (channel != LCD_NO_CHANNEL) {
        const LcdCaptureChannel *named = lcd_capture_channel(capture, channel);
        g_autofree char *unmarked = without_low_mark(named->label ? named->label : named->name);
        map->active_low[probe] = unmarked != NULL;
    }
}

LcdChannelMap lcd_channel_map_guess(const LcdCapture *capture)
{
    LcdChannelMap map = {0};
    for (LcdProbe probe = 0; probe < LCD_PROBE_COUNT; probe++)
        map.channel[probe] = LCD_NO_CHANNEL;

    /* In our own logs "backlight_v" is the backlight's supply; elsewhere it is its enable, in
     * volts. */
    map.channel[LCD_PROBE_BACKLIGHT_AMPS] =
        find_named(capture, lcd_probe_ids[LCD_PROBE_BACKLIGHT_AMPS]);
    if (map.channel[LCD_PROBE_BACKLIGHT_AMPS] != LCD_NO_CHANNEL)
        map.channel[LCD_PROBE_BACKLIGHT_VOLTS] =
            find_named(capture, lcd_probe_ids[LCD_PROBE_BACKLIGHT_VOLTS]);

    for (LcdProbe probe = 0; probe < G_N_ELEMENTS(names_of); probe++)
        lcd_channel_map_set(&map, capture, probe, best_match(capture, &map, probe));
    if (lcd_capture_count_channels(capture) == 1 && !is_taken(&map, 0))
        lcd_channel_map_set(&map, capture, LCD_PROBE_VCC, 0);
    return map;
}

static int find_by_key(const LcdCapture *capture, const char *text)
{
    g_autofree char *wanted = key_of(text);
    for (int i = 0; *wanted != '\0' && i < lcd_capture_count_channels(capture); i++) {
        const LcdCaptureChannel *channel = lcd_capture_channel(capture, i);
        g_autofree char *name = key_of(channel->name);
        g_autofree char *label = key_of(channel->label ? channel->label : "");
        if (g_str_equal(name, wanted) || g_str_equal(label, wanted))
            return i;
    }
    return LCD_NO_CHANNEL;
}

/* "2" and "CH2" both find CH2, "Channel 2" or plain "2". */
static int find_by_number(const LcdCapture *capture, const char *text)
{
    const int count = lcd_capture_count_channels(capture);
    guint64 wanted = 0;
    if (!g_ascii_string_to_unsigned(text + (g_ascii_strncasecmp(text, "ch", 2) == 0 ? 2 : 0), 10, 0,
                                    G_MAXINT, &wanted, NULL))
        return LCD_NO_CHANNEL;

    int numbered = 0;
    guint matches = 0;
    int found = LCD_NO_CHANNEL;
    for (int i = 0; i < count; i++) {
        const char *digits = strpbrk(lcd_capture_channel(capture, i)->name, DIGITS);
        numbered += digits != NULL;
        if (digits != NULL && g_ascii_strtoull(digits, NULL, 10) == wanted) {
            found = i;
            matches++;
        }
    }
    if (numbered == count)
        return matches == 1 ? found : LCD_NO_CHANNEL;
    return wanted >= 1 && wanted <= (guint64)count ? (int)wanted - 1 : LCD_NO_CHANNEL;
}

int lcd_capture_find_channel(const LcdCapture *capture, const char *text, GError **error)
{
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    int found = find_named(capture, valid);
    if (found == LCD_NO_CHANNEL)
        found = find_by_key(capture, valid);
    if (found == LCD_NO_CHANNEL)
        found = find_by_number(capture, valid);
    if (found == LCD_NO_CHANNEL) {
        g_autofree char *names = lcd_capture_list_channels(capture);
        g_set_error(error, LCD_ERROR, LCD_ERROR_INPUT,
                    _("The capture has no channel “%s”. Choose from: %s."), valid, names);
    }
    return found;
}

static char *list_channels(const LcdCapture *capture, const LcdChannelMap *except)
{
    const guint most_listed = 24;
    GString *names = g_string_new(NULL);
    guint listed = 0;
    for (int i = 0; i < lcd_capture_count_channels(capture) && listed <= most_listed; i++) {
        if (except == NULL || !is_taken(except, i))
            lcd_text_add_item(names, ", ", "%s",
                              listed++ < most_listed ? lcd_capture_channel(capture, i)->name : "…");
    }
    return g_string_free(names, listed == 0);
}

char *lcd_capture_list_channels(const LcdCapture *capture)
{
    return list_channels(capture, NULL);
}

char *lcd_channel_map_list_unused(const LcdChannelMap *map, const LcdCapture *capture)
{
    return list_channels(capture, map);
}
