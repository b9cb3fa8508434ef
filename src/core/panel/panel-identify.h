/* What a scanned or typed label says about a panel. */
#pragma once

#include "core/panel/panel-label.h"
#include "core/panel/panel-library.h"

typedef struct {
    const LcdPanelEntry *panel; /* NULL if the text is a serial number that names no model */
    GPtrArray *candidates;      /* of LcdPanelEntry: each panel that the text suits */
    LcdLabel *label;            /* NULL if the text is a model name alone */
} LcdIdentity;

/* `text` holds a bar code, a model name, or both. The entries belong to `library`. */
LcdIdentity *lcd_panel_identify(const LcdPanelLibrary *library, const char *text, GError **error);
void lcd_identity_free(LcdIdentity *identity);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(LcdIdentity, lcd_identity_free)

/* The panel, then what the label encodes and any warnings, one to a line. */
char *lcd_identity_describe(const LcdIdentity *identity);
