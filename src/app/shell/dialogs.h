/* Messages, questions and file choosers. `widget` is any widget in the asking window, and all text
 * is plain text. A callback is dropped if `widget` has gone by the time the user answers. */
#pragma once

#include <adwaita.h>

/* A passing message, in the nearest toast overlay or else the main window's. */
void lcd_notify(GtkWidget *widget, const char *format, ...) G_GNUC_PRINTF(2, 3);
void lcd_show_error(GtkWidget *widget, const char *heading, const GError *error);

typedef struct {
    const char *heading, *body;
    const char *action; /* the label of the button that goes ahead */
    gboolean risky;
} LcdQuestion;

typedef void (*LcdConfirmed)(GtkWidget *widget);
void lcd_confirm(GtkWidget *widget, const LcdQuestion *question, LcdConfirmed confirmed);

typedef void (*LcdFileChosen)(GtkWidget *widget, const char *path);
/* Both go through the portal inside a Flatpak. */
void lcd_choose_file_to_open(GtkWidget *widget, const char *title, LcdFileChosen chosen);
void lcd_choose_file_to_save(GtkWidget *widget, const char *title, const char *suggested_name,
                             LcdFileChosen chosen);
/* Calls `chosen` for a file that is dropped on `widget`. */
void lcd_accept_dropped_files(GtkWidget *widget, LcdFileChosen chosen);

/* Shows `dialog` as a modal window over the widget's; Escape closes it. */
void lcd_present_dialog(GtkWidget *widget, GtkWindow *dialog);
