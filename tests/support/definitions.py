"""Each family by brute force from its definition, as plain data. Nothing here uses the package."""

from collections import Counter
from functools import cache
from itertools import combinations, pairwise, permutations, product

import networkx as nx


def words(size):
    return [list(word) for word in permutations(range(1, size + 1))]


def matrices(n, k):
    return [list(map(list, rows)) for rows in product(product((0, 1), repeat=k), repeat=n)]


def orientations(n, k):
    edges = [[i, j] for i in range(1, n + 1) for j in range(n + 1, n + k + 1)]
    return [sorted(arcs) for arcs in product(*([edge, edge[::-1]] for edge in edges))]


def lines(n, k):
    names = [f"g{i + 1}" for i in range(n)] + [f"b{j + 1}" for j in range(k)]
    return [list(line) for line in permutations(names)]


def fillings(n, k):
    return [list(rows) for rows in product(map("".join, product(".LU", repeat=k)), repeat=n)]


def is_callan(word, n, k, kind):
    if any((a <= n and b <= n and a > b) or (a > n and b > n and a < b) for a, b in pairwise(word)):
        return False
    return not word or not ((kind != "B" and word[0] > n) or (kind == "D" and word[-1] <= n))


def is_vesztergombi(word, n, k, kind):
    return all(-n + (kind != "B") <= v - i <= k - (kind == "D") for i, v in enumerate(word, 1))


def _sums(rows, k):
    return tuple(map(sum, rows)), tuple(sum(row[j] for row in rows) for j in range(k))


@cache
def _sum_counts(n, k):
    return Counter(_sums(rows, k) for rows in matrices(n, k))


def _has_kind(rows, k, kind):
    row_sums, column_sums = _sums(rows, k)
    return not ((kind != "B" and 0 in column_sums) or (kind == "D" and 0 in row_sums))


def is_lonesum(rows, n, k, kind):
    return _sum_counts(n, k)[_sums(rows, k)] == 1 and _has_kind(rows, k, kind)


def digraph(arcs, size):
    graph = nx.DiGraph(list(map(tuple, arcs)))
    graph.add_nodes_from(range(1, size + 1))
    return graph


def is_acyclic(arcs, n, k, kind):
    graph = digraph(arcs, n + k)
    high_source = any(graph.in_degree(v) == 0 for v in range(n + 1, n + k + 1))
    low_sink = any(graph.out_degree(v) == 0 for v in range(1, n + 1))
    is_of_kind = not ((kind != "B" and high_source) or (kind == "D" and low_sink))
    return is_of_kind and nx.is_directed_acyclic_graph(graph)


def has_unique_sink(arcs, n, k, _):
    sinks = [v for v, degree in digraph(arcs, n + k).out_degree() if degree == 0]
    return sinks == [n + k] and is_acyclic(arcs, n, k, "B")


def is_excedance(word, n, k, kind):
    if kind == "B":
        return all(v >= i if i <= k else v <= i for i, v in enumerate(word, 1))
    has_fixed_point = any(v == i for i, v in enumerate(word, 1))
    excedances = [i for i, v in enumerate(word, 1) if v > i]
    return excedances == list(range(1, k + 1)) and not (kind == "D" and has_fixed_point)


def is_parade(line, n, k, kind):
    if any(a[0] == b[0] and int(a[1:]) > int(b[1:]) for a, b in pairwise(line)):
        return False
    return not line or not ((kind != "B" and "b" in line[0]) or (kind == "D" and "g" in line[-1]))


def _rectangles(rows, n, k):
    for (a, b), (c, d) in product(combinations(range(n), 2), combinations(range(k), 2)):
        yield rows[a][c], rows[a][d], rows[b][c], rows[b][d]


def is_gamma_free(rows, n, k, kind):
    return all(x[:3] != (1, 1, 1) for x in _rectangles(rows, n, k)) and _has_kind(rows, k, kind)


def is_le(rows, n, k, kind):
    return all(x[1:] != (1, 1, 0) for x in _rectangles(rows, n, k)) and _has_kind(rows, k, kind)


def is_ascending_to_max(word, n, k, _):
    left, right = word[:n], word[n + 1 :][::-1]
    return word[n] == n + k + 1 and all(
        side.index(v) < side.index(v + 1) for side in (left, right) for v in side if v + 1 in side
    )


def is_tableau(rows, n, k, _):
    return all(
        set(rows[i][:j] if cell == "L" else [row[j] for row in rows[:i]]) <= {"."}
        for i in range(n)
        for j, cell in enumerate(rows[i])
        if cell != "."
    )


def marked_configurations(sites, p):
    return [[*w[: p - 1], w[p - 1 : p + 1], *w[p + 1 :]] for w in words(sites + 1)]


def configurations(sites, p):
    return [c for c in marked_configurations(sites, p) if c[p - 1] == sorted(c[p - 1])]


def with_chip(word, r, p):
    sites = [v + (v >= r) for v in word]
    sites[p - 1] = [sites[p - 1], r]
    return sites


def topple(sites):
    piles = [[], *(list(pile) if isinstance(pile, list) else [pile] for pile in sites), []]
    while crowded := [site for site, pile in enumerate(piles) if len(pile) > 1]:
        site = crowded[-1]
        piles[site - 1].append(min(piles[site]))
        piles[site + 1].append(max(piles[site]))
        piles[site] = []
    return [pile[0] for pile in piles if pile]


def sorts(sites):
    return topple(sites) == list(range(1, len(sites) + 2))


def shapes(most, least=0):
    return [(n, k) for n in range(least, most + 1) for k in range(least, most - n + 1)]


def placements(most_sites):
    return [(sites, p) for sites in range(1, most_sites + 1) for p in range(1, sites + 1)]


def crossings(word):
    pairs = combinations(enumerate(word, 1), 2)
    return sum(j <= a < b or a < b < i for (i, a), (j, b) in pairs)


def le_statistics(rows):
    under = [
        [x for j, x in enumerate(row) if any(r[j] for r in rows[:i])] for i, row in enumerate(rows)
    ]
    return {"superfluous_ones": sum(map(sum, under)), "unrestricted_rows": sum(map(all, under))}
