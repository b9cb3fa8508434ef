/* Each cause in plain words, and the next thing to try. */
#include "bench/diagnosis/examination.h"
#include "core/diagnosis/probing.h"

#include <glib/gi18n.h>

static const struct {
    const char *id, *title, *next_step;
    LcdProbing probing;
} causes[LCD_CAUSE_COUNT] = {
    [LCD_CAUSE_UNPLUG] = {"unplug", N_("The USB connection was lost"),
                          N_("Plug the bridge in again, without a hub, and repeat. If it drops "
                             "out whenever the backlight starts, check the ground wiring.")},
    [LCD_CAUSE_BUS_STUCK] = {"bus-stuck", N_("The board’s I²C bus is stuck"),
                             N_("Switch the board off and on. Check that AD0 to AD2 of the bridge "
                                "idle high, and take the chips off the bus one by one.")},
    [LCD_CAUSE_NO_SENSOR] = {"no-sensor", N_("A sensor on the board does not answer"),
                             N_("Check the sensor’s supply, its address straps and its wires to "
                                "AD0 to AD2 of the bridge, and that the board profile is right.")},
    [LCD_CAUSE_BOARD_FAULT] = {"board-fault", N_("The board does not work as it should"),
                               N_("Check the board’s supply and wiring against its profile, and "
                                  "repeat.")},
    [LCD_CAUSE_REFUSED] = {"refused", N_("The bench refused this setup"),
                           N_("Correct that, and repeat.")},
    [LCD_CAUSE_CURRENT_LIMIT] = {"current-limit", N_("The current limit is set too low"),
                                 N_("The reading is within the datasheet. Raise the current "
                                    "limit, and repeat.")},
    [LCD_CAUSE_WRONG_SUPPLY] = {"wrong-supply", N_("The supply voltage is wrong"),
                                N_("Unplug the panel and correct the supply. If the panel has had "
                                   "too high a voltage before, it may be damaged."),
                                LCD_PROBING_SUPPLY},
    [LCD_CAUSE_PANEL_SHORT] = {"panel-short", N_("The panel or its cable has a short circuit"),
                               N_("Unplug the cable at the panel and repeat. If the short stays, "
                                  "it is in the cable or the board. If it goes, measure the "
                                  "panel’s supply against ground: a few ohms condemn the panel."),
                               LCD_PROBING_SUPPLY},
    [LCD_CAUSE_PANEL_OPEN] = {"panel-open", N_("The panel draws too little current"),
                              N_("Switch off, reseat the cable and test its supply wires. If they "
                                 "are sound, test the fuse beside the panel’s connector."),
                              LCD_PROBING_SUPPLY},
    [LCD_CAUSE_PANEL_OVERCURRENT] = {"panel-overcurrent", N_("The panel draws too much current"),
                                     N_("Repeat with another cable. If the current stays high, "
                                        "look for a hot part on the panel’s board, and replace "
                                        "the panel."),
                                     LCD_PROBING_SUPPLY},
    [LCD_CAUSE_BACKLIGHT_SHORT] = {"backlight-short", N_("The backlight draws too much current"),
                                   N_("Unplug the converter or driver and repeat. If the current "
                                      "stays high, the fault is in the cable or the board; if "
                                      "not, in the converter or driver, or what it feeds."),
                                   LCD_PROBING_BACKLIGHT},
    [LCD_CAUSE_RAIL_LOW] = {"rail-low", N_("The panel’s supply does not reach its voltage"),
                            N_("Unplug the panel and repeat. If the rail is still low, check the "
                               "switch and its fuse. If not, check the supply’s current limit, "
                               "and measure the panel for a short."),
                            LCD_PROBING_SUPPLY},
    [LCD_CAUSE_SLOW_RISE] = {"slow-rise", N_("The panel’s supply rises too slowly"),
                             N_("Unplug the panel and repeat. If the rise is still slow, check "
                                "the switch’s soft-start capacitor. If not, check the supply’s "
                                "current limit."),
                             LCD_PROBING_SUPPLY},
    [LCD_CAUSE_VCC_DIP] = {"vcc-dip", N_("The panel’s supply dips"),
                           N_("Repeat with another supply. If the dips stay, check the switch and "
                              "the wiring for a bad contact, and then try another panel."),
                           LCD_PROBING_SUPPLY},
    [LCD_CAUSE_BACKLIGHT_SUPPLY] = {"backlight-supply",
                                    N_("The backlight’s supply is missing or wrong"),
                                    N_("Check the backlight’s supply, its fuse and its switch "
                                       "before you suspect the backlight."),
                                    LCD_PROBING_BACKLIGHT},
    [LCD_CAUSE_BACKLIGHT_OPEN] = {"backlight-open", N_("The backlight draws too little current"),
                                  N_("Switch off and reseat the backlight’s cables. Check that "
                                     "supply, enable and PWM reach the converter or driver, and "
                                     "test its fuse. Then try another driver or backlight."),
                                  LCD_PROBING_BACKLIGHT},
    [LCD_CAUSE_SLOW_FALL] = {"slow-fall", N_("The panel’s supply falls too slowly"),
                             N_("Check the switch and its discharge resistor. A rail that rests "
                                "part-way is being fed through the signal pins."),
                             LCD_PROBING_SUPPLY},
    [LCD_CAUSE_DIMMING_REVERSED] = {"dimming-reversed", N_("The dimming works backwards"),
                                    N_("Change the PWM’s polarity in the board profile."),
                                    LCD_PROBING_BACKLIGHT},
    [LCD_CAUSE_NO_DIMMING] = {"no-dimming", N_("The backlight does not dim"),
                              N_("Check that the PWM signal reaches the converter or driver, at a "
                                 "level and frequency that it accepts."),
                              LCD_PROBING_BACKLIGHT},
    [LCD_CAUSE_SEQUENCE] = {"sequence", N_("The power sequence is outside the datasheet"),
                            N_("Look at the traces, and check the board’s switch and delays."),
                            LCD_PROBING_SUPPLY},
};

static char *describe_next_step(LcdCause cause, const LcdPanel *panel)
{
    const LcdBacklightKind kind = panel->backlight.kind;
    g_autoptr(GPtrArray) parts = g_ptr_array_new_null_terminated(0, g_free, TRUE);
    if (causes[cause].probing == LCD_PROBING_BACKLIGHT &&
        (kind == LCD_BACKLIGHT_CCFL || kind == LCD_BACKLIGHT_UNKNOWN))
        g_ptr_array_add(parts, lcd_probing_warn_of_lamps(panel));
    g_ptr_array_add(parts, g_strdup(_(causes[cause].next_step)));
    /* Without pins this is NULL, which ends the list. */
    g_ptr_array_add(parts, lcd_probing_describe_pins(panel, causes[cause].probing));
    return g_strjoinv(" ", (GStrv)parts->pdata);
}

LcdFinding lcd_cause_make_finding(LcdCause cause, const LcdPanel *panel, LcdVerdict verdict,
                                  const char *evidence)
{
    return (LcdFinding){g_strdup(causes[cause].id), g_strdup(_(causes[cause].title)), verdict,
                        g_strdup(evidence), describe_next_step(cause, panel)};
}
