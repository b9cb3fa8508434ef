#include "formats/optics/reading-name.h"

#include "core/optics/optics-plan.h"
#include "formats/optics/words.h"

#include <stdlib.h>
#include <string.h>

#define NONE (-1)
#define LONGEST_NAME 200

#define POINT_WORD "(?:p|pt|pos|position|point|spot|(?:mess)?punkt)"
#define CENTRE "(?:cent(?:re|er|ral)|middle|mid|mitte|中心|中央)"
#define PLACE "(?:top|upper|bottom|lower|left|right|" CENTRE ")"
#define LUMINANCE "luminance|brightness|leuchtdichte|helligkeit|亮度|輝度"
/* These say nothing about which reading it is. */
#define FILLER                                                                                     \
    "\\b(cie\\W*(1931)?|(in|at) 60 ?hz|(at )?30 "                                                  \
    "?hz|10\\W+(to\\W+)?90\\W*|[59]\\W?points?|of|the|at|full|"                                    \
    "screen|pattern|field|level|time|ratio|colou?r|chromaticity|coordinates?|optical|measured|"    \
    "actual|value)(?!\\pL)"

static const struct {
    const char *pattern; /* for the name's letters, less FILLER and LUMINANCE */
    int quantity, color;
} names[] = {
    {"^(white|w|lw|lc|wei(ß|ss)|白色?)$", LCD_QUANTITY_WHITE, LCD_PRIMARY_WHITE},
    {"^(red|r|rot|紅色?)$", NONE, LCD_PRIMARY_RED},
    {"^(green|g|grün|綠色?)$", NONE, LCD_PRIMARY_GREEN},
    {"^(blue|b|blau|藍色?)$", NONE, LCD_PRIMARY_BLUE},
    {"^(black|dark|k|lk|lb|schwarz|黑色?)$", LCD_QUANTITY_BLACK, NONE},
    {"^(red|(red)?rc?)x$", LCD_QUANTITY_RED_X, NONE},
    {"^(red|(red)?rc?)y$", LCD_QUANTITY_RED_Y, NONE},
    {"^(green|(green)?gc?)x$", LCD_QUANTITY_GREEN_X, NONE},
    {"^(green|(green)?gc?)y$", LCD_QUANTITY_GREEN_Y, NONE},
    {"^(blue|(blue)?bc?)x$", LCD_QUANTITY_BLUE_X, NONE},
    {"^(blue|(blue)?bc?)y$", LCD_QUANTITY_BLUE_Y, NONE},
    {"^(white)?(white(point)?|wc?)x$", LCD_QUANTITY_WHITE_X, NONE},
    {"^(white)?(white(point)?|wc?)y$", LCD_QUANTITY_WHITE_Y, NONE},
    {"^((bare)?backlight|blu)$", LCD_QUANTITY_BACKLIGHT, NONE},
    {"^(crosstalk(without|y?a)|ya)$", LCD_QUANTITY_CROSSTALK_WITHOUT, NONE},
    {"^(crosstalk(with|y?b)|yb)$", LCD_QUANTITY_CROSSTALK_WITH, NONE},
    {"^(flicker)?ac$", LCD_QUANTITY_FLICKER_AC, NONE},
    {"^(flicker)?dc$", LCD_QUANTITY_FLICKER_DC, NONE},
    {"^flicker(db)?$", LCD_QUANTITY_FLICKER, NONE},
    {"^(response)?(ra?is(e|ing)(time|ms)?|trr?)$", LCD_QUANTITY_RISE, NONE},
    {"^(response)?(fall(ing)?(time|ms)?|tr?f)$", LCD_QUANTITY_FALL, NONE},
    {"^(gr[ae]y)?transition$", LCD_QUANTITY_TRANSITION, NONE},
    {"^(response)?(average)?(gr[ae]ytogr[ae]y|t?gto?g|tgig)(switching|response)?(average|ave|avg)?"
     "$",
     LCD_QUANTITY_GRAY_TO_GRAY, NONE},
    {"^((average|mean)?transmittance(average|mean)?|t)$", LCD_QUANTITY_TRANSMITTANCE_MEAN, NONE},
    {"^(transmittancevariation|(δ|d|delta)t)$", LCD_QUANTITY_TRANSMITTANCE_VARIATION, NONE},
    {"^(contrast(ratio)?|cr|kontrast(verhältnis)?|對比度?)$", LCD_QUANTITY_CONTRAST, NONE},
    {"^((white)?uniformity|whitevariation|(δ|d|delta)w|gleichmäßigkeit|均勻度)$",
     LCD_QUANTITY_UNIFORMITY, NONE},
    {"^crosstalk(spot)?$", LCD_QUANTITY_CROSSTALK, NONE},
    {"^((total)?response(time|total)?|(response)?(ra?is(e|ing)(plus|and)?fall(ing)?|trr?tr?f|onoff)"
     ")$",
     LCD_QUANTITY_RESPONSE_TOTAL, NONE},
};

