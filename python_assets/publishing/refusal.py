"""What to tell an operator whose build a check has stopped."""

import shlex
from collections.abc import Iterable, Mapping, Sequence

from python_assets.home import Home
from python_assets.releases.check_names import ACCEPT_TAG

MOST_LINES = 8


def refusal(home: Home, failed: Mapping[str, Sequence[str]], already_accepted: Iterable[str] = ()) -> str:
    lines = []
    for check, findings in failed.items():
        lines += [f"The check {check} failed:", *(f"  {finding}" for finding in findings[:MOST_LINES])]
        if len(findings) > MOST_LINES:
            lines.append(f"  and {len(findings) - MOST_LINES:,} more")
    checks = sorted({*failed, *already_accepted})
    options = " ".join(f"--accept {check}" for check in checks)
    return "\n".join(
        [
            *lines,
            "Nothing was published. Mend the cause and build again. Or, if this is as it should be, accept it; the "
            "release will record that you did. Keep any --quarters or --skip-unusable that you gave:",
            f"  mortgage-risk build --home {shlex.quote(str(home.root))} {options}",
            f"In the UI, launch the run with the tag {ACCEPT_TAG} set to {','.join(checks)}.",
        ]
    )
