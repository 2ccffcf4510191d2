"""Prints, as JSON, what meshio finds in each file: a .vtu, or the time steps of a .pvd."""
import json
import sys
from pathlib import Path
from xml.etree import ElementTree

import meshio


def grid(path):
    mesh = meshio.read(path)
    arrays = {**mesh.point_data, **mesh.field_data, **{name: data[0] for name, data in mesh.cell_data.items()}}
    return {
        "points": mesh.points.tolist(),
        "triangles": mesh.cells_dict["triangle"].tolist(),
        **{name: values.tolist() for name, values in arrays.items()},
    }


def series(path):
    entries = ElementTree.parse(path).iter("DataSet")
    return [{**entry.attrib, **grid(path.parent / entry.get("file"))} for entry in entries]


print(json.dumps([(series if path.suffix == ".pvd" else grid)(path) for path in map(Path, sys.argv[1:])]))
