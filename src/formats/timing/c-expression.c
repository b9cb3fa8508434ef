#include "formats/timing/c-expression.h"

#include "core/base/error.h"
#include "formats/timing/c-source.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_DEPTH 64
#define QUOTED_BYTES 40

/* After a fault it keeps the first error and yields zeros. */
typedef struct {
    const char *at;
    int depth;
    GError *error;
} Parser;

typedef struct {
    const char *symbol;
    int precedence;
} Operator;

/* The longer symbols come first. */
static const Operator operators[] = {
    {"||", 1}, {"&&", 2}, {"==", 6}, {"!=", 6}, {"<=", 7}, {">=", 7},
    {"<<", 8}, {">>", 8}, {"|", 3},  {"^", 4},  {"&", 5},  {"<", 7},
    {">", 7},  {"+", 9},  {"-", 9},  {"*", 10}, {"/", 10}, {"%", 10},
};

static const struct {
    const char *name;
    int value;
} flags[] = {
    {"DRM_MODE_FLAG_PHSYNC", LCD_DRM_PHSYNC},
    {"DRM_MODE_FLAG_NHSYNC", LCD_DRM_NHSYNC},
    {"DRM_MODE_FLAG_PVSYNC", LCD_DRM_PVSYNC},
    {"DRM_MODE_FLAG_NVSYNC", LCD_DRM_NVSYNC},
    {"DRM_MODE_FLAG_INTERLACE", LCD_DRM_INTERLACE},
    {"DRM_MODE_FLAG_DBLSCAN", LCD_DRM_DBLSCAN},
    {"DRM_MODE_FLAG_DBLCLK", LCD_DRM_DBLCLK},
    {"DISPLAY_FLAGS_HSYNC_LOW", LCD_DISPLAY_HSYNC_LOW},
    {"DISPLAY_FLAGS_HSYNC_HIGH", LCD_DISPLAY_HSYNC_HIGH},
    {"DISPLAY_FLAGS_VSYNC_LOW", LCD_DISPLAY_VSYNC_LOW},
    {"DISPLAY_FLAGS_VSYNC_HIGH", LCD_DISPLAY_VSYNC_HIGH},
    {"DISPLAY_FLAGS_INTERLACED", LCD_DISPLAY_INTERLACED},
    {"DISPLAY_FLAGS_DOUBLESCAN", LCD_DISPLAY_DOUBLESCAN},
    {"DISPLAY_FLAGS_DOUBLECLK", LCD_DISPLAY_DOUBLECLK},
};

/* How the names of the flags that do not bear on a timing begin. */
static const char *const other_flags[] = {
    "DRM_MODE_FLAG_CSYNC",    "DRM_MODE_FLAG_PCSYNC",  "DRM_MODE_FLAG_NCSYNC",
    "DRM_MODE_FLAG_HSKEW",    "DRM_MODE_FLAG_PIC_AR_", "DISPLAY_FLAGS_DE_",
    "DISPLAY_FLAGS_PIXDATA_", "DISPLAY_FLAGS_SYNC_",
};

static gint64 parse_expression(Parser *parser);

/* `format` has one %s, for the text at `at`. */
static gint64 fail(Parser *parser, const char *format, const char *at, gsize length)
{
    g_autofree char *quoted = g_utf8_make_valid(at, (gssize)MIN(length, QUOTED_BYTES));
    if (parser->error == NULL)
        parser->error = g_error_new(LCD_ERROR, LCD_ERROR_INPUT, format, quoted);
    return 0;
}

static gint64 fail_here(Parser *parser)
{
    if (*parser->at == '\0' && parser->error == NULL)
        parser->error = g_error_new_literal(LCD_ERROR, LCD_ERROR_INPUT, _("It is incomplete."));
    return fail(parser, _("“%s” does not belong in a whole number."), parser->at,
                MAX(strcspn(parser->at, " \t\n>"), 1));
}

static gboolean accept(Parser *parser, char symbol)
{
    parser->at = lcd_c_skip_space(parser->at);
    if (parser->error != NULL || *parser->at != symbol)
        return FALSE;
    parser->at++;
    return TRUE;
}

static gint64 parse_number(Parser *parser, const char *word, gsize length)
{
    char *end = NULL;
    const guint64 value = g_ascii_strtoull(word, &end, 0);
    if (end + strspn(end, "uUlL") != word + length && word[0] == '0' && g_ascii_isdigit(*end))
        return fail(parser, _("“%s” starts with 0, which makes it octal. Remove the 0."), word,
                    length);
    if (end + strspn(end, "uUlL") != word + length || word[length] == '.') {
        parser->at = word;
        return fail_here(parser);
    }
    if (value > LCD_C_MAX_VALUE)
        return fail(parser, _("“%s” overflows or divides by zero."), word, length);
    return (gint64)value;
}

