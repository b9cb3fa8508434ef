/* Initialisers of struct drm_display_mode and struct display_timing, with their struct panel_desc.
 */
#include "formats/timing/readers.h"

#include "formats/timing/c-expression.h"
#include "formats/timing/c-source.h"
#include "formats/timing/linux-names.h"

#include <string.h>

#define MAX_DEPTH 32
#define MAX_NAME_BYTES 128

/* Both in the order of lcd_find_figure(). */
static const char *const mode_names[LCD_FIND_FIGURES] = {
    "clock",    "hdisplay",    "hsync_start", "hsync_end", "htotal",
    "vdisplay", "vsync_start", "vsync_end",   "vtotal",
};
static const char *const timing_names[LCD_FIND_FIGURES] = {
    "pixelclock", "hactive",      "hfront_porch", "hsync_len",   "hback_porch",
    "vactive",    "vfront_porch", "vsync_len",    "vback_porch",
};
/* The arguments of the kernel's DRM_MODE(). */
static const char *const macro_names[] = {
    "name",  "type",     "clock",       "hdisplay",  "hsync_start", "hsync_end", "htotal",
    "hskew", "vdisplay", "vsync_start", "vsync_end", "vtotal",      "vscan",     "flags",
};

typedef struct {
    char *value;
    int line;
} Field;

/* The designated fields between one pair of braces. */
typedef struct {
    char *variable;
    int line;
    GHashTable *fields;
    gboolean closed;
} Group;

typedef struct {
    GPtrArray *groups;
    LcdLineCounter lines;
    struct {
        Group *group; /* made when its first field comes */
        int line;
    } open[MAX_DEPTH];
    int depth;
    char word[MAX_NAME_BYTES], variable[MAX_NAME_BYTES];
} Parser;

static void field_free(gpointer data)
{
    g_free(((Field *)data)->value);
    g_free(data);
}

static void group_free(gpointer data)
{
    Group *group = data;
    g_free(group->variable);
    g_hash_table_unref(group->fields);
    g_free(group);
}

static const Field *find_field(const Group *group, const char *name)
{
    return group ? g_hash_table_lookup(group->fields, name) : NULL;
}

/* To the next comma or closing bracket that is not inside brackets of the value's own. */
static const char *skip_value(const char *at)
{
    int depth = 0;
    while (*at != '\0' && *at != ';' && (depth > 0 || !strchr(",)}", *at))) {
        depth += (*at == '(' || *at == '{') - (*at == ')' || *at == '}');
        at = *at == '"' ? lcd_c_skip_string(at) : at + 1;
    }
    return at;
}

static const char *take_value(Parser *parser, const char *name, const char *at)
{
    const int line = lcd_line_counter_advance(&parser->lines, at);
    const int level = MIN(parser->depth, MAX_DEPTH - 1);
    Group **group = &parser->open[level].group;
    if (*group == NULL) {
        *group = g_new(Group, 1);
        **group =
            (Group){g_strdup(parser->variable), level > 0 ? parser->open[level].line : line,
                    g_hash_table_new_full(g_str_hash, g_str_equal, g_free, field_free), level == 0};
        g_ptr_array_add(parser->groups, *group);
    }
    const char *end = skip_value(at);
    Field *field = g_new(Field, 1);
    *field = (Field){g_strstrip(g_strndup(at, end - at)), line};
    g_hash_table_replace((*group)->fields, g_strdup(name), field);
    return end;
}

static gboolean takes_braces(const char *name)
{
    for (int i = 0; i < LCD_FIND_FIGURES; i++) {
        if (g_str_equal(name, timing_names[i]))
            return TRUE;
    }
    return g_str_equal(name, "size");
}

/* ".name = value", where U-Boot has ".name.typ". Other braces hold a group of their own. */
static const char *take_field(Parser *parser, const char *dot)
{
    const gsize length = lcd_c_word_length(dot + 1);
    const char *at = dot + 1 + length;
    at = lcd_c_skip_space(strncmp(at, ".typ", 4) == 0 ? at + 4 : at);
    if (length == 0 || at[0] != '=' || at[1] == '=')
        return at;
    g_autofree char *name = g_ascii_strdown(dot + 1, (gssize)length);
    at = lcd_c_skip_space(at + 1);
    const gboolean opens_group = (*at == '{' && !takes_braces(name)) || strncmp(at, "&(", 2) == 0;
    return opens_group ? at : take_value(parser, name, at);
}

