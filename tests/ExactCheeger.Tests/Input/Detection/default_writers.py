"""Writes seeded weighted graphs with every text writer of NetworkX, igraph, SciPy, NumPy and pandas at its defaults.

Usage: default_writers.py GRAPHS. Graph k goes into the folder k, one file a writer. Its file `edges` has the lines
`u v weight` with vertices from 0. No file has an extension, so the content alone must tell the format.
"""

import json
import os
import pickle
import random
import sys
from pathlib import Path

import igraph
import networkx as nx
import numpy as np
import pandas as pd
import scipy.io
import scipy.sparse


def draw(seed):
    """A connected graph. The small sizes are those at which a matrix, a header and an edge look alike."""
    rng = random.Random(seed)
    n = [3, 4, 5, 7, 12, 70][seed % 6]
    pairs = {(rng.randrange(v), v) for v in range(1, n)}
    pairs |= {tuple(sorted(rng.sample(range(n), 2))) for _ in range(rng.randrange(2 * n))}
    unit = 1 if seed // 6 % 2 == 0 else 0.25
    return n, [(u, v, unit * rng.randint(1, 9)) for u, v in sorted(pairs)]


def save(name, text):
    Path(name).write_text(text)


def write_networkx(graph):
    for writer in ["adjlist", "multiline_adjlist", "edgelist", "weighted_edgelist", "gexf", "gml", "graphml", "pajek",
                   "graph6", "sparse6"]:
        getattr(nx, "write_" + writer)(graph, "networkx-" + writer)
    save("networkx-node_link", json.dumps(nx.node_link_data(graph)))
    save("networkx-node_link_indented", json.dumps(nx.node_link_data(graph), indent=2))
    save("networkx-adjacency_data", json.dumps(nx.adjacency_data(graph)))
    save("networkx-cytoscape_data", json.dumps(nx.cytoscape_data(graph)))
    save("networkx-dict_of_dicts", json.dumps(nx.to_dict_of_dicts(graph)))
    save("networkx-print_edges", str(graph.edges(data=True)))
    Path("networkx-pickle").write_bytes(pickle.dumps(graph))


def write_igraph(graph):
    for writer in ["adjacency", "dot", "edgelist", "gml", "graphml", "graphmlz", "leda", "lgl", "ncol", "pajek", "svg"]:
        getattr(graph, "write_" + writer)("igraph-" + writer)
    graph.write_dimacs("igraph-dimacs", source=0, target=1, capacity="weight")
    save("igraph-print", str(graph))


def write_scipy(matrix):
    for name, data in [("mmwrite_sparse", matrix), ("mmwrite_dense", matrix.toarray())]:
        with open("scipy-" + name, "wb") as file:
            scipy.io.mmwrite(file, data)
    scipy.io.hb_write("scipy-hb_write", matrix.tocsc().astype(float))
    scipy.io.savemat("scipy-savemat", {"A": matrix}, appendmat=False)
    save("scipy-print", str(matrix))


def write_numpy(name, array):
    np.savetxt(f"numpy-savetxt_{name}", array)
    save(f"numpy-print_{name}", str(array))
    save(f"numpy-repr_{name}", repr(array))
    with open(f"numpy-save_{name}", "wb") as file:
        np.save(file, array)


def write_pandas(name, frame):
    for writer in ["csv", "json", "string", "html", "latex"]:
        save(f"pandas-{writer}_{name}", getattr(frame, "to_" + writer)())
    save(f"pandas-xml_{name}", frame.rename(columns=lambda column: f"c{column}").to_xml(parser="etree"))
    save(f"pandas-csv_no_index_{name}", frame.to_csv(index=False))
    save(f"pandas-print_{name}", str(frame))


def write_all(n, edges):
    save("edges", "".join(f"{u} {v} {w}\n" for u, v, w in edges))
    graph = nx.empty_graph(n)
    graph.add_weighted_edges_from(edges)
    write_networkx(graph)
    attributes = {"weight": [w for _, _, w in edges]}
    names = {"name": [str(v) for v in range(n)]}
    write_igraph(igraph.Graph(n, [(u, v) for u, v, _ in edges], edge_attrs=attributes, vertex_attrs=names))
    matrix = scipy.sparse.csr_matrix(nx.to_scipy_sparse_array(graph))
    write_scipy(matrix)
    write_numpy("matrix", matrix.toarray())
    write_numpy("edges", np.array(edges))
    write_pandas("edgelist", nx.to_pandas_edgelist(graph))
    write_pandas("adjacency", nx.to_pandas_adjacency(graph))
    write_pandas("tuples", pd.DataFrame(edges))
    write_pandas("array", pd.DataFrame(np.array(edges)))
    write_pandas("matrix", pd.DataFrame(matrix.toarray()))


for seed in range(int(sys.argv[1])):
    os.mkdir(str(seed))
    os.chdir(str(seed))
    write_all(*draw(seed))
    os.chdir("..")
