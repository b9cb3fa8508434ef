#include "formats/optics/heading.h"

#include "formats/optics/words.h"

#include <glib/gi18n.h>
#include <string.h>

#define LONGEST_HEADING 200
#define MEASURED "(?:measured|actual|results?|(?:mess|ist)wert|ist|實測值?|量測值)"
#define VALUE "(?:" MEASURED "|values?|wert|數值)"
/* The value only where no other column is. */
#define LAST_RESORT "^(reading|measurement|time|duration|)$"

/* For a heading without its unit. The first match counts. */
static const struct {
    const char *pattern;
    LcdOpticsRole role;
} roles[] = {
    {"^((reading|pattern|item|name|measurement|quantity|colou?r|test|parameter|description|"
     "farbe|messgröße|項目)s?[ _/]*)+$",
     LCD_ROLE_NAME},
    {"^symbol$", LCD_ROLE_SYMBOL},
    {"^gr[ae]y[ _]?(level|scale)?$", LCD_ROLE_LEVEL},
    {"^((measur\\w+|test)[ "
     "_])?(point|pt|position|pos|spot|location|(mess)?punkt|位置|量?測?點)s?[\\W_]*(no|nr|number|"
     "id)?\\W*$",
     LCD_ROLE_POINT},
    {"^(from|start)([ _](level|gr[ae]y))?$", LCD_ROLE_FROM},
    {"^(to|end)([ _](level|gr[ae]y))?$", LCD_ROLE_TO},
    {"^(units?|einheit|單位)$", LCD_ROLE_UNIT},
    {"^(#|no\\.?|nr\\.?|number|index)$", LCD_ROLE_INDEX},
    {"^(?!.*\\b" MEASURED
     "\\b).*(?<!\\pL)(min(imum)?|max(imum)?|typ(ical)?|spec(ification)?s?|target|limits?|"
     "nominal|tolerance|expected|required|datasheet|[lu]sl|soll(wert)?|規格)(?!\\pL)",
     LCD_ROLE_LIMIT},
    {"^(" VALUE "[ _]*)+$", LCD_ROLE_VALUE},
    {"^(cie\\W*(1931)?\\W*|chromaticity )?x$", LCD_ROLE_X},
    {"^(cie\\W*(1931)?\\W*|chromaticity )y$|^(?-i:y)$", LCD_ROLE_Y},
};

int lcd_optics_heading_find(const LcdOpticsHeading *heading, LcdOpticsRole role)
{
    for (int i = 0; i < heading->width; i++) {
        if (heading->columns[i].role == role)
            return i;
    }
    return LCD_OPTICS_NO_COLUMN;
}

static gboolean has(const LcdOpticsHeading *heading, LcdOpticsRole role)
{
    return lcd_optics_heading_find(heading, role) != LCD_OPTICS_NO_COLUMN;
}

static gboolean has_values(const LcdOpticsHeading *heading)
{
    for (int i = 0; i < heading->width; i++) {
        if (heading->columns[i].role >= LCD_ROLE_VALUE)
            return TRUE;
    }
    return FALSE;
}

static gboolean has_names(const LcdOpticsHeading *heading)
{
    return has(heading, LCD_ROLE_NAME) || has(heading, LCD_ROLE_SYMBOL) ||
           has(heading, LCD_ROLE_LEVEL) || has(heading, LCD_ROLE_FROM);
}

