/* What each pattern is for. Black comes first, so that a zeroed LcdPattern is black. */
#include "core/pattern/designs.h"

#include <glib/gi18n.h>

/* clang-format off */
#define LEVEL(preset) {"LEVEL", N_("Level"), LCD_PARAMETER_LEVEL, 0, 255, (preset)}
#define WIDTH {"PIXELS", N_("Width in pixels"), LCD_PARAMETER_NUMBER, 1, 64, 1}
#define FRAMES {"FRAMES", N_("Frames per level"), LCD_PARAMETER_NUMBER, 1, 600, 30}
#define STEP {"STEP", N_("Levels per step"), LCD_PARAMETER_NUMBER, 1, 7, 2}
#define POINT(count) {"POINT", N_("Point (0 for all)"), LCD_PARAMETER_NUMBER, 0, (count), 0}
#define MARGIN(preset) {"MARGIN", N_("Margin, as 1/N"), LCD_PARAMETER_NUMBER, 3, 12, (preset)}
/* clang-format on */

static const char primary_purpose[] = N_("Lights one colour of sub-pixel, at any level.");
static const char primary_fault[] =
    N_("Dark dots are dead sub-pixels. Another colour means exchanged signals.");
static const char mixture_purpose[] =
    N_("A basic colour from the datasheet’s table: two primaries together.");
static const char mixture_fault[] =
    N_("A pure red, green or blue means that one primary is missing.");
static const char ramp_purpose[] = N_("Shows every level in order, to check the bit mapping.");
static const char ramp_fault[] =
    N_("Four sweeps or fine stripes mean a VESA/JEIDA mismatch. Regular bands mean a stuck bit.");
static const char current_purpose[] =
    N_("A load for checking the supply current against the datasheet.");
static const char current_fault[] =
    N_("The current is above the limit, or the picture shimmers as the supply sags.");
static const char target_purpose[] = N_("Marks where the meter goes for luminance and uniformity.");
static const char target_fault[] = N_("A dim point means a weak backlight or an uneven cell.");
static const char flicker_purpose[] =
    N_("Lights one drive polarity, to measure flicker. Use the variant that flickers most.");
static const char flicker_fault[] =
    N_("Strong flicker means that the common voltage (VCOM) is off.");
static const char response_purpose[] =
    N_("Switches level in step with the frames, to measure response time with a photodiode.");
static const char response_fault[] =
    N_("Slow edges mean a cold or aged cell. Overshoot comes from overdrive.");
static const char channel_purpose[] =
    N_("Lights only the columns that one LVDS channel carries. The first column is odd.");
static const char channel_fault[] = N_("A black screen means that this channel is dead.");
static const char near_purpose[] =
    N_("Eight patches close to the background, to check the ends of the range.");
static const char near_fault[] =
    N_("Missing patches mean lost low bits, or a source set to limited range.");
static const char assumed_stripe[] =
    N_("The datasheets’ figure is lost, so the stripe’s form is assumed.");
static const char assumed_geometry[] =
    N_("The datasheets’ figure is lost, so the positions are assumed.");
static const char assumed_flicker[] =
    N_("The datasheets’ figure is lost, so the level and the layout are assumed.");

