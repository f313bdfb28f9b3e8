"""A user's function as a family or a statistic holds it."""

import os
import pickle
from collections.abc import Callable

from pbobjects.sharing.fingerprint import are_same
from pbobjects.sharing.freezing import Frozen


class Carried(Frozen):
    """A user's function that survives pickling, a lambda too, and still equals itself after."""

    def __init__(
        self,
        function: Callable[..., object],
        keeps_objects: bool = True,
        token: bytes | None = None,
    ) -> None:
        super().__init__(function, keeps_objects)
        self._token = token or os.urandom(16)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Carried) and (
            self._token == other._token
            or (self.original == other.original and are_same(self.function, other.function))
        )

    def __hash__(self) -> int:
        return 0

    def __reduce__(self) -> tuple[object, ...]:
        import cloudpickle

        self.check_unchanged()
        try:
            packed = cloudpickle.dumps(self.function)
        except (TypeError, pickle.PicklingError):  # such as a lock among its globals
            packed = cloudpickle.dumps(self.original)
        return _unpacked, (packed, self._token)


def _unpacked(packed: bytes, token: bytes) -> Carried:
    return Carried(pickle.loads(packed), True, token)
