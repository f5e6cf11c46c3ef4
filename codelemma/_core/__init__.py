"""The inside of the product: `objects`, `checkers`, `theorems` and `reports`. None is public.

A wheel holds the four folders here. A checkout keeps them at its top, and links to them.
"""

import os

if not os.path.isdir(os.path.join(__path__[0], "objects")):
    # A clone on Windows may hold each link as a plain file.
    __path__.append(os.path.dirname(os.path.dirname(__path__[0])))
