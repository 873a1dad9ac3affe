"""The primal–dual method on the user's own graph. Read `rule.py`, and then `method.py`.

It keeps a set of edges F with at most f(v) at each vertex, a price y for each vertex and a price
z ≥ 0 for each blossom. An edge is paid

    yz(u, v) = y(u) + y(v) + Σ z(B), over the blossoms that have it inside or in their I(B),

and two things stay true throughout:

    dominance   yz(e) ≥ w(e) outside F
    tightness   yz(e) ≤ w(e) in F, where u(e) = w(e) − yz(e) makes up the rest

So once F is perfect, its weight equals the bound Σ f·y + Σ z·⌊(f(B) + |I(B)|)/2⌋ + Σ u.

Duals move in halves, so states hold every number doubled: with decimal weights, in halves of
their common unit.
"""
