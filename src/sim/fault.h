/* What can go wrong on the simulated bench. The ids are also the causes in a diagnosis. */
#pragma once

#include <glib.h>

typedef enum {
    LCD_FAULT_WRONG_SUPPLY,
    LCD_FAULT_PANEL_SHORT,
    LCD_FAULT_PANEL_OPEN,
    LCD_FAULT_PANEL_OVERCURRENT,
    LCD_FAULT_SLOW_RISE,
    LCD_FAULT_SLOW_FALL,
    LCD_FAULT_VCC_DIP,
    LCD_FAULT_BACKLIGHT_OPEN,
    LCD_FAULT_BACKLIGHT_SHORT,
    LCD_FAULT_NO_SENSOR,
    LCD_FAULT_BUS_STUCK,
    LCD_FAULT_UNPLUG,
    LCD_FAULT_COUNT,
} LcdFault;

/* A fault's size runs from just above 0, barely beyond the panel's limit, to 1, gross. */
#define LCD_FAULT_SIZE_USUAL 0.5

/* How the board that is being watched breaks the datasheet's sequence. */
typedef enum {
    LCD_FOREIGN_OBEDIENT,
    LCD_FOREIGN_LATE_VIDEO,
    LCD_FOREIGN_EARLY_VIDEO, /* before the supply */
    LCD_FOREIGN_EARLY_BACKLIGHT,
    LCD_FOREIGN_LATE_BACKLIGHT_OFF,
    LCD_FOREIGN_LATE_SUPPLY_OFF,
    LCD_FOREIGN_SHORT_OFF_TIME,
    LCD_FOREIGN_COUNT,
} LcdForeignHabit;

typedef struct {
    const char *id;
    const char *label, *description; /* marked for translation: pass them through _() */
} LcdFaultInfo;

const LcdFaultInfo *lcd_fault_info(LcdFault fault);
/* A habit has no description. */
const LcdFaultInfo *lcd_foreign_habit_info(LcdForeignHabit habit);
