#include "pictures.h"

#include "core/pattern/faulty-picture.h"

#define LVDS_PANEL "m215hge-l31"
#define VBYONE_PANEL "m315djj-q01"

static LcdLinkFault fault_named(const LcdPanel *panel, const char *id)
{
    LcdLinkFault fault = {0};
    g_assert_true(lcd_link_fault_parse(id, panel, &fault, NULL));
    return fault;
}

static LcdPicture *seen_through(const LcdPanel *panel, const char *id, const char *pattern)
{
    const LcdLinkFault fault = fault_named(panel, id);
    LcdPicture *picture = lcd_test_render(pattern, (LcdRaster){256, 8, panel->link.bits}, 0);
    lcd_picture_apply_faults(picture, panel, &fault, 1);
    return picture;
}

static void test_vesa_into_jeida(void)
{
    g_autoptr(LcdPanel) panel = lcd_test_panel(LVDS_PANEL);
    g_autoptr(LcdPicture) ramp = seen_through(panel, "vesa-into-jeida", "gray-ramp");
    lcd_assert_gray(ramp, 63, 0, 252);
    lcd_assert_gray(ramp, 64, 0, 1);
    lcd_assert_gray(ramp, 128, 0, 2);
    lcd_assert_gray(ramp, 255, 0, 255);
    for (int level = 0; level < 256; level++)
        lcd_assert_gray(ramp, level, 7, (level & 63) << 2 | level >> 6);
}

static void test_jeida_into_vesa(void)
{
    g_autoptr(LcdPanel) panel = lcd_test_panel(LVDS_PANEL);
    g_autoptr(LcdPicture) ramp = seen_through(panel, "jeida-into-vesa", "gray-ramp");
    lcd_assert_gray(ramp, 3, 0, 192);
    lcd_assert_gray(ramp, 4, 0, 1);
    lcd_assert_gray(ramp, 128, 0, 32);
    for (int level = 0; level < 256; level++)
        lcd_assert_gray(ramp, level, 7, level >> 2 | (level & 3) << 6);

    g_autoptr(LcdPicture) white = seen_through(panel, "six-bit-source", "white");
    lcd_assert_gray(white, 0, 0, 63);
}

static void test_other_faults(void)
{
    static const struct {
        const char *panel, *fault, *pattern;
        int x, red, green, blue;
    } cases[] = {
        {LVDS_PANEL, "none", "rgb:1,2,3", 0, 1, 2, 3},
        {LVDS_PANEL, "missing-pair", "rgb:255,128,65", 0, 63, 0, 1},
        {LVDS_PANEL, "red-blue-swapped", "rgb:1,2,3", 0, 3, 2, 1},
        {LVDS_PANEL, "channels-swapped", "gray-ramp", 10, 11, 11, 11},
        {LVDS_PANEL, "dead-channel:odd", "white", 0, 0, 0, 0},
        {LVDS_PANEL, "dead-channel:odd", "white", 1, 255, 255, 255},
        {LVDS_PANEL, "stuck-low:g6", "white", 0, 255, 191, 255},
        {LVDS_PANEL, "stuck-high:B2", "black", 0, 0, 0, 4},
        {VBYONE_PANEL, "stuck-high:R1", "black", 0, 2, 0, 0},
        {VBYONE_PANEL, "dead-channel:lane3", "white", 11, 0, 0, 0},
        {VBYONE_PANEL, "dead-channel:lane3", "white", 12, 1023, 1023, 1023},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdPanel) panel = lcd_test_panel(cases[i].panel);
        g_autoptr(LcdPicture) picture = seen_through(panel, cases[i].fault, cases[i].pattern);
        lcd_assert_pixel(picture, cases[i].x, 5, cases[i].red, cases[i].green, cases[i].blue);
    }
}

