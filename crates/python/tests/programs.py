"""Seeded random programs in Sage's words. Run as a script, it prints each step's result or its kind of exception.

Usage: programs.py sage|inside|alone FIRST_SEED END_SEED
"""

import copy
import pickle
import random
import sys
import warnings

SAGE = """
from passagemath_brial import *
from passagemath_modules import *
from sage.crypto.boolean_function import BooleanFunction
from sage.crypto.sbox import SBox
from sage.rings.polynomial.multi_polynomial_sequence import PolynomialSequence
from sage.rings.polynomial.pbori import Block, declare_ring
from sage.rings.polynomial.pbori.pbori import BooleanPolynomialVector, BooleSet, substitute_variables
from sage.rings.polynomial.pbori.pbori import if_then_else, top_index
"""
OURS = "from multanf.sage import *"
IMPORTS = {"sage": SAGE, "inside": SAGE + OURS, "alone": "import sys; sys.modules['sage'] = None\n" + OURS}

# Each capital stands for a value of one kind. A step whose kind is not _ makes a further value of that kind.
# Under degrevlex Sage itself mixes up the variables in the lines that start with L, so those are left out.
# Those that start with X need the first variable to lead a linear polynomial.
STEPS = """
P: P + P; P * P; P * P + P; P - N; N * P; N + P; P * K; K + P; M + P; M * P; M + M; P ** I; -P; P / M; R(M); R(S); R(N)
P: R(str(P)); R(T); T + P; P * T; P.graded_part(I); P.subs(**{str(X): B})
P: P(*POINT); P.map_every_x_to_x_plus_one(); sum([P, M, P]); prod([P, X, P])
P: W[I]; W * W; W * V; W.dot_product(V); Q[I, I]; Q.trace(); T.subs({Y: P for Y in U.gens()})
P: P.reduce(R.ideal([P, P, X + P, X * X + X, X]).groebner_basis()); R.ideal(P, P + X, X).reduce(P)
M: M * M; (P * X + X * X + X).set().vars(); M ** I
_: P; M; P.lm(); P.lt(); P.monomials(); P.terms(); list(P); len(P); P.degree(); P.deg(); P.degree(X); P.nvariables()
_: P == P; P != N; P == K; P < P; P >= P; M < M; M == P; sorted([P, P, P]); max(M, M, M); len({P, P, R(M), M, P + 0})
_: bool(P); int(P)
_: P.is_zero(); P.is_one(); P.is_constant(); P.is_homogeneous(); P.is_pair(); P.is_singleton(); P.is_univariate()
_: P.has_constant_part()
_: P.constant_coefficient() + 1; P.monomial_coefficient(M); M in P; P.lead_deg(); P.vars_as_monomial(); P.total_degree()
_: P in R; P in U
_: (P + X).reducible_by(X); P ** -1; P(1); P.subs(unknown=1); R("unknown"); R.gen(N); P + "x"; P ^ P; U(P)
_: P.parent() is R; GF(2)(P)
_: M.degree(); list(M.iterindex()); M.index(); M.set(); M // M; M * N; M == 1; R; R.gens(); R.gens_dict()
_: R.variable_names(); R.remove_var(X)
_: R.term_order(); T + BooleanPolynomialRing(2, "other").gen(); T == R(T); R.variable(I); R.ngens()
_: R.change_ring(order="deglex")(P)
L_: E.variables(); P.variables(); list(M); M.variables(); M.divisors(); M.gcd(M); M.reducible_by(M); X.lm() in M
L_: S.subset0(I); S.subset1(I); S.change(I)
L_: substitute_variables(R, BooleanPolynomialVector([P + x for x in R.gens()]), P); P.zeros_in(S)
L_: (X * P + X + P + 1).set().minimal_elements()
LP: P.subs({X: P}); P.subs({X: B, X: P}); P(*[P if B else x for x in R.gens()]); pickle.loads(pickle.dumps(P))
LP: copy.deepcopy(P)
L_: pickle.loads(pickle.dumps(M)); E.subs({X: P}) + E[:0]; W.subs({X: P}); pickle.loads(pickle.dumps(W))
S: P.set(); S.diff(S); S.union(S); S.intersect(S); S.divide(M); S.multiples_of(M); S.divisors_of(M)
S: S.cartesian_product(S); S % S
_: S; list(S); len(S); M in S; S.empty(); S.include_divisors(); BooleSet([M, M, M]); S.size_double()
K: K + K; K * N; N - K; K ** I; V[I]; V * V; A[I, I]; A.det(); GF(2)(N)
_: K; K == N; K / K; [5, 7][K]; int(K); Integer(N).digits(2); Integer(N) / 4; binomial(N, I); Integer(N).bits()
_: prod([N, N])
V: V + V; A * V; V * A; A[I] + V; A.column(I); K * V; A.solve_right(A * V); A.solve_left(V * A); vector(GF(2), BITS)
V: pickle.loads(pickle.dumps(V))
_: V; V[I:]; V[N]; V == V; V.hamming_weight(); V.nonzero_positions(); V + V[1:]; V.row(); A.solve_right(V); list(V)
_: V.is_zero(); hash(V)
A: A + A; A * A; A.transpose(); A ** I; A.inverse(); copy.copy(A.echelon_form()); A + 1; matrix(GF(2), [V, V, V, V])
A: matrix(GF(2), 4, 4, BITS * 4)
_: A; A.rank(); A.pivots(); A.right_kernel(); A.left_kernel().basis(); A[:I].right_kernel_matrix(); A.row_space()
_: A.rows(); A.list(); A == A
_: A[I:, :I]; A.stack(A); A.augment(V); A.augment(A, subdivide=True); A.submatrix(I, I); A * A[1:]; A.is_invertible()
_: list(A.kernel()); A[N]
_: block_matrix([[A, 1], [0, A]]); A.matrix_from_columns([I, I]); A.delete_rows([I]); A.nonzero_positions()
_: changed(A, (I, I), N); changed(A, I, V)
_: swapped(A, I, I); matrix(GF(2), I, I, BITS); identity_matrix(GF(2), I); A[1:].inverse(); V in A.right_kernel()
_: A.solve_right(A); A.nullity()
W: W + W; W + V; V + W; A * W; W * A; Q * W; Q * V; P * W; vector(R, [P, P, M, N]); Q[I] + W; V.change_ring(R)
W: vector([P, 1, P, X])
_: W; W[:I]; W == W; W(*POINT); W + W[1:]; len(W); W.column(); changed(W, I, P); W.pairwise_product(W); sum([W, W])
Q: Q + Q; A * Q; Q * A; Q + A; Q.transpose(); A.change_ring(R); matrix(R, [W, W, W, W]); Q.subs({X: B}); P * Q
Q: Q * matrix(R, 4, 4, X); Q + P
_: Q; Q.list(); Q[I:, I]; Q.stack(W); Q.columns(); Q == Q; changed(Q, (I, I), P); swapped(Q, I, I)
_: Q.apply_map(lambda p: p.constant_coefficient())
E: Sequence([P, P, P]); E + [P]; Sequence([X, P + X])
_: E; E.coefficients_monomials(); E.coefficient_matrix(); E.coefficients_monomials(sparse=False)[0].rank()
_: sorted(E.monomials())
_: E.maximal_degree(); E.ideal(); len(E); list(R.ideal(list(E) + [X]).groebner_basis()); P in R.ideal(P, X)
_: R.ideal(X + X + B, X + 1).groebner_basis(); bool(R.ideal(P + P)); P.reducible_by(P); R.ideal(P, X) == R.ideal(X, P)
_: list(R.ideal(P, P, X * X + X * X * X + X).groebner_basis()); PolynomialSequence([[P], [P, X]]).parts()
_: (E + E).nparts(); PolynomialSequence(R, [X + X + B, X + X]).reduced(); top_index(X * X)
_: typed(P(**{str(x): N for x in R.gens()})); typed(P(**{str(x): B for x in R.gens()})); typed(P(**{str(X): K}))
L_: typed(P.subs({X: B, X: P})); typed(X(*[P if B else B for x in R.gens()])); P.zeros_in([POINT, POINT, POINT])
L_: if_then_else(X, S, P); R.ideal(P, X * X + X).groebner_basis().reduced()
X_: (E + [X + X + B, X + X + X]).eliminate_linear_variables(return_reductors=True)
X_: (E + [X + X, X + X + X]).eliminate_linear_variables(maxlength=1)
X_: (E + [X + X]).eliminate_linear_variables(skip=lambda lead, rest: lead == X)
X_: sorted((E + [X + X * X]).eliminate_linear_variables(use_polybori=True))
_: V < V; A <= A; (A + A + A).echelon_form(reduced=False); A[I:].extended_echelon_form(subdivide=True); A.parent()
_: V.parent()
_: block_matrix([[A[1:], A[1:]], [A[2:], A[2:]]]).T; copy.copy(A.augment(A, subdivide=True).stack(A.augment(A), True))
F: BooleanFunction(TABLE); F + F; F * F; ~F; BooleanFunction(F.algebraic_normal_form())
F: BooleanFunction(F.truth_table("hex")); F.derivative(I)
_: F; F.truth_table(); F.truth_table("int"); F.algebraic_normal_form(); F.walsh_hadamard_transform(); F.nonlinearity()
_: F.is_balanced(); F.is_bent()
_: F.algebraic_immunity(); F.algebraic_immunity(annihilator=True); F.annihilator(I, dim=True); F.correlation_immunity()
_: F.resiliency_order(); F(I)
_: F(BITS); F.autocorrelation(); F.absolute_indicator(); F.absolute_walsh_spectrum(); F.is_plateaued(); F.is_symmetric()
_: F.linear_structures()
_: F.algebraic_degree(); (F | F).truth_table("hex"); F.has_linear_structure(); F.sum_of_square_indicator()
_: BooleanFunction(P).truth_table("hex")
Z: SBox(PERMUTATION); SBox(PERMUTATION, big_endian=False); Z.inverse()
Z: SBox([y % 4 | 4 * (x == 0) for x, y in enumerate(PERMUTATION)])
_: Z; Z(I); Z(BITS); Z.is_permutation(); Z.difference_distribution_table(); Z.linear_approximation_table()
_: Z.boomerang_connectivity_table()
_: Z.linear_approximation_table(scale="bias"); Z.differential_uniformity(); Z.linearity(); Z.nonlinearity()
_: Z.max_degree(); Z.min_degree(); Z == Z
_: Z.differential_branch_number(); Z.linear_branch_number(); Z.component_function(I).algebraic_normal_form()
_: Z.from_bits(BITS, 4); Z.to_bits(I, 4)
_: Z.maximal_difference_probability(); Z.maximal_linear_bias_relative(); Z.is_apn(); Z.is_balanced(); Z.is_bent()
_: Z.fixed_points(); Z.derivative(BITS)
_: Z.is_involution(); SBox(PERMUTATION)(V); Z.has_linear_structure(); Z.boomerang_uniformity(); Z.output_size()
_: Z.is_almost_bent(); Z.is_plateaued()
"""
FIRST = """
P: X * X + X * X * X + X + B
M: (X * X).lm()
K: GF(2)(B)
S: P.set()
V: vector(GF(2), BITS)
A: matrix(GF(2), 4, [B for _ in TABLE])
W: vector(R, [P, P, P, P])
Q: matrix(R, 4, 4, [X + B for _ in TABLE])
E: Sequence([P])
F: BooleanFunction(TABLE)
Z: SBox(PERMUTATION)
"""


