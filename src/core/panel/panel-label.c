#include "core/panel/panel-label.h"

#include "core/base/text.h"

#include <glib/gi18n.h>

#define LONGEST_MODEL_CODE 31
#define MONTH_CODES "123456789ABC"
#define DECADE 10

static gboolean is_placeholder(char symbol)
{
    return g_ascii_islower(symbol);
}

gboolean lcd_label_names_model(const char *format)
{
    return g_ascii_isupper(format[0]) || g_ascii_isdigit(format[0]);
}

static gsize count_symbols(const char *format)
{
    gsize count = 0;
    for (; *format != '\0'; format++)
        count += g_ascii_isalnum(*format);
    return count;
}

/* A serial number has no fixed characters: only its length and its date give it away. */
static gboolean has_serial_form(const char *format, const char *folded)
{
    for (; *format != '\0'; format++) {
        if (!g_ascii_isalnum(*format))
            continue;
        const char code = g_ascii_toupper(*folded++);
        if (!g_ascii_isalnum(code) || (*format == 'y' && !g_ascii_isdigit(code)) ||
            (*format == 'm' && strchr(MONTH_CODES, code) == NULL))
            return FALSE;
    }
    return *folded == '\0';
}

const char *lcd_label_locate(const char *format, const char *folded)
{
    if (!lcd_label_names_model(format))
        return has_serial_form(format, folded) ? folded : NULL;

    char start[LONGEST_MODEL_CODE + 1] = "";
    for (gsize length = 0; *format && !is_placeholder(*format) && length < LONGEST_MODEL_CODE;
         format++) {
        if (g_ascii_isalnum(*format))
            start[length++] = g_ascii_tolower(*format);
    }
    return strstr(folded, start);
}

/* The characters of `code` that stand under `symbol`; NULL if there are none, or some are cut. */
static char *pick(const char *format, const char *code, char symbol)
{
    GString *picked = g_string_new(NULL);
    for (; *format != '\0'; format++) {
        if (*format == symbol && !g_ascii_isalnum(*code))
            return g_string_free(picked, TRUE);
        if (*format == symbol)
            g_string_append_c(picked, g_ascii_toupper(*code));
        if (g_ascii_isalnum(*format) && *code != '\0')
            code++;
    }
    return g_string_free(picked, picked->len == 0);
}

static void add_facts(LcdLabel *label, const LcdLabelFormat *format, const char *code)
{
    const struct {
        char symbol;
        const char *id, *title;
        JsonObject *names;
    } parts[] = {
        {'r', "revision", _("Revision")},
        {'s', "source_driver_ic", _("Source driver IC"), format->driver_ics},
        {'g', "gate_driver_ic", _("Gate driver IC"), format->driver_ics},
        {'c', "cell_plant", _("Cell plant"), format->cell_plants},
        {'k', "cell_line", _("Cell line")},
        {'p', "module_plant", _("Module plant"), format->module_plants},
        {'l', "module_line", _("Module line")},
        {'n', "serial", _("Serial number")},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(parts); i++) {
        LcdLabelFact fact = {parts[i].id, parts[i].title,
                             pick(format->format, code, parts[i].symbol)};
        if (fact.code == NULL)
            continue;
        if (parts[i].names == NULL)
            fact.meaning = g_strdup(fact.code);
        else if (json_object_has_member(parts[i].names, fact.code))
            fact.meaning = g_strdup(json_object_get_string_member(parts[i].names, fact.code));
        else
            g_ptr_array_add(label->warnings,
                            g_strdup_printf(_("%s: the datasheet does not define the code “%s”."),
                                            fact.title, fact.code));
        g_array_append_val(label->facts, fact);
    }
}

/* From 1; 0 if `code` is not one of `codes`. */
static int position_of(const char *codes, const char *code)
{
    const char *found = strchr(codes, code[0]);
    return found ? (int)(found - codes) + 1 : 0;
}

static void add_date(LcdLabel *label, const LcdLabelFormat *format, const char *code, int this_year)
{
    g_autofree char *year_code = pick(format->format, code, 'y');
    g_autofree char *month_code = pick(format->format, code, 'm');
    g_autofree char *day_code = pick(format->format, code, 'd');
    if (year_code == NULL || month_code == NULL || day_code == NULL)
        return;
    label->month = position_of(MONTH_CODES, month_code);
    label->day = position_of(format->day_codes, day_code);

    const int last_year =
        format->last_year > 0 ? format->last_year : MAX(this_year, format->first_year + DECADE);
    for (int year = format->first_year; year <= last_year; year++) {
        char digits[16];
        g_snprintf(digits, sizeof digits, "%d", year);
        if (g_str_has_suffix(digits, year_code) && (year <= this_year || label->years->len == 0) &&
            g_date_valid_dmy((GDateDay)label->day, label->month, (GDateYear)year))
            g_array_append_val(label->years, year);
    }
    if (label->years->len == 0)
        g_ptr_array_add(label->warnings,
                        g_strdup_printf(_("“%s%s%s” is not a valid date code. Scan it again."),
                                        year_code, month_code, day_code));
}

static void clear_fact(gpointer data)
{
    LcdLabelFact *fact = data;
    g_free(fact->code);
    g_free(fact->meaning);
}

LcdLabel *lcd_label_decode(const LcdLabelFormat *format, const char *code, int this_year)
{
    LcdLabel *label = g_new0(LcdLabel, 1);
    label->facts = g_array_new(FALSE, FALSE, sizeof(LcdLabelFact));
    g_array_set_clear_func(label->facts, clear_fact);
    label->years = g_array_new(FALSE, FALSE, sizeof(int));
    label->warnings = g_ptr_array_new_with_free_func(g_free);

    if (strlen(code) != count_symbols(format->format))
        g_ptr_array_add(
            label->warnings,
            g_strdup_printf(_("The code has %u letters and digits; a whole one has %u."),
                            (guint)strlen(code), (guint)count_symbols(format->format)));
    add_facts(label, format, code);
    add_date(label, format, code, this_year);
    return label;
}

void lcd_label_free(LcdLabel *label)
{
    g_array_unref(label->facts);
    g_array_unref(label->years);
    g_ptr_array_unref(label->warnings);
    g_free(label);
}

char *lcd_label_describe_date(const LcdLabel *label)
{
    g_autoptr(GString) dates = g_string_new(NULL);
    for (guint i = 0; i < label->years->len; i++)
        lcd_text_add_item(dates, ", ", "%d-%02d-%02d", g_array_index(label->years, int, i),
                          label->month, label->day);
    if (label->years->len > 1)
        return g_strdup_printf(_("one of %s (the year is ambiguous)"), dates->str);
    return label->years->len > 0 ? g_strdup(dates->str) : NULL;
}
