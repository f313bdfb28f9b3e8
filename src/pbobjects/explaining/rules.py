"""Which rules explain which built-in map."""

from collections.abc import Callable
from functools import partial
from types import MethodType
from typing import Any

from pbobjects.bijections import (
    ascending_parade,
    callan_lonesum,
    callan_vesztergombi,
    excedance_vesztergombi,
    kept_chips,
    le_gamma_free,
    le_tableau,
    le_vesztergombi,
    lonesum_le,
    lonesum_orientation,
    marked_vesztergombi,
    parade_callan,
    parade_gamma_free,
    unique_sink,
)
from pbobjects.core.bijection import _into
from pbobjects.explaining import chip_rules, grid_rules, word_rules
from pbobjects.explaining.reason import Reason, Reasons
from pbobjects.families import fiber
from pbobjects.ferrers import maps as ferrers_maps
from pbobjects.objects.callan import CallanPermutation
from pbobjects.objects.configuration import Chips, MarkedConfiguration

# A map in one of these files is explained by the function of its own name.
_BY_NAME = {
    word_rules: [ascending_parade, callan_vesztergombi, excedance_vesztergombi, parade_callan],
    chip_rules: [marked_vesztergombi],
    grid_rules: [
        callan_lonesum,
        le_gamma_free,
        le_tableau,
        le_vesztergombi,
        lonesum_le,
        lonesum_orientation,
        ferrers_maps,
        parade_gamma_free,
        unique_sink,
    ],
}
RULES: dict[Any, Callable[..., Reasons]] = {
    function: vars(rules)[name]
    for rules, modules in _BY_NAME.items()
    for module in modules
    for name, function in vars(module).items()
    if name in vars(rules)
    and getattr(function, "__module__", None) == module.__name__
    and not name.startswith("_")
}
RULES |= {
    kept_chips.phi: chip_rules.shrink,
    kept_chips.phi_inverse: chip_rules.grow,
    fiber.Fiber._shrink: chip_rules.shrink_permutation,
    fiber._grow: chip_rules.grow_permutation,
    vars(Chips)["from_permutation"].__func__: lambda x, _, r, p: chip_rules.add_chip(x, r, p),
    MarkedConfiguration.permutation: chip_rules.remove_chip,
    CallanPermutation.exchange: word_rules.exchange,
}


def reasons_for(function: Any, element: Any) -> list[Reason] | None:
    """None for a map whose rules are not known, such as a user's."""
    extra: tuple[Any, ...] = ()
    named: dict[str, Any] = {}
    while isinstance(function, partial):
        if function.func in (_into, ferrers_maps.recast):  # which only wrap their last argument
            function = function.args[-1]
        else:
            function, extra, named = function.func, function.args, function.keywords
    if isinstance(function, MethodType):
        function, extra = function.__func__, (function.__self__, *extra)
    rules = next((rules for known, rules in RULES.items() if known is function), None)
    return list(rules(element, *extra, **named)) if rules else None
