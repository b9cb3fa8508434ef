/* Model names as people type and scan them. */
#pragma once

#include <glib.h>

/* The runs of letters and digits, in small letters. */
GStrv lcd_panel_name_words(const char *name);
/* Those words as one: "M215HW01 V.7" and "m215hw01-v7" fold alike. */
char *lcd_panel_fold_name(const char *name);
/* The id that suits a model name. */
char *lcd_panel_id_for_model(const char *model);
