/* How `power run`, `power watch` and `power judge` print their result. */
#pragma once

#include "cli/command.h"
#include "core/sequence/result.h"

/* The tables for people, ending in the verdict. */
void lcd_print_sequence_result(const LcdSequenceResult *result);

/* Prints JSON (with "panel") or the tables, as `call` asks, and returns the exit status. */
LcdExit lcd_call_finish_with_sequence(const LcdCall *call, const LcdPanel *panel,
                                      const LcdSequenceResult *result);
