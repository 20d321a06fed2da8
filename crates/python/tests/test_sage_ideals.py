"""multanf.sage's ideals, sequences and SAT solving, and Sage's own objects as their input."""

from test_sage_module import both_ways, needs_sage, run


@both_ways
def test_ideals_of_any_size_and_order(way):
    script = """
        import itertools, pickle
        R = BooleanPolynomialRing(120, "x")
        x = R.gens()
        assert list(R.ideal([x[2 * i] * x[2 * i + 1] + 1 for i in range(60)]).groebner_basis()) == [v + 1 for v in x]
        many = R.ideal(x[0] * x[1] + x[2], x[3] + sum(x[50:]))
        assert (x[2] * x[0] + x[2]) * x[7] in many and x[2] not in many and many.reduce(x[0] * x[1] * x[2]) == x[2]
        assert many.elimination_ideal([x[0], x[3]]) == R.ideal(x[1] * x[2] + x[2]) < many

        bases = [R.ideal(x[i] * x[i + 1] + x[i + 2], x[i] * x[i + 3] + 1).groebner_basis() for i in range(70)]
        for basis in (bases[0], list(bases[0]), pickle.loads(pickle.dumps(bases[0])), [*bases[0], x[0] * x[5] + x[5]]):
            assert (x[0] * x[1] + x[3]).reduce(basis) == x[2] + 1 and Sequence(basis).is_groebner()
        assert pickle.loads(pickle.dumps(many)) == many and not many.basis_is_groebner()

        S = BooleanPolynomialRing(4, "a, b, c, d", order=TermOrder("deglex", 1) + TermOrder("deglex", 3))
        a, b, c, d = S.gens()
        print(S.term_order().name(), S.ideal(a + b * c, a * d + 1).groebner_basis(faugere=True, redsb=False))
        bounded = S.ideal(a * b * c + d)
        print(bounded.groebner_basis(deg_bound=3, prot=True), bounded.groebner_basis())
    """
    *protocol, last = run(way, script)
    assert protocol[0] == "block [a + 1, b + 1, c + 1, d + 1]" and protocol[-1].endswith("with pairs left undone")
    assert last == "[a*b*c + d] [a*b*c + d, a*d + d, b*d + d, c*d + d]"


@both_ways
def test_solutions_against_brute_force(way):
    script = """
        import itertools, random
        from multanf.sage.sat import solve
        R = BooleanPolynomialRing(7, "x")
        x, rng = R.gens(), random.Random(1)
        for _ in range(60):
            system = [sum(prod(rng.sample(x[:6], rng.randint(0, d))) for _ in range(3)) + R(0) for d in (1, 2, 3)]
            zeros = [z for z in itertools.product((0, 1), repeat=7) if not any(p(*z) for p in system)]
            listed = lambda found, among=x: sorted(tuple(int(s[v]) for v in among) for s in found or [])
            F = Sequence(system)
            assert listed(F.solve(n=Infinity)) == listed(F.solve("sat", oo)) == listed(F.ideal().variety()) == zeros
            assert set(listed(F.solve())) <= set(zeros) and bool(F.solve()) == bool(zeros)
            for among in (F.variables(), x[4:]):
                expected = sorted({tuple(z[v.index()] for v in among) for z in zeros})
                assert listed(solve(F, n=None, target_variables=among), among) == expected
            assert len(solve(system)) == 1 if zeros else solve(system) is False
        first = R.ideal(x[0] + 1, *x[1:]).variety()[0]
        assert "x0" in first and "y" not in first and first.get("x0") == first.pop("x0") == 1 and x[0] not in first
        assert len(Sequence([x[0] * x[1] + 1]).solve()) == 32
        assert len(Sequence([BooleanPolynomialRing(90, "x")("x0*x1 + 1")]).solve(n=3)) == 3
    """
    run(way, script)


