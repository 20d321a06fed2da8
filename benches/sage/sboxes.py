# An S-box's polynomials, applied to a state by substitution, and its tables.
S = SBox([12, 5, 6, 11, 9, 0, 10, 13, 3, 14, 15, 8, 4, 7, 1, 2])
coordinates = [S.component_function(1 << i).algebraic_normal_form() for i in range(4)]
y, R = coordinates[0].parent().gens(), BooleanPolynomialRing(128, "p")
state = list(R.gens()[:64])
for _ in range(2):
    boxed = [f.subs(dict(zip(y, state[i : i + 4], strict=False))) for i in range(0, 64, 4) for f in coordinates]
    state = [boxed[4 * i % 63 if i < 63 else i] + R.gen(64 + i) for i in range(64)]
print(coordinates, [len(p) for p in state], state[0].parent() is R)
small = BooleanPolynomialRing(len(state[0].variables()), [str(v) for v in state[0].variables()])
f = BooleanFunction(small(state[0]))
print(f.nvariables(), sum(f.truth_table()), f.nonlinearity(), f.is_balanced(), f.algebraic_degree())
g = BooleanFunction("e295")
print(
    g.algebraic_normal_form(), g.walsh_hadamard_transform(), g.algebraic_immunity(), g.truth_table(format="hex"), g(3)
)
print(S(1), S([0, 0, 0, 1]), S.input_size(), S.inverse(), S.differential_uniformity(), S.linearity(), S.max_degree())
print(S.difference_distribution_table()[1], S.linear_approximation_table()[1], S.boomerang_connectivity_table()[1, 3])
