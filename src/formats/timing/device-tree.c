#include "formats/timing/device-tree.h"

#include "core/base/error.h"
#include "formats/timing/c-expression.h"
#include "formats/timing/c-source.h"

#include <glib/gi18n.h>
#include <string.h>

#define MAX_DEPTH 64
#define MAX_LABELS 8
#define CELL_BYTES 4

typedef struct {
    LcdDeviceTree *tree;
    LcdLineCounter lines;
    LcdTreeNode *open[MAX_DEPTH + 1]; /* a reference reopens a node that is not a child */
    int depth;
    int too_deep; /* braces opened beyond MAX_DEPTH */
    /* The statement so far. */
    char *word;
    GPtrArray *labels;
    enum {
        DELETE_NOTHING,
        DELETE_NODE,
        DELETE_PROPERTY
    } deleting;
} Parser;

static void property_free(gpointer data)
{
    g_free(((LcdTreeProperty *)data)->value);
    g_free(data);
}

static void node_free(gpointer data)
{
    LcdTreeNode *node = data;
    g_clear_pointer(&node->properties, g_hash_table_unref);
    g_clear_pointer(&node->children, g_hash_table_unref);
    g_free(node->name);
    g_free(node);
}

static LcdTreeNode *find_child(const LcdTreeNode *node, const char *name)
{
    LcdTreeNode *child = node && node->children ? g_hash_table_lookup(node->children, name) : NULL;
    return child && !child->deleted ? child : NULL;
}

static LcdTreeNode *add_node(LcdDeviceTree *tree, LcdTreeNode *parent, const char *name, int line)
{
    LcdTreeNode *node = g_new(LcdTreeNode, 1);
    *node = (LcdTreeNode){g_strdup(name), line, parent, parent ? parent->depth + 1 : 0};
    g_ptr_array_add(tree->nodes, node);
    if (parent != NULL && parent->children == NULL)
        parent->children = g_hash_table_new(g_str_hash, g_str_equal);
    if (parent != NULL)
        g_hash_table_replace(parent->children, node->name, node);
    return node;
}

LcdTreeNode *lcd_device_tree_resolve(const LcdDeviceTree *tree, const char *reference)
{
    if (*reference++ != '&')
        return NULL;
    const gboolean braced = *reference == '{';
    const gsize length = braced ? strcspn(++reference, "}") : lcd_c_word_length(reference);
    g_autofree char *path = g_ascii_strdown(reference, (gssize)length);
    g_auto(GStrv) steps = g_strsplit(path, "/", MAX_DEPTH);
    if (steps[0] == NULL)
        return NULL;
    LcdTreeNode *node = *steps[0] == '\0' ? find_child(tree->nodes->pdata[0], "/")
                                          : g_hash_table_lookup(tree->labels, steps[0]);
    for (char **step = steps + 1; *step != NULL; step++)
        node = **step == '\0' ? node : find_child(node, *step);
    return node && !node->deleted ? node : NULL;
}

static void end_statement(Parser *parser)
{
    g_clear_pointer(&parser->word, g_free);
    g_ptr_array_set_size(parser->labels, 0);
    parser->deleting = DELETE_NOTHING;
}

/* A later block adds to a node. Two of one name in the same block are two pasted fragments. */
static LcdTreeNode *find_reopened(const Parser *parser, const char *name)
{
    const LcdTreeNode *parent = parser->open[parser->depth];
    LcdTreeNode *node = lcd_device_tree_resolve(parser->tree, name);
    if (node != NULL)
        return node;
    node = find_child(parent, name);
    const gboolean is_root_or_reference = *name == '/' || *name == '&';
    return node && (is_root_or_reference || node->parent_opening != parent->openings) ? node : NULL;
}

static void open_node(Parser *parser, int line)
{
    LcdTreeNode *parent = parser->open[parser->depth];
    if (parser->depth == MAX_DEPTH || parent->depth == MAX_DEPTH) {
        parser->too_deep++;
        return;
    }
    const char *name = parser->word ? parser->word : "";
    LcdTreeNode *node = find_reopened(parser, name);
    if (node == NULL)
        node = add_node(parser->tree, parent, name, line);
    node->openings++;
    node->parent_opening = node->parent->openings;
    for (guint i = 0; i < parser->labels->len; i++)
        g_hash_table_replace(parser->tree->labels, g_strdup(parser->labels->pdata[i]), node);
    parser->open[++parser->depth] = node;
}

static void close_node(Parser *parser)
{
    if (parser->too_deep > 0)
        parser->too_deep--;
    else if (parser->depth > 0)
        parser->depth--;
}

