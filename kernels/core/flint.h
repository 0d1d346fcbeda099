/* FLINT and Arb, with the differences between FLINT 2.9 and 3 kept here. */
#ifndef BIS_CORE_FLINT_H
#define BIS_CORE_FLINT_H

/* FLINT 3 declares its stream and GMP functions only when these come first. */
#include <gmp.h>
#include <stdio.h>

#include <flint/flint.h>
#include <flint/fmpq.h>
#include <flint/fmpq_poly.h>
#include <flint/fmpq_vec.h>
#include <flint/fmpz.h>
#include <flint/fmpz_poly.h>
#include <flint/fmpz_vec.h>
#include <flint/nmod_poly.h>
#include <flint/nmod_vec.h>
#include <flint/ulong_extras.h>

#if __FLINT_RELEASE >= 30000
#include <flint/arb.h>
#include <flint/arb_poly.h>
#include <flint/nmod.h>
#else
#include <arb.h>
#include <arb_poly.h>
#endif

/* Bits of working precision for balls. */
enum { BIS_PRECISION = 192 };

#endif
