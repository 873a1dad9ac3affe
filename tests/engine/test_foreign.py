"""Formats that are refused by name, and tables that only resemble them."""

import io
import pickle
import zipfile

import networkx as nx
import numpy as np
import pytest
import scipy.io
import scipy.sparse

from ffactor.engine import InputError, read
from ffactor.engine.readers.foreign import refuse_foreign_binary, refuse_foreign_text


def written(write, content, file=None):
    write(file := file or io.BytesIO(), content)
    return file.getvalue()


def zipped(name, content=""):
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        archive.writestr(name, content)
    return file.getvalue()


FILES = [
    ("UCINET's DL", "DL n=3\nformat = edgelist1\ndata:\n1 2 5\n2 3 4"),
    ("UCINET's DL", "dl\nN 2\nDATA:\n0 1\n1 0"),
    ("ARFF", "% so\n@RELATION r\n@attribute u numeric\n@data\n1,2,3"),
    ("TGF", "1 Ann\n2 Bo\n3 Cy Young\n#\n1 2 5\n2 3"),
    ("TGF", "1\n2\n#\n1 2"),
    ("SIF", "a pp b c\nb pd c\nd"),
    ("VNA", "*Node data\nID\na\nb\n*Tie data\nfrom to w\na b 1"),
    ("GDF", "nodedef>name VARCHAR\na\nb\nedgedef>node1,node2\na,b"),
    ("TLP", '(tlp "2.3"\n(nodes 0 1)\n(edge 0 0 1)\n)'),
    ("STP", "33D32945 STP File, STP Format Version 1.0\nSECTION Graph\nNodes 2\nE 1 2 5\nEND"),
    ("Harwell", written(scipy.io.hb_write, scipy.sparse.csc_array(np.eye(3)), io.StringIO())),
    ("AMPL", "param cost: x y :=\na 1 2\nb 3 4;"),
    ("LP", "Maximize\n obj: x + y\nSubject To\n c: x + y <= 1\nEnd"),
    ("LP", "max: 3x + 2y;\nc1: x + y <= 4;"),
    ("MPS", "NAME m\nROWS\n N cost\nCOLUMNS\n x cost 1\nENDATA"),
    ("Mermaid", "graph LR\na --> b"),
    ("graph6", nx.to_graph6_bytes(nx.petersen_graph(), header=False)),
    ("graph6", nx.to_graph6_bytes(nx.path_graph(70), header=False)),
    ("sparse6", nx.to_sparse6_bytes(nx.petersen_graph(), header=False)),
    ("ODS", zipped("mimetype", "application/vnd.oasis.opendocument.spreadsheet")),
    ("XLSB", zipped("xl/workbook.bin")),
    ("XLS", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"),
    ("Parquet", b"PAR1\x15\x04PAR1"),
    ("npy", written(np.save, np.eye(2))),
    ("npz", written(np.savez, np.eye(2))),
    ("MATLAB", written(scipy.io.savemat, {"a": np.eye(2)})),
    ("pickle", pickle.dumps([(1, 2)])),
]


@pytest.mark.parametrize(("name", "content"), FILES, ids=[name for name, _ in FILES])
def test_a_format_is_refused_by_name(name, content):
    with pytest.raises(InputError, match=f"this is .*{name}.* which ffactor does not read"):
        read(content)


@pytest.mark.parametrize(
    "text",
    [
        "dl n 5\nDL ua 3",
        "DL,AA,3\nDL,UA,4",
        "@relation @bob 3\n@bob @ann 2",
        "a b 1\nb c 2\nc d 1\n#\na c 3",
        "a b\nc d\n#\na d",
        "a x 1\nb y 2\n#\na b 3",
        "ann pp 3\nbo pd 4",
        "D|x",
        "set get 3\nparam value 4",
        "max min 3\nst louis 4",
        "ROWS\nCOLUMNS\n1 2 3",
        "PAR1,PAR2,3",
        "graph LR 3\ngraph TD 4",
    ],
)
def test_no_mark_catches_a_table(text):
    refuse_foreign_binary(text.encode())
    refuse_foreign_text(text, ".txt")