static void set_property(Parser *parser, const char *value, gsize length, int line)
{
    LcdTreeNode *node = parser->open[parser->depth];
    if (parser->word == NULL || parser->too_deep > 0)
        return;
    if (node->properties == NULL)
        node->properties = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, property_free);
    LcdTreeProperty *property = g_new(LcdTreeProperty, 1);
    *property = (LcdTreeProperty){g_strstrip(g_strndup(value, length)), line};
    g_hash_table_replace(node->properties, g_steal_pointer(&parser->word), property);
    if (node->line == 0)
        node->line = line;
}

/* A word before a semicolon: a boolean property, or something to delete. */
static void take_bare_word(Parser *parser, int line)
{
    LcdTreeNode *node = parser->open[parser->depth];
    if (parser->word == NULL)
        return;
    if (parser->deleting == DELETE_NOTHING) {
        set_property(parser, "", 0, line);
    } else if (parser->deleting == DELETE_NODE) {
        LcdTreeNode *doomed = *parser->word == '&'
                                  ? lcd_device_tree_resolve(parser->tree, parser->word)
                                  : find_child(node, parser->word);
        if (doomed != NULL)
            doomed->deleted = TRUE;
    } else if (node->properties != NULL) {
        g_hash_table_remove(node->properties, parser->word);
    }
}

static const char *skip_reference(const char *at)
{
    if (at[1] != '{')
        return at + 1 + lcd_c_word_length(at + 1);
    at += strcspn(at, "};\n");
    return *at == '}' ? at + 1 : at;
}

/* A value ends at its semicolon. Prose has none, so it also ends with a line that leaves nothing
 * open. */
static const char *skip_value(const char *at)
{
    int brackets = 0;
    gboolean in_list = FALSE;
    char last = ',';
    while (*at != '\0' && !strchr(";{}", *at) &&
           (*at != '\n' || in_list || last == ',' || *lcd_c_skip_space(at) == ',')) {
        brackets += (*at == '(') - (*at == ')');
        if (brackets == 0 && strchr("<[>]", *at))
            in_list = *at == '<' || *at == '[';
        if (*at == '\n') {
            at = lcd_c_skip_space(at);
            continue;
        }
        last = g_ascii_isspace(*at) ? last : *at;
        at = *at == '"' ? lcd_c_skip_string(at) : *at == '&' ? skip_reference(at) : at + 1;
    }
    return at;
}

static gboolean is_name_character(char c)
{
    return g_ascii_isalnum(c) || (c != '\0' && strchr(",._+-?#@/", c));
}

static const char *take_word(Parser *parser, const char *at)
{
    static const char node[] = "/delete-node/";
    static const char property[] = "/delete-property/";
    if (strncmp(at, node, strlen(node)) == 0 || strncmp(at, property, strlen(property)) == 0) {
        parser->deleting = strncmp(at, node, strlen(node)) == 0 ? DELETE_NODE : DELETE_PROPERTY;
        return strchr(at + 1, '/') + 1;
    }
    const char *end = *at == '&' ? skip_reference(at) : at;
    while (*at != '&' && is_name_character(*end))
        end++;
    g_free(parser->word);
    parser->word = g_ascii_strdown(at, end - at);
    return end;
}

static const char *take_token(Parser *parser, const char *at)
{
    /* A leading sign is the mark of a patch. */
    if (*at == '&' || (is_name_character(*at) && *at != '+' && *at != '-'))
        return take_word(parser, at);
    if (*at == ':' && parser->word != NULL) {
        if (parser->labels->len == MAX_LABELS)
            g_ptr_array_remove_index(parser->labels, 0);
        g_ptr_array_add(parser->labels, g_steal_pointer(&parser->word));
    }
    if (!strchr("{};=", *at))
        return at + 1;

    const int line = lcd_line_counter_advance(&parser->lines, at);
    const char *end = *at == '=' ? skip_value(at + 1) : at + 1;
    if (*at == '{')
        open_node(parser, line);
    else if (*at == '}')
        close_node(parser);
    else if (*at == ';')
        take_bare_word(parser, line);
    else
        set_property(parser, at + 1, end - at - 1, line);
    end_statement(parser);
    return end;
}

