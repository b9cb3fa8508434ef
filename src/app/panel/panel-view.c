#include "app/panel/panel-view.h"

#include "app/panel/link-drawings.h"
#include "app/shell/notice.h"
#include "app/shell/widgets.h"
#include "core/base/number.h"
#include "core/panel/panel-summary.h"

#include <glib/gi18n.h>

#define SPACING_PX 6
#define TITLE_CHARS 28
#define PIN_COLUMNS 3
/* As many as a window shows without scrolling. */
#define FIRST_SECTIONS 2

struct _LcdPanelView {
    GtkBox parent;
    LcdNotice *warning;
    GtkStack *tabs;
    GtkBox *limits, *pinout, *mapping; /* each is empty until it is looked at */

    const LcdPanel *panel;
    guint finishing; /* the tick callback that adds the limits' later sections */
    gboolean painted;
};

G_DEFINE_FINAL_TYPE(LcdPanelView, lcd_panel_view, GTK_TYPE_BOX)

static void add_text(GtkBox *box, const char *text, const char *css_class)
{
    if (text != NULL)
        gtk_box_append(box, lcd_label_new(text, css_class));
}

/* A card takes the focus, so that the keyboard can scroll through the tab. */
static GtkBox *add_card(GtkBox *tab, const char *title, const char *source)
{
    GtkBox *card = g_object_new(GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing",
                                SPACING_PX, "focusable", TRUE, NULL);
    gtk_widget_add_css_class(GTK_WIDGET(card), "card");
    gtk_widget_add_css_class(GTK_WIDGET(card), "panel-card");
    lcd_widget_set_accessible_name(GTK_WIDGET(card), title);
    GtkBox *heading = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, SPACING_PX));
    add_text(heading, title, "heading");
    gtk_widget_set_hexpand(gtk_widget_get_first_child(GTK_WIDGET(heading)), TRUE);
    add_text(heading, source, "dim-label");
    gtk_box_append(card, GTK_WIDGET(heading));
    gtk_box_append(tab, GTK_WIDGET(card));
    return card;
}

static GtkGrid *add_grid(GtkBox *box, gboolean even_columns)
{
    GtkGrid *grid = g_object_new(GTK_TYPE_GRID, "column-spacing", 2 * SPACING_PX, "row-spacing", 3,
                                 "column-homogeneous", even_columns, NULL);
    gtk_box_append(box, GTK_WIDGET(grid));
    return grid;
}

static GtkWidget *value_new(const char *text, gboolean assumed)
{
    GtkWidget *label = lcd_label_new(text, NULL);
    gtk_widget_set_hexpand(label, TRUE);
    if (!assumed)
        return label;
    GtkBox *box = GTK_BOX(gtk_box_new(GTK_ORIENTATION_HORIZONTAL, SPACING_PX));
    gtk_box_append(box,
                   g_object_new(GTK_TYPE_LABEL, "label", _("Assumed"), "valign", GTK_ALIGN_CENTER,
                                "css-classes", (const char *[]){"badge", "warn", NULL}, NULL));
    gtk_box_append(box, label);
    return GTK_WIDGET(box);
}

static void add_section(GtkBox *tab, const LcdSummarySection *section)
{
    GtkBox *card = add_card(tab, section->title, section->source);
    add_text(card, section->note, "panel-note");
    GtkGrid *grid = add_grid(card, FALSE);
    for (int i = 0, line = 0; i < (int)section->rows->len; i++) {
        const LcdSummaryRow *row = &g_array_index(section->rows, LcdSummaryRow, i);
        GtkWidget *title = lcd_label_new(row->title, "dim-label");
        g_object_set(title, "width-chars", TITLE_CHARS, "max-width-chars", TITLE_CHARS, NULL);
        gtk_grid_attach(grid, title, 0, line, 1, 1);
        gtk_grid_attach(grid, value_new(row->value, row->assumed), 1, line++, 1, 1);
        if (row->note != NULL)
            gtk_grid_attach(grid, lcd_label_new(row->note, "panel-note"), 1, line++, 1, 1);
    }
}

