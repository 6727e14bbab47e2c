"""The one drawing of a lattice, behind the `svg` and `html` formats, the viewer and Jupyter.

detours → labels → layout → picture (SVG) → section (HTML)
"""