static const char *take_word(Parser *parser, const char *at, gsize length)
{
    g_snprintf(parser->word, sizeof parser->word, "%.*s", (int)MIN(length, MAX_NAME_BYTES), at);
    at = lcd_c_skip_space(at + length);
    if (*at == '[')
        return at + strcspn(at, "]\n");
    if (!g_str_equal(parser->word, "DRM_MODE") || *at != '(')
        return at;
    for (gsize i = 0; i < G_N_ELEMENTS(macro_names) && (i == 0 || *at == ','); i++)
        at = take_value(parser, macro_names[i], lcd_c_skip_space(at + 1));
    return at;
}

static const char *take_token(Parser *parser, const char *at)
{
    const gsize length = lcd_c_word_length(at);
    if (length > 0)
        return take_word(parser, at, length);
    if (*at == '.')
        return take_field(parser, at);
    if (*at == '=' && parser->depth == 0) {
        g_strlcpy(parser->variable, parser->word, sizeof parser->variable);
    } else if (*at == '{' && ++parser->depth < MAX_DEPTH) {
        parser->open[parser->depth].group = NULL;
        parser->open[parser->depth].line = lcd_line_counter_advance(&parser->lines, at);
    } else if (*at == '}' && parser->depth > 0) {
        if (parser->depth < MAX_DEPTH && parser->open[parser->depth].group != NULL)
            parser->open[parser->depth].group->closed = TRUE;
        parser->depth--;
    }
    return at + 1;
}

static GPtrArray *parse_groups(const char *code)
{
    Parser parser = {g_ptr_array_new_with_free_func(group_free), {code, 1}};
    for (const char *at = code; *at != '\0';)
        at = take_token(&parser, at);
    return parser.groups;
}

/* One value, or those between braces. Designators inside the braces are taken to be in order. */
static GArray *evaluate_list(const char *text, GError **error)
{
    g_autoptr(GArray) values = g_array_new(FALSE, FALSE, sizeof(gint64));
    const char *at = *text == '{' ? lcd_c_skip_space(text + 1) : text;
    do {
        const char *end = skip_value(at);
        const char *equals = *at == '.' ? memchr(at, '=', end - at) : NULL;
        g_autofree char *item =
            equals ? g_strndup(equals + 1, end - equals - 1) : g_strndup(at, end - at);
        gint64 value = 0;
        if (!lcd_c_evaluate(item, &value, error))
            return NULL;
        g_array_append_val(values, value);
        at = *end == ',' ? lcd_c_skip_space(end + 1) : "";
    } while (*at != '\0' && *at != '}');
    return g_steal_pointer(&values);
}

/* A fault names the line of the field itself. */
static gboolean read_figure(const Group *group, const char *name, LcdFind find, gint64 *figure,
                            LcdFinds *finds)
{
    const Field *field = find_field(group, name);
    if (field == NULL) {
        lcd_finds_lack(finds, &find, name);
        return FALSE;
    }
    find.line = field->line;
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) values = evaluate_list(field->value, &error);
    if (values != NULL)
        return lcd_finds_take_typical(finds, &find, name, values, figure);
    lcd_finds_unreadable(finds, &find, name, error->message);
    return FALSE;
}

static gint64 read_hint(const Group *group, const char *name, guint index)
{
    const Field *field = find_field(group, name);
    g_autoptr(GArray) values = field ? evaluate_list(field->value, NULL) : NULL;
    return values && index < values->len ? g_array_index(values, gint64, index) : 0;
}