static void add_key_facts(GtkBox *tab, const LcdPanel *panel)
{
    const LcdRange volts = panel->supply.volts;
    const LcdNumberText supply = lcd_number_range(volts, 2, "V");
    g_autofree char *size = g_strdup_printf("%d×%d", panel->size.hactive, panel->size.vactive);
    g_autofree char *interface = lcd_panel_describe_interface(panel);
    const char *const facts[][2] = {
        {_("Supply"), lcd_range_has_limit(volts) ? supply.text : _("Unknown")},
        {_("Resolution"), size},
        {_("Interface"), interface},
        {_("Backlight"), lcd_panel_describe_backlight(panel)},
    };
    GtkGrid *grid = add_grid(tab, TRUE);
    gtk_widget_add_css_class(GTK_WIDGET(grid), "card");
    gtk_widget_add_css_class(GTK_WIDGET(grid), "panel-card");
    for (int i = 0; i < (int)G_N_ELEMENTS(facts); i++) {
        gtk_grid_attach(grid, lcd_label_new(facts[i][0], "dim-label"), i, 0, 1, 1);
        gtk_grid_attach(grid, lcd_label_new(facts[i][1], "heading"), i, 1, 1, 1);
    }
}

static void add_sections(LcdPanelView *self, guint first, guint end)
{
    g_autoptr(GArray) sections = lcd_panel_summarize(self->panel);
    for (guint i = first; i < MIN(end, sections->len); i++)
        add_section(self->limits, &g_array_index(sections, LcdSummarySection, i));
}

/* A tick comes before its frame is painted, so the second one is the first with time to spare. */
static gboolean finish_limits(GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
    LcdPanelView *self = LCD_PANEL_VIEW(widget);
    if (!self->painted) {
        self->painted = TRUE;
        return G_SOURCE_CONTINUE;
    }
    add_sections(self, FIRST_SECTIONS, G_MAXUINT);
    self->finishing = 0;
    return G_SOURCE_REMOVE;
}

/* Laying out some hundred labels would hold up the program's start, and each choice of a panel. */
static void show_limits(LcdPanelView *self)
{
    add_key_facts(self->limits, self->panel);
    add_sections(self, 0, FIRST_SECTIONS);
    self->painted = FALSE;
    self->finishing = gtk_widget_add_tick_callback(GTK_WIDGET(self), finish_limits, NULL, NULL);
}

static void add_pin_table(GtkBox *card, const GArray *pins)
{
    GtkGrid *grid = add_grid(card, TRUE);
    const int rows = ((int)pins->len + PIN_COLUMNS - 1) / PIN_COLUMNS;
    for (int i = 0; i < (int)pins->len; i++) {
        const LcdPin *pin = &g_array_index(pins, LcdPin, i);
        /* The figure space lines up one digit with two. */
        g_autofree char *text =
            g_strdup_printf("%s%d   %s", pin->number < 10 ? "\u2007" : "", pin->number, pin->name);
        gtk_grid_attach(grid, lcd_label_new(text, "numeric"), i / rows, i % rows, 1, 1);
    }
}

/* Neighbours with the same note share a line. */
static void add_pin_notes(GtkBox *card, const GArray *pins)
{
    g_autoptr(GArray) numbers = g_array_new(FALSE, FALSE, sizeof(int));
    for (guint i = 0; i < pins->len; i++) {
        const LcdPin *pin = &g_array_index(pins, LcdPin, i);
        if (pin->note == NULL)
            continue;
        g_array_append_val(numbers, pin->number);
        if (i + 1 < pins->len && g_strcmp0(pin[1].note, pin->note) == 0)
            continue;
        g_autofree char *list = lcd_panel_list_pin_numbers(numbers);
        g_autofree char *text =
            g_strdup_printf(ngettext("Pin %s: %s", "Pins %s: %s", numbers->len), list, pin->note);
        add_text(card, text, "panel-note");
        g_array_set_size(numbers, 0);
    }
}

static void show_pinout(GtkBox *tab, const LcdPanel *panel)
{
    g_autofree char *notes = lcd_panel_dup_notes(panel, "connectors");
    add_text(tab, notes, "panel-note");
    for (guint i = 0; i < panel->connectors->len; i++) {
        const LcdConnector *connector = &g_array_index(panel->connectors, LcdConnector, i);
        g_autofree char *source = lcd_panel_describe_source(connector->source);
        GtkBox *card = add_card(tab, connector->name ? connector->name : _("Connector"), source);
        add_text(card, connector->part, NULL);
        if (connector->pins->len > 0)
            gtk_box_append(card, lcd_connector_drawing_new(panel, connector));
        add_pin_notes(card, connector->pins);
        add_pin_table(card, connector->pins);
    }
    add_text(tab,
             panel->connectors->len > 0
                 ? _("The drawings show the order of the pins, not the side they are seen from. "
                     "Find pin 1 by its mark on the panel.")
                 : _("This panel’s file has no pinout."),
             "dim-label");
}

