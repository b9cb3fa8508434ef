/* "What do you see?": the ways a link is miswired or mismatched, and what to do about each. */
#pragma once

#include "core/pattern/bit-mapping.h"

typedef enum {
    LCD_LINK_FAULT_NONE,
    LCD_LINK_FAULT_VESA_INTO_JEIDA,
    LCD_LINK_FAULT_JEIDA_INTO_VESA,
    LCD_LINK_FAULT_SIX_BIT_SOURCE,
    LCD_LINK_FAULT_MISSING_PAIR,
    LCD_LINK_FAULT_RED_BLUE_SWAPPED,
    LCD_LINK_FAULT_CHANNELS_SWAPPED,
    LCD_LINK_FAULT_DEAD_CHANNEL,
    LCD_LINK_FAULT_STUCK_LOW,
    LCD_LINK_FAULT_STUCK_HIGH,
} LcdLinkFaultKind;

typedef struct {
    LcdLinkFaultKind kind;
    int channel; /* the dead one, from 0 */
    LcdSlot bit; /* the stuck one */
} LcdLinkFault;

/* Every fault that the panel's link can have, by kind, starting with none. Of LcdLinkFault. */
GArray *lcd_link_faults_for_panel(const LcdPanel *panel);
gboolean lcd_link_fault_parse(const char *id, const LcdPanel *panel, LcdLinkFault *fault,
                              GError **error);

/* "jeida-into-vesa", "dead-channel:even", "stuck-low:G7" */
char *lcd_link_fault_id(const LcdLinkFault *fault, const LcdPanel *panel);
char *lcd_link_fault_title(const LcdLinkFault *fault, const LcdPanel *panel);
const char *lcd_link_fault_cause(const LcdLinkFault *fault);
/* The connector pins to check; NULL if the fault is not in the cable or the pinout is unknown. */
char *lcd_link_fault_pins(const LcdLinkFault *fault, const LcdPanel *panel);

/* Changes `link`, the settings of a board that drives the panel, so that the fault goes. FALSE if
 * no setting cures it. */
gboolean lcd_link_fault_correct(const LcdLinkFault *fault, const LcdPanel *panel, LcdLink *link);
