"""Draws products, factors them with FLINT, and prints both as `case.rs` reads them.

The arguments are the first seed and a count. Without them, the products are the timed ones.
"""

import itertools
import math
import random
import sys
import time
from collections.abc import Iterable, Iterator
from typing import Any

import flint

CHARACTERISTICS = [0, 0, 0, 2, 2, 3, 5, 101, 32003, 2**61 - 1]
Case = tuple[str, int, Any]


def ring(characteristic: int, variables: int) -> Any:
    if characteristic == 0:
        return flint.fmpz_mpoly_ctx.get(("x", variables), "lex")
    return flint.nmod_mpoly_ctx.get(("x", variables), modulus=characteristic, ordering="lex")


def sparse(context: Any, terms: int, degree: int, bits: int) -> Any:
    """A polynomial with at most these terms, and this degree in each variable."""
    modulus = context.modulus() if hasattr(context, "modulus") else 0
    drawn = {}
    for _ in range(terms):
        value = random.choice([-1, 1]) * random.randint(1, 2**bits)
        exponents = tuple(random.randint(0, degree) for _ in range(context.nvars()))
        drawn[exponents] = value % modulus if modulus else value
    return context.from_dict(drawn)


def dense(context: Any, degree: int, bits: int) -> Any:
    """A polynomial with every monomial up to this degree."""
    shape = ring(0, context.nvars())
    modulus = context.modulus() if hasattr(context, "modulus") else 0
    monomials = ((1 + sum(shape.gens())) ** degree).monoms()
    low, high = (0, modulus - 1) if modulus else (-(2**bits), 2**bits)
    return context.from_dict({own: random.randint(low, high) for own in monomials})


def drawn(seed: int) -> Case:
    """A product, whose factors may repeat, split further, lack variables or be inseparable."""
    random.seed(seed)
    characteristic, variables = random.choice(CHARACTERISTICS), random.choice([1, 2, 2, 3, 3, 4, 6])
    context, bits = ring(characteristic, variables), random.choice([0, 1, 3, 20, 70])
    product = context.constant(1)
    for _ in range(random.randint(1, 4)):
        degree = random.randint(1, 12 if variables == 1 else 3)
        factor = sparse(context, random.randint(2, 6), degree, bits)
        match random.randrange(8):
            case 0:
                factor = dense(context, min(degree, 1 + 12 // variables**2), bits)
            case 1:
                factor = factor**2 + random.choice([1, 2, 3]) * sparse(context, 2, 1, 1) ** 2
            case 2:
                factor = factor.inflate([random.randint(1, 3) for _ in range(variables)])
            case 3 if len(product) < 30:
                factor = factor ** random.randint(2, 4)
        if not factor.is_zero() and len(product) * len(factor) < 5000:
            product *= factor
    return f"seed-{seed}", characteristic, product


def timed() -> Iterator[Case]:
    """Sparse and dense products of a size that takes time, and the classical hard cases."""
    random.seed(0)
    for characteristic in [0, 32003, 2]:
        for variables, count, terms, degree in [
            (3, 4, 8, 6),
            (6, 3, 20, 5),
            (10, 2, 12, 2),
        ]:
            factors = [
                sparse(ring(characteristic, variables), terms, degree, 10) + 1 for _ in range(count)
            ]
            yield (
                f"sparse-{count}x{terms}-terms-{variables}-variables",
                characteristic,
                math.prod(factors),
            )
        for variables, count, degree in [
            (1, 4, 25),
            (1, 4, 250),
            (2, 3, 10),
            (2, 2, 60),
            (3, 3, 8),
            (4, 2, 12),
            (6, 2, 6),
        ]:
            factors = [dense(ring(characteristic, variables), degree, 20) for _ in range(count)]
            yield (
                f"dense-{count}x{degree}-degree-{variables}-variables",
                characteristic,
                math.prod(factors),
            )
    power = (1 + sum(ring(0, 4).gens())) ** 20
    yield "fateman-20", 0, (power + 1) * (power + 2)
    names = ring(0, 8).gens()
    yield "vandermonde-8", 0, math.prod(names[i] - names[j] for i in range(8) for j in range(i))
    for roots in [6, 8]:
        coefficients = flint.fmpz_poly.swinnerton_dyer(roots).coeffs()
        terms = {(power,): value for power, value in enumerate(coefficients)}
        yield f"swinnerton-dyer-{roots}", 0, ring(0, 1).from_dict(terms)
    yield "cyclotomic-840", 0, ring(0, 1).gen(0) ** 840 - 1


def text(polynomial: Any) -> str:
    return " ".join(",".join(map(str, (value, *own))) for own, value in polynomial.terms())


def lines(cases: Iterable[Case]) -> Iterator[str]:
    for name, characteristic, product in cases:
        start = time.process_time()
        try:
            _, factors = product.factor()
        except OverflowError:
            # python-flint cannot sort factors that first differ in a long coefficient.
            continue
        seconds = time.process_time() - start
        parts = [f"{power} {text(factor)}" for factor, power in factors]
        yield ";".join([name, str(characteristic), str(seconds), text(product), *parts])


def main() -> None:
    first, count = map(int, sys.argv[1:] or [0, 0])
    cases = map(drawn, itertools.count(first)) if count else timed()
    for line in itertools.islice(lines(cases), count or None):
        print(line)


main()
