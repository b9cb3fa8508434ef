#include "app/panel/link-drawings.h"

#include "app/shell/widgets.h"
#include "core/pattern/bit-mapping.h"

#include <glib/gi18n.h>

#define WIDEST_PITCH_PX 26.0
#define HOUSING_MARGIN_PX 10.0
#define NAME_HEIGHT_PX 72.0
#define CONTACT_HEIGHT_PX 32.0
#define CONNECTOR_HEIGHT_PX 134
#define ROW_HEIGHT_PX 36
#define ROW_TITLE_WIDTH_PX 70.0
#define WIDEST_SLOT_PX 80.0
#define TEXT_PX 13.0
#define TINT 0.35

static const GdkRGBA red = {0.88F, 0.11F, 0.14F, 1};
static const GdkRGBA green = {0.18F, 0.76F, 0.49F, 1};
static const GdkRGBA blue = {0.21F, 0.52F, 0.89F, 1};
static const GdkRGBA amber = {0.96F, 0.76F, 0.07F, 1};
static const GdkRGBA gray = {0.45F, 0.45F, 0.45F, 1};

typedef struct {
    GtkWidget *widget;
    cairo_t *cr;
    GdkRGBA ink;
    double text_px;
} Pen;

static Pen pen_for(GtkDrawingArea *area, cairo_t *cr)
{
    Pen pen = {GTK_WIDGET(area), cr, .text_px = TEXT_PX};
    gtk_style_context_get_color(gtk_widget_get_style_context(pen.widget), &pen.ink);
    cairo_set_line_width(cr, 1);
    return pen;
}

/* `tint` may be NULL. It stays pale, so that the theme's text reads on it. */
static void draw_box(const Pen *pen, const GdkRGBA *tint, double x, double y, double width,
                     double height)
{
    cairo_rectangle(pen->cr, round(x) + 0.5, round(y) + 0.5, round(x + width) - round(x), height);
    if (tint != NULL) {
        cairo_set_source_rgba(pen->cr, tint->red, tint->green, tint->blue, TINT);
        cairo_fill_preserve(pen->cr);
    }
    cairo_set_source_rgba(pen->cr, pen->ink.red, pen->ink.green, pen->ink.blue, 0.6);
    cairo_stroke(pen->cr);
}

typedef enum {
    TEXT_CENTRED,
    TEXT_CENTRED_UPWARD,
    TEXT_STARTING_UPWARD
} TextPlace;

static void draw_text(const Pen *pen, const char *text, double x, double y, TextPlace place)
{
    g_autoptr(PangoLayout) layout = gtk_widget_create_pango_layout(pen->widget, text);
    g_autoptr(PangoFontDescription) font = pango_font_description_new();
    pango_font_description_set_absolute_size(font, pen->text_px * PANGO_SCALE);
    pango_layout_set_font_description(layout, font);
    pango_layout_set_width(layout, (int)NAME_HEIGHT_PX * PANGO_SCALE);
    pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_END);
    int width = 0;
    int height = 0;
    pango_layout_get_pixel_size(layout, &width, &height);

    cairo_save(pen->cr);
    cairo_translate(pen->cr, round(x), round(y));
    if (place != TEXT_CENTRED)
        cairo_rotate(pen->cr, -G_PI / 2);
    cairo_move_to(pen->cr, place == TEXT_STARTING_UPWARD ? 0 : -round(width / 2.0),
                  -round(height / 2.0));
    gdk_cairo_set_source_rgba(pen->cr, &pen->ink);
    pango_cairo_show_layout(pen->cr, layout);
    cairo_restore(pen->cr);
    cairo_new_path(pen->cr);
}

static const GdkRGBA *tint_of_signal(const char *signal)
{
    if (lcd_signal_carries_power(signal))
        return &red;
    if (g_str_equal(signal, "ground") || g_str_equal(signal, "led-") ||
        g_str_equal(signal, "lamp-cold"))
        return &gray;
    if (g_str_has_prefix(signal, "odd") || g_str_has_prefix(signal, "lane"))
        return &blue;
    if (g_str_has_prefix(signal, "even"))
        return &green;
    return g_str_equal(signal, "nc") ? NULL : &amber;
}

static void draw_connector(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    const GArray *pins = ((const LcdConnector *)data)->pins;
    const double pitch = MIN(WIDEST_PITCH_PX, (width - 2 * HOUSING_MARGIN_PX - 1) / pins->len);
    const double top = NAME_HEIGHT_PX + HOUSING_MARGIN_PX;
    const double bottom = top + CONTACT_HEIGHT_PX + HOUSING_MARGIN_PX / 2;
    Pen pen = pen_for(area, cr);
    pen.text_px = MIN(TEXT_PX - 1, pitch - 1);

    draw_box(&pen, NULL, 0, top - HOUSING_MARGIN_PX / 2, pitch * pins->len + 2 * HOUSING_MARGIN_PX,
             CONTACT_HEIGHT_PX + HOUSING_MARGIN_PX);
    for (guint i = 0; i < pins->len; i++) {
        const LcdPin *pin = &g_array_index(pins, LcdPin, i);
        const double left = HOUSING_MARGIN_PX + pitch * i;
        g_autofree char *number = g_strdup_printf("%d", pin->number);
        draw_box(&pen, tint_of_signal(pin->signal), left, top, pitch, CONTACT_HEIGHT_PX);
        draw_text(&pen, number, left + pitch / 2, top + CONTACT_HEIGHT_PX / 2,
                  pitch < TEXT_PX * 1.4 ? TEXT_CENTRED_UPWARD : TEXT_CENTRED);
        draw_text(&pen, pin->name, left + pitch / 2, NAME_HEIGHT_PX, TEXT_STARTING_UPWARD);
    }

    /* The mark at the first pin, as on the panel's board. */
    cairo_move_to(cr, HOUSING_MARGIN_PX + pitch / 2, bottom + 3);
    cairo_rel_line_to(cr, 6, 10);
    cairo_rel_line_to(cr, -12, 0);
    gdk_cairo_set_source_rgba(cr, &pen.ink);
    cairo_fill(cr);
}

