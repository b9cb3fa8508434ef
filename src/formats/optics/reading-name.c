#include "formats/optics/reading-name.h"

#include <stdlib.h>
#include <string.h>

#define NONE (-1)

static const struct {
    const char *words; /* in lower case, without spaces or punctuation */
    int quantity, color;
} names[] = {
    {"white|w|l|lw|lc|luminance|whiteluminance|luminancewhite", LCD_QUANTITY_WHITE,
     LCD_PRIMARY_WHITE},
    {"red|r", NONE, LCD_PRIMARY_RED},
    {"green|g", NONE, LCD_PRIMARY_GREEN},
    {"blue|b", NONE, LCD_PRIMARY_BLUE},
    {"black|k|lk|blackluminance|luminanceblack", LCD_QUANTITY_BLACK, NONE},
    {"redx|rx|rcx", LCD_QUANTITY_RED_X, NONE},
    {"redy|ry|rcy", LCD_QUANTITY_RED_Y, NONE},
    {"greenx|gx|gcx", LCD_QUANTITY_GREEN_X, NONE},
    {"greeny|gy|gcy", LCD_QUANTITY_GREEN_Y, NONE},
    {"bluex|bx|bcx", LCD_QUANTITY_BLUE_X, NONE},
    {"bluey|by|bcy", LCD_QUANTITY_BLUE_Y, NONE},
    {"whitex|wx|wcx", LCD_QUANTITY_WHITE_X, NONE},
    {"whitey|wy|wcy", LCD_QUANTITY_WHITE_Y, NONE},
    {"backlight|blu|barebacklight", LCD_QUANTITY_BACKLIGHT, NONE},
    {"crosstalkwithout|crosstalka|ya", LCD_QUANTITY_CROSSTALK_WITHOUT, NONE},
    {"crosstalkwith|crosstalkb|yb", LCD_QUANTITY_CROSSTALK_WITH, NONE},
    {"flickerac|ac", LCD_QUANTITY_FLICKER_AC, NONE},
    {"flickerdc|dc", LCD_QUANTITY_FLICKER_DC, NONE},
    {"flicker|flickerdb", LCD_QUANTITY_FLICKER, NONE},
    {"rise|risems|risetime|responserise|tr", LCD_QUANTITY_RISE, NONE},
    {"fall|fallms|falltime|responsefall|tf", LCD_QUANTITY_FALL, NONE},
    {"transition|graytransition", LCD_QUANTITY_TRANSITION, NONE},
    {"transmittance|t", LCD_QUANTITY_TRANSMITTANCE, NONE},
    {"graytogray|greytogrey|graytograyaverage|gtg", LCD_QUANTITY_GRAY_TO_GRAY, NONE},
};

static char *replace(const char *pattern, const char *text, const char *replacement)
{
    g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_CASELESS, 0, NULL);
    return g_regex_replace(regex, text, -1, 0, replacement, 0, NULL);
}

int lcd_reading_point_parse(const char *text)
{
    if (g_regex_match_simple("^\\W*cent(re|er)\\W*$", text, G_REGEX_CASELESS, 0))
        return LCD_OPTICS_CENTRE;
    g_autoptr(GRegex) regex = g_regex_new(
        "^\\W*(?:p|pt|point|spot|l)?\\W*(\\d{1,3})(?:[.,]0+|(?:\\W|to)+(\\d{1,3}))?\\W*$",
        G_REGEX_CASELESS, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    if (!g_regex_match(regex, text, 0, &match))
        return NONE;
    g_auto(GStrv) parts = g_match_info_fetch_all(match);
    const int first = (int)strtol(parts[1], NULL, 10);
    const int point =
        parts[2] == NULL ? first : lcd_transition_point(first, (int)strtol(parts[2], NULL, 10));
    return point > 0 ? point : NONE;
}

static gboolean look_up(const char *text, LcdReadingName *name)
{
    g_autofree char *letters = replace("[^a-z]", text, "");
    g_autofree char *word = g_ascii_strdown(letters, -1);
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        g_auto(GStrv) words = g_strsplit(names[i].words, "|", -1);
        if (g_strv_contains((const char *const *)words, word)) {
            *name = (LcdReadingName){names[i].quantity != NONE, MAX(names[i].quantity, 0),
                                     names[i].color != NONE, MAX(names[i].color, 0)};
            return TRUE;
        }
    }
    return FALSE;
}

gboolean lcd_reading_name_parse(const char *text, LcdReadingName *name)
{
    g_autofree char *bare = replace("[(\\[](?!\\d+[)\\]]).*[)\\]]|cd ?/ ?m.*", text, "");
    /* The datasheets' L0 and L255 are levels, not points. */
    if (g_regex_match_simple("^l ?(0|255)\\s*$", bare, G_REGEX_CASELESS, 0))
        return look_up(strchr(bare, '0') ? "black" : "white", name);

    g_autofree char *parted =
        replace("^(.*?)((?:(?<![a-z])(?:p|pt|point|spot)\\W*)?\\d.*|(?<![a-z])cent(?:re|er)\\W*)?$",
                bare, "\\1\n\\2");
    g_auto(GStrv) parts = g_strsplit(parted, "\n", 3);
    if (g_strv_length(parts) < 2 || !look_up(parts[0], name))
        return FALSE;
    name->point = *parts[1] != '\0' ? lcd_reading_point_parse(parts[1]) : 0;
    return name->point != NONE;
}
