"""Proofs and totals:  python tests/benchmarks/proving.py [ROW...]"""

from harness import chosen, compare, measure
from parts import evaluating

DISTRIBUTION = evaluating, 'distribution(VesztergombiPermutations(50, 50), "inversions")'
ROWS = [
    (name, (evaluating, f"moments({family}(1000, 1000), {name!r})"), DISTRIBUTION, 1 / 10)
    for family, name in [("LonesumMatrices", "ones"), ("VesztergombiPermutations", "inversions")]
]
CLAIMS = [
    "B(n,k) = sum(fact(m)^2*S(n+1,m+1)*S(k+1,m+1), m, 0, min(n,k))",
    "sum((-1)^(r-j)*binom(r,j)*B(n+j,k), j, 0, r) = sum(binom(n,i)*C(k,n+r-i), i, 0, n)",
    "sum(sum(binom(n,i)*binom(k,j)*B(i,j)*B(n-i,k-j), j, 0, k), i, 0, n)"
    " = B(n+1,k) + B(n,k+1) - B(n,k)",
    "B(n,k) = sum(fact(m)^2*S(n+1,m+1)*S(k+1,m+1), m, 0, 8)",
    "B(n,k) = B(k,n) + D(n-12,k-10)",
    "n^12*k^12*B(n,k) = n^12*k^12*B(k,n)",
    "sum((-1)^j*B(n-j,j), j, 0, n) = 0^n",
]

if __name__ == "__main__":
    for row in chosen(ROWS):
        compare(*row)
    for claim in CLAIMS:
        print(f"{measure(evaluating, f'prove({claim!r})').seconds:.3f} s: {claim}", flush=True)