static int to_int(const char *digits)
{
    return (int)strtol(digits, NULL, 10);
}

/* Numbered as the nine-point and five-point patterns are. 0 if the panel has no such point. */
static int locate(const char *place, const LcdPanel *panel)
{
    const int row =
        1 + lcd_words_match("bottom|lower", place) - lcd_words_match("top|upper", place);
    const int column = 1 + lcd_words_match("right", place) - lcd_words_match("left", place);
    if (lcd_optics_points(panel) > LCD_OPTICS_CENTRE || (row == 1 && column == 1))
        return 3 * row + column + 1;
    return row == 1 || column == 1 ? 0 : row + column / 2 + 1;
}

gboolean lcd_reading_point_parse(const char *text, const LcdPanel *panel, LcdReadingPoint *point)
{
    g_auto(GStrv) number = lcd_words_fetch(
        "^\\W*(?:" POINT_WORD "|l|no)?[\\W_]*(?<![.,])(\\d{1,3})(?:[.,]0+)?\\W*$", text);
    g_auto(GStrv) levels = lcd_words_fetch("^\\W*(\\d{1,3})(?:[^\\w.,]|to)+(\\d{1,3})\\W*$", text);
    *point = (LcdReadingPoint){0, levels != NULL};
    if (levels != NULL)
        point->number = lcd_transition_point(to_int(levels[1]), to_int(levels[2]));
    else if (number != NULL)
        point->number = to_int(number[1]);
    else if (lcd_words_match("^\\W*" PLACE "([\\W_]*" PLACE ")?\\W*$", text))
        point->number = locate(text, panel);
    return point->number > 0;
}

LcdReadingName lcd_reading_name_plain(void)
{
    return (LcdReadingName){TRUE, LCD_QUANTITY_WHITE, TRUE, LCD_PRIMARY_WHITE, .is_plain = TRUE};
}

gboolean lcd_reading_name_is_luminance(const LcdReadingName *name)
{
    return !name->has_quantity ||
           g_str_equal(lcd_quantity_info(name->quantity)->unit, LCD_OPTICS_NITS);
}

static gboolean look_up(const char *words, gboolean has_point, LcdReadingName *name)
{
    g_autofree char *letters = lcd_words_replace("\\PL|" LUMINANCE, words, "");
    if (lcd_words_match("^lv?$", letters) ||
        (*letters == '\0' && (has_point || lcd_words_match(LUMINANCE, words)))) {
        *name = lcd_reading_name_plain();
        return TRUE;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(names); i++) {
        if (lcd_words_match(names[i].pattern, letters)) {
            *name = (LcdReadingName){names[i].quantity != NONE, MAX(names[i].quantity, 0),
                                     names[i].color != NONE, MAX(names[i].color, 0)};
            return TRUE;
        }
    }
    return FALSE;
}

/* The words alone, with the darkest and brightest gray levels by their names: the datasheets' L0
 * and L255 are not points. */