static const LcdPatternKind kinds[] = {
    {"black", LCD_PATTERN_GROUP_COLORS, N_("Black"),
     N_("Shows the black level, for contrast and supply current."),
     N_("Bright dots are stuck sub-pixels. Bright edges are light leaks."), .draw = lcd_draw_full,
     .primaries = LCD_PRIMARIES_NONE},
    {"white", LCD_PATTERN_GROUP_COLORS, N_("White"),
     N_("Shows full luminance, for brightness, contrast and supply current."),
     N_("Dark columns mean a dead channel. A dim white means missing top bits or a weak "
        "backlight."),
     .draw = lcd_draw_full, .primaries = LCD_PRIMARIES_ALL},
    {"red", LCD_PATTERN_GROUP_COLORS, N_("Red"), primary_purpose, primary_fault,
     .draw = lcd_draw_level, .primaries = LCD_PRIMARIES_RED, .parameters = {LEVEL(255)}},
    {"green", LCD_PATTERN_GROUP_COLORS, N_("Green"), primary_purpose, primary_fault,
     .draw = lcd_draw_level, .primaries = LCD_PRIMARIES_GREEN, .parameters = {LEVEL(255)}},
    {"blue", LCD_PATTERN_GROUP_COLORS, N_("Blue"), primary_purpose, primary_fault,
     .draw = lcd_draw_level, .primaries = LCD_PRIMARIES_BLUE, .parameters = {LEVEL(255)}},
    {"cyan", LCD_PATTERN_GROUP_COLORS, N_("Cyan"), mixture_purpose, mixture_fault,
     .draw = lcd_draw_full, .primaries = LCD_PRIMARIES_CYAN},
    {"magenta", LCD_PATTERN_GROUP_COLORS, N_("Magenta"), mixture_purpose, mixture_fault,
     .draw = lcd_draw_full, .primaries = LCD_PRIMARIES_MAGENTA},
    {"yellow", LCD_PATTERN_GROUP_COLORS, N_("Yellow"), mixture_purpose, mixture_fault,
     .draw = lcd_draw_full, .primaries = LCD_PRIMARIES_YELLOW},
    {"rgb", LCD_PATTERN_GROUP_COLORS, N_("Any colour"), N_("Shows one exact colour."),
     N_("A tint or a jump in brightness means a wrong bit mapping."), .draw = lcd_draw_rgb,
     .parameters = {{"R", N_("Red"), LCD_PARAMETER_LEVEL, 0, 255, 255},
                    {"G", N_("Green"), LCD_PARAMETER_LEVEL, 0, 255, 128},
                    {"B", N_("Blue"), LCD_PARAMETER_LEVEL, 0, 255, 0}}},
    {"color-bars", LCD_PATTERN_GROUP_COLORS, N_("Colour bars"),
     N_("White, yellow, cyan, green, magenta, red, blue and black at a glance."),
     N_("Another order means exchanged colours. A VESA/JEIDA mismatch does not show here."),
     .draw = lcd_draw_color_bars},
    {"gray", LCD_PATTERN_GROUP_LEVELS, N_("Gray"),
     N_("An even gray at any level. The datasheets judge pressure marks at 128."),
     N_("Blotches are mura or pressure marks. A ghost picture is image sticking."),
     .draw = lcd_draw_level, .primaries = LCD_PRIMARIES_ALL, .parameters = {LEVEL(128)}},
    {"gray-ramp", LCD_PATTERN_GROUP_LEVELS, N_("Gray ramp"), ramp_purpose, ramp_fault,
     .draw = lcd_draw_ramp, .primaries = LCD_PRIMARIES_ALL},
    {"red-ramp", LCD_PATTERN_GROUP_LEVELS, N_("Red ramp"), ramp_purpose, ramp_fault,
     .draw = lcd_draw_ramp, .primaries = LCD_PRIMARIES_RED},
    {"green-ramp", LCD_PATTERN_GROUP_LEVELS, N_("Green ramp"), ramp_purpose, ramp_fault,
     .draw = lcd_draw_ramp, .primaries = LCD_PRIMARIES_GREEN},
    {"blue-ramp", LCD_PATTERN_GROUP_LEVELS, N_("Blue ramp"), ramp_purpose, ramp_fault,
     .draw = lcd_draw_ramp, .primaries = LCD_PRIMARIES_BLUE},
    {"gray-steps", LCD_PATTERN_GROUP_LEVELS, N_("Gray steps"),
     N_("The nine gray-to-gray levels side by side."),
     N_("Steps that do not rise evenly mean a wrong bit mapping."), .draw = lcd_draw_gray_steps},
    {"near-black", LCD_PATTERN_GROUP_LEVELS, N_("Near black"), near_purpose, near_fault,
     .draw = lcd_draw_near_black, .parameters = {STEP}},
    {"near-white", LCD_PATTERN_GROUP_LEVELS, N_("Near white"), near_purpose, near_fault,
     .draw = lcd_draw_near_white, .parameters = {STEP}},
    {"gamma", LCD_PATTERN_GROUP_LEVELS, N_("Gamma"),
     N_("From a distance, the patch that blends into the lines gives the gamma."),
     N_("A match far from 2.2 means wrong gamma voltages, or a source that alters levels."),
     .draw = lcd_draw_gamma},
    {"vertical-stripe", LCD_PATTERN_GROUP_CURRENT, N_("Vertical sub-pixel stripe"), current_purpose,
     current_fault, .draw = lcd_draw_sub_pixel_stripe, .assumption = assumed_stripe},
    {"vertical-lines", LCD_PATTERN_GROUP_CURRENT, N_("Vertical pixel stripe"), current_purpose,
     current_fault, .draw = lcd_draw_columns, .parameters = {WIDTH}, .assumption = assumed_stripe},
    {"horizontal-stripe", LCD_PATTERN_GROUP_CURRENT, N_("Horizontal stripe"), current_purpose,
     current_fault, .draw = lcd_draw_lines, .parameters = {WIDTH}, .assumption = assumed_stripe},
    {"nine-point", LCD_PATTERN_GROUP_OPTICS, N_("Nine points"), target_purpose, target_fault,
     .draw = lcd_draw_nine_point, .parameters = {POINT(9), MARGIN(10)},
     .assumption = assumed_geometry, .locate = lcd_locate_nine_point},
    {"five-point", LCD_PATTERN_GROUP_OPTICS, N_("Five points"), target_purpose, target_fault,
     .draw = lcd_draw_five_point, .parameters = {POINT(5), MARGIN(4)},
     .assumption = assumed_geometry, .locate = lcd_locate_five_point},
    {"crosstalk", LCD_PATTERN_GROUP_OPTICS, N_("Crosstalk"),
     N_("A black box on gray. Measure beside it, then the same spots on plain gray."),
     N_("Shadows run from the box to the edges."), .draw = lcd_draw_crosstalk,
     .parameters = {LEVEL(127), MARGIN(4)}, .assumption = assumed_geometry,
     .locate = lcd_locate_crosstalk},
    {"checkerboard", LCD_PATTERN_GROUP_OPTICS, N_("Checkerboard"),
     N_("Large squares, for contrast within one picture and for provoking image sticking."),
     N_("The squares stay visible on gray afterwards."), .draw = lcd_draw_checkerboard,
     .parameters = {{"CELLS", N_("Squares per side"), LCD_PARAMETER_NUMBER, 2, 16, 4}}},
    {"flicker", LCD_PATTERN_GROUP_OPTICS, N_("Flicker, dot inversion"), flicker_purpose,
     flicker_fault, .draw = lcd_draw_flicker, .parameters = {LEVEL(127)},
     .assumption = assumed_flicker},
    {"flicker-two-line", LCD_PATTERN_GROUP_OPTICS, N_("Flicker, two-line inversion"),
     flicker_purpose, flicker_fault, .draw = lcd_draw_flicker_two_line, .parameters = {LEVEL(127)},
     .assumption = assumed_flicker},
    {"flicker-column", LCD_PATTERN_GROUP_OPTICS, N_("Flicker, column inversion"), flicker_purpose,
     flicker_fault, .draw = lcd_draw_flicker_column, .parameters = {LEVEL(127)},
     .assumption = assumed_flicker},
    {"black-white", LCD_PATTERN_GROUP_OPTICS, N_("Black to white"), response_purpose,
     response_fault, .draw = lcd_draw_black_white, .parameters = {FRAMES}, .flashes = TRUE},
    {"gray-to-gray", LCD_PATTERN_GROUP_OPTICS, N_("Gray to gray"), response_purpose, response_fault,
     .draw = lcd_draw_gray_to_gray,
     .parameters = {{"FROM", N_("First level"), LCD_PARAMETER_LEVEL, 0, 255, 0},
                    {"TO", N_("Second level"), LCD_PARAMETER_LEVEL, 0, 255, 31},
                    FRAMES},
     .flashes = TRUE, .step = lcd_step_gray_to_gray},
    {"primaries", LCD_PATTERN_GROUP_LINK, N_("Labelled primaries"),
     N_("Red, green and blue from left to right, each with its name."),
     N_("Blue on the left means that red and blue are exchanged."), .draw = lcd_draw_primaries},
    {"data-bit", LCD_PATTERN_GROUP_LINK, N_("One data bit"),
     N_("Sets one bit of each colour: alone above, and on gray below."),
     N_("A missing patch means that its bit is stuck."), .draw = lcd_draw_data_bit,
     .parameters = {{"BIT", N_("Bit"), LCD_PARAMETER_BIT, 0, 7, 7}}},
    {"odd-channel", LCD_PATTERN_GROUP_LINK, N_("Odd channel"), channel_purpose, channel_fault,
     .draw = lcd_draw_odd_channel},
    {"even-channel", LCD_PATTERN_GROUP_LINK, N_("Even channel"), channel_purpose, channel_fault,
     .draw = lcd_draw_even_channel},
    {"line-pairs", LCD_PATTERN_GROUP_LINK, N_("Two-pixel lines"),
     N_("Lines that start on odd columns above, and on even columns below."),
     N_("The lower lines split in two when the channels are exchanged."),
     .draw = lcd_draw_line_pairs},
    {"lanes", LCD_PATTERN_GROUP_LINK, N_("V-by-One lanes"),
     N_("Each numbered band lights the columns of one lane."),
     N_("A black band is a dead lane. Under a loupe, lines that do not step right by one pixel "
        "mean exchanged lanes."),
     .draw = lcd_draw_lanes},
    {"level-stripes", LCD_PATTERN_GROUP_LINK, N_("Adjacent levels"),
     N_("Stripes of one level and the next, where many bits change at once."),
     N_("Sparkle means a wrong clock edge, skew or a poor cable."), .draw = lcd_draw_level_stripes,
     .parameters = {LEVEL(63)}},
    {"checker", LCD_PATTERN_GROUP_LINK, N_("Pixel checker"),
     N_("Alternate pixels, to prove that nothing scales the picture."),
     N_("Moiré or plain gray means scaling. Sparkle means a poor signal."),
     .draw = lcd_draw_checker, .parameters = {WIDTH}},
    {"border", LCD_PATTERN_GROUP_LINK, N_("Border and rulers"),
     N_("A one-pixel frame, with rulers that count pixels from 0."),
     N_("A missing edge means a shifted or cropped picture. The rulers tell by how much."),
     .draw = lcd_draw_border},
    {"dead-pixel", LCD_PATTERN_GROUP_DEFECTS, N_("Dead-pixel cycle"),
     N_("Black, white, red, green and blue in turn."),
     N_("A dot that differs from its surroundings is a dead or stuck sub-pixel."),
     .draw = lcd_draw_dead_pixel,
     .parameters = {{"COLOR", N_("Colour (0 to cycle)"), LCD_PARAMETER_NUMBER, 0, 5, 0}}},
    {"moving-bar", LCD_PATTERN_GROUP_DEFECTS, N_("Moving bar"),
     N_("Exercises every pixel alike, to prevent or fade image sticking."),
     N_("A ghost that stays for hours is permanent. A broken bar means tearing in the source."),
     .draw = lcd_draw_moving_bar,
     .parameters = {{"SPEED", N_("Pixels per frame"), LCD_PARAMETER_NUMBER, 1, 16, 8}}},
};

static const struct {
    const char *id, *title;
} groups[] = {
    [LCD_PATTERN_GROUP_COLORS] = {"colors", N_("Colours")},
    [LCD_PATTERN_GROUP_LEVELS] = {"levels", N_("Levels")},
    [LCD_PATTERN_GROUP_CURRENT] = {"current", N_("Supply current")},
    [LCD_PATTERN_GROUP_OPTICS] = {"optics", N_("Optical measurements")},
    [LCD_PATTERN_GROUP_LINK] = {"link", N_("Link and geometry")},
    [LCD_PATTERN_GROUP_DEFECTS] = {"defects", N_("Pixel defects")},
};

const LcdPatternKind *lcd_pattern_kinds(int *count)
{
    *count = G_N_ELEMENTS(kinds);
    return kinds;
}

const LcdPatternKind *lcd_pattern_kind(const LcdPattern *pattern)
{
    return &kinds[pattern->kind];
}

const char *lcd_pattern_group_id(LcdPatternGroup group)
{
    return groups[group].id;
}

const char *lcd_pattern_group_title(LcdPatternGroup group)
{
    return _(groups[group].title);
}
