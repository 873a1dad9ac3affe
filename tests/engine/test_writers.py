"""What other programs write, with their default options, is the same graph or is refused."""

import json
import random
import re
from collections import Counter
from fractions import Fraction

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import pytest
import scipy.io

from ffactor.engine import InputError, load


def random_graph(seed):
    """With no isolated vertex, which a list of edges could not hold."""
    rng = random.Random(seed)
    n = rng.choice([2, 3, 3, 4, 4, 5, 6, 9])
    g = nx.gnp_random_graph(n, rng.choice([0.3, 0.6, 1]), seed)
    g.add_edges_from((v, (v + rng.randrange(1, n)) % n) for v in range(n) if not g[v])
    kind = rng.choice(["none", "digit", "digit", "whole", "decimal"])
    for _, _, data in g.edges(data=True) if kind != "none" else ():
        whole = rng.randint(1, 9 if kind == "digit" else 500)
        data["weight"] = whole / 8 if kind == "decimal" else whole
    names = rng.choice([range(n), range(n), range(1, n + 1), "abcdefghi", [*"uvwxyzijk"]])
    return nx.relabel_nodes(g, dict(enumerate(names)))


def triples(g):
    return [(u, v, data.get("weight", 1)) for u, v, data in g.edges(data=True)]


def numbered(g):
    return nx.convert_node_labels_to_integers(g)


def json_by(make):
    return lambda g, path: path.write_text(json.dumps(make(g)))


def by_igraph(method):
    def write(g, path):
        source = igraph.Graph([*numbered(g).edges])
        source.vs["name"] = [*map(str, g)]
        # These three have no place for a weight unless they are told.
        assert method not in ("edgelist", "adjacency") or not nx.is_weighted(g)
        if nx.is_weighted(g):
            source.es["weight"] = [w for *_, w in triples(g)]
        getattr(source, f"write_{method}")(str(path))

    return write


WRITERS = {
    "networkx edgelist": nx.write_edgelist,
    "networkx weighted edgelist": nx.write_weighted_edgelist,
    "networkx gml": nx.write_gml,
    "networkx graphml": nx.write_graphml,
    "networkx gexf": nx.write_gexf,
    "networkx pajek": nx.write_pajek,
    "networkx dot": nx.nx_pydot.write_dot,
    "networkx node-link": json_by(nx.node_link_data),
    "networkx adjlist": nx.write_adjlist,
    "networkx multiline adjlist": nx.write_multiline_adjlist,
    "networkx graph6": nx.write_graph6,
    "networkx adjacency JSON": json_by(nx.adjacency_data),
    "networkx cytoscape": json_by(nx.cytoscape_data),
    "numpy matrix": lambda g, path: np.savetxt(path, nx.to_numpy_array(g)),
    "numpy edges": lambda g, path: np.savetxt(path, np.array(triples(numbered(g)))),
    "pandas edges": lambda g, path: nx.to_pandas_edgelist(g).to_csv(path),
    "pandas unnamed edges": lambda g, path: pd.DataFrame(triples(g)).to_csv(path),
    "pandas unnamed, no index": lambda g, path: pd.DataFrame(triples(g)).to_csv(path, index=False),
    "pandas matrix": lambda g, path: nx.to_pandas_adjacency(g).to_csv(path),
    "pandas matrix, no index": lambda g, p: nx.to_pandas_adjacency(g).to_csv(p, index=False),
    "pandas xlsx edges": lambda g, path: nx.to_pandas_edgelist(g).to_excel(path, engine="openpyxl"),
    "pandas xlsx matrix": lambda g, p: nx.to_pandas_adjacency(g).to_excel(p, engine="openpyxl"),
    "pandas JSON": lambda g, path: nx.to_pandas_edgelist(g).to_json(path),
    "scipy sparse": lambda g, path: scipy.io.mmwrite(path.open("wb"), nx.to_scipy_sparse_array(g)),
    "scipy dense": lambda g, path: scipy.io.mmwrite(path.open("wb"), nx.to_numpy_array(g)),
    **{
        f"igraph {method}": by_igraph(method)
        for method in (
            "edgelist",
            "ncol",
            "gml",
            "graphml",
            "pajek",
            "dot",
            "adjacency",
            "lgl",
            "leda",
        )
    },
}
UNREAD = re.compile("adjlist|graph6|adjacency JSON|cytoscape|pandas JSON|lgl|leda")
UNWEIGHTED = ("igraph edgelist", "igraph adjacency")


def same(instance, g):
    found = nx.Graph()
    found.add_nodes_from(range(len(instance.f)))
    found.add_weighted_edges_from(instance.edges)
    return nx.is_isomorphic(
        found, g, edge_match=lambda a, b: a["weight"] == Fraction(b.get("weight", 1))
    )


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("name", WRITERS)
@pytest.mark.slow
def test_a_written_graph_is_itself_or_is_refused(name, tmp_path):
    outcomes, refusals, path = Counter(), [], tmp_path / "graph"
    for seed in range(15 if re.search("xlsx|dot", name) else 120):
        g = random_graph(seed)
        if name in UNWEIGHTED:
            g = nx.Graph([*g.edges])
        WRITERS[name](g, path)
        try:
            instance = load(path)
        except InputError as error:
            outcomes["refused"] += 1
            refusals.append(str(error))
        else:
            outcomes["read"] += 1
            assert same(instance, g), (seed, instance.read_as, path.read_bytes()[:300])
    if not UNREAD.search(name):
        assert [cause for cause in refusals if "--format" not in cause] == []
        assert outcomes["read"] > 2 * outcomes["refused"], outcomes
