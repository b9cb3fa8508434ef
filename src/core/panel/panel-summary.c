#include "core/panel/panel-summary.h"

#include "core/base/number.h"
#include "core/panel/panel-fields.h"

#include <glib/gi18n.h>

#define DECIMALS 6

typedef struct {
    const LcdPanel *panel;
    LcdSummarySection *section;
    gboolean *note_is_placed;
} Writer;

char *lcd_panel_describe_figures(LcdRange figures, const char *unit)
{
    const char *shown_unit = unit ? unit : "";
    const LcdNumberText limits = lcd_number_range(figures, DECIMALS, shown_unit);
    if (isnan(figures.typ) || figures.min == figures.max)
        return g_strdup(limits.text);
    const LcdNumberText typical =
        lcd_number_range((LcdRange){figures.typ, NAN, figures.typ}, DECIMALS, shown_unit);
    if (!lcd_range_has_limit(figures))
        return g_strdup_printf(_("typically %s"), typical.text);
    return g_strdup_printf(_("%s, typically %s"), limits.text, typical.text);
}

char *lcd_panel_describe_interface(const LcdPanel *panel)
{
    const int count = panel->link.channels;
    if (count == 0)
        return g_strdup(lcd_interface_name(panel->link.interface));
    if (panel->link.interface == LCD_INTERFACE_VBYONE)
        return g_strdup_printf(ngettext("V-by-One, %d lane", "V-by-One, %d lanes", count), count);
    return g_strdup_printf(ngettext("LVDS, %d channel", "LVDS, %d channels", count), count);
}

char *lcd_panel_describe_mapping(const LcdPanel *panel)
{
    const LcdLink *link = &panel->link;
    const char *name = link->interface == LCD_INTERFACE_LVDS ? lcd_mapping_name(link->mapping)
                                                             : lcd_interface_name(link->interface);
    return g_strdup_printf(panel->mapping_assumed ? _("%s (assumed), %d bits") : _("%s, %d bits"),
                           name, link->bits);
}

char *lcd_panel_describe_source(const char *section)
{
    return section ? g_strdup_printf(_("Datasheet section %s"), section) : NULL;
}

const char *lcd_panel_describe_backlight(const LcdPanel *panel)
{
    return _(lcd_field_find("backlight.kind")->word_titles[panel->backlight.kind]);
}

char *lcd_panel_high_voltage_warning(const LcdPanel *panel)
{
    if (panel->backlight.kind != LCD_BACKLIGHT_CCFL)
        return NULL;
    if (isnan(panel->backlight.ignition_volts))
        return g_strdup(_("High voltage on the lamp leads. Do not touch or probe them."));
    return g_strdup_printf(_("High voltage: %s V rms or more on the lamp leads at ignition. Do not "
                             "touch or probe them."),
                           lcd_number(panel->backlight.ignition_volts, 0).text);
}

static void append_line(char **text, const char *line)
{
    g_autofree char *before = *text;
    *text = before ? g_strconcat(before, "\n", line, NULL) : g_strdup(line);
}

/* Takes the notes about `path` or a part of it that have no place yet. "" takes them all. */
static void take_notes(const Writer *writer, const char *path, char **text)
{
    const GArray *notes = writer->panel->notes;
    for (guint i = 0; i < notes->len; i++) {
        const LcdPanelNote *note = &g_array_index(notes, LcdPanelNote, i);
        if (writer->note_is_placed[i] || !g_str_has_prefix(note->about, path))
            continue;
        if (*path == '\0' || strchr(".[", note->about[strlen(path)]) != NULL) {
            writer->note_is_placed[i] = TRUE;
            append_line(text, note->text);
        }
    }
}

/* Takes `title` and `value`. */
static LcdSummaryRow *add_row(const Writer *writer, const char *key, char *title, char *value)
{
    GArray *rows = writer->section->rows;
    LcdSummaryRow row = {title, value};
    g_autofree char *path = g_strconcat(writer->section->id, ".", key, NULL);
    take_notes(writer, path, &row.note);
    g_array_append_val(rows, row);
    return &g_array_index(rows, LcdSummaryRow, rows->len - 1);
}

/* NULL if the file has nothing there. */
static char *describe_field(const LcdField *field, const void *base)
{
    if (field->kind == LCD_FIELD_FLAG)
        return LCD_FIELD_AT(gboolean, field, base) ? g_strdup(_("yes")) : NULL;
    if (field->kind == LCD_FIELD_CHOICE)
        return g_strdup(_(field->word_titles[LCD_FIELD_AT(int, field, base)]));
    LcdRange figures = lcd_field_get_figures(field, base);
    if (!lcd_range_has_limit(figures) && isnan(figures.typ))
        return NULL;
    if (!lcd_field_is_range(field))
        figures.min = figures.max = figures.typ;
    return lcd_panel_describe_figures(figures, field->unit);
}

static void add_currents(const Writer *writer)
{
    const GArray *currents = writer->panel->supply.currents;
    for (guint i = 0; i < currents->len; i++) {
        const LcdPatternCurrent *current = &g_array_index(currents, LcdPatternCurrent, i);
        add_row(writer, "currents",
                g_strdup_printf(_("Current, %s at %s Hz"), current->pattern,
                                lcd_number(current->refresh_hz, DECIMALS).text),
                lcd_panel_describe_figures(current->amps, "A"));
    }
}

static void add_duty_rules(const Writer *writer)
{
    const GArray *rules = writer->panel->backlight.duty_rules;
    for (guint i = 0; i < rules->len; i++) {
        const LcdDutyRule *rule = &g_array_index(rules, LcdDutyRule, i);
        add_row(writer, "duty_rules",
                g_strdup_printf(_("Duty from %s Hz"), lcd_number(rule->from_hz, DECIMALS).text),
                lcd_panel_describe_figures((LcdRange){rule->min_duty_percent, NAN, NAN}, "%"));
    }
}

