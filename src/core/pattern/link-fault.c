#include "core/pattern/link-fault.h"

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/pattern/channel.h"

#include <glib/gi18n.h>

static const char stuck_cause[] =
    N_("One data bit never changes. Suspect the source’s parallel bus to its transmitter first: a "
       "bad pair spoils several bits at once.");

static const struct {
    const char *id, *title, *cause;
} kinds[] = {
    [LCD_LINK_FAULT_NONE] =
        {"none", N_("Correct picture"),
         N_("This pattern shows no fault. Try the others: each one hides some faults.")},
    [LCD_LINK_FAULT_VESA_INTO_JEIDA] =
        {"vesa-into-jeida", N_("VESA into a JEIDA panel"),
         N_("The source sends its top bits on the fourth pair (VESA), and the panel expects them "
            "on the first three. Set the source to JEIDA.")},
    [LCD_LINK_FAULT_JEIDA_INTO_VESA] =
        {"jeida-into-vesa", N_("JEIDA into a VESA panel"),
         N_("The source sends its lowest bits on the fourth pair (JEIDA), and the panel reads them "
            "as the top bits. Set the source to VESA.")},
    [LCD_LINK_FAULT_SIX_BIT_SOURCE] =
        {"six-bit-source", N_("6 bits into a VESA panel"),
         N_("The source sends three pairs, so the panel lacks its two top bits and white is level "
            "63. Set the source to 8-bit VESA and connect the fourth pair.")},
    [LCD_LINK_FAULT_MISSING_PAIR] =
        {"missing-pair", N_("Fourth pair missing"),
         N_("The fourth pair carries nothing: VESA loses its two top bits, JEIDA its two lowest. "
            "Check that pair in the cable.")},
    [LCD_LINK_FAULT_RED_BLUE_SWAPPED] =
        {"red-blue-swapped", N_("Red and blue exchanged"),
         N_("The source sends blue where the panel expects red. Change its colour order.")},
    [LCD_LINK_FAULT_CHANNELS_SWAPPED] = {"channels-swapped", N_("Channels exchanged"),
                                         N_("Neighbouring columns change places. Exchange the "
                                            "channels in the source’s settings or in the cable.")},
    [LCD_LINK_FAULT_DEAD_CHANNEL] = {"dead-channel", N_("No signal: %s"),
                                     N_("The columns of one channel get no data. Check its wires, "
                                        "and the channel count of the source.")},
    [LCD_LINK_FAULT_STUCK_LOW] = {"stuck-low", N_("%s stuck at 0"), stuck_cause},
    [LCD_LINK_FAULT_STUCK_HIGH] = {"stuck-high", N_("%s stuck at 1"), stuck_cause},
};

static gboolean is_stuck_bit(const LcdLinkFault *fault)
{
    return fault->kind == LCD_LINK_FAULT_STUCK_LOW || fault->kind == LCD_LINK_FAULT_STUCK_HIGH;
}

/* How many faults of this kind the link can have. */
static int count_variants(LcdLinkFaultKind kind, const LcdLink *link)
{
    const gboolean lvds = link->interface == LCD_INTERFACE_LVDS;
    switch (kind) {
    case LCD_LINK_FAULT_VESA_INTO_JEIDA:
        return lvds;
    case LCD_LINK_FAULT_JEIDA_INTO_VESA:
    case LCD_LINK_FAULT_SIX_BIT_SOURCE:
    case LCD_LINK_FAULT_MISSING_PAIR:
        return lvds && link->bits == 8;
    case LCD_LINK_FAULT_CHANNELS_SWAPPED:
        return link->channels > 1;
    case LCD_LINK_FAULT_DEAD_CHANNEL:
        return link->channels > 1 ? link->channels : 0;
    case LCD_LINK_FAULT_STUCK_LOW:
    case LCD_LINK_FAULT_STUCK_HIGH:
        return 3 * link->bits;
    default:
        return 1;
    }
}

GArray *lcd_link_faults_for_panel(const LcdPanel *panel)
{
    const LcdLink *link = &panel->link;
    const guint kind_count = lcd_bit_mapping_for_link(link) != NULL ? G_N_ELEMENTS(kinds) : 1;
    GArray *faults = g_array_new(FALSE, FALSE, sizeof(LcdLinkFault));
    for (LcdLinkFaultKind kind = 0; kind < kind_count; kind++) {
        for (int i = 0; i < count_variants(kind, link); i++) {
            LcdLinkFault fault = {.kind = kind};
            if (is_stuck_bit(&fault))
                fault.bit =
                    (LcdSlot){LCD_SLOT_RED + i / link->bits, link->bits - 1 - i % link->bits};
            else
                fault.channel = i;
            g_array_append_val(faults, fault);
        }
    }
    return faults;
}

char *lcd_link_fault_id(const LcdLinkFault *fault, const LcdPanel *panel)
{
    const char *id = kinds[fault->kind].id;
    if (fault->kind == LCD_LINK_FAULT_DEAD_CHANNEL)
        return g_strconcat(id, ":", lcd_link_channel_of_column(&panel->link, fault->channel).id,
                           NULL);
    if (is_stuck_bit(fault))
        return g_strconcat(id, ":", lcd_slot_name(fault->bit).text, NULL);
    return g_strdup(id);
}

