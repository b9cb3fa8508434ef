/* Device-tree source as a list of nodes. It reads fragments too, and passes over other text. */
#pragma once

#include <glib.h>

typedef struct {
    char *value; /* as written; empty for a boolean */
    int line;
} LcdTreeProperty;

typedef struct LcdTreeNode LcdTreeNode;

struct LcdTreeNode {
    char *name; /* in lower case */
    int line;
    LcdTreeNode *parent; /* NULL for the text outside every node */
    int depth;
    gboolean deleted;
    gboolean unclosed;
    GHashTable *properties, *children; /* by lower-case name; NULL while there are none */
    int openings;                      /* how often the source has opened it */
    int parent_opening;                /* the parent's count when it was last opened */
};

typedef struct {
    GPtrArray *nodes; /* in source order, each after its parent */
    GHashTable *labels;
} LcdDeviceTree;

/* `code` has been through the preprocessor. */
LcdDeviceTree *lcd_device_tree_parse(const char *code);
void lcd_device_tree_free(LcdDeviceTree *tree);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdDeviceTree, lcd_device_tree_free)

/* The node that "&label" or "&{/path}" at the start of `reference` names, or NULL. */
LcdTreeNode *lcd_device_tree_resolve(const LcdDeviceTree *tree, const char *reference);

/* `node` may be NULL. */
const LcdTreeProperty *lcd_tree_node_property(const LcdTreeNode *node, const char *name);
/* An array of gint64, from cells, bytes, or the strings that dtc prints for text-like cells. */
GArray *lcd_tree_property_cells(const LcdTreeProperty *property, GError **error);
