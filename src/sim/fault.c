#include "sim/fault.h"

#include <glib/gi18n.h>

static const LcdFaultInfo faults[LCD_FAULT_COUNT] = {
    {"wrong-supply", N_("Wrong supply"), N_("The supply jumper is set to another voltage.")},
    {"panel-short", N_("Panel short"), N_("The panel’s supply is shorted to ground.")},
    {"panel-open", N_("Panel not connected"), N_("The panel draws no current.")},
    {"panel-overcurrent", N_("Panel over-current"),
     N_("The panel draws more than its datasheet allows.")},
    {"slow-rise", N_("Slow rise"), N_("The panel’s supply rises too slowly.")},
    {"slow-fall", N_("Slow fall"), N_("The panel’s supply falls too slowly.")},
    {"vcc-dip", N_("Supply dips"), N_("The panel’s supply sags again and again.")},
    {"backlight-open", N_("Backlight not connected"), N_("The backlight draws no current.")},
    {"backlight-short", N_("Backlight short"), N_("The backlight’s supply is shorted to ground.")},
    {"no-sensor", N_("No sensor"), N_("The panel’s current sensor does not answer.")},
    {"bus-stuck", N_("Bus stuck"), N_("A chip holds the I²C bus low.")},
    {"unplug", N_("Unplugged"), N_("The USB cable comes out while the panel is lit.")},
};

static const LcdFaultInfo habits[LCD_FOREIGN_COUNT] = {
    {"obedient", N_("Obeys the datasheet")},
    {"late-video", N_("Starts video too late")},
    {"early-video", N_("Starts video before the supply")},
    {"early-backlight", N_("Lights the backlight too early")},
    {"late-backlight-off", N_("Turns the backlight off too late")},
    {"late-supply-off", N_("Turns the supply off too late")},
    {"short-off-time", N_("Restarts too soon")},
};

const LcdFaultInfo *lcd_fault_info(LcdFault fault)
{
    return &faults[fault];
}

const LcdFaultInfo *lcd_foreign_habit_info(LcdForeignHabit habit)
{
    return &habits[habit];
}
