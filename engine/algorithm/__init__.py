"""Sections 2 and 3 of the paper. Start reading at `scaling.py`.

The linear program, on the blowup graph, with a blossom constraint for each B and I ⊆ δ(B):

    maximize    Σ μ(e)·x(e)
    subject to  x(δ(v)) = f(v),   x(γ(B) ∪ I) ≤ ⌊(f(B) + |I|)/2⌋,   0 ≤ x(e) ≤ 1

Its dual, with yz(u, v) = y(u) + y(v) + Σ z(B) over the blossoms with (u, v) ∈ γ(B) ∪ I(B):

    minimize    Σ f(v)·y(v) + Σ ⌊(f(B) + |I(B)|)/2⌋·z(B) + Σ u(e)
    subject to  yz(e) + u(e) ≥ μ(e),   z ≥ 0,   u ≥ 0
"""
