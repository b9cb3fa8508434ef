/* The controls for the session's link settings. */
#pragma once

#include "app/shell/session.h"

#include <adwaita.h>

#define LCD_TYPE_LINK_FORM (lcd_link_form_get_type())
G_DECLARE_FINAL_TYPE(LcdLinkForm, lcd_link_form, LCD, LINK_FORM, GtkBox)

GtkWidget *lcd_link_form_new(LcdSession *session);
