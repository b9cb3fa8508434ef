#include "core/pattern/label.h"

#include <string.h>

#define GLYPH_WIDTH 5
#define GLYPH_HEIGHT 7
#define ADVANCE (GLYPH_WIDTH + 1)

/* Seven rows of five dots, from the top. */
static const char *const glyphs[128] = {
    ['0'] = ".###. #...# #...# #...# #...# #...# .###.",
    ['1'] = "..#.. .##.. #.#.. ..#.. ..#.. ..#.. #####",
    ['2'] = ".###. #...# ....# ..##. .#... #.... #####",
    ['3'] = "####. ....# ....# .###. ....# ....# ####.",
    ['4'] = "#..#. #..#. #..#. ##### ...#. ...#. ...#.",
    ['5'] = "##### #.... #.... ####. ....# ....# ####.",
    ['6'] = ".###. #.... #.... ####. #...# #...# .###.",
    ['7'] = "##### ....# ...#. ...#. ..#.. ..#.. ..#..",
    ['8'] = ".###. #...# #...# .###. #...# #...# .###.",
    ['9'] = ".###. #...# #...# .#### ....# ....# .###.",
    ['.'] = "..... ..... ..... ..... ..... ..... ..#..",
    ['A'] = ".###. #...# #...# ##### #...# #...# #...#",
    ['B'] = "####. #...# #...# ####. #...# #...# ####.",
    ['D'] = "####. #...# #...# #...# #...# #...# ####.",
    ['E'] = "##### #.... #.... ####. #.... #.... #####",
    ['G'] = ".#### #.... #.... #..## #...# #...# .###.",
    ['L'] = "#.... #.... #.... #.... #.... #.... #####",
    ['N'] = "#...# ##..# ##..# #.#.# #..## #..## #...#",
    ['O'] = ".###. #...# #...# #...# #...# #...# .###.",
    ['R'] = "####. #...# #...# ####. #..#. #...# #...#",
    ['U'] = "#...# #...# #...# #...# #...# #...# .###.",
    ['V'] = "#...# #...# #...# .#.#. .#.#. .#.#. ..#..",
};

int lcd_label_dot_size(const LcdDrawing *drawing, int lines)
{
    const int side = MIN(drawing->raster.height, drawing->raster.width * 9 / 16);
    return MAX(1, side / (lines * GLYPH_HEIGHT));
}

static void draw_glyph(LcdDrawing *drawing, const char *glyph, int x, int y, int dot_size,
                       LcdColor color)
{
    for (int row = 0; row < GLYPH_HEIGHT; row++) {
        const char *dots = glyph + row * (GLYPH_WIDTH + 1);
        for (int column = 0; column < GLYPH_WIDTH; column++) {
            const int run = (int)strspn(dots + column, "#");
            const LcdBox box = {x + column * dot_size, y + row * dot_size, run * dot_size,
                                dot_size};
            lcd_drawing_fill(drawing, box, color);
            column += run;
        }
    }
}

void lcd_label_draw(LcdDrawing *drawing, LcdBox box, int dot_size, LcdColor color,
                    const char *format, ...)
{
    if (drawing->board_form)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    const int width = ((int)strlen(text) * ADVANCE - 1) * dot_size;
    const int y = box.y + (box.height - GLYPH_HEIGHT * dot_size) / 2;
    int x = box.x + (box.width - width) / 2;
    for (const char *c = text; *c != '\0'; c++, x += ADVANCE * dot_size) {
        const char *glyph = glyphs[(guchar)*c % G_N_ELEMENTS(glyphs)];
        if (glyph != NULL)
            draw_glyph(drawing, glyph, x, y, dot_size, color);
    }
}