static char *simplify(const char *text)
{
    static const char *const changes[][2] = {
        {"[_()\\[\\]{}$\\\\]", " "},
        {"(" LUMINANCE ") +ratio", "quotient"}, /* contrast or uniformity, but no luminance */
        {FILLER, " "},
        {"(\\bblack\\W*l?|\\b(l|gr[ae]y(scale)?))\\W*0\\W*$", "black"},
        {"(\\bwhite\\W*l?|\\b(l|gr[ae]y(scale)?))\\W*(255|1023)\\W*$", "white"},
    };
    char *words = g_strdup(text);
    for (gsize i = 0; i < G_N_ELEMENTS(changes); i++) {
        g_autofree char *before = words;
        words = lcd_words_replace(changes[i][0], before, changes[i][1]);
    }
    return words;
}

static gboolean parse_words(const char *text, const LcdPanel *panel, LcdReadingName *name)
{
    g_autofree char *words = simplify(text);
    g_auto(GStrv) parts =
        lcd_words_fetch("^(.*?)((?:(?<!\\pL)" POINT_WORD "\\W*)?\\d.*)()$", words);
    if (parts == NULL)
        parts = lcd_words_fetch(
            "^(.*?)(?<![a-z])(" PLACE "(?:\\W*" PLACE ")?)(?![a-z])(?:\\W*point\\b)?(.*)$", words);
    LcdReadingPoint point = {0};
    if (parts != NULL && !lcd_reading_point_parse(parts[2], panel, &point))
        return FALSE;
    g_autofree char *rest = parts ? g_strjoin(" ", parts[1], parts[3], NULL) : g_strdup(words);
    if (!lcd_words_match("\\pL", words) || !look_up(rest, parts != NULL, name))
        return FALSE;
    name->point = point;

    /* A datasheet's "response time" is whichever of the two it limits. */
    if (name->quantity == LCD_QUANTITY_RESPONSE_TOTAL &&
        lcd_words_match("^\\W*response(time)?\\W*$", rest) &&
        (point.is_transition || (!lcd_range_has_limit(panel->optics.rise_plus_fall_ms) &&
                                 lcd_range_has_limit(panel->optics.gray_to_gray_ms))))
        name->quantity = LCD_QUANTITY_GRAY_TO_GRAY;
    return TRUE;
}

void lcd_reading_name_narrow(LcdReadingName *name, const LcdReadingName *symbol)
{
    const LcdReadingName wide = *name;
    if (wide.has_color || wide.quantity == LCD_QUANTITY_RESPONSE_TOTAL ||
        wide.quantity == LCD_QUANTITY_GRAY_TO_GRAY || wide.quantity == LCD_QUANTITY_CROSSTALK ||
        wide.quantity == LCD_QUANTITY_FLICKER)
        *name = symbol->is_plain ? wide : *symbol;
    name->point = symbol->point.number ? symbol->point : wide.point;
    name->unit = *wide.unit.text ? wide.unit : symbol->unit;
}

gboolean lcd_reading_name_parse(const char *text, const LcdPanel *panel, LcdReadingName *name)
{
    if (strlen(text) > LONGEST_NAME)
        return FALSE;
    LcdOpticsUnit unit;
    g_autofree char *bare = lcd_optics_unit_split(text, &unit);
    if (parse_words(bare, panel, name)) {
        name->unit = unit;
        return TRUE;
    }
    g_auto(GStrv) parts = lcd_words_fetch("^(.*)[(\\[](.+)[)\\]]\\W*$", bare);
    if (parts == NULL || !parse_words(parts[1], panel, name))
        return FALSE;
    LcdReadingName inside;
    g_autofree char *remark = simplify(parts[2]);
    if (parse_words(parts[2], panel, &inside))
        lcd_reading_name_narrow(name, &inside);
    else if (lcd_words_match("\\w", remark))
        unit = lcd_optics_unit_parse(parts[2]);
    name->unit = unit;
    return TRUE;
}
