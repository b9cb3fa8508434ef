#include "formats/timing/c-source.h"

#include "formats/timing/c-expression.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_MACRO_DEPTH 16
#define MAX_CONDITION_DEPTH 64
/* Macros that name each other twice over would otherwise fill the memory. */
#define EXPANSION_BUDGET_BYTES LCD_IMPORT_LIMIT_BYTES

typedef enum {
    BRANCH_WANTED, /* no branch of this #if has been taken yet */
    BRANCH_TAKEN,
    BRANCH_OVER,
} Branch;

typedef struct {
    GHashTable *macros;
    gssize budget;
    gboolean has_conditions; /* without an #endif, "# if" is a remark in some other text */
    Branch branches[MAX_CONDITION_DEPTH];
    int depth;
    LcdFinds *finds;
} Preprocessor;

const char *lcd_c_skip_string(const char *quote)
{
    const char *at = quote + 1;
    while (*at != '\0' && *at != '\n' && *at != '"')
        at += at[0] == '\\' && at[1] != '\0' && at[1] != '\n' ? 2 : 1;
    return *at == '"' ? at + 1 : at;
}

const char *lcd_c_skip_space(const char *text)
{
    while (g_ascii_isspace(*text))
        text++;
    return text;
}

gsize lcd_c_word_length(const char *text)
{
    gsize length = 0;
    while (g_ascii_isalnum(text[length]) || text[length] == '_')
        length++;
    return length;
}

int lcd_line_counter_advance(LcdLineCounter *counter, const char *to)
{
    for (; counter->at < to; counter->at++)
        counter->line += *counter->at == '\n';
    return counter->line;
}

/* The text around the code may have a path with a wildcard, which opens no comment. */
static gboolean is_wildcard(const char *text, const char *slash)
{
    return slash > text && g_ascii_isalpha(slash[-1]) && (slash[2] == '/' || slash[2] == '.');
}

char *lcd_c_without_comments(const char *text)
{
    char *code = g_strdup(text);
    const char *last_close = g_strrstr(code, "*/");
    for (char *at = code; *at != '\0';) {
        const char *end = at;
        if (at[0] == '/' && at[1] == '/')
            end = strchrnul(at, '\n');
        else if (at[0] == '/' && at[1] == '*' && last_close && last_close >= at + 2 &&
                 !is_wildcard(code, at))
            end = strstr(at + 2, "*/") + 2;
        else
            at += *at == '"' ? lcd_c_skip_string(at) - at : 1;
        for (; at < end; at++)
            *at = *at == '\n' ? '\n' : ' ';
    }
    return code;
}

static void expand(Preprocessor *cpp, const char *text, int depth, GString *out)
{
    while (*text != '\0') {
        const gsize word = lcd_c_word_length(text);
        const gsize length = *text == '"' ? (gsize)(lcd_c_skip_string(text) - text) : MAX(word, 1);
        const gsize start = out->len;
        g_string_append_len(out, text, (gssize)length);
        text += length;

        const char *body = word > 0 ? g_hash_table_lookup(cpp->macros, out->str + start) : NULL;
        if (body == NULL || depth == MAX_MACRO_DEPTH || cpp->budget <= 0)
            continue;
        cpp->budget -= (gssize)strlen(body) + 1;
        g_string_truncate(out, start);
        expand(cpp, body, depth + 1, out);
    }
}

static char *first_word(const char *text)
{
    text = lcd_c_skip_space(text);
    return g_strndup(text, lcd_c_word_length(text));
}

/* Writes "1" for each "defined NAME" that the file defines, and "0" for the others. */
static char *resolve_defined(const Preprocessor *cpp, const char *text, gboolean *guessed)
{
    GString *out = g_string_new(NULL);
    for (const char *at; (at = strstr(text, "defined")) != NULL;) {
        g_string_append_len(out, text, at - text);
        at = lcd_c_skip_space(at + strlen("defined"));
        const gboolean bracketed = *at == '(';
        at = lcd_c_skip_space(at + bracketed);
        g_autofree char *name = first_word(at);
        const gboolean known = g_hash_table_contains(cpp->macros, name);
        *guessed |= !known;
        g_string_append_printf(out, "%s%d", bracketed ? "(" : "", known);
        text = at + strlen(name);
    }
    g_string_append(out, text);
    return g_string_free(out, FALSE);
}

