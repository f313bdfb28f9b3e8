"""How many false claims are refuted:  python tests/benchmarks/refuting.py [SEEDS]"""

import sys
from functools import partial
from pathlib import Path

sys.path.append(str(Path(__file__).parents[1] / "support"))
from false_claims import CLAIMS, refuted_by_a_check, refuted_by_hypothesis

METHODS = {
    "check_property": refuted_by_a_check,
    "Hypothesis": refuted_by_hypothesis,
    "corners=False": partial(refuted_by_a_check, corners=False),
}

if __name__ == "__main__":
    for method, refutes in METHODS.items():
        for seed in range(int(sys.argv[1]) if sys.argv[1:] else 1):
            missed = [name for name, claim in CLAIMS.items() if not refutes(*claim, seed)]
            names = f"; missed: {', '.join(missed)}" if 0 < len(missed) < 10 else ""
            print(
                f"{method}, seed {seed}: {len(CLAIMS) - len(missed)} of {len(CLAIMS)}{names}",
                flush=True,
            )
