/* Prints a polynomial as one writes it: "Z(λ) = 1 + 4λ + 2λ²". */
#ifndef BIS_ANSWERS_POLYNOMIAL_H
#define BIS_ANSWERS_POLYNOMIAL_H

#include <jansson.h>

/* `terms` has the pairs [power, "coefficient"], or just the coefficients of the powers from 0 up.
 * Long lines are folded. A long polynomial loses its middle, which its key line has. */
void print_polynomial(const char *name, const char *variable, const json_t *terms);

#endif