static gboolean holds(Preprocessor *cpp, const char *directive, const char *rest, int line)
{
    const char *test = "";
    if (g_str_has_suffix(directive, "def"))
        test = g_str_equal(directive, "ifndef") ? "!defined " : "defined ";
    g_autofree char *condition = g_strconcat(test, rest, NULL);
    gboolean guessed = FALSE;
    g_autofree char *resolved = resolve_defined(cpp, condition, &guessed);
    g_autoptr(GString) expanded = g_string_new(NULL);
    expand(cpp, resolved, 0, expanded);

    gint64 value = 0;
    guessed |= !lcd_c_evaluate(expanded->str, &value, NULL);
    if (guessed && value == 0)
        lcd_finds_warn(cpp->finds,
                       g_strdup_printf(_("The condition at line %d rests on a name from outside "
                                         "the file, and was taken as false."),
                                       line));
    return value != 0;
}

static gboolean is_active(const Preprocessor *cpp)
{
    return cpp->depth == 0 || cpp->branches[cpp->depth - 1] == BRANCH_TAKEN;
}

/* FALSE if `directive` is not one of the #if family. */
static gboolean follow_condition(Preprocessor *cpp, const char *directive, const char *rest,
                                 int line)
{
    static const char *const openers[] = {"if", "ifdef", "ifndef", NULL};
    if (g_strv_contains(openers, directive) && cpp->depth < MAX_CONDITION_DEPTH) {
        const Branch branch = is_active(cpp) ? BRANCH_WANTED : BRANCH_OVER;
        cpp->branches[cpp->depth++] = branch;
    } else if (cpp->depth > 0 && g_str_equal(directive, "endif")) {
        cpp->depth--;
        return TRUE;
    } else if (cpp->depth == 0 ||
               !(g_str_equal(directive, "elif") || g_str_equal(directive, "else"))) {
        return FALSE;
    }
    Branch *branch = &cpp->branches[cpp->depth - 1];
    if (*branch != BRANCH_WANTED)
        *branch = BRANCH_OVER;
    else if (g_str_equal(directive, "else") || holds(cpp, directive, rest, line))
        *branch = BRANCH_TAKEN;
    return TRUE;
}

/* FALSE if the line is no directive: "#address-cells" is a property. */
static gboolean follow_directive(Preprocessor *cpp, const char *text, int line)
{
    text = lcd_c_skip_space(text);
    if (*text != '#')
        return FALSE;
    g_autofree char *written = first_word(text + 1);
    g_autofree char *directive = g_ascii_strdown(written, -1);
    const char *rest = lcd_c_skip_space(lcd_c_skip_space(text + 1) + strlen(directive));
    if (cpp->has_conditions && follow_condition(cpp, directive, rest, line))
        return TRUE;

    g_autofree char *name = first_word(rest);
    const char *body = rest + strlen(name);
    if (g_str_equal(directive, "define")) {
        if (is_active(cpp) && *body != '(' && !g_ascii_isdigit(*name))
            g_hash_table_replace(cpp->macros, g_steal_pointer(&name), g_strdup(body));
        return TRUE;
    }
    if (g_str_equal(directive, "undef") && is_active(cpp))
        g_hash_table_remove(cpp->macros, name);
    return g_str_equal(directive, "undef") || g_str_equal(directive, "include");
}

/* Takes a line with its continuations, and returns how many line ends that passed. */
static int take_line(const char **text, GString *line)
{
    g_string_truncate(line, 0);
    for (int ends = 1;; ends++) {
        const char *end = strchrnul(*text, '\n');
        g_string_append_len(line, *text, end - *text);
        *text = *end == '\0' ? end : end + 1;
        while (line->len > 0 && g_ascii_isspace(line->str[line->len - 1]))
            g_string_truncate(line, line->len - 1);
        if (line->len == 0 || line->str[line->len - 1] != '\\' || *end == '\0')
            return ends;
        g_string_truncate(line, line->len - 1);
    }
}

char *lcd_c_preprocess(const char *text, LcdFinds *finds)
{
    g_autofree char *code = lcd_c_without_comments(text);
    g_autoptr(GHashTable) macros = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_free);
    Preprocessor cpp = {.macros = macros,
                        .budget = EXPANSION_BUDGET_BYTES,
                        .has_conditions = strcasestr(code, "endif") != NULL,
                        .finds = finds};
    GString *out = g_string_new(NULL);
    g_autoptr(GString) line = g_string_new(NULL);
    int number = 1;
    for (const char *at = code; *at != '\0';) {
        int ends = take_line(&at, line);
        if (!follow_directive(&cpp, line->str, number) && is_active(&cpp))
            expand(&cpp, line->str, 0, out);
        for (number += ends; ends > 0; ends--)
            g_string_append_c(out, '\n');
    }
    return g_string_free(out, FALSE);
}
