/* What the session's board makes of its pattern. */
#pragma once

#include "app/shell/notice.h"
#include "app/shell/session.h"
#include "core/pattern/scene.h"

/* The board has a scaler that speaks the panel's interface. */
gboolean lcd_board_output_exists(LcdSession *session);
/* The board is sending a picture to the panel now. */
gboolean lcd_board_output_is_live(LcdSession *session);
LcdBoardSupport lcd_board_output_support(LcdSession *session, const LcdPattern *pattern);

/* The session's pattern as the user sees it: in its board form while the board shows that. */
LcdPattern lcd_board_output_seen_pattern(LcdSession *session);

/* Says whether the board draws the pattern, and what the panel shows now. */
void lcd_board_output_explain(LcdSession *session, LcdNotice *notice);
