/* A monitor's DDC pins: its EDID, and DDC/CI. Nothing here switches a rail or halts a scaler. */
#pragma once

#include "hw/bridge.h"
#include "hw/vcp.h"

typedef struct {
    LcdBridge *bridge;
    /* A monitor needs pauses, which add up to seconds. Whoever has rails to watch meanwhile, or a
     * user who may cancel, gives a function; NULL just sleeps. */
    gboolean (*pause)(gint64 duration_us, gpointer user_data, GError **error);
    gpointer user_data;
} LcdDdc;

/* Refuses a board that has no DDC bus. */
gboolean lcd_ddc_check_board(const LcdBoard *board, GError **error);

/* Every block, as read. One whose checksum is wrong in the same way twice is returned, since that
 * is what the EEPROM holds; readings that differ are an error. The EEPROM is never written. */
GBytes *lcd_ddc_read_edid(const LcdDdc *ddc, GError **error);

/* A control that the monitor does not have is LCD_ERROR_REFUSED. */
gboolean lcd_ddc_get(const LcdDdc *ddc, guint8 code, LcdVcpValue *value, GError **error);
/* Reads the control first and refuses a value beyond its range; reads it back into `result`, and
 * fails if the monitor did not take it. `verified` is FALSE if the monitor fell silent on being
 * switched off or to another input. */
gboolean lcd_ddc_set(const LcdDdc *ddc, guint8 code, guint16 value, LcdVcpValue *result,
                     gboolean *verified, GError **error);
/* The capabilities text, as printable ASCII. */
char *lcd_ddc_read_capabilities(const LcdDdc *ddc, GError **error);

typedef struct {
    char *capabilities; /* NULL if the monitor gives none */
    GArray *features;   /* of LcdVcpFeature */
    GArray *values;     /* of LcdVcpValue */
} LcdDdcSurvey;

/* Reads the capabilities, and every control that we know and the monitor has. Clear `survey`
 * afterwards, also on failure. */
gboolean lcd_ddc_survey(const LcdDdc *ddc, LcdDdcSurvey *survey, GError **error);
void lcd_ddc_survey_clear(LcdDdcSurvey *survey);
