/* How pixels travel to the panel. */
#pragma once

#include <json-glib/json-glib.h>

typedef enum {
    LCD_INTERFACE_LVDS,
    LCD_INTERFACE_VBYONE,
} LcdInterface;

typedef enum {
    LCD_MAPPING_VESA,
    LCD_MAPPING_JEIDA,
} LcdMapping;

typedef struct {
    LcdInterface interface;
    LcdMapping mapping; /* LVDS only */
    int bits;           /* per colour: 6, 8 or 10 */
    int channels;       /* LVDS channels or V-by-One lanes; 0 if unknown */
    gboolean swap_odd_even;
    gboolean swap_red_blue;
    gboolean de_active_low;
} LcdLink;

#define LCD_LINK_MAX_CHANNELS 32

/* The words in files and options, in enum order, ending in NULL. */
extern const char *const lcd_interface_ids[];
extern const char *const lcd_mapping_ids[];
/* "LVDS" or "V-by-One"; "VESA" or "JEIDA". */
const char *lcd_interface_name(LcdInterface interface);
const char *lcd_mapping_name(LcdMapping mapping);

/* The bit rate on one LVDS pair or V-by-One lane; NAN if the channel count is unknown. */
double lcd_link_lane_mbit_s(const LcdLink *link, gint64 clock_hz);

gboolean lcd_link_equal(const LcdLink *a, const LcdLink *b);

/* The keys are the members' names. Only "interface" is required; "bits" is 8 if absent. */
JsonNode *lcd_link_to_json(const LcdLink *link);
gboolean lcd_link_from_json(JsonNode *node, LcdLink *link, GError **error);
