/* A lasting message, shown in place, with at most one button. It is hidden while it has no text. */
#pragma once

#include <adwaita.h>

typedef enum {
    LCD_NOTICE_INFO,
    LCD_NOTICE_WARNING,
    LCD_NOTICE_DANGER,
} LcdNoticeKind;

#define LCD_TYPE_NOTICE (lcd_notice_get_type())
G_DECLARE_FINAL_TYPE(LcdNotice, lcd_notice, LCD, NOTICE, GtkBox)

GtkWidget *lcd_notice_new(LcdNoticeKind kind, const char *text);
/* `text` is plain text, or NULL. This removes the button. */
void lcd_notice_set(LcdNotice *self, LcdNoticeKind kind, const char *text);
void lcd_notice_set_button(LcdNotice *self, const char *label, const char *detailed_action);
/* Shows a shell command under the text, until the next lcd_notice_set(). */
void lcd_notice_set_command(LcdNotice *self, const char *command);
/* Adds a close button for good. */
void lcd_notice_make_dismissible(LcdNotice *self, const char *action);
