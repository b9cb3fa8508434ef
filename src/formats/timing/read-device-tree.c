/* Timing nodes, as Linux's panel-timing and display-timings bindings define them. */
#include "formats/timing/readers.h"

#include "formats/timing/c-source.h"
#include "formats/timing/device-tree.h"
#include "formats/timing/linux-names.h"

#include <glib/gi18n.h>
#include <string.h>

/* In the order of lcd_find_figure(). */
static const char *const figure_names[LCD_FIND_FIGURES] = {
    "clock-frequency", "hactive",      "hfront-porch", "hsync-len",   "hback-porch",
    "vactive",         "vfront-porch", "vsync-len",    "vback-porch",
};

typedef struct {
    const LcdDeviceTree *tree;
    GHashTable *first_children; /* node to its first child */
    GHashTable *phandles;       /* number to node */
    GHashTable *dual_links;     /* the set of panel nodes with an odd-pixel port */
    LcdFinds *finds;
} Reader;

static gint64 read_cell(const LcdTreeNode *node, const char *name)
{
    const LcdTreeProperty *property = lcd_tree_node_property(node, name);
    g_autoptr(GArray) cells = property ? lcd_tree_property_cells(property, NULL) : NULL;
    return cells && cells->len == 1 ? g_array_index(cells, gint64, 0) : 0;
}

static gboolean holds_modes(const LcdTreeNode *node)
{
    return node != NULL && (g_str_has_prefix(node->name, "display-timings") ||
                            lcd_tree_node_property(node, "native-mode") != NULL);
}

/* An overlay's __overrides__ and a compiled tree's __fixups__ reuse the names of properties. */
static gboolean is_bookkeeping(const LcdTreeNode *node)
{
    static const char *const names[] = {"__overrides__", "__fixups__", "__local_fixups__",
                                        "__symbols__", NULL};
    while (node != NULL && !g_strv_contains(names, node->name))
        node = node->parent;
    return node != NULL;
}

static gboolean is_timing(const LcdTreeNode *node)
{
    /* Other devices have a clock-frequency too. */
    int figures = 0;
    for (int i = 1; i < LCD_FIND_FIGURES; i++)
        figures += lcd_tree_node_property(node, figure_names[i]) != NULL;
    const gboolean named_so = strstr(node->name, "timing") != NULL || holds_modes(node->parent);
    return figures >= (named_so ? 1 : 3) && !node->deleted && !is_bookkeeping(node);
}

static gboolean is_disabled(const LcdTreeNode *node)
{
    for (; node != NULL; node = node->parent) {
        const LcdTreeProperty *status = lcd_tree_node_property(node, "status");
        if (status != NULL && strcasestr(status->value, "\"ok") == NULL)
            return TRUE;
    }
    return FALSE;
}

/* NULL if native-mode names no node. */
static const LcdTreeNode *find_native(const Reader *reader, const LcdTreeNode *list)
{
    const LcdTreeProperty *native = lcd_tree_node_property(list, "native-mode");
    if (native == NULL)
        return g_hash_table_lookup(reader->first_children, list);
    const char *reference = strchr(native->value, '&');
    const LcdTreeNode *node =
        reference ? lcd_device_tree_resolve(reader->tree, reference)
                  : g_hash_table_lookup(reader->phandles,
                                        GUINT_TO_POINTER(read_cell(list, "native-mode")));
    if (node != NULL && is_timing(node))
        return node;
    lcd_finds_warn(reader->finds,
                   g_strdup_printf(_("The native-mode at line %d names no timing in this file."),
                                   native->line));
    return NULL;
}

static LcdRank rank_node(const Reader *reader, const LcdTreeNode *node)
{
    const LcdTreeNode *native =
        holds_modes(node->parent) ? find_native(reader, node->parent) : node;
    if (native != NULL && native != node)
        return LCD_RANK_ASIDE;
    return is_disabled(node) ? LCD_RANK_PLAIN : LCD_RANK_PREFERRED;
}

/* Freescale's and Rockchip's bindings give the mapping and the depth apart, on the LVDS channel. */
static void read_vendor_mapping(const LcdTreeNode *channel, const char *vendor,
                                LcdPanelHints *hints)
{
    g_autofree char *mapping_name = g_strconcat(vendor, ",data-mapping", NULL);
    g_autofree char *width_name = g_strconcat(vendor, ",data-width", NULL);
    const LcdTreeProperty *mapping = lcd_tree_node_property(channel, mapping_name);
    if (mapping == NULL)
        return;
    const gint64 width = read_cell(channel, width_name);
    g_autofree char *name = g_strdup_printf(
        "%s-%" G_GINT64_FORMAT,
        width == 18 || strcasestr(mapping->value, "jeida") ? "jeida" : "vesa", width);
    lcd_hints_set_mapping(hints, name);
}