static LcdOpticsColumn classify(const char *cell, const LcdPanel *panel)
{
    LcdOpticsColumn column = {0};
    if (strlen(cell) > LONGEST_HEADING)
        return column;
    g_autofree char *bare = lcd_optics_unit_split(cell, &column.name.unit);
    if (lcd_optics_unit_is(&column.name.unit, LCD_OPTICS_LENGTH))
        return column;
    for (gsize i = 0; i < G_N_ELEMENTS(roles) && column.role == LCD_ROLE_OTHER; i++)
        column.role = lcd_words_match(roles[i].pattern, bare) ? roles[i].role : LCD_ROLE_OTHER;
    if (column.role != LCD_ROLE_OTHER)
        return column;

    /* Case matters: Y is the luminance, and y the chromaticity. A module's is read on white. */
    g_autofree char *spelt = lcd_words_replace(
        "^((?-i:Y)|(lcd ?)?module( luminance)?)(?=$| *[(\\[])", cell, "Luminance");
    g_auto(GStrv) odd_unit = lcd_words_fetch("^(?:" VALUE " *)+[(\\[](.+)[)\\]]$", cell);
    LcdReadingName name;
    if (lcd_reading_name_parse(spelt, panel, &name))
        return (LcdOpticsColumn){name.is_plain ? LCD_ROLE_VALUE : LCD_ROLE_NAMED, name};
    if (odd_unit != NULL)
        return (LcdOpticsColumn){LCD_ROLE_VALUE, {.unit = lcd_optics_unit_parse(odd_unit[1])}};
    if (lcd_words_match("^y?$", bare) && lcd_optics_unit_is(&column.name.unit, LCD_OPTICS_NITS))
        return (LcdOpticsColumn){LCD_ROLE_VALUE, {.is_plain = TRUE, .unit = column.name.unit}};
    if (lcd_words_match("(?<!\\pL)(" VALUE "|luminance|brightness|lv|white)(?!\\pL)", bare) &&
        !lcd_optics_unit_is(&column.name.unit, "%"))
        column.role = LCD_ROLE_DOUBTFUL;
    return column;
}

/* A capital Y after X is a tristimulus value if Z follows. If not, it is whatever X is. */
static void settle_axes(LcdOpticsHeading *heading)
{
    for (int i = 0; i + 1 < heading->width; i++) {
        LcdOpticsColumn *x = &heading->columns[i];
        LcdOpticsColumn *y = x + 1;
        if (!lcd_words_match("^x(?!\\pL)", heading->row->cells[i]) ||
            !lcd_words_match("^(?-i:Y)(?!\\pL)", heading->row->cells[i + 1]) ||
            y->role != LCD_ROLE_VALUE)
            continue;
        if (x->role == LCD_ROLE_X && i + 2 < heading->width &&
            lcd_words_match("^z(?!\\pL)", heading->row->cells[i + 2])) {
            x->role = LCD_ROLE_TRISTIMULUS_X;
            x[2].role = LCD_ROLE_TRISTIMULUS_Z;
        } else if (!lcd_optics_unit_is(&y->name.unit, LCD_OPTICS_NITS)) {
            y->role =
                x->role == LCD_ROLE_X && *y->name.unit.text == '\0' ? LCD_ROLE_Y : LCD_ROLE_OTHER;
        }
    }
}

static void settle_values(LcdOpticsHeading *heading)
{
    const gboolean is_lacking = !has(heading, LCD_ROLE_VALUE) && !has(heading, LCD_ROLE_NAMED);
    gboolean is_named = FALSE;
    for (int i = 0; i < heading->width; i++) {
        LcdOpticsColumn *column = &heading->columns[i];
        LcdOpticsUnit unit;
        const char *cell = heading->row->cells[i];
        g_autofree char *bare =
            strlen(cell) > LONGEST_HEADING ? g_strdup(cell) : lcd_optics_unit_split(cell, &unit);
        if (i > 0 && *cell != '\0' && lcd_words_match(LAST_RESORT, bare) &&
            (is_lacking || (is_named && column->role == LCD_ROLE_NAME)))
            column->role = LCD_ROLE_VALUE;
        is_named |= column->role == LCD_ROLE_NAME;
    }
}