LcdDeviceTree *lcd_device_tree_parse(const char *code)
{
    LcdDeviceTree *tree = g_new(LcdDeviceTree, 1);
    tree->nodes = g_ptr_array_new_with_free_func(node_free);
    tree->labels = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    g_autoptr(GPtrArray) labels = g_ptr_array_new_with_free_func(g_free);
    Parser parser = {tree, {code, 1}, {add_node(tree, NULL, "", 0)}, .labels = labels};
    for (const char *at = code; *at != '\0';)
        at = take_token(&parser, at);
    end_statement(&parser);

    for (int i = 1; i <= parser.depth; i++)
        parser.open[i]->unclosed = TRUE;
    for (guint i = 1; i < tree->nodes->len; i++) {
        LcdTreeNode *node = tree->nodes->pdata[i];
        node->deleted |= node->parent->deleted;
    }
    return tree;
}

void lcd_device_tree_free(LcdDeviceTree *tree)
{
    g_ptr_array_unref(tree->nodes);
    g_hash_table_unref(tree->labels);
    g_free(tree);
}

const LcdTreeProperty *lcd_tree_node_property(const LcdTreeNode *node, const char *name)
{
    return node && node->properties ? g_hash_table_lookup(node->properties, name) : NULL;
}

/* dtc writes a NUL as "\0" even before a digit, so that is never read as an octal escape. */
static guint8 unescape(const char **at)
{
    static const char letters[] = "abtnvfr";
    const char c = *(*at)++;
    const char *letter = strchr(letters, c);
    if (letter != NULL)
        return (guint8)('\a' + (letter - letters));
    if (c != 'x')
        return c == '0' ? 0 : (guint8)c;
    int value = 0;
    for (int i = 0; i < 2 && g_ascii_isxdigit(**at); i++)
        value = value << 4 | g_ascii_xdigit_value(*(*at)++);
    return (guint8)value;
}

static const char *read_string(const char *quote, GByteArray *bytes)
{
    const char *end = lcd_c_skip_string(quote);
    for (const char *at = quote + 1; at < end - 1;) {
        const char c = *at++;
        const guint8 byte = c == '\\' ? unescape(&at) : (guint8)c;
        g_byte_array_append(bytes, &byte, 1);
    }
    g_byte_array_append(bytes, (const guint8 *)"", 1);
    return end;
}

static const char *read_byte_list(const char *at, GByteArray *bytes)
{
    for (at = lcd_c_skip_space(at + 1); g_ascii_isxdigit(at[0]) && g_ascii_isxdigit(at[1]);
         at = lcd_c_skip_space(at + 2)) {
        const guint8 byte = g_ascii_xdigit_value(at[0]) << 4 | g_ascii_xdigit_value(at[1]);
        g_byte_array_append(bytes, &byte, 1);
    }
    return *at == ']' ? at + 1 : at;
}

static gboolean read_cell_list(const char **at, GArray *cells, GError **error)
{
    for (*at = lcd_c_skip_space(*at + 1); **at != '>'; *at = lcd_c_skip_space(*at)) {
        gint64 cell = 0;
        /* "<2 + 3>" must not read as two cells. */
        if (cells->len > 0 && (**at == '+' || **at == '-'))
            return lcd_fail(error, LCD_ERROR_INPUT, _("An expression needs brackets around it."));
        if (!lcd_c_evaluate_operand(at, &cell, error))
            return FALSE;
        if (cell > G_MAXUINT32)
            return lcd_fail(error, LCD_ERROR_INPUT, _("It does not fit a 32-bit cell."));
        g_array_append_val(cells, cell);
    }
    ++*at;
    return TRUE;
}

GArray *lcd_tree_property_cells(const LcdTreeProperty *property, GError **error)
{
    g_autoptr(GArray) cells = g_array_new(FALSE, FALSE, sizeof(gint64));
    g_autoptr(GByteArray) bytes = g_byte_array_new();
    const char *at = property->value;
    for (; *at == '<' || *at == '"' || *at == '['; at += strspn(at, ", \t\n")) {
        if (*at != '<')
            at = *at == '"' ? read_string(at, bytes) : read_byte_list(at, bytes);
        else if (!read_cell_list(&at, cells, error))
            return NULL;
    }
    if (*at != '\0' || bytes->len % CELL_BYTES != 0 || (bytes->len > 0 && cells->len > 0)) {
        g_set_error_literal(error, LCD_ERROR, LCD_ERROR_INPUT,
                            _("Write it as numbers between “<” and “>”, and end it with “;”."));
        return NULL;
    }
    for (const guint8 *byte = bytes->data; cells->len * CELL_BYTES < bytes->len;
         byte += CELL_BYTES) {
        const gint64 cell = (gint64)byte[0] << 24 | byte[1] << 16 | byte[2] << 8 | byte[3];
        g_array_append_val(cells, cell);
    }
    return g_steal_pointer(&cells);
}
