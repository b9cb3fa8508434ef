/* A picture as it looks from a distance. */
#pragma once

#include "core/pattern/picture.h"

/* Averages light, not levels, and leaves out no pixel: one-pixel stripes become the gray that the
 * eye sees, without moiré. `picture` has 8-bit samples, and is no smaller than the result. */
LcdPicture *lcd_thumbnail_new(const LcdPicture *picture, int width, int height);