static gint64 parse_name(Parser *parser, const char *word, gsize length)
{
    for (gsize i = 0; i < G_N_ELEMENTS(flags); i++) {
        if (strlen(flags[i].name) == length &&
            g_ascii_strncasecmp(word, flags[i].name, length) == 0)
            return flags[i].value;
    }
    for (gsize i = 0; i < G_N_ELEMENTS(other_flags); i++) {
        if (g_ascii_strncasecmp(word, other_flags[i], strlen(other_flags[i])) == 0)
            return 0;
    }
    return fail(parser, _("“%s” has no plain #define here. Put its value in its place."), word,
                length);
}

static gint64 parse_word(Parser *parser)
{
    const char *word = parser->at;
    const gsize length = lcd_c_word_length(word);
    if (length == 0)
        return fail_here(parser);
    parser->at += length;
    return g_ascii_isdigit(*word) ? parse_number(parser, word, length)
                                  : parse_name(parser, word, length);
}

static gint64 parse_operand(Parser *parser)
{
    if (parser->error != NULL || parser->depth >= MAX_DEPTH)
        return fail_here(parser);
    parser->depth++;
    gint64 value = 0;
    if (accept(parser, '(')) {
        value = parse_expression(parser);
        if (!accept(parser, ')'))
            value = fail_here(parser);
    } else if (accept(parser, '-')) {
        value = -parse_operand(parser);
    } else if (accept(parser, '+')) {
        value = parse_operand(parser);
    } else if (accept(parser, '~')) {
        value = ~parse_operand(parser);
    } else if (accept(parser, '!')) {
        value = !parse_operand(parser);
    } else {
        value = parse_word(parser);
    }
    parser->depth--;
    return value;
}

#define PAIR(first, second) ((first) | (second) << 8)

/* G_MAXINT64 where there is no result. */
static gint64 apply(const char *symbol, gint64 a, gint64 b)
{
    const gboolean can_shift = b >= 0 && b < 60;
    gint64 product = 0;
    // clang-format off
    switch (PAIR(symbol[0], symbol[1])) {
    case PAIR('|', '|'): return a || b;
    case PAIR('&', '&'): return a && b;
    case PAIR('=', '='): return a == b;
    case PAIR('!', '='): return a != b;
    case PAIR('<', '='): return a <= b;
    case PAIR('>', '='): return a >= b;
    case PAIR('<', '<'): return can_shift ? apply("*", a, G_GINT64_CONSTANT(1) << b) : G_MAXINT64;
    case PAIR('>', '>'): return can_shift ? a >> b : G_MAXINT64;
    case '|': return a | b;
    case '^': return a ^ b;
    case '&': return a & b;
    case '<': return a < b;
    case '>': return a > b;
    case '+': return a + b;
    case '-': return a - b;
    case '/': return b != 0 ? a / b : G_MAXINT64;
    case '%': return b != 0 ? a % b : G_MAXINT64;
    default: return __builtin_mul_overflow(a, b, &product) ? G_MAXINT64 : product;
    }
    // clang-format on
}

static const Operator *peek_operator(Parser *parser)
{
    parser->at = lcd_c_skip_space(parser->at);
    for (gsize i = 0; i < G_N_ELEMENTS(operators) && parser->error == NULL; i++) {
        if (strncmp(parser->at, operators[i].symbol, strlen(operators[i].symbol)) == 0)
            return &operators[i];
    }
    return NULL;
}

static gint64 parse_binary(Parser *parser, int precedence)
{
    const char *start = lcd_c_skip_space(parser->at);
    gint64 value = parse_operand(parser);
    for (const Operator *op; (op = peek_operator(parser)) && op->precedence >= precedence;) {
        parser->at += strlen(op->symbol);
        value = apply(op->symbol, value, parse_binary(parser, op->precedence + 1));
        if (value > LCD_C_MAX_VALUE || value < -LCD_C_MAX_VALUE)
            return fail(parser, _("“%s” overflows or divides by zero."), start, parser->at - start);
    }
    return value;
}

static gint64 parse_expression(Parser *parser)
{
    const gint64 condition = parse_binary(parser, 1);
    if (!accept(parser, '?'))
        return condition;
    parser->depth++;
    const gint64 if_true = parse_expression(parser);
    const gint64 if_false = accept(parser, ':') ? parse_expression(parser) : fail_here(parser);
    parser->depth--;
    return condition ? if_true : if_false;
}

static gboolean finish(Parser *parser, gint64 result, gint64 *value, GError **error)
{
    if (!lcd_error_pass(error, parser->error))
        return FALSE;
    *value = result;
    return TRUE;
}

gboolean lcd_c_evaluate(const char *text, gint64 *value, GError **error)
{
    Parser parser = {.at = text};
    const gint64 result = parse_expression(&parser);
    if (*parser.at != '\0')
        fail_here(&parser);
    return finish(&parser, result, value, error);
}

gboolean lcd_c_evaluate_operand(const char **text, gint64 *value, GError **error)
{
    Parser parser = {.at = *text};
    const gint64 result = parse_operand(&parser);
    *text = parser.at;
    return finish(&parser, result, value, error);
}
