/* The guide is written by developers, so its errors are not translated. */
#include "core/diagnosis/guide.h"

#include "core/base/error.h"
#include "core/base/file.h"

#include <glib/gi18n.h>

#define RESOURCE LCD_RESOURCE_ROOT "/data/guide/symptoms.xml"

static const char *const test_elements[] = {"pattern", "page", "duty", NULL};

typedef struct {
    LcdGuide *guide;
    char **text; /* where the open element's text goes, or NULL */
} Parser;

static void test_clear(gpointer data)
{
    LcdGuideTest *test = data;
    g_free(test->target);
    g_free(test->label);
}

static void answer_clear(gpointer data)
{
    LcdGuideAnswer *answer = data;
    g_free(answer->text);
    g_free(answer->next);
}

static void step_clear(gpointer data)
{
    LcdGuideStep *step = data;
    g_free(step->id);
    g_free(step->title);
    g_free(step->text);
    g_array_unref(step->tests);
    g_array_unref(step->answers);
}

static GArray *new_list(guint item_size, GDestroyNotify clear)
{
    GArray *list = g_array_new(FALSE, TRUE, item_size);
    g_array_set_clear_func(list, clear);
    return list;
}

/* -1 if it is not there. */
static int index_of(const char *const *words, const char *word)
{
    for (int i = 0; words[i] != NULL; i++) {
        if (g_str_equal(words[i], word))
            return i;
    }
    return -1;
}

static const char *attribute(const char **names, const char **values, const char *name,
                             const char *absent)
{
    const int index = index_of(names, name);
    return index >= 0 ? values[index] : absent;
}

static char **add_answer(GArray *answers, const char *next)
{
    const LcdGuideAnswer answer = {.next = g_strdup(next)};
    g_array_append_val(answers, answer);
    return &g_array_index(answers, LcdGuideAnswer, answers->len - 1).text;
}

static gboolean add_step(LcdGuide *guide, const char *id, const char *pins, GError **error)
{
    const int probing = index_of(lcd_probing_ids, pins);
    if (probing < 0 || lcd_guide_find(guide, id) != NULL)
        return lcd_fail(error, LCD_ERROR_INPUT, "Step “%s” is repeated or has unknown pins.", id);
    const LcdGuideStep step = {
        .id = g_strdup(id),
        .probing = probing,
        .tests = new_list(sizeof(LcdGuideTest), test_clear),
        .answers = new_list(sizeof(LcdGuideAnswer), answer_clear),
    };
    g_array_append_val(guide->steps, step);
    return TRUE;
}

static void on_start(GMarkupParseContext *context, const char *element, const char **names,
                     const char **values, gpointer data, GError **error)
{
    Parser *parser = data;
    GArray *steps = parser->guide->steps;
    LcdGuideStep *step =
        steps->len > 0 ? &g_array_index(steps, LcdGuideStep, steps->len - 1) : NULL;
    const char *next = attribute(names, values, "next", "");
    parser->text = NULL;

    if (g_str_equal(element, "symptom")) {
        parser->text = add_answer(parser->guide->symptoms, next);
    } else if (g_str_equal(element, "step")) {
        add_step(parser->guide, attribute(names, values, "id", ""),
                 attribute(names, values, "pins", lcd_probing_ids[LCD_PROBING_NONE]), error);
    } else if (step != NULL && g_str_equal(element, "title")) {
        parser->text = &step->title;
    } else if (step != NULL && g_str_equal(element, "text")) {
        parser->text = &step->text;
    } else if (step != NULL && g_str_equal(element, "answer")) {
        parser->text = add_answer(step->answers, next);
    } else if (step != NULL && index_of(test_elements, element) >= 0) {
        const LcdGuideTest test = {index_of(test_elements, element),
                                   g_strdup(attribute(names, values, "value", ""))};
        g_array_append_val(step->tests, test);
        parser->text = &g_array_index(step->tests, LcdGuideTest, step->tests->len - 1).label;
    } else if (!g_str_equal(element, "guide")) {
        g_set_error(error, LCD_ERROR, LCD_ERROR_INPUT, "<%s> does not belong here.", element);
    }
}

/* White space is folded as xgettext folds it, or the translation would not be found. */
static void on_text(GMarkupParseContext *context, const char *text, gsize length, gpointer data,
                    GError **error)
{
    Parser *parser = data;
    if (parser->text == NULL || *parser->text != NULL)
        return;
    g_autoptr(GString) folded = g_string_new(NULL);
    for (gsize i = 0; i < length; i++) {
        if (!g_ascii_isspace(text[i]))
            g_string_append_c(folded, text[i]);
        else if (i > 0 && !g_ascii_isspace(text[i - 1]))
            g_string_append_c(folded, ' ');
    }
    if (folded->len > 0)
        *parser->text = g_strdup(_(g_strchomp(folded->str)));
}

static gboolean check_answers(const LcdGuide *guide, const GArray *answers, GError **error)
{
    for (guint i = 0; i < answers->len; i++) {
        const LcdGuideAnswer *answer = &g_array_index(answers, LcdGuideAnswer, i);
        if (answer->text == NULL || lcd_guide_find(guide, answer->next) == NULL)
            return lcd_fail(error, LCD_ERROR_INPUT,
                            "The way to “%s” has no text, or there is no such step.", answer->next);
    }
    return TRUE;
}

static gboolean check_steps(const LcdGuide *guide, GError **error)
{
    for (guint i = 0; i < guide->steps->len; i++) {
        const LcdGuideStep *step = &g_array_index(guide->steps, LcdGuideStep, i);
        if (step->title == NULL || step->text == NULL)
            return lcd_fail(error, LCD_ERROR_INPUT, "Step “%s” lacks its title or text.", step->id);
        if (!check_answers(guide, step->answers, error))
            return FALSE;
    }
    return check_answers(guide, guide->symptoms, error);
}

LcdGuide *lcd_guide_parse(const char *xml, GError **error)
{
    static const GMarkupParser callbacks = {.start_element = on_start, .text = on_text};
    g_autoptr(LcdGuide) guide = g_new0(LcdGuide, 1);
    guide->symptoms = new_list(sizeof(LcdGuideAnswer), answer_clear);
    guide->steps = new_list(sizeof(LcdGuideStep), step_clear);

    Parser parser = {guide};
    g_autoptr(GMarkupParseContext) context =
        g_markup_parse_context_new(&callbacks, G_MARKUP_PREFIX_ERROR_POSITION, &parser, NULL);
    const gboolean valid = g_markup_parse_context_parse(context, xml, -1, error) &&
                           g_markup_parse_context_end_parse(context, error) &&
                           check_steps(guide, error);
    return valid ? g_steal_pointer(&guide) : NULL;
}

LcdGuide *lcd_guide_load(GError **error)
{
    /* A resource's data ends in a zero byte. */
    g_autoptr(GBytes) xml = g_resources_lookup_data(RESOURCE, G_RESOURCE_LOOKUP_FLAGS_NONE, error);
    return xml != NULL ? lcd_guide_parse(g_bytes_get_data(xml, NULL), error) : NULL;
}

void lcd_guide_free(LcdGuide *guide)
{
    g_array_unref(guide->symptoms);
    g_array_unref(guide->steps);
    g_free(guide);
}

const LcdGuideStep *lcd_guide_find(const LcdGuide *guide, const char *id)
{
    for (guint i = 0; i < guide->steps->len; i++) {
        const LcdGuideStep *step = &g_array_index(guide->steps, LcdGuideStep, i);
        if (g_str_equal(step->id, id))
            return step;
    }
    return NULL;
}
