#include "cli/shared/link-options.h"

#include "cli/command.h"
#include "core/base/text.h"

#include <glib/gi18n.h>

const GOptionEntry *lcd_link_options_entries(LcdLinkOptions *options)
{
    const GOptionEntry entries[G_N_ELEMENTS(options->entries)] = {
        {"mapping", 0, 0, G_OPTION_ARG_STRING, &options->mapping,
         N_("LVDS bit order, if not the panel’s"), "vesa|jeida"},
        {"bits", 0, 0, G_OPTION_ARG_STRING, &options->bits,
         N_("Bits per colour, if not the panel’s"), "6|8|10"},
        {"channels", 0, 0, G_OPTION_ARG_STRING, &options->channels,
         N_("Channels or lanes, if not the panel’s"), "N"},
        {"de", 0, 0, G_OPTION_ARG_STRING, &options->de,
         N_("Active level of data enable, if not the panel’s"), "high|low"},
        {"swap-odd-even", 0, 0, G_OPTION_ARG_NONE, &options->swap_odd_even,
         N_("Swap the odd and even channels"), NULL},
        {"swap-red-blue", 0, 0, G_OPTION_ARG_NONE, &options->swap_red_blue, N_("Swap red and blue"),
         NULL},
        {NULL},
    };
    memcpy(options->entries, entries, sizeof entries);
    return options->entries;
}

/* Leaves `index` alone if `text` is NULL. */
static gboolean read_choice(const char *option, const char *text, const char *const *words,
                            int *index, GError **error)
{
    if (text == NULL)
        return TRUE;
    *index = lcd_text_choose(text, words, error);
    if (*index < 0)
        g_prefix_error(error, "%s: ", option);
    return *index >= 0;
}

gboolean lcd_link_options_apply(const LcdLinkOptions *options, LcdLink *link, GError **error)
{
    static const char *const depths[] = {"6", "8", "10", NULL};
    static const char *const levels[] = {"high", "low", NULL};
    int mapping = (int)link->mapping;
    int depth = (link->bits - 6) / 2;
    if (!read_choice("--mapping", options->mapping, lcd_mapping_ids, &mapping, error) ||
        !read_choice("--bits", options->bits, depths, &depth, error) ||
        !read_choice("--de", options->de, levels, &link->de_active_low, error) ||
        !lcd_option_int("--channels", options->channels, 1, LCD_LINK_MAX_CHANNELS, &link->channels,
                        error))
        return FALSE;
    link->mapping = mapping;
    link->bits = 6 + 2 * depth;
    link->swap_odd_even |= options->swap_odd_even;
    link->swap_red_blue |= options->swap_red_blue;
    return TRUE;
}

void lcd_link_options_clear(LcdLinkOptions *options)
{
    g_free(options->mapping);
    g_free(options->bits);
    g_free(options->channels);
    g_free(options->de);
}