gboolean lcd_link_fault_parse(const char *id, const LcdPanel *panel, LcdLinkFault *fault,
                              GError **error)
{
    g_autoptr(GArray) faults = lcd_link_faults_for_panel(panel);
    g_autoptr(GString) examples = g_string_new(NULL);
    for (guint i = 0; i < faults->len; i++) {
        const LcdLinkFault *candidate = &g_array_index(faults, LcdLinkFault, i);
        g_autofree char *candidate_id = lcd_link_fault_id(candidate, panel);
        if (g_ascii_strcasecmp(id, candidate_id) == 0) {
            *fault = *candidate;
            return TRUE;
        }
        if (i == 0 || candidate->kind != candidate[-1].kind)
            lcd_text_add_item(examples, ", ", "%s", candidate_id);
    }
    return lcd_fail(error, LCD_ERROR_INPUT, _("The link of %s cannot have a fault “%s”. Try: %s."),
                    panel->model, id, examples->str);
}

char *lcd_link_fault_title(const LcdLinkFault *fault, const LcdPanel *panel)
{
    const char *title = _(kinds[fault->kind].title);
    if (fault->kind == LCD_LINK_FAULT_DEAD_CHANNEL) {
        g_autofree char *channel =
            lcd_link_channel_label(lcd_link_channel_of_column(&panel->link, fault->channel));
        return g_strdup_printf(title, channel);
    }
    return is_stuck_bit(fault) ? g_strdup_printf(title, lcd_slot_name(fault->bit).text)
                               : g_strdup(title);
}

const char *lcd_link_fault_cause(const LcdLinkFault *fault)
{
    return _(kinds[fault->kind].cause);
}

/* The one LVDS pair that the fault involves, or -1 for all of a channel's. */
static int involved_pair(const LcdLinkFault *fault, const LcdLink *link)
{
    if (is_stuck_bit(fault))
        return lcd_bit_mapping_find(lcd_bit_mapping_for_link(link), fault->bit) /
               LCD_BIT_MAPPING_SLOTS;
    const gboolean lacks_pair =
        fault->kind == LCD_LINK_FAULT_SIX_BIT_SOURCE || fault->kind == LCD_LINK_FAULT_MISSING_PAIR;
    return lacks_pair ? LCD_FOURTH_PAIR : -1;
}

static void append_pins(GString *text, const LcdPanel *panel, LcdLinkChannel channel, int pair)
{
    g_autofree char *signal =
        pair < 0 ? g_strdup(channel.id) : g_strdup_printf("%s%d", channel.id, pair);
    g_autofree char *pins = lcd_panel_describe_pins(panel, signal);
    g_autofree char *label = lcd_link_channel_label(channel);
    if (pins != NULL)
        lcd_text_add_item(text, "; ", "%s (%s)", pins, label);
}

char *lcd_link_fault_pins(const LcdLinkFault *fault, const LcdPanel *panel)
{
    const LcdLink *link = &panel->link;
    const int pair = involved_pair(fault, link);
    /* A V-by-One lane carries every bit, so a fault in the bits points to none of them. */
    const gboolean in_columns = fault->kind == LCD_LINK_FAULT_DEAD_CHANNEL ||
                                fault->kind == LCD_LINK_FAULT_CHANNELS_SWAPPED;
    if (fault->kind == LCD_LINK_FAULT_NONE ||
        (link->interface != LCD_INTERFACE_LVDS && !in_columns))
        return NULL;

    GString *text = g_string_new(NULL);
    for (int column = 0; column < link->channels; column++) {
        if (fault->kind != LCD_LINK_FAULT_DEAD_CHANNEL || column == fault->channel)
            append_pins(text, panel, lcd_link_channel_of_column(link, column), pair);
    }
    return g_string_free(text, text->len == 0);
}

gboolean lcd_link_fault_correct(const LcdLinkFault *fault, const LcdPanel *panel, LcdLink *link)
{
    const LcdLink before = *link;
    if (link->interface != LCD_INTERFACE_LVDS)
        return FALSE;
    switch (fault->kind) {
    case LCD_LINK_FAULT_VESA_INTO_JEIDA:
        link->mapping = LCD_MAPPING_JEIDA;
        return link->mapping != before.mapping;
    case LCD_LINK_FAULT_JEIDA_INTO_VESA:
    case LCD_LINK_FAULT_SIX_BIT_SOURCE:
        link->mapping = LCD_MAPPING_VESA;
        link->bits = panel->link.bits;
        return link->mapping != before.mapping || link->bits != before.bits;
    case LCD_LINK_FAULT_MISSING_PAIR:
        link->bits = panel->link.bits;
        return link->bits != before.bits;
    case LCD_LINK_FAULT_RED_BLUE_SWAPPED:
        link->swap_red_blue = !link->swap_red_blue;
        return TRUE;
    case LCD_LINK_FAULT_CHANNELS_SWAPPED:
        link->swap_odd_even = !link->swap_odd_even;
        return TRUE;
    case LCD_LINK_FAULT_DEAD_CHANNEL:
        link->channels = panel->link.channels;
        return link->channels != before.channels;
    default:
        return FALSE;
    }
}