static char *describe_channels(const LcdLink *link)
{
    if (link->interface == LCD_INTERFACE_VBYONE)
        return g_strdup(_("The lanes take the pixels in turn, starting with lane 0."));
    if (link->channels != 2)
        return g_strdup(_("The leftmost bit is sent first."));
    return g_strconcat(_("The leftmost bit is sent first."), " ",
                       link->swap_odd_even ? _("The even channel carries the first pixel.")
                                           : _("The odd channel carries the first pixel."),
                       NULL);
}

static void show_mapping(GtkBox *tab, const LcdPanel *panel)
{
    g_autofree char *source = lcd_panel_describe_source(panel->link_source);
    g_autofree char *interface = lcd_panel_describe_interface(panel);
    g_autofree char *mapping = lcd_panel_describe_mapping(panel);
    g_autofree char *notes = lcd_panel_dup_notes(panel, "link.mapping");
    g_autofree char *channels = describe_channels(&panel->link);
    GtkBox *card = add_card(tab, interface, source);
    add_text(card, mapping, NULL);
    add_text(card, notes, "panel-note");
    GtkWidget *drawing = lcd_mapping_drawing_new(&panel->link);
    if (drawing != NULL)
        gtk_box_append(card, drawing);
    add_text(card, drawing ? channels : _("There is no drawing for this link."), "dim-label");
}

static gboolean is_due(LcdPanelView *self, GtkBox *tab)
{
    GtkWidget *shown = gtk_stack_get_visible_child(self->tabs);
    return shown != NULL && gtk_widget_is_ancestor(GTK_WIDGET(tab), shown) &&
           gtk_widget_get_first_child(GTK_WIDGET(tab)) == NULL;
}

static void fill_shown_tab(LcdPanelView *self)
{
    if (is_due(self, self->limits))
        show_limits(self);
    else if (is_due(self, self->pinout))
        show_pinout(self->pinout, self->panel);
    else if (is_due(self, self->mapping))
        show_mapping(self->mapping, self->panel);
}

void lcd_panel_view_show(LcdPanelView *self, const LcdPanel *panel)
{
    g_autofree char *danger = lcd_panel_high_voltage_warning(panel);
    g_autoptr(GError) refusal = NULL;
    if (danger == NULL && !lcd_panel_can_be_powered(panel, &refusal))
        lcd_notice_set(self->warning, LCD_NOTICE_INFO, refusal->message);
    else
        lcd_notice_set(self->warning, LCD_NOTICE_DANGER, danger);

    if (self->finishing != 0)
        gtk_widget_remove_tick_callback(GTK_WIDGET(self), self->finishing);
    self->finishing = 0;
    lcd_widget_remove_children(GTK_WIDGET(self->limits));
    lcd_widget_remove_children(GTK_WIDGET(self->pinout));
    lcd_widget_remove_children(GTK_WIDGET(self->mapping));
    g_autoptr(LcdPanel) previous = (LcdPanel *)self->panel;
    self->panel = lcd_panel_ref(panel);
    fill_shown_tab(self);
}

static void lcd_panel_view_finalize(GObject *object)
{
    g_clear_pointer(&LCD_PANEL_VIEW(object)->panel, lcd_panel_unref);
    G_OBJECT_CLASS(lcd_panel_view_parent_class)->finalize(object);
}

static void lcd_panel_view_class_init(LcdPanelViewClass *klass)
{
    GtkWidgetClass *widget = GTK_WIDGET_CLASS(klass);
    G_OBJECT_CLASS(klass)->finalize = lcd_panel_view_finalize;
    g_type_ensure(LCD_TYPE_NOTICE);
    gtk_widget_class_set_template_from_resource(widget, LCD_UI("panel/view.ui"));
    gtk_widget_class_bind_template_child(widget, LcdPanelView, warning);
    gtk_widget_class_bind_template_child(widget, LcdPanelView, tabs);
    gtk_widget_class_bind_template_child(widget, LcdPanelView, limits);
    gtk_widget_class_bind_template_child(widget, LcdPanelView, pinout);
    gtk_widget_class_bind_template_child(widget, LcdPanelView, mapping);
}

static void lcd_panel_view_init(LcdPanelView *self)
{
    gtk_widget_init_template(GTK_WIDGET(self));
    lcd_follow(self->tabs, "notify::visible-child", fill_shown_tab, self);
}