static GtkWidget *drawing_new(int height_px, GtkDrawingAreaDrawFunc draw, gconstpointer data,
                              const char *name)
{
    GtkWidget *area = g_object_new(GTK_TYPE_DRAWING_AREA, "content-height", height_px, "hexpand",
                                   TRUE, "accessible-role", GTK_ACCESSIBLE_ROLE_IMG, NULL);
    gtk_drawing_area_set_draw_func(GTK_DRAWING_AREA(area), draw, (gpointer)data, NULL);
    lcd_widget_set_accessible_name(area, name);
    return area;
}

GtkWidget *lcd_connector_drawing_new(const LcdPanel *panel, const LcdConnector *connector)
{
    GtkWidget *area = drawing_new(CONNECTOR_HEIGHT_PX, draw_connector, connector,
                                  _("The connector’s pins in order"));
    g_object_set_data_full(G_OBJECT(area), "panel", (gpointer)lcd_panel_ref(panel),
                           (GDestroyNotify)lcd_panel_unref);
    return area;
}

static gboolean is_lvds(const LcdBitMapping *mapping)
{
    return mapping->slots_per_row < LCD_BIT_MAPPING_SLOTS;
}

static char *row_title(const LcdBitMapping *mapping, int row)
{
    return g_strdup_printf(is_lvds(mapping) ? _("Pair %d") : _("Byte %d"), row);
}

/* One period spans the seven slots: high for two, low for three, high for two. */
static void draw_clock(const Pen *pen, double slot_width)
{
    static const struct {
        double slot;
        gboolean high;
    } corners[] = {{0, TRUE}, {2, TRUE}, {2, FALSE}, {5, FALSE}, {5, TRUE}, {7, TRUE}};
    draw_text(pen, _("Clock"), ROW_TITLE_WIDTH_PX / 2, ROW_HEIGHT_PX / 2.0, TEXT_CENTRED);
    for (gsize i = 0; i < G_N_ELEMENTS(corners); i++)
        cairo_line_to(pen->cr, round(ROW_TITLE_WIDTH_PX + corners[i].slot * slot_width) + 0.5,
                      corners[i].high ? 6.5 : ROW_HEIGHT_PX - 8.5);
    gdk_cairo_set_source_rgba(pen->cr, &pen->ink);
    cairo_stroke(pen->cr);
}

static void draw_mapping(GtkDrawingArea *area, cairo_t *cr, int width, int height, gpointer data)
{
    static const GdkRGBA *const tints[] = {
        [LCD_SLOT_RED] = &red,  [LCD_SLOT_GREEN] = &green, [LCD_SLOT_BLUE] = &blue,
        [LCD_SLOT_DE] = &amber, [LCD_SLOT_VSYNC] = &gray,  [LCD_SLOT_HSYNC] = &gray,
    };
    const LcdBitMapping *mapping = data;
    const Pen pen = pen_for(area, cr);
    const double slot_width =
        MIN(WIDEST_SLOT_PX, (width - ROW_TITLE_WIDTH_PX - 1) / mapping->slots_per_row);
    if (is_lvds(mapping))
        draw_clock(&pen, slot_width);
    for (int slot = 0; !is_lvds(mapping) && slot < mapping->slots_per_row; slot++) {
        g_autofree char *heading = g_strdup_printf(_("Bit %d"), slot);
        draw_text(&pen, heading, ROW_TITLE_WIDTH_PX + (slot + 0.5) * slot_width,
                  ROW_HEIGHT_PX / 2.0, TEXT_CENTRED);
    }
    for (int row = 0; row < mapping->rows; row++) {
        const double top = (row + 1.0) * ROW_HEIGHT_PX;
        const double box_height = ROW_HEIGHT_PX - 6;
        g_autofree char *title = row_title(mapping, row);
        draw_text(&pen, title, ROW_TITLE_WIDTH_PX / 2, top + box_height / 2, TEXT_CENTRED);
        for (int slot = 0; slot < mapping->slots_per_row; slot++) {
            const LcdSlot bit = mapping->slots[row][slot];
            const double left = ROW_TITLE_WIDTH_PX + slot * slot_width;
            draw_box(&pen, tints[bit.signal], left, top, slot_width, box_height);
            draw_text(&pen, lcd_slot_name(bit).text, left + slot_width / 2, top + box_height / 2,
                      TEXT_CENTRED);
        }
    }
}

GtkWidget *lcd_mapping_drawing_new(const LcdLink *link)
{
    const LcdBitMapping *mapping = lcd_bit_mapping_for_link(link);
    if (mapping == NULL)
        return NULL;
    g_autoptr(GString) spoken = g_string_new(mapping->name);
    for (int row = 0; row < mapping->rows; row++) {
        g_autofree char *title = row_title(mapping, row);
        g_string_append_printf(spoken, ". %s:", title);
        for (int slot = 0; slot < mapping->slots_per_row; slot++)
            g_string_append_printf(spoken, " %s", lcd_slot_name(mapping->slots[row][slot]).text);
    }
    return drawing_new((mapping->rows + 1) * ROW_HEIGHT_PX, draw_mapping, mapping, spoken->str);
}
