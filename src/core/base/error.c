#include "core/base/error.h"

GQuark lcd_error_quark(void)
{
    return g_quark_from_static_string("lcd-error");
}

gboolean lcd_error_is_device_trouble(const GError *error)
{
    return error != NULL && error->domain == LCD_ERROR && error->code >= LCD_ERROR_DEVICE_ABSENT;
}

gboolean lcd_error_pass(GError **error, GError *failure)
{
    if (failure == NULL)
        return TRUE;
    g_propagate_error(error, failure);
    return FALSE;
}