def test_alone_a_result_that_is_not_unique_comes_with_a_warning():
    script = """
        a, b, c = BooleanPolynomialRing("a, b, c").gens()
        with warns(UserWarning, match="the remainder is not unique"):
            assert (a * b * c).reduce([a * b + 1, b * c]) == 0
        with warns(UserWarning, match="reduced form is not unique"):
            assert Sequence([a * b + c, a * b + b, a * c + c]).reduced() == [a * c + c, b + c]
    """
    run("alone", script)


@both_ways
def test_texts_random_elements_and_polybori_names(way):
    script = """
        R = declare_ring([Block("k", 150)], globals())
        terms = [f"k({i})*k({j})" for i in range(150) for j in range(i)]
        assert len(R(" + ".join(terms))) == len(terms) and R(f"({' - '.join(terms)})^2/1") == R("+".join(terms))
        for text in ("k(1) +", "(k(1)", "k(1) k(2)", "k(1) = 1"):
            raises(SyntaxError, R, text)
        set_random_seed(3)
        drawn = [R.random_element(degree=2, terms=20), R.random_element(terms=9000), R.random_element(3, 40, True)]
        set_random_seed(3)
        assert list(map(len, drawn)) == [20, 9000, 40] and R.random_element(degree=2, terms=20) == drawn[0]
        p = Variable(2, R) * Monomial([k(3), k(4)]) + Polynomial(1, R)
        print(p, Monomial(R), top_index(p), Polynomial(if_then_else(1, p, p.set())), list(SBox(iter([0, 1, 3, 2]))))
    """
    assert run(way, script) == ["k(2)*k(3)*k(4) + 1 1 2 k(1)*k(2)*k(3)*k(4) + k(1) + k(2)*k(3)*k(4) + 1 [0, 1, 3, 2]"]


@needs_sage
def test_sages_own_systems():
    script = """
        import multanf.sage, random
        from sage.rings.polynomial.pbori.pbori import BooleanPolynomialRing as SagesRing
        rng = random.Random(2)
        for order in ("lex", "deglex", "degneglex", "degrevlex", "degrevlex(3),degrevlex(5)", "deglex(4),deglex(4)"):
            R = SagesRing(8, [f"s({i})" for i in range(8)], order=order)
            system = [sum(prod(rng.sample(R.gens(), rng.randint(1, 3))) for _ in range(6)) for _ in range(3)]
            ideal = R.ideal(system)
            expected = ideal.groebner_basis()
            for given in (ideal, ideal.gens(), system):
                found = multanf.sage.groebner_basis(given)
                assert found == expected and isinstance(found, type(system if given is system else expected))
                assert all(p.ring() is R for p in found)
            ours = Sequence(system)
            assert R.ideal(system) == Ideal(system) == R.ideal(system) != Ideal(system[1:])
            assert ours.ring() == R == ours.ring()
            assert all({p: 5}[q] == 5 and p in {q} and str(p) == str(q) for p, q in zip(system, ours))
        assert str(BooleanPolynomialRing(2, "a")["t"].gen() ** 2) == "t^2" and isinstance(GF(2)["t"].gen(), Polynomial)
        assert PolynomialSequence(PolynomialRing(GF(2), "u, v").gens()).nvariables() == 2
    """
    run("inside", script)


@needs_sage
def test_an_alarm_stops_a_basis_and_a_conversion():
    script = """
        import multanf, random
        from cysignals.alarm import AlarmInterrupt, alarm
        R = BooleanPolynomialRing(90, "x")
        x = R.gens()
        system = [sum(u * sum(random.sample(x, 40)) for u in x) for _ in range(90)]
        sequence = Sequence(system * 20000)

        class Slow:
            @property
            def parent(self):
                while True:
                    pass

        for call in (R.ideal(system).groebner_basis, lambda: sequence.minimal_degree(), lambda: multanf.solve(Slow())):
            with raises(AlarmInterrupt):
                alarm(0.2)
                call()
    """
    run("inside", script)
