/* The buttons that start the tests of the symptom guide. */
#pragma once

#include "app/shell/session.h"
#include "core/diagnosis/guide.h"

#include <adwaita.h>

/* One row of buttons, for the session's panel and board as they are now. It borrows `test`. */
GtkWidget *lcd_guide_test_row_new(LcdSession *session, const LcdGuideTest *test);
