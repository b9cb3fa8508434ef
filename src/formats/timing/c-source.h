/* The part of C that device trees and driver sources share. Every line keeps its number. */
#pragma once

#include "formats/timing/finds.h"

char *lcd_c_without_comments(const char *text);
/* Also follows #define (without parameters) and #if, and drops the other directives. */
char *lcd_c_preprocess(const char *text, LcdFinds *finds);

/* Just past the string that opens at `quote`, or at the end of its line if it does not close. */
const char *lcd_c_skip_string(const char *quote);
const char *lcd_c_skip_space(const char *text);
/* 0 if no identifier or number starts here. */
gsize lcd_c_word_length(const char *text);

/* Tells line numbers to a reader that only moves forward. */
typedef struct {
    const char *at;
    int line;
} LcdLineCounter;

int lcd_line_counter_advance(LcdLineCounter *counter, const char *to);
