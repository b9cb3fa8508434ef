/* GTK 4.8 gives some parts of its own widgets no useful name for a screen reader. */
#pragma once

/* From now on, names those parts in every window as they appear. */
void lcd_spoken_names_mend(void);
