/* A picture as a PNG file. It has no gamma or colour profile, so that viewers keep its levels. */
#pragma once

#include "core/pattern/picture.h"

/* `path` may be "-". */
gboolean lcd_png_file_write(const LcdPicture *picture, const char *path, GError **error);