static void add_interval(const Writer *writer, const LcdField *field)
{
    const LcdInterval *interval = G_STRUCT_MEMBER_P(writer->panel, field->offset);
    if (!interval->present)
        return;
    const char *name = lcd_field_title(field);
    char *title =
        interval->label ? g_strdup_printf("%s (%s)", name, interval->label) : g_strdup(name);
    LcdSummaryRow *row =
        add_row(writer, field->key, title, lcd_panel_describe_figures(interval->ms, "ms"));
    row->assumed = interval->assumed;
    if (interval->reason != NULL)
        append_line(&row->note, interval->reason);
    if (interval->edges_guessed && row->note == NULL)
        append_line(&row->note, _("Its edges are guessed."));
}

static char *title_for(const LcdPanel *panel, const LcdField *field, const void *value)
{
    const LcdPanelTiming *timing = &panel->timing;
    const gboolean is_shared = value == &timing->clock_hz || value == &timing->htotal ||
                               value == &timing->hfront || value == &timing->hsync ||
                               value == &timing->hback;
    if (is_shared && !timing->whole_line && panel->link.channels != 1)
        return g_strdup_printf(_("%s, per channel"), lcd_field_title(field));
    return g_strdup(lcd_field_title(field));
}

static void add_field(const Writer *writer, const LcdField *field, const void *base)
{
    const LcdPanel *panel = writer->panel;
    const void *value = G_STRUCT_MEMBER_P(base, field->offset);
    const gboolean is_mapping = value == &panel->link.mapping;
    if (field->kind == LCD_FIELD_GROUP) {
        add_interval(writer, field);
    } else if (value == &panel->supply.currents) {
        add_currents(writer);
    } else if (value == &panel->backlight.duty_rules) {
        add_duty_rules(writer);
    } else if (g_str_equal(field->key, "source")) {
        writer->section->source = lcd_panel_describe_source(*(const char *const *)value);
    } else if (value != &panel->mapping_assumed &&
               (!is_mapping || panel->link.interface == LCD_INTERFACE_LVDS)) {
        char *text = describe_field(field, base);
        if (text != NULL)
            add_row(writer, field->key, title_for(panel, field, value), text)->assumed =
                is_mapping && panel->mapping_assumed;
    }
}

static void add_default_timing(const Writer *writer)
{
    const LcdTiming *t = &writer->panel->default_timing;
    add_row(writer, "clock_hz", g_strdup(_("Pixel clock")),
            g_strdup_printf(_("%s MHz, for %s Hz"),
                            lcd_number((double)t->clock_hz / 1e6, DECIMALS).text,
                            lcd_number(lcd_timing_refresh_hz(t), 2).text));
    const char *parts = _("%d active, %d front porch, %d sync (%s), %d back porch");
    add_row(writer, "hactive", g_strdup(_("Whole line")),
            g_strdup_printf(parts, t->hactive, t->hfront, t->hsync, t->hsync_positive ? "+" : "−",
                            t->hback));
    add_row(writer, "vactive", g_strdup(_("Frame")),
            g_strdup_printf(parts, t->vactive, t->vfront, t->vsync, t->vsync_positive ? "+" : "−",
                            t->vback));
}

static void add_connectors(const Writer *writer)
{
    const GArray *connectors = writer->panel->connectors;
    for (guint i = 0; i < connectors->len; i++) {
        const LcdConnector *connector = &g_array_index(connectors, LcdConnector, i);
        LcdSummaryRow *row =
            add_row(writer, "part", g_strdup(connector->name ? connector->name : _("Connector")),
                    g_strdup(connector->part ? connector->part : _("Unknown")));
        if (connector->mating_part != NULL) {
            g_autofree char *mate = g_strdup_printf(_("Mates with %s."), connector->mating_part);
            append_line(&row->note, mate);
        }
    }
}

static void clear_row(gpointer data)
{
    LcdSummaryRow *row = data;
    g_free(row->title);
    g_free(row->value);
    g_free(row->note);
}

static void clear_section(gpointer data)
{
    LcdSummarySection *section = data;
    g_free(section->source);
    g_free(section->note);
    g_array_unref(section->rows);
}

GArray *lcd_panel_summarize(const LcdPanel *panel)
{
    GArray *sections = g_array_new(FALSE, FALSE, sizeof(LcdSummarySection));
    g_array_set_clear_func(sections, clear_section);
    g_autofree gboolean *placed = g_new0(gboolean, panel->notes->len);

    for (const LcdField *group = lcd_panel_fields; group->key != NULL; group++) {
        LcdSummarySection section = {group->key, lcd_field_title(group)};
        section.rows = g_array_new(FALSE, FALSE, sizeof(LcdSummaryRow));
        g_array_set_clear_func(section.rows, clear_row);
        const Writer writer = {panel, &section, placed};
        const void *base = G_STRUCT_MEMBER_P(panel, group->offset);

        if (base == &panel->default_timing) {
            add_default_timing(&writer);
        } else if (group->kind == LCD_FIELD_GROUP) {
            for (const LcdField *field = group->items; field->key != NULL; field++)
                add_field(&writer, field, base);
        } else if (base == &panel->connectors) {
            add_connectors(&writer);
        }
        /* The notes come last in the table, and take what had no better place. */
        take_notes(&writer, base == &panel->notes ? "" : group->key, &section.note);

        if (section.rows->len > 0 || section.note != NULL)
            g_array_append_val(sections, section);
        else
            clear_section(&section);
    }
    return sections;
}
