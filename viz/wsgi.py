"""The app for any WSGI server: `gunicorn ffactor.viz.wsgi:application`. See docs/serving.md."""

from .web.app import create_app

application = create_app().server