static void test_mapping_tables(void)
{
    static const struct {
        LcdLink link;
        int row;
        const char *slots;
    } cases[] = {
        {{LCD_INTERFACE_LVDS, LCD_MAPPING_VESA, 8}, 3, "– B7 B6 G7 G6 R7 R6 "},
        {{LCD_INTERFACE_LVDS, LCD_MAPPING_JEIDA, 8}, 0, "G2 R7 R6 R5 R4 R3 R2 "},
        {{LCD_INTERFACE_LVDS, LCD_MAPPING_JEIDA, 6}, 2, "DE VS HS B5 B4 B3 B2 "},
        {{LCD_INTERFACE_VBYONE, .bits = 10}, 3, "– – B0 B1 G0 G1 R0 R1 "},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        const LcdBitMapping *mapping = lcd_bit_mapping_for_link(&cases[i].link);
        g_autoptr(GString) text = g_string_new(NULL);
        for (int slot = 0; slot < mapping->slots_per_row; slot++)
            g_string_append_printf(text, "%s ",
                                   lcd_slot_name(mapping->slots[cases[i].row][slot]).text);
        g_assert_cmpstr(text->str, ==, cases[i].slots);

        const int top = lcd_level_top(mapping->bits);
        for (int level = 0; level <= top; level++) {
            const LcdColor color = {level, top - level, level * 7 & top};
            const LcdColor back =
                lcd_bit_mapping_unpack(mapping, lcd_bit_mapping_pack(mapping, color));
            g_assert_cmpmem(&back, sizeof back, &color, sizeof color);
        }
    }
}

static void test_pins(void)
{
    static const char *const cases[][3] = {
        {LVDS_PANEL, "missing-pair", "pins 10–11 (odd channel); pins 22–23 (even channel)"},
        {LVDS_PANEL, "stuck-low:G0", "pins 1–2 (odd channel); pins 12–13 (even channel)"},
        {LVDS_PANEL, "none", NULL},
        {VBYONE_PANEL, "dead-channel:lane3", "pins 37–38 (lane 3)"},
        {VBYONE_PANEL, "stuck-low:R0", NULL},
    };
    for (gsize i = 0; i < G_N_ELEMENTS(cases); i++) {
        g_autoptr(LcdPanel) panel = lcd_test_panel(cases[i][0]);
        const LcdLinkFault fault = fault_named(panel, cases[i][1]);
        g_autofree char *pins = lcd_link_fault_pins(&fault, panel);
        g_assert_cmpstr(pins, ==, cases[i][2]);
    }
}

static gboolean correct(const LcdPanel *panel, const char *id, LcdLink *link)
{
    const LcdLinkFault fault = fault_named(panel, id);
    return lcd_link_fault_correct(&fault, panel, link);
}

static void test_corrections(void)
{
    g_autoptr(LcdPanel) panel = lcd_test_panel(LVDS_PANEL);
    LcdLink link = panel->link;
    g_assert_false(correct(panel, "jeida-into-vesa", &link));
    g_assert_false(correct(panel, "missing-pair", &link));
    g_assert_false(correct(panel, "stuck-low:R0", &link));
    g_assert_false(correct(panel, "dead-channel:even", &link));

    g_assert_true(correct(panel, "vesa-into-jeida", &link));
    g_assert_cmpint(link.mapping, ==, LCD_MAPPING_JEIDA);
    link.bits = 6;
    g_assert_true(correct(panel, "six-bit-source", &link));
    g_assert_cmpmem(&link, sizeof link, &panel->link, sizeof link);

    g_assert_true(correct(panel, "red-blue-swapped", &link) && link.swap_red_blue);
    g_assert_true(correct(panel, "channels-swapped", &link) && link.swap_odd_even);
    link.channels = 1;
    g_assert_true(correct(panel, "dead-channel:even", &link) && link.channels == 2);
}

int main(int argc, char **argv)
{
    lcd_test_init(&argc, &argv);
    g_test_add_func("/link-faults/vesa-into-jeida", test_vesa_into_jeida);
    g_test_add_func("/link-faults/jeida-into-vesa", test_jeida_into_vesa);
    g_test_add_func("/link-faults/other-faults", test_other_faults);
    g_test_add_func("/link-faults/mapping-tables", test_mapping_tables);
    g_test_add_func("/link-faults/pins", test_pins);
    g_test_add_func("/link-faults/corrections", test_corrections);
    return g_test_run();
}
