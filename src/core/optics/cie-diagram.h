/* The CIE 1931 diagram: the datasheet's tolerance boxes, and the readings over them. */
#pragma once

#include "core/optics/optics-sheet.h"
#include "core/plot/canvas.h"

/* It fills the canvas, which should be about square. */
void lcd_cie_diagram_draw(const LcdPanel *panel, const LcdOpticsSheet *sheet, LcdCanvas *canvas);
