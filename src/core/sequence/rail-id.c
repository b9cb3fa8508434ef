#include "core/sequence/rail-id.h"

#include <glib/gi18n.h>

const char *const lcd_rail_ids[] = {"panel", "backlight", "supply", NULL};

const char *lcd_rail_title(LcdRailId id)
{
    static const char *const titles[] = {N_("Panel"), N_("Backlight"), N_("Supply")};
    return _(titles[id]);
}
