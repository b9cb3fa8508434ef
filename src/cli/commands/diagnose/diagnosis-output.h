/* A diagnosis for people. */
#pragma once

#include "core/diagnosis/diagnosis.h"

/* The readings first and the findings last, where a terminal leaves them in view. */
void lcd_print_diagnosis(const LcdDiagnosis *diagnosis);