/* "No." counts points, unless the rows or the columns say what they are of. */
static void settle_points(LcdOpticsHeading *heading)
{
    gboolean has_points = has(heading, LCD_ROLE_POINT);
    for (int i = 0; i < heading->width; i++) {
        LcdReadingPoint *point = &heading->columns[i].name.point;
        /* Beside a column of points, "Luminance 2" is a second run. */
        if (has(heading, LCD_ROLE_POINT) && !point->is_transition)
            point->number = 0;
        has_points |= point->number > 0;
    }
    if (!has_points && !has_names(heading) && has(heading, LCD_ROLE_INDEX))
        heading->columns[lcd_optics_heading_find(heading, LCD_ROLE_INDEX)].role = LCD_ROLE_POINT;
}

/* The headings that are figures: points from 1, or gray levels from 0. */
static gboolean read_numbered(LcdOpticsHeading *heading, const LcdPanel *panel)
{
    const LcdOpticsRow *row = heading->row;
    const LcdOpticsRole corner = classify(row->cells[0], panel).role;
    const gboolean is_matrix =
        lcd_words_match("^(from\\W*to|to\\W*from|from|start\\W*end|gtg|)( ?[(\\[].*)?$",
                        row->cells[0]) &&
        g_str_equal(lcd_optics_row_cell(row, 1), "0");
    if (row->count < 4 || !(is_matrix || corner == LCD_ROLE_NAME || corner == LCD_ROLE_POINT ||
                            corner == LCD_ROLE_INDEX || *row->cells[0] == '\0'))
        return FALSE;
    LcdOpticsUnit unit = {0};
    g_auto(GStrv) bracket = lcd_words_fetch("[(\\[].*", row->cells[0]);
    if (bracket != NULL)
        unit = lcd_optics_unit_parse(bracket[0]);

    heading->columns[0].role = is_matrix ? LCD_ROLE_FROM : LCD_ROLE_NAME;
    for (int i = 1; i < heading->width; i++) {
        LcdOpticsColumn *column = &heading->columns[i];
        if (!lcd_optics_cell_is_figure(row->cells[i]) && i > 3) {
            *column = classify(row->cells[i], panel);
            continue;
        }
        *column = (LcdOpticsColumn){is_matrix ? LCD_ROLE_TO_LEVEL : LCD_ROLE_VALUE, {.unit = unit}};
        if (is_matrix ? !lcd_words_match("^\\d+$", row->cells[i])
                      : !lcd_reading_point_parse(row->cells[i], panel, &column->name.point) ||
                            column->name.point.number != i)
            return FALSE;
    }
    return TRUE;
}

/* With no column of names or points, only figures right below tell a heading from an unfilled row
 * such as "Contrast ratio,CR". */
static gboolean settle_unkeyed(LcdOpticsHeading *heading, const LcdOpticsRow *below)
{
    /* "Meter: 2,Black" and "Operator,FL" are remarks; foot-lamberts would triple the readings. */
    if (lcd_words_match(": *\\w", heading->row->cells[0]) ||
        g_str_equal(heading->row->cells[1], "FL"))
        return FALSE;
    gboolean has_figures = FALSE;
    gboolean needs_key = FALSE;
    for (int i = 0; below != NULL && i < heading->width; i++) {
        const LcdOpticsColumn *column = &heading->columns[i];
        const char *cell = lcd_optics_row_cell(below, i);
        if (column->role < LCD_ROLE_VALUE || lcd_optics_cell_is_blank(cell))
            continue;
        if (!lcd_optics_cell_is_figure(cell))
            return FALSE;
        has_figures = TRUE;
        needs_key |= column->role != LCD_ROLE_NAMED && column->name.point.number == 0;
    }
    if (heading->columns[0].role == LCD_ROLE_OTHER && *heading->row->cells[0] == '\0')
        heading->columns[0].role = LCD_ROLE_POINT;
    else if (heading->columns[0].role == LCD_ROLE_OTHER && needs_key)
        heading->columns[0].role = LCD_ROLE_NAME;
    return has_figures;
}

