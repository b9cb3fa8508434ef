/* The project's one error domain. The command line turns each code into its exit status. */
#pragma once

#include <glib.h>

#define LCD_ERROR (lcd_error_quark())

typedef enum {
    /* Bad usage or input */
    LCD_ERROR_INPUT,
    LCD_ERROR_NOT_FOUND,
    LCD_ERROR_TOO_LARGE,
    LCD_ERROR_NEWER_FORMAT,
    /* The request was understood, and the answer is no */
    LCD_ERROR_REFUSED, /* an interlock, or limits that nothing can meet */
    LCD_ERROR_TRIPPED, /* an emergency cut for over-current or over-voltage */
    LCD_ERROR_CANCELLED,
    /* Device trouble */
    LCD_ERROR_DEVICE_ABSENT,
    LCD_ERROR_DEVICE_DENIED,
    LCD_ERROR_DEVICE_BUSY,
    LCD_ERROR_DEVICE_LOST,
    LCD_ERROR_DEVICE_TIMEOUT,
    LCD_ERROR_DEVICE_PROTOCOL, /* it answered, but not as it should */
    LCD_ERROR_BUS_NACK,
    LCD_ERROR_BUS_STUCK,
} LcdError;

GQuark lcd_error_quark(void);

gboolean lcd_error_is_device_trouble(const GError *error);
/* Hands on `failure`, which may be NULL, and returns whether there was none. */
gboolean lcd_error_pass(GError **error, GError *failure);

/* Sets an error of this domain and returns FALSE, so that a guard is one statement. */
#define lcd_fail(error, code, ...) (g_set_error((error), LCD_ERROR, (code), __VA_ARGS__), FALSE)
