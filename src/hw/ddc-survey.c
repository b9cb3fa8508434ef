#include "core/base/error.h"
#include "hw/ddc.h"

/* Asked for even where the capabilities leave them out, as those are often wrong. */
static const guint8 main_codes[] = {LCD_VCP_BRIGHTNESS, LCD_VCP_CONTRAST, LCD_VCP_INPUT,
                                    LCD_VCP_POWER_MODE, LCD_VCP_USAGE_HOURS};

/* Takes `failure`. Passes over what only says that the monitor lacks a function. */
static gboolean tolerate(GError *failure, GError **error)
{
    if (g_error_matches(failure, LCD_ERROR, LCD_ERROR_REFUSED)) {
        g_error_free(failure);
        return TRUE;
    }
    g_propagate_error(error, failure);
    return FALSE;
}

static gboolean read_control(const LcdDdc *ddc, guint8 code, GArray *values, GError **error)
{
    GError *failure = NULL;
    LcdVcpValue value;
    if (!lcd_ddc_get(ddc, code, &value, &failure))
        return tolerate(failure, error);
    g_array_append_val(values, value);
    return TRUE;
}

gboolean lcd_ddc_survey(const LcdDdc *ddc, LcdDdcSurvey *survey, GError **error)
{
    GError *failure = NULL;
    survey->capabilities = lcd_ddc_read_capabilities(ddc, &failure);
    survey->features = lcd_vcp_parse_capabilities(survey->capabilities ? survey->capabilities : "");
    survey->values = g_array_new(FALSE, FALSE, sizeof(LcdVcpValue));
    if (failure != NULL && !tolerate(failure, error))
        return FALSE;

    for (gsize i = 0; i < sizeof main_codes; i++) {
        if (!read_control(ddc, main_codes[i], survey->values, error))
            return FALSE;
    }
    for (int code = 0; code <= G_MAXUINT8; code++) {
        const gboolean wanted = lcd_vcp_find(code) &&
                                lcd_vcp_find_feature(survey->features, code) &&
                                !memchr(main_codes, code, sizeof main_codes);
        if (wanted && !read_control(ddc, code, survey->values, error))
            return FALSE;
    }
    return TRUE;
}

void lcd_ddc_survey_clear(LcdDdcSurvey *survey)
{
    g_clear_pointer(&survey->capabilities, g_free);
    g_clear_pointer(&survey->features, g_array_unref);
    g_clear_pointer(&survey->values, g_array_unref);
}