static LcdPanelHints read_hints(const Group *mode, const Group *panel)
{
    const gint64 bits = read_hint(panel, "bpc", 0);
    LcdPanelHints hints = {.bits = bits > 0 && bits <= 16 ? (int)bits : 0};
    lcd_hints_set_size(&hints, read_hint(mode, "width_mm", 0), read_hint(mode, "height_mm", 0));
    lcd_hints_set_size(&hints, read_hint(panel, "size", 0), read_hint(panel, "size", 1));
    if (find_field(panel, "bus_format") != NULL)
        lcd_hints_set_mapping(&hints, find_field(panel, "bus_format")->value);
    return hints;
}

static int count_fields(const Group *group, const char *const *names)
{
    int count = 0;
    for (int i = 0; i < LCD_FIND_FIGURES; i++)
        count += find_field(group, names[i]) != NULL;
    return count;
}

static void add_timing(LcdFind *find, const gint64 *figures, gint64 flags, LcdFinds *finds)
{
    for (int i = 0; i < LCD_FIND_FIGURES; i++)
        *lcd_find_figure(find, i) = figures[i];
    find->hsync_positive = (flags & LCD_DISPLAY_HSYNC_HIGH) != 0;
    find->vsync_positive = (flags & LCD_DISPLAY_VSYNC_HIGH) != 0;
    find->interlaced = (flags & LCD_DISPLAY_INTERLACED) != 0;
    find->frame_blanking = TRUE;
    find->doubled = (flags & (LCD_DISPLAY_DOUBLESCAN | LCD_DISPLAY_DOUBLECLK)) != 0;
    lcd_finds_add(finds, find);
}

static void read_group(const Group *group, const Group *panel, LcdFinds *finds)
{
    const int mode_fields = count_fields(group, mode_names);
    const int timing_fields = count_fields(group, timing_names);
    const gboolean is_mode = mode_fields > timing_fields;
    if (MAX(mode_fields, timing_fields) < 2)
        return;

    LcdFind find = {group->variable, group->line, panel ? LCD_RANK_CURRENT : LCD_RANK_PLAIN,
                    .cut_short = !group->closed, .hints = read_hints(group, panel)};
    const Field *type = find_field(group, "type");
    if (type != NULL && strcasestr(type->value, "PREFERRED") != NULL)
        find.rank = LCD_RANK_PREFERRED;

    gint64 figures[LCD_FIND_FIGURES];
    for (int i = 0; i < LCD_FIND_FIGURES; i++) {
        if (!read_figure(group, (is_mode ? mode_names : timing_names)[i], find, &figures[i], finds))
            return;
    }
    gint64 flags = 0;
    if (find_field(group, "flags") != NULL && !read_figure(group, "flags", find, &flags, finds))
        return;

    if (!is_mode) {
        add_timing(&find, figures, flags, finds);
        return;
    }
    find.clock_hz = CLAMP(figures[0], -LCD_C_MAX_VALUE / 1000, LCD_C_MAX_VALUE / 1000) * 1000;
    lcd_finds_add_positions(finds, &find, figures + 1, flags);
}

/* Maps the name of each mode's variable to the panel_desc that points at it. */
static GHashTable *index_panels(const GPtrArray *groups)
{
    GHashTable *panels = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (guint i = 0; i < groups->len; i++) {
        const Field *modes = find_field(groups->pdata[i], "modes");
        if (modes == NULL)
            modes = find_field(groups->pdata[i], "timings");
        const char *name = modes ? modes->value + strspn(modes->value, "& ") : "";
        if (lcd_c_word_length(name) > 0)
            g_hash_table_replace(panels, g_strndup(name, lcd_c_word_length(name)),
                                 groups->pdata[i]);
    }
    return panels;
}

void lcd_read_c(const char *text, LcdFinds *finds)
{
    if (!strcasestr(text, ".hdisplay") && !strcasestr(text, ".hsync_") &&
        !strcasestr(text, ".hactive") && !strstr(text, "DRM_MODE"))
        return;
    g_autofree char *code = lcd_c_preprocess(text, finds);
    g_autoptr(GPtrArray) groups = parse_groups(code);
    g_autoptr(GHashTable) panels = index_panels(groups);
    for (guint i = 0; i < groups->len && !lcd_finds_is_full(finds); i++) {
        const Group *group = groups->pdata[i];
        read_group(group, g_hash_table_lookup(panels, group->variable), finds);
    }
}
