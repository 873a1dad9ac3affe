"""The laboratory's Dash app, on the server of the main one."""

from dash import Dash, html

from ..files import ASSETS


def mount_lab(main: Dash) -> Dash:
    """Serve the laboratory at `lab/`, under whatever prefix the main app has."""
    lab = Dash(__name__, server=False, assets_folder=str(ASSETS / "lab"))
    lab.layout = html.H1("Laboratory")
    # The constructor would take these from the environment, where they are the main app's.
    lab.init_app(
        main.server,
        url_base_pathname=None,
        routes_pathname_prefix=f"{main.config.routes_pathname_prefix}lab/",
        requests_pathname_prefix=f"{main.config.requests_pathname_prefix}lab/",
    )
    return lab