gboolean lcd_optics_heading_read(LcdOpticsHeading *heading, const LcdOpticsRow *row,
                                 const LcdOpticsRow *below, const LcdPanel *panel)
{
    if (row->count < 2 || (row->is_comment && !g_str_equal(row->cells[0], "#")))
        return FALSE;
    *heading = (LcdOpticsHeading){row, MIN(row->count, LCD_OPTICS_MAX_COLUMNS)};
    if (row->has_figure)
        return read_numbered(heading, panel);
    for (int i = 0; i < heading->width; i++)
        heading->columns[i] = classify(row->cells[i], panel);
    settle_axes(heading);
    settle_points(heading);
    if (!has_names(heading) && !has(heading, LCD_ROLE_POINT))
        return settle_unkeyed(heading, below);
    settle_values(heading);

    /* Remarks look alike: "Pattern,Black", "Name,J. Doe", "Location,Lab". */
    if (row->count == 2 && heading->columns[0].role == LCD_ROLE_NAME &&
        heading->columns[1].role == LCD_ROLE_NAMED)
        return FALSE;
    if (has_values(heading) || has(heading, LCD_ROLE_LIMIT))
        return TRUE;
    if (has_names(heading))
        return !row->is_comment && !(lcd_words_match("^(name|test|description)", row->cells[0]) &&
                                     row->count == 2 && heading->columns[1].name.unit.base == NULL);
    LcdReadingPoint point;
    return below != NULL && !row->is_comment &&
           lcd_reading_point_parse(
               lcd_optics_row_cell(below, lcd_optics_heading_find(heading, LCD_ROLE_POINT)), panel,
               &point);
}

gboolean lcd_optics_heading_read_units(LcdOpticsHeading *heading, const LcdOpticsRow *row)
{
    const int count = MIN(row->count, heading->width);
    gboolean has_unit = FALSE;
    for (int i = 0; i < count; i++) {
        const LcdOpticsUnit unit = lcd_optics_unit_parse(row->cells[i]);
        const gboolean holds_values = heading->columns[i].role >= LCD_ROLE_VALUE;
        has_unit |= holds_values &&
                    (unit.base != NULL || lcd_words_match("^[(\\[].+[)\\]]$", row->cells[i]));
        if (!holds_values && *unit.text != '\0' && unit.base == NULL &&
            !lcd_words_match("^units?$", unit.text))
            return FALSE;
    }
    for (int i = 0; has_unit && i < count; i++) {
        LcdOpticsColumn *column = &heading->columns[i];
        const LcdOpticsUnit unit = lcd_optics_unit_parse(row->cells[i]);
        if (lcd_optics_unit_is(&unit, LCD_OPTICS_LENGTH))
            column->role = LCD_ROLE_OTHER;
        if (*unit.text != '\0')
            column->name.unit = unit;
    }
    return has_unit;
}

void lcd_optics_heading_assume(LcdOpticsHeading *heading, const LcdOpticsRole *assumed, int count)
{
    *heading = (LcdOpticsHeading){NULL, count};
    for (int i = 0; i < count; i++)
        heading->columns[i].role = assumed[i];
}

void lcd_optics_heading_close(LcdOpticsHeading *heading, GPtrArray *warnings)
{
    for (int i = 0; heading->row != NULL && i < heading->width; i++) {
        const LcdOpticsColumn *column = &heading->columns[i];
        const gboolean is_expected =
            column->role == LCD_ROLE_LIMIT
                ? has_values(heading)
                : column->role == LCD_ROLE_TO_LEVEL ||
                      (column->role != LCD_ROLE_OTHER && column->role < LCD_ROLE_VALUE);
        if (column->has_figures && !column->is_used && !is_expected)
            g_ptr_array_add(
                warnings,
                g_strdup_printf(
                    _("Line %d: column %d, “%s”, was passed over: it is not a known reading."),
                    heading->row->line, i + 1, heading->row->cells[i]));
    }
    heading->row = NULL;
    heading->width = 0;
}
