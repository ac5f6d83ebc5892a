"""An action that our rules have and Pygments' lack."""
from typing import Any, NamedTuple


class Named(NamedTuple):
    """For `bygroups`: this group is in the language that an earlier one names."""
    group: int
    otherwise: Any
