/* A user's text in a gnuplot script, as an expression that gives it in TeX and in the other
 * formats alike. */
#ifndef BIS_REPORT_DRAWING_SCRIPT_TEXT_H
#define BIS_REPORT_DRAWING_SCRIPT_TEXT_H

#include <stdio.h>

void print_script_text(FILE *script, const char *text);
void print_script_tic(FILE *script, const char *text);

#endif
