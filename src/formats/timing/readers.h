/* The readers of text formats. Each looks through all of `text` and finds nothing in a text that is
 * not of its format. */
#pragma once

#include "formats/timing/finds.h"

void lcd_read_json(const char *text, LcdFinds *finds);
void lcd_read_device_tree(const char *text, LcdFinds *finds);
void lcd_read_c(const char *text, LcdFinds *finds);
void lcd_read_edid_dumps(const char *text, LcdFinds *finds);
void lcd_read_edid_text(const char *text, LcdFinds *finds);
void lcd_read_fbset(const char *text, LcdFinds *finds);
void lcd_read_rpi(const char *text, LcdFinds *finds);
void lcd_read_modelines(const char *text, LcdFinds *finds);

/* The one binary format. */
void lcd_read_edid(GBytes *bytes, LcdFinds *finds);
