// Polynomials in 100 variables from C++: a small owning class, a product and a substitution.
#include <multanf.h>

#include <iostream>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

using Monomial = std::vector<unsigned>;

class Poly {
public:
    explicit Poly(const std::string &text) {
        multanf_poly *out = nullptr;
        check(multanf_poly_parse(nullptr, &out, text.c_str(), nullptr, "sage", nullptr));
        handle.reset(out, multanf_poly_free);
    }

    explicit Poly(const std::vector<Monomial> &terms) {
        std::vector<unsigned> variables, degrees;
        for (const Monomial &term : terms) {
            variables.insert(variables.end(), term.begin(), term.end());
            degrees.push_back(static_cast<unsigned>(term.size()));
        }
        multanf_poly *out = nullptr;
        check(multanf_poly_from_monomials(&out, variables.data(), degrees.data(), terms.size()));
        handle.reset(out, multanf_poly_free);
    }

    Poly operator+(const Poly &other) const { return combine(multanf_poly_add, other); }
    Poly operator*(const Poly &other) const { return combine(multanf_poly_mul, other); }

    Poly substitute(const char *name, const Poly &value) const {
        const multanf_poly *values[] = {value.handle.get()};
        multanf_poly *out = nullptr;
        check(multanf_poly_substitute(nullptr, &out, handle.get(), &name, values, 1));
        return Poly(out);
    }

    int degree() const {
        int found;
        check(multanf_poly_degree(&found, handle.get()));
        return found;
    }

    // The number of terms of each degree.
    std::vector<size_t> profile() const {
        std::vector<size_t> counts(degree() + 1);
        auto count = [](const unsigned *, unsigned degree, void *user) {
            ++static_cast<size_t *>(user)[degree];
            return 0;
        };
        check(multanf_poly_for_each_term(nullptr, handle.get(), count, counts.data()));
        return counts;
    }

    std::string str() const {
        char *text = nullptr;
        check(multanf_poly_print(nullptr, &text, handle.get()));
        return std::unique_ptr<char, void (*)(char *)>(text, multanf_text_free).get();
    }

private:
    std::shared_ptr<multanf_poly> handle;

    explicit Poly(multanf_poly *owned) : handle(owned, multanf_poly_free) {}

    static void check(int status) {
        if (status != MULTANF_OK) throw std::runtime_error(multanf_poly_error());
    }

    template <class Operation>
    Poly combine(Operation operation, const Poly &other) const {
        multanf_poly *out = nullptr;
        check(operation(nullptr, &out, handle.get(), other.handle.get()));
        return Poly(out);
    }
};

int main() {
    std::vector<Monomial> singles, pairs;
    for (unsigned i = 0; i < 100; i++) {
        singles.push_back({i});
        for (unsigned j = 0; j < i; j++) pairs.push_back({i, j});
    }
    // Each triple arises three times, and each pair twice.
    for (size_t count : (Poly(singles) * Poly(pairs) + Poly("1")).profile()) std::cout << count << ' ';
    std::cout << Poly("x0*x99 + x1").substitute("x99", Poly("key + 1")).str() << '\n';
}
