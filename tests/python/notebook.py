"""Executes a notebook, saves it with its outputs, and checks that those show what they should.

Usage: notebook.py NOTEBOOK OUTPUT
"""

import sys

import nbclient
import nbformat

notebook = nbformat.read(sys.argv[1], as_version=4)
nbclient.execute(notebook, timeout=600)
nbformat.write(notebook, sys.argv[2])
shown = [kind for cell in notebook.cells for output in cell.get("outputs", [])
         for kind in output.get("data", {}) if kind != "text/plain"]
PLOT, TABLE, CHART = "image/png", "text/html", "image/svg+xml"
if shown != [PLOT, TABLE, TABLE, PLOT, TABLE, CHART, CHART]:
    sys.exit(f"the notebook shows {shown}")
