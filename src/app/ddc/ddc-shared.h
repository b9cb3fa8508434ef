/* What the two halves of the Monitor page share. */
#pragma once

#include "app/shell/notice.h"
#include "app/shell/rig.h"
#include "hw/ddc.h"

typedef struct {
    LcdBench *bench;
    GCancellable *cancellable;
} LcdDdcTask;

/* For a task's work. Its pauses keep watch on a panel that is on, and end when it is cancelled.
 * `task` must outlive the result. */
LcdDdc lcd_ddc_for_task(LcdDdcTask *task);

/* Shows a task's failure, or nothing for NULL or a cancellation. */
void lcd_ddc_show_outcome(LcdNotice *notice, const GError *error);

/* Fills a list row with a title, and `value` at its end. */
void lcd_ddc_fill_row(GtkListBoxRow *row, const char *title, GtkWidget *value);
/* Text that can be selected, for the end of such a row. */
GtkWidget *lcd_ddc_value_label_new(const char *text);
