/* Small helpers for building pages. */
#pragma once

#include "core/base/file.h"
#include "core/base/number.h"

#include <adwaita.h>

/* The resource of a template: LCD_UI("power/page.ui") for ui/power/page.ui. */
#define LCD_UI(name) LCD_RESOURCE_ROOT "/ui/" name

/* Calls `handler` with `self` as its first argument, for as long as `self` lives. */
#define lcd_follow(source, signal, handler, self)                                                  \
    g_signal_connect_object((source), (signal), G_CALLBACK(handler), (self), G_CONNECT_SWAPPED)

/* A left-aligned, wrapping label of plain text. `css_class` may be NULL. */
GtkWidget *lcd_label_new(const char *text, const char *css_class);
void lcd_label_printf(GtkLabel *label, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* A live reading. It keeps its trailing zeros, so that it does not jump about. */
LcdNumberText lcd_reading_text(double value, int decimals, const char *unit);

/* The name that a screen reader speaks. */
void lcd_widget_set_accessible_name(GtkWidget *widget, const char *name);
void lcd_widget_set_css_class(GtkWidget *widget, const char *css_class, gboolean present);
/* Empties a GtkBox, GtkGrid, GtkListBox or GtkFlowBox. */
void lcd_widget_remove_children(GtkWidget *container);

/* Tab then leaves the list, where GTK would go through its rows and select each. */
void lcd_list_make_one_tab_stop(GtkWidget *list);

/* Lets it take a point or a comma in any locale, and keep its value on other text. */
void lcd_spin_button_accept_any_decimal(GtkSpinButton *spin);
