import logging
import sys
from pathlib import Path

import sage_demice

sys.path.insert(0, str(Path(__file__).parent))

# Sage probes for Graphviz, which no picture needs, and the probe logs its failure.
logging.getLogger("dot2tex").disabled = True

project = "sage_demice"
author = "The sage_demice developers"
release = sage_demice.__version__

extensions = [
    "sphinx.ext.autodoc",
    "sphinx.ext.extlinks",
    "sphinx.ext.mathjax",
    "sphinx-mathjax-offline",
    "sphinx_copybutton",
    "picture_directive",
]
exclude_patterns = ["_build"]
default_role = "math"
extlinks = {"arxiv": ("https://arxiv.org/abs/%s", "arXiv:%s")}
autodoc_typehints = "none"
autodoc_member_order = "alphabetical"
add_module_names = False
# Show what a class inherits from the package's own bases, and nothing of Sage's.
autodoc_default_options = {
    "members": True,
    "inherited-members": "Parent,Element,CategoryObject,SageObject,ValueError,BaseException",
}
mathjax3_config = mathjax4_config = {"tex": {"macros": {"ZZ": r"\mathbb{Z}"}}}

html_theme = "furo"
html_title = project
html_static_path = ["gallery.css"]
html_css_files = ["gallery.css"]
html_show_copyright = False
copybutton_prompt_text = r"sage: |\.\.\.\.: "
copybutton_prompt_is_regexp = True
