/* A panel's figures in words, for the window and the command line alike. */
#pragma once

#include "core/panel/panel.h"

typedef struct {
    char *title, *value;
    gboolean assumed; /* not from the datasheet: say so wherever the value is shown */
    char *note;       /* or NULL */
} LcdSummaryRow;

typedef struct {
    const char *id; /* its key in the file */
    const char *title;
    char *source; /* "Datasheet section 4.5", or NULL */
    char *note;   /* or NULL */
    GArray *rows; /* of LcdSummaryRow */
} LcdSummarySection;

/* An array of LcdSummarySection that holds every note in the file. */
GArray *lcd_panel_summarize(const LcdPanel *panel);

/* "4.5 to 5.5 V, typically 5 V" */
char *lcd_panel_describe_figures(LcdRange figures, const char *unit);
/* "LVDS, 2 channels" */
char *lcd_panel_describe_interface(const LcdPanel *panel);
/* "VESA (assumed), 8 bits" */
char *lcd_panel_describe_mapping(const LcdPanel *panel);
/* "Datasheet section 4.5"; NULL for NULL. */
char *lcd_panel_describe_source(const char *section);
/* "Bare LED bar" */
const char *lcd_panel_describe_backlight(const LcdPanel *panel);
/* What to know before probing a panel with lamps; NULL for any other. */
char *lcd_panel_high_voltage_warning(const LcdPanel *panel);
