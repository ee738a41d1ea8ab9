"""Internal: pictures from plain data. Each layout is a ``Scene``, drawn as TikZ or as Graphics."""
