# Small expressions whose meaning a ported script relies on.
R = BooleanPolynomialRing(names=("a", "b", "c", "d"))
a, b, c, d = R.gens()
f = a * b + b * c + d + 1
u, v = (b * c).variables()
first = f.monomials()[0]
print(R, R.n_variables(), R.gens_dict()["c"], R.variable_names(), f.parent() is R)
print(f.monomials(), f.terms(), f.variables(), list(f), len(f), f.lm(), f.nvariables())
print(u + v, (u * v)(0, 1, 1, 0), 0 * first, 3 * first, first * c + 1, first / a, first.degree())
print(list(first), list(first.iterindex()), a in first, bool(R(1).monomials()[0]))
print(a * b in set(f.monomials()), {m: i for i, m in enumerate(f)}[b * c], max(f.monomials()), sorted([d, a * b, a, c]))
print(a * b in R, R(1) in R, R(1) == 3, R(0) == 2, R(0).degree(), R(1).degree(), f.degree(a))
print(
    sum(f(i, j, 0, 0) for i in (0, 1) for j in (0, 1)),
    f(1, 1, 0, 0) == 0,
    int(f(0, 0, 0, 0)),
    f.constant_coefficient() + 1,
)
print(f.subs(a=1), f.subs({a: b, b: a}), f(a=c + d), f / b, f**2, -f, f.graded_part(2), f.monomial_coefficient(a * b))
S = BooleanPolynomialRing(2, "y")
y = S.gens()
print((y[0] * y[1] + 1).subs({y[0]: a, y[1]: d}).parent() is R, BooleanPolynomialRing(2, ["c", "b"])(b * c + b))
print(GF(2)(1) + GF(2)(1), GF(2)(1) * f, R(GF(2)(1)), R("a*b + c") + R(5))
for order in ("lex", "deglex", "degneglex"):
    x = BooleanPolynomialRing(4, "x", order=order).gens()
    g = x[0] + x[1] * x[2] + x[0] * x[3] + x[3] + 1
    print(g, g.lm(), g.monomials(), x[0] > x[1])