static LcdPanelHints read_hints(const Reader *reader, const LcdTreeNode *node)
{
    const LcdTreeNode *panel = holds_modes(node->parent) ? node->parent->parent : node->parent;
    LcdPanelHints hints = {0};
    if (panel == NULL)
        return hints;
    lcd_hints_set_size(&hints, read_cell(panel, "width-mm"), read_cell(panel, "height-mm"));
    const LcdTreeProperty *mapping = lcd_tree_node_property(panel, "data-mapping");
    if (mapping != NULL)
        lcd_hints_set_mapping(&hints, mapping->value);
    const LcdTreeProperty *bus_format = lcd_tree_node_property(panel, "bus-format");
    if (bus_format != NULL)
        lcd_hints_set_mapping(&hints, bus_format->value);
    read_vendor_mapping(panel, "fsl", &hints);
    read_vendor_mapping(panel, "rockchip", &hints);
    if (g_hash_table_contains(reader->dual_links, panel) ||
        lcd_tree_node_property(panel->parent, "fsl,dual-channel"))
        hints.channels = 2;
    else if (mapping != NULL && panel->children && g_hash_table_contains(panel->children, "port"))
        hints.channels = 1;
    return hints;
}

/* One cell, or the middle one of three. A fault names the line of the property itself. */
static gboolean read_figure(const LcdTreeProperty *property, const char *name, LcdFind find,
                            gint64 *figure, LcdFinds *finds)
{
    g_autoptr(GError) error = NULL;
    g_autoptr(GArray) cells = lcd_tree_property_cells(property, &error);
    find.line = property->line;
    if (cells != NULL)
        return lcd_finds_take_typical(finds, &find, name, cells, figure);
    lcd_finds_unreadable(finds, &find, name, error->message);
    return FALSE;
}

static gboolean read_polarity(const LcdTreeNode *node, const char *name, const LcdFind *find,
                              gboolean *positive, LcdFinds *finds)
{
    const LcdTreeProperty *property = lcd_tree_node_property(node, name);
    gint64 level = 0;
    if (property != NULL && !read_figure(property, name, *find, &level, finds))
        return FALSE;
    *positive = level != 0;
    return TRUE;
}

static void read_timing(const Reader *reader, const LcdTreeNode *node)
{
    LcdFinds *finds = reader->finds;
    LcdFind find = {
        .name = node->name,
        .line = node->line,
        .rank = rank_node(reader, node),
        .interlaced = lcd_tree_node_property(node, "interlaced") != NULL,
        .frame_blanking = TRUE,
        .doubled =
            lcd_tree_node_property(node, "doublescan") || lcd_tree_node_property(node, "doubleclk"),
        .cut_short = node->unclosed,
        .hints = read_hints(reader, node),
    };
    for (int i = 0; i < LCD_FIND_FIGURES; i++) {
        const LcdTreeProperty *property = lcd_tree_node_property(node, figure_names[i]);
        if (property == NULL)
            lcd_finds_lack(finds, &find, figure_names[i]);
        if (!property ||
            !read_figure(property, figure_names[i], find, lcd_find_figure(&find, i), finds))
            return;
    }
    if (read_polarity(node, "hsync-active", &find, &find.hsync_positive, finds) &&
        read_polarity(node, "vsync-active", &find, &find.vsync_positive, finds))
        lcd_finds_add(finds, &find);
}

static void index_node(const Reader *reader, LcdTreeNode *node)
{
    if (!g_hash_table_contains(reader->first_children, node->parent))
        g_hash_table_insert(reader->first_children, node->parent, node);
    const gint64 phandle = MAX(read_cell(node, "phandle"), read_cell(node, "linux,phandle"));
    if (phandle > 0)
        g_hash_table_insert(reader->phandles, GUINT_TO_POINTER(phandle), node);
    if (lcd_tree_node_property(node, "dual-lvds-odd-pixels") && node->parent &&
        node->parent->parent)
        g_hash_table_add(reader->dual_links, node->parent->parent);
}

void lcd_read_device_tree(const char *text, LcdFinds *finds)
{
    if (strcasestr(text, "-porch") == NULL && strcasestr(text, "-timing") == NULL)
        return;
    g_autofree char *code = lcd_c_preprocess(text, finds);
    g_autoptr(LcdDeviceTree) tree = lcd_device_tree_parse(code);
    g_autoptr(GHashTable) first_children = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) phandles = g_hash_table_new(NULL, NULL);
    g_autoptr(GHashTable) dual_links = g_hash_table_new(NULL, NULL);
    const Reader reader = {tree, first_children, phandles, dual_links, finds};
    for (guint i = 0; i < tree->nodes->len; i++) {
        if (!((LcdTreeNode *)tree->nodes->pdata[i])->deleted)
            index_node(&reader, tree->nodes->pdata[i]);
    }
    for (guint i = 0; i < tree->nodes->len && !lcd_finds_is_full(finds); i++) {
        if (is_timing(tree->nodes->pdata[i]))
            read_timing(&reader, tree->nodes->pdata[i]);
    }
}
