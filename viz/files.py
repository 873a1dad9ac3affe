"""Where the packaged assets are."""

from pathlib import Path

import ffactor.assets

ASSETS = Path(ffactor.assets.__file__).parent
VIEWS = sorted(path.stem for path in (ASSETS / "player" / "views").glob("*.js"))
