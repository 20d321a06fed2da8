# Ideals with many zeros: the annihilators of a function, the relations of an S-box layer, and normal forms.
import random

random.seed(5)
R = BooleanPolynomialRing(10, "x", order="deglex")
x = R.gens()
f = sum(prod(random.sample(x, random.randint(2, 7))) for _ in range(200))
basis = R.ideal([f + 1]).groebner_basis()
lowest = min(g.degree() for g in basis)
print(
    len(basis),
    lowest,
    sorted(str(g.lm()) for g in basis if g.degree() == lowest)[:9],
    all(g * f == 0 for g in list(basis)[:20]),
)

n = 11
S = BooleanPolynomialRing(2 * n, [f"u{i}" for i in range(n)] + [f"v{i}" for i in range(n)], order="deglex")
u, v = S.gens()[:n], S.gens()[n:]
ideal = S.ideal([v[i] + u[i] + (u[(i + 1) % n] + 1) * u[(i + 2) % n] for i in range(n)])
basis = ideal.groebner_basis()
print(len(basis), sorted(str(g) for g in basis if g.degree() == 2)[:4])
for _ in range(40):
    p = sum(prod(random.sample(S.gens(), 3)) for _ in range(6))
    r = ideal.reduce(p)
    print(len(r.monomials()), r.lm(), p + r in ideal, p in ideal, p.reduce(list(basis)) == r)