def changed(array, key, value):
    array = copy.copy(array)
    array[key] = value
    return array


def typed(value):
    return value, isinstance(value, int)


def swapped(array, i, j):
    array = copy.copy(array)
    array.swap_rows(i, j)
    return array


class Values(dict):
    """Gives another value of a kind each time that it is asked."""

    def __init__(self, rng, makers):
        self.rng, self.makers, self.kept = rng, makers, {}

    def __missing__(self, name):
        if name in self.kept:
            return self.rng.choice(self.kept[name][-6:])
        return self.makers[name]()


def run(seed, names):
    rng = random.Random(seed)
    order, count = ["lex", "deglex", "degneglex", "degrevlex"][seed % 4], rng.randrange(4, 8)
    if seed % 3 == 2 and order != "lex":
        order = f"{order}(2),{order}({count - 2})"
    ring = names["BooleanPolynomialRing"](count, "x", order=order)
    small = names["BooleanPolynomialRing"](2, ["x2", "x1"])

    # What Sage's own matrices give is Sage's.
    own = getattr(sys.modules.get("multanf.sage"), "from_sage", lambda value: value)

    def bits(count):
        return lambda: [rng.getrandbits(1) for _ in range(count)]

    makers = {
        "R": lambda: ring,
        "U": lambda: small,
        "X": lambda: rng.choice(ring.gens()),
        "T": lambda: rng.choice(small.gens()) + rng.choice(small.gens()) * small.gen(0),
        "N": lambda: rng.randrange(-3, 9),
        "I": lambda: rng.randrange(4),
        "B": lambda: rng.getrandbits(1),
        "BITS": bits(4),
        "TABLE": bits(16),
        "POINT": bits(count),
        "PERMUTATION": lambda: rng.sample(range(16), 16),
    }
    values = Values(rng, makers)
    values.update(names, copy=copy, pickle=pickle, changed=changed, swapped=swapped, typed=typed, **vars(__builtins__))
    first = [tuple(step.split(": ")) for step in FIRST.strip().splitlines()]
    lines = [line.split(": ", 1) for line in STEPS.strip().splitlines()]
    skipped = "L" * ("degrevlex" in order) + "X" * ("degrevlex" in order or "degneglex" in order)
    steps = [(kind[-1], step) for kind, line in lines for step in line.split("; ") if kind[0] not in skipped]
    for kind, step in [step for step in first for _ in range(3)] + rng.sample(steps + first * 4, len(steps)):
        try:
            value = eval(step, values)
            shown = repr(value)
            if kind != "_" and len(shown) < 2000:
                values.kept.setdefault(kind, []).append(ring(value) if kind == "P" else own(value))
        except Exception as error:  # noqa: BLE001 (its kind is the result)
            shown = type(error).__name__
        print(f"{seed} {order} {step} -> {shown!r}")
        # A step that fails may have drawn fewer values.
        rng.seed(f"{seed} {step} {sum(map(len, values.kept.values()))}")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    imported = {}
    exec(IMPORTS[sys.argv[1]], imported)
    for seed in range(int(sys.argv[2]), int(sys.argv[3])):
        run(seed, {name: value for name, value in imported.items() if len(name) > 1})
