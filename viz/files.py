"""Where the packaged assets are."""

from pathlib import Path

import ffactor.assets

ASSETS = Path(ffactor.assets.__file__).parent
